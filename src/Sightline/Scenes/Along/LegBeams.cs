using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>Which way sight must be able to pass a one-way wall.</summary>
internal enum SightWay
{
    FromSource,
    ToSource,
    Either,
}

/// <summary>
/// Follows all the sight lines that leave the left side of a leg uv through the mesh, and adds what they sweep to a region.
/// <code>
///    leftmost \       p        / rightmost      A beam is the lines that have crossed the same edges. It is held as the
///              l-------------r                  shortest paths from u and v to the ends of the last edge, less the parts
///          left )    \ /    ( right             that no longer bound it. Their two crossed tangents are its outermost
///              /     / \     \                  lines, and it sweeps all of the next triangle between them. A vertex p
///             u---------------v                 between them splits it, and both paths at its tangents to them.
/// </code>
/// </summary>
/// <remarks>
/// Among holes many beams enter one triangle. Each split is a line through two vertices, so there are O(n²) beams, and each
/// crosses O(n) triangles. Beams of no width are dropped, as in a view from a point.
/// </remarks>
internal sealed class LegBeams(SceneMesh scene, AlongOptions options, SightWay way, RegionBuilder region)
{
    /// <summary>The most triangles that the beams of one leg may enter, which takes a second or two.</summary>
    public const int MostSteps = 20_000_000;

    private const int StepsBetweenChecks = 4096;
    private const double ShareBeforeOverlay = 0.5;

    private readonly Triangulation mesh = scene.Triangles;
    private readonly DoorState? doors = options.Doors;
    private readonly Geodesics paths = new();
    private readonly Buffer<LegFork> waiting = new();
    private readonly Buffer<int> exits = new();
    private readonly Buffer<(int Triangle, int ExitsBefore, int ExitsAfter)> sleeve = new();
    private readonly Buffer<(int Left, int Right)> corners = new();
    private readonly HashSet<int> shoneRims = [];
    private BeamRange? range;
    private Point2 origin;
    private int steps;

    /// <summary>If not null, gains each triangle that is entered.</summary>
    public HashSet<int>? Entered { get; set; }

    /// <summary>Adds all that is seen from the left of each of some legs.</summary>
    /// <param name="sides">The legs.</param>
    /// <param name="withEnds">Whether to add what only their very ends see, round a corner.</param>
    public void ShineFrom(List<Leg> sides, bool withEnds)
    {
        for (int i = 0; i < sides.Count; i++)
        {
            ShineFrom(sides[i]);
            if (withEnds)
            {
                ShineRound(sides[i].From, sides[i].FirstOnLeft);
                ShineRound(sides[i].To, sides[i].LastOnLeft(mesh));
            }

            options.Progress?.Report(ShareBeforeOverlay * (i + 1) / sides.Count);
        }
    }

    /// <summary>Adds all that is seen from a point, on every free side.</summary>
    public void ShineFrom(Point2 point, Place place)
    {
        int rim = place.FirstRim;
        do
        {
            if (scene.IsFree(rim))
                ShineThrough(point, rim);
        }
        while ((rim = place.NextRim(mesh, rim)) != place.FirstRim);
    }

    /// <summary>The union of all that has been added.</summary>
    public Region2 Finish() => region.Build();

    private void ShineFrom(Leg leg)
    {
        if (leg.Start == leg.End)
            return;

        Begin(leg.Start, leg.End);
        ListExits(leg);
        FindGeodesics(leg);
        int u = corners[0].Left, v = corners.Last.Right;
        for (int i = 0; i < sleeve.Count; i++)
        {
            (int triangle, int before, int after) = sleeve[i];
            (int entry, int exit) = (i > 0 ? leg.Crossed![i - 1] : -1, i < sleeve.Count - 1 ? leg.Crossed![i] : -1);
            if (range is null)
                region.Add(triangle, []);
            else
                range.AddSleeve(triangle, entry, exit, new Geodesic(u, corners[before].Left), new Geodesic(v, corners[after].Right));
        }

        for (int i = 0; i < exits.Count; i++)
        {
            Geodesic left = new(paths.Parent(corners[i + 1].Left), corners[i].Left);
            Follow(exits[i], left, new Geodesic(paths.Parent(corners[i].Right), corners[i + 1].Right));
        }
    }

    // Adds what a vertex sees from one triangle's side of its walls. From any other place, a leg's own lines reach all that.
    private void ShineRound(Place place, int edge)
    {
        if (place.Kind != PlaceKind.OnVertex)
            return;

        int first = edge;
        while (mesh.Edges[first].Origin != mesh.Edges[place.Edge].Origin)
        {
            if ((first = Triangulation.Next(first)) == edge)
                return;
        }

        for (int spoke = first; ; spoke = mesh.TurnLeft(spoke))
        {
            ShineOnce(spoke);
            if (!IsClear(Triangulation.Previous(spoke)) || mesh.TurnLeft(spoke) == first)
                break;
        }

        for (int spoke = first; IsClear(spoke) && (spoke = Triangulation.Next(mesh.Edges[spoke].Twin)) != first;)
            ShineOnce(spoke);
    }

    // Whether the lines that reach a half-edge from its left go on.
    private bool IsClear(int edge)
    {
        int tag = mesh.Edges[edge].Tag, twin = mesh.Edges[edge].Twin;
        return tag == HalfEdge.Untagged || (tag != HalfEdge.Frame && scene.IsFree(twin) &&
            ((way != SightWay.ToSource && scene.SightBlocker(edge, doors) == SceneMesh.NoWall) ||
            (way != SightWay.FromSource && scene.SightBlocker(twin, doors) == SceneMesh.NoWall)));
    }

    private void Begin(Point2 start, Point2 end)
    {
        (origin, steps, paths.Count) = (start, 0, 0);
        options.Cancellation.ThrowIfCancellationRequested();
        if (options.Limits.HasRange)
            range = new BeamRange(mesh, paths, region, new Segment2(start, end), options.Limits.Radius, options.Tolerance);
    }

    private void ShineOnce(int spoke)
    {
        if (shoneRims.Add(spoke))
            ShineThrough(mesh.Start(spoke), Triangulation.Next(spoke));
    }

    // A point is a leg of no length, whose beam starts between the ends of a rim edge.
    private void ShineThrough(Point2 point, int rim)
    {
        Begin(point, point);
        int triangle = Triangulation.TriangleOf(rim), root = paths.Add(point);
        Entered?.Add(triangle);
        if (range is null)
            region.Add(triangle, []);
        else
            region.Add(triangle, [], new Disc(point, options.Limits.Radius));
        Follow(rim, new Geodesic(root, paths.Add(mesh.End(rim), root)), new Geodesic(root, paths.Add(mesh.Start(rim), root)));
    }

    // The sleeve's outer edges that reach to the left of the leg, in order from its start.
    private void ListExits(Leg leg)
    {
        exits.Clear();
        sleeve.Clear();
        if (leg.Crossed is not { Length: > 0 } crossed)
        {
            int edge = leg.Edge, first = Triangulation.Previous(edge);
            for (int turns = 0; !leg.IsAlongEdge && turns < 3 && !(IsLeft(first) && !IsLeft(Triangulation.Next(first))); turns++)
                first = Triangulation.Next(first);
            exits.Add(first);
            while (exits.Count < 3 && (leg.IsAlongEdge ? exits.Count < 2 : IsLeft(exits.Last)))
                exits.Add(Triangulation.Previous(exits.Last));
            EndTriangle(edge);
            return;
        }

        if (IsLeft(Triangulation.Previous(crossed[0])))
            exits.Add(Triangulation.Previous(crossed[0]));
        exits.Add(Triangulation.Next(crossed[0]));
        EndTriangle(crossed[0]);
        for (int i = 1; i <= crossed.Length; i++)
        {
            int entry = mesh.Edges[crossed[i - 1]].Twin;
            if (i == crossed.Length || crossed[i] == Triangulation.Next(entry))
                exits.Add(Triangulation.Previous(entry));
            if (i == crossed.Length && IsLeft(Triangulation.Previous(entry)))
                exits.Add(Triangulation.Next(entry));
            EndTriangle(entry);
        }

        bool IsLeft(int edge) => Predicates.Orient(leg.Start, leg.End, mesh.Start(edge)) > 0;

        void EndTriangle(int edge) =>
            sleeve.Add((Triangulation.TriangleOf(edge), sleeve.Count == 0 ? 0 : sleeve.Last.ExitsAfter, exits.Count));
    }

    // The leg sees each corner between two exits, so one Graham scan from each of its ends finds the shortest paths to all.
    private void FindGeodesics(Leg leg)
    {
        corners.Clear();
        Span<(int Left, int Right)> nodes = corners.Extend(exits.Count + 1);
        int last = exits.Count, u = paths.Add(leg.Start), v = paths.Add(leg.End);
        (nodes[0], nodes[last]) = ((u, paths.Add(leg.Start, v)), (paths.Add(leg.End, u), v));
        for (int i = 1; i < last; i++)
        {
            Point2 near = mesh.Start(exits[i - 1]), far = mesh.Start(exits[last - i - 1]);
            nodes[i].Left = paths.Add(near, paths.Tangent(new Geodesic(u, nodes[i - 1].Left), near, Geodesics.BendsLeft));
            nodes[last - i].Right =
                paths.Add(far, paths.Tangent(new Geodesic(v, nodes[last - i + 1].Right), far, Geodesics.BendsRight));
        }
    }

    private void Follow(int exit, Geodesic left, Geodesic right)
    {
        int kept = paths.Count;
        while (true)
        {
            while (!IsClear(exit) || range?.Reaches(exit, left, right) == false)
            {
                if (waiting.Count == 0)
                {
                    paths.Count = kept;
                    return;
                }

                (exit, left, right, paths.Count) = waiting.Pop();
            }

            if (++steps % StepsBetweenChecks == 0)
                CheckProgress();

            int entry = mesh.Edges[exit].Twin, toLeft = Triangulation.Previous(entry);
            Point2 p = mesh.Start(toLeft);
            int ofRightmost = Predicates.Orient(paths[left.First], paths[right.Last], p);
            int ofLeftmost = Predicates.Orient(paths[right.First], paths[left.Last], p);
            Sweep(entry, left, right, ofRightmost < 0, ofLeftmost > 0);
            exit = ofRightmost <= 0 ? toLeft : Triangulation.Next(entry);
            if (ofRightmost > 0 && ofLeftmost < 0)
            {
                int onLeft = paths.Tangent(left, p, Geodesics.BendsLeft), onRight = paths.Tangent(right, p, Geodesics.BendsRight);
                Geodesic rest = right with { Last = paths.Add(p, onRight) };
                waiting.Add(new LegFork(toLeft, left with { First = onLeft }, rest, paths.Count));
                (left, right) = (left with { Last = paths.Add(p, onLeft) }, right with { First = onRight });
            }
        }
    }

    // Adds the part of a triangle that lies between a beam's outermost lines, naming only those that cut it.
    private void Sweep(int entry, Geodesic left, Geodesic right, bool isApexRight, bool isApexLeft)
    {
        int triangle = Triangulation.TriangleOf(entry), count = 0;
        Entered?.Add(triangle);
        if (region.IsFull(triangle))
            return;

        Span<HalfPlane> sides = stackalloc HalfPlane[2];
        if (isApexRight || IsOff(paths[left.First], paths[right.Last], mesh.End(entry)))
            sides[count++] = new HalfPlane(paths[left.First], paths[right.Last]);
        if (isApexLeft || IsOff(paths[right.First], paths[left.Last], mesh.Start(entry)))
            sides[count++] = new HalfPlane(paths[left.Last], paths[right.First]);
        if (range is null)
            region.Add(triangle, sides.Slice(0, count));
        else
            range.Add(triangle, left, right, sides.Slice(0, count));

        static bool IsOff(Point2 a, Point2 b, Point2 point) => point != b && Predicates.Orient(a, b, point) != 0;
    }

    private void CheckProgress()
    {
        options.Cancellation.ThrowIfCancellationRequested();
        if (steps > MostSteps)
            throw RegionBuilder.TooIntricate(origin);
    }

    /// <summary>The left part of a split beam, which waits until the right part is done.</summary>
    private readonly record struct LegFork(int Exit, Geodesic Left, Geodesic Right, int Nodes);
}

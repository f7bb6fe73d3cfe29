using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>Cuts segments into <see cref="Leg"/>s, at each vertex that they meet and each wall that they cross.</summary>
/// <remarks>It goes through walls and solids alike. The point where it crosses a wall is rounded.</remarks>
internal sealed class LegCutter(SceneMesh scene, DoorState? doors)
{
    private readonly Triangulation mesh = scene.Triangles;
    private readonly Buffer<int> crossed = new();
    private readonly List<Leg> legs = [];

    /// <summary>The legs of a line through some legal points.</summary>
    public static List<Leg> Cut(SceneMesh scene, DoorState? doors, Point2[] points)
    {
        LegCutter cutter = new(scene, doors);
        for (int i = 1; i < points.Length; i++)
            cutter.Add(points[i - 1], points[i]);
        return cutter.legs;
    }

    /// <summary>
    /// The edges that some walls lie on and that have a free side, each once. No wall lies where two floors meet.
    /// </summary>
    public static List<Leg> OfWalls(SceneMesh scene, IEnumerable<int> walls)
    {
        HashSet<int> wanted = [.. walls];
        foreach (int wall in wanted)
            _ = scene.Walls[wall];

        Triangulation mesh = scene.Triangles;
        List<Leg> legs = [];
        for (int edge = 0; edge < mesh.EdgeCount; edge++)
        {
            (int tag, int twin) = (mesh.Edges[edge].Tag, mesh.Edges[edge].Twin);
            if (tag >= 0 && scene.IsFree(edge) && (edge < twin || !scene.IsFree(twin)) && wanted.Overlaps(scene.WallsOn(edge)))
                legs.Add(Leg.Along(mesh, edge));
        }

        return legs;
    }

    private void Add(Point2 start, Point2 end)
    {
        scene.TryLocate(start, out Place place);
        scene.TryLocate(end, out Place goal);
        for (Point2 at = start; at != end; (at, place) = (legs[legs.Count - 1].End, legs[legs.Count - 1].To))
        {
            if (EdgeAhead(at, place, new Segment2(start, end), goal) is not (>= 0 and int edge))
                CrossToVertex(at, place, end, goal);
            else if (IsOn(goal, edge) || Predicates.Dot(mesh.Start(edge), mesh.End(edge), end, mesh.End(edge)) > 0)
                legs.Add(new Leg(at, end, place, goal, edge, null));
            else
                legs.Add(Leg.Along(mesh, edge) with { Start = at, From = place });
        }
    }

    private bool IsOn(Place place, int edge) =>
        place.Kind == PlaceKind.OnEdge && (place.Edge == edge || place.Edge == mesh.Edges[edge].Twin);

    private bool Holds(int edge, Place place) =>
        Triangulation.TriangleOf(edge) == Triangulation.TriangleOf(place.Edge) ||
        (place.Kind == PlaceKind.OnEdge &&
            Triangulation.TriangleOf(edge) == Triangulation.TriangleOf(mesh.Edges[place.Edge].Twin));

    // The half-edge that the segment runs along from here, or −1. Between two points of one wall it keeps to that wall's
    // edges, however a crossing has bent them.
    private int EdgeAhead(Point2 at, Place place, Segment2 segment, Place goal)
    {
        int straight = -1;
        foreach (int spoke in Spokes(place))
        {
            if (Predicates.Dot(at, segment.End, mesh.Start(spoke), mesh.End(spoke)) <= 0)
                continue;
            if (IsOn(goal, spoke) || (scene.HasBentWalls && mesh.Edges[spoke].Tag >= 0 &&
                (scene.HasWallInLine(spoke, segment.Start, segment.End) || SharesWall(spoke, goal))))
            {
                return spoke;
            }

            if (Predicates.Orient(at, segment.End, mesh.End(spoke)) == 0)
                straight = spoke;
        }

        return straight;
    }

    private bool SharesWall(int edge, Place place) =>
        Spokes(place).Any(spoke => scene.WallsOn(spoke).Intersect(scene.WallsOn(edge)).Any());

    private IEnumerable<int> Spokes(Place place)
    {
        int rim = place.FirstRim;
        do
        {
            if (place.SpokeTo(mesh, rim) is >= 0 and int spoke)
                yield return spoke;
        }
        while ((rim = place.NextRim(mesh, rim)) != place.FirstRim);
    }

    // Goes through triangles as far as the goal or the first vertex on the way.
    private void CrossToVertex(Point2 from, Place place, Point2 end, Place goal)
    {
        int exit = Exit(from, place, end);
        Leg leg = new(from, end, place, goal, exit, null);
        int vertex = Predicates.Orient(from, end, mesh.Start(exit)) == 0 ? exit : -1;
        crossed.Clear();
        while (!(goal.Kind != PlaceKind.OnVertex && Holds(exit, goal)))
        {
            if (vertex >= 0)
            {
                if (Predicates.CompareAlong(from, end, mesh.Start(vertex), end) < 0)
                    leg = leg with { End = mesh.Start(vertex), To = new Place(PlaceKind.OnVertex, vertex) };
                break;
            }

            if (Predicates.Orient(mesh.Start(exit), mesh.End(exit), end) >= 0)
                break;

            int entry = mesh.Edges[exit].Twin;
            if (scene.WalkBlocker(exit, doors) != SceneMesh.NoWall || scene.EdgeOnWall(exit, doors) != SceneMesh.NoWall)
            {
                Point2 crossing = Crossing.OfLines(from, end, mesh.Start(exit), mesh.End(exit));
                Place onWall = new(PlaceKind.OnEdge, exit);
                Finish(leg with { End = crossing, To = onWall });
                leg = leg with { Start = crossing, From = onWall, Edge = entry };
            }
            else
            {
                crossed.Add(exit);
            }

            int left = Triangulation.Previous(entry), side = Predicates.Orient(from, end, mesh.Start(left));
            (exit, vertex) = (side > 0 ? Triangulation.Next(entry) : left, side == 0 ? left : -1);
        }

        Finish(leg);
    }

    private void Finish(Leg leg)
    {
        legs.Add(leg with { Crossed = crossed.Span.ToArray() });
        crossed.Clear();
    }

    // The rim edge that the line leaves by, or at whose start it does.
    private int Exit(Point2 from, Place place, Point2 end)
    {
        int rim = place.FirstRim;
        do
        {
            if (Predicates.Orient(from, end, mesh.Start(rim)) <= 0 && Predicates.Orient(from, end, mesh.End(rim)) > 0)
                return rim;
        }
        while ((rim = place.NextRim(mesh, rim)) != place.FirstRim);

        // A point on a bent wall need not face the rim on the wall's solid side.
        return Exit(from, Place.Find(mesh, from, place.Edge), end);
    }
}

using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>
/// What is seen of one triangle: its part between two rays. A ray is a vertex, a cone's ray, or none if it cuts nothing.
/// </summary>
internal readonly record struct SightBeam(int Triangle, int Right, int Left)
{
    public const int NoRay = -1, ConeRight = -2, ConeLeft = -3;
}

/// <summary>What turns a viewer's beams into half-planes. A missing range has no radius.</summary>
internal readonly record struct SightSource(Point2 Eye, Point2 ConeRight, Point2 ConeLeft, Disc Range, Box2? Bounds)
{
    public Point2 Ray(Point2[] vertices, int ray) => ray >= 0 ? vertices[ray] : ray == SightBeam.ConeRight ? ConeRight : ConeLeft;

    public HalfPlane RightOf(Point2[] vertices, in SightBeam beam) => new(Eye, Ray(vertices, beam.Right));

    public HalfPlane LeftOf(Point2[] vertices, in SightBeam beam) => new(Ray(vertices, beam.Left), Eye);
}

/// <summary>
/// Triangular expansion (Bungiu, Hemmer, Hershberger, Huang and Kröller 2014) that keeps what a view throws away: the beam in
/// each triangle on the way. One viewer's beams do not overlap.
/// </summary>
internal sealed class SightBeams(SceneCells cells)
{
    // The range only prunes here, and is applied exactly later. This margin is far more than the tests' rounding.
    private const double Margin = 1e-9;

    private readonly SceneMesh scene = cells.Scene;
    private readonly Triangulation mesh = cells.Scene.Triangles;
    private readonly SectorFan fan = new();
    private readonly Buffer<(int Edge, int Right, int Left)> pending = new();
    private readonly Buffer<int> rims = new();
    private SightSource source;
    private DoorState? doors;

    public SightSource Source => source;

    public Buffer<SightBeam> Beams { get; } = new();

    /// <summary>Traces a viewer at a point.</summary>
    /// <param name="viewer">The viewer, whose limits are checked here.</param>
    /// <param name="role">How an error starts.</param>
    /// <param name="floor">Which triangles are floor. A viewer on the edge of the floor looks only into it.</param>
    /// <param name="state">The doors' state, if it is not that of the cells.</param>
    public void Trace(in Viewer viewer, string role, bool[]? floor = null, DoorState? state = null)
    {
        doors = state ?? cells.Doors;
        (Point2 eye, ViewLimits limits) = (viewer.Position, viewer.Limits);
        Place place = scene.Locate(eye, role);
        if (!limits.Allow(eye))
            limits.Check(eye);

        source = new SightSource(
            eye, eye, eye, limits.HasRange ? new Disc(eye, limits.Radius) : default, limits.HasRange ? null : limits.Bounds);
        Beams.Clear();
        ListRims(place, viewer.Side);
        if (floor is null || !Face(floor))
            Face(null);
        if (limits.HasCone)
            new Cone(eye, limits).Clip(fan);
        foreach (ref readonly Sector sector in fan.Sectors.Span)
            Start(sector, limits.HasCone);
        while (pending.Count > 0)
        {
            (int edge, int right, int left) = pending.Pop();
            Follow(edge, right, left);
        }
    }

    /// <summary>Whether a beam is surely all of its triangle.</summary>
    public bool IsWhole(in SightBeam beam) =>
        beam is { Right: SightBeam.NoRay, Left: SightBeam.NoRay } && source.Bounds is null &&
        (source.Range.Radius == 0 || IsWellWithin(beam.Triangle));

    // The edges round the viewer. With a side, only those that no wall hides from that direction.
    private void ListRims(Place place, Point2? side)
    {
        rims.Clear();
        int rim = place.FirstRim;
        do
            rims.Add(rim);
        while ((rim = place.NextRim(mesh, rim)) != place.FirstRim);
        if (side is not { } towards)
            return;

        Require.Legal(towards, "The viewer's side");
        int count = rims.Count, first = 0, kept = 0;
        while (first < count && !Holds(rims[first]))
            first++;
        if (first == count)
            return;

        int last = first;
        while (last - first < count - 1 && IsOpen(last, last + 1, Triangulation.Next(At(last))))
            last++;
        while (last - first < count - 1 && IsOpen(first, first - 1, Triangulation.Previous(At(first))))
            first--;
        for (int i = 0; i < count; i++)
        {
            if ((i - first + count) % count <= last - first)
                rims[kept++] = rims[i];
        }

        rims.Count = kept;

        int At(int i) => rims[(i + count) % count];

        bool Holds(int edge) => Predicates.Orient(source.Eye, mesh.Start(edge), towards) >= 0 &&
            Predicates.Orient(source.Eye, towards, mesh.End(edge)) > 0;

        bool IsOpen(int from, int to, int spoke) => Triangulation.TriangleOf(At(from)) == Triangulation.TriangleOf(At(to)) ||
            scene.SightBlocker(spoke, doors) == SceneMesh.NoWall;
    }

    // Puts those edges in the fan, each in place of a wall, and returns whether there are any.
    private bool Face(bool[]? floor)
    {
        fan.Clear();
        fan.Viewpoint = source.Eye;
        foreach (int rim in rims.Span)
        {
            if (floor?[Triangulation.TriangleOf(rim)] ?? scene.IsFree(rim))
                fan.Sectors.Add(new Sector(mesh.Start(rim), mesh.End(rim), mesh.Start(rim), mesh.End(rim), rim));
        }

        return fan.Sectors.Count > 0;
    }

    private void Start(in Sector sector, bool hasCone)
    {
        int rim = sector.Wall, triangle = Triangulation.TriangleOf(rim);
        int right = mesh.Edges[rim].Origin, left = mesh.Edges[Triangulation.Next(rim)].Origin;
        if (sector.Right != sector.A)
            (right, source) = (SightBeam.ConeRight, source with { ConeRight = sector.Right });
        if (sector.Left != sector.B)
            (left, source) = (SightBeam.ConeLeft, source with { ConeLeft = sector.Left });

        if (hasCone)
            Beams.Add(new SightBeam(triangle, right, left));
        else if (Beams.Count == 0 || (Beams.Last.Triangle != triangle && Beams[0].Triangle != triangle))
            Beams.Add(new SightBeam(triangle, SightBeam.NoRay, SightBeam.NoRay));
        pending.Add((rim, right, left));
    }

    /// <summary>
    /// Takes a beam out through an edge ab, and on until a wall stops it. Where c splits it, the left part waits.
    /// <code>
    ///        c
    ///      /   \
    ///     b --- a
    ///  left \ / right
    ///       eye
    /// </code>
    /// </summary>
    private void Follow(int edge, int right, int left)
    {
        HalfEdge[] edges = mesh.Edges;
        Point2[] points = mesh.Points;
        Point2 eye = source.Eye, rightRay = source.Ray(points, right), leftRay = source.Ray(points, left);
        while (edges[edge].Tag != HalfEdge.Frame && scene.SightBlocker(edge, doors) == SceneMesh.NoWall)
        {
            int twin = edges[edge].Twin, toRight = Triangulation.Next(twin), toLeft = Triangulation.Previous(twin);
            int a = edges[edge].Origin, b = edges[twin].Origin, c = edges[toLeft].Origin;
            if (source.Range.Radius > 0 && IsOutOfRange(points[a], points[b]))
                return;

            int pastRight = c == right ? 0 : Predicates.Orient(eye, rightRay, points[c]);
            int beforeLeft = c == left ? 0 : Predicates.Orient(eye, points[c], leftRay);
            Beams.Add(new SightBeam(
                Triangulation.TriangleOf(twin),
                right == a && pastRight >= 0 ? SightBeam.NoRay : right,
                left == b && beforeLeft >= 0 ? SightBeam.NoRay : left));

            if (pastRight > 0 && beforeLeft > 0)
                pending.Add((toLeft, c, left));
            edge = pastRight > 0 ? toRight : toLeft;
            if (pastRight == 0)
                (right, rightRay) = (c, points[c]);
            else if (pastRight > 0 && beforeLeft >= 0)
                (left, leftRay) = (c, points[c]);
        }
    }

    private double SquareTo(Point2 point) =>
        ((point.X - source.Eye.X) * (point.X - source.Eye.X)) + ((point.Y - source.Eye.Y) * (point.Y - source.Eye.Y));

    private bool IsWellWithin(int triangle) => IsWellWithin(mesh.Start(3 * triangle)) &&
        IsWellWithin(mesh.Start((3 * triangle) + 1)) && IsWellWithin(mesh.Start((3 * triangle) + 2));

    private bool IsWellWithin(Point2 point) =>
        SquareTo(point) + Bounded.Underflow < source.Range.Radius * source.Range.Radius * (1 - Margin);

    private bool IsOutOfRange(Point2 a, Point2 b)
    {
        double reach = (source.Range.Radius * source.Range.Radius * (1 + Margin)) + Bounded.Underflow;
        if (SquareTo(a) <= reach || SquareTo(b) <= reach)
            return false;
        if (Predicates.Dot(a, b, a, source.Eye) <= 0 || Predicates.Dot(b, a, b, source.Eye) <= 0)
            return true;

        double height = Determinant.Value(source.Eye, a, source.Eye, b) / a.DistanceTo(b);
        return height * height > reach && height < double.PositiveInfinity;
    }
}

using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Scenes;

namespace Sightline.Placement.Search;

/// <summary>A place for a guard, and the free directions there: counter-clockwise from a start, in radians.</summary>
internal readonly record struct Mount(Point2 Position, double Start = 0, double Sweep = Math.Tau)
{
    /// <summary>The very point on the wall that the position stands off, if that point is a pair of doubles.</summary>
    public Point2? Foot { get; init; }

    /// <summary>A camera here. Its heading names its side, so it can stand on the wall, and miss no strip behind it.</summary>
    public Viewer Aimed(ViewLimits limits) =>
        Foot is { } foot && limits.FieldOfView < Math.Tau ? new(foot, limits) { Side = Position } : new(Position, limits);
}

/// <summary>The corners and walls of a floor, as places for guards.</summary>
/// <remarks>A point on a thin wall sees both sides, and no guard does. So a mount there is a hair off the wall.</remarks>
internal sealed class Mounts
{
    private readonly SceneMesh scene;
    private readonly DoorState? doors;
    private readonly Region2 floor;

    // The vertices that have several free wedges.
    private readonly HashSet<Point2> shared;

    // For the parts of the outline that stand off a thin wall, that wall's edge.
    private readonly Dictionary<Segment2, Segment2> thinEdges = [];

    public Mounts(Scene scene, DoorState? doors, Region2 floor)
    {
        (this.scene, this.doors, this.floor) = (scene.Mesh, doors, floor);
        Box2 box = floor.Bounds;
        double largest = new[] { box.Min.X, box.Min.Y, box.Max.X, box.Max.Y }.Max(Math.Abs);
        Rounding = 32 * (Math.BitIncrement(largest) - largest);
        Standoff = Math.Max(1e-7 * Math.Max(box.Width, box.Height), 128 * Rounding);

        ILookup<Point2, GraphNode> vertices =
            GraphSites.AtVertices(scene.Mesh, doors).Nodes.Span.ToArray().ToLookup(node => node.Point);
        shared = [.. vertices.Where(wedges => wedges.Count() > 1).Select(wedges => wedges.Key)];
        HasSharedWalls = shared.Count > 0;
        HashSet<Point2> ends = AddWalls();
        foreach (GraphNode wedge in vertices.SelectMany(wedges => wedges))
            AddCorner(wedge, endsWall: ends.Contains(wedge.Point));
    }

    /// <summary>How far a constructed point may be from where it should be.</summary>
    public double Rounding { get; }

    /// <summary>How far a guard stands off a thin wall: far more than a rounding, and far less than anything drawn.</summary>
    public double Standoff { get; }

    /// <summary>Whether the floor lies on several sides of some wall or corner.</summary>
    public bool HasSharedWalls { get; private set; }

    /// <summary>One mount for each free wedge at each end or crossing of walls.</summary>
    public List<Mount> Corners { get; } = [];

    /// <summary>Those corners that end one of <see cref="Walls"/>.</summary>
    public List<Mount> WallEnds { get; } = [];

    /// <summary>A point just inside each corner of the floor, and that corner.</summary>
    public List<(Point2 Inside, Mount Corner)> Nooks { get; } = [];

    /// <summary>All that stops sight at the floor, with the floor on the left.</summary>
    public List<Segment2> Outline { get; } = [];

    /// <summary>The parts of the outline that can hold a guard.</summary>
    public List<Segment2> Walls { get; } = [];

    /// <summary>The scene's walls that those lie on.</summary>
    public SortedSet<int> WallNumbers { get; } = [];

    public static Box2 Grown(Box2 box, double margin) =>
        new(new(box.Min.X - margin, box.Min.Y - margin), new(box.Max.X + margin, box.Max.Y + margin));

    public static Point2 Between(Segment2 line, double share) =>
        new(line.Start.X + (share * (line.End.X - line.Start.X)), line.Start.Y + (share * (line.End.Y - line.Start.Y)));

    /// <summary>Mounts between the ends of each wall, no further apart than the spacing.</summary>
    public IEnumerable<Mount> AlongWalls(double spacing) =>
        from wall in Walls
        let parts = (int)Math.Ceiling(wall.Length / spacing)
        from part in Enumerable.Range(1, Math.Max(parts - 1, 0))
        let position = OnFloor(Between(wall, (double)part / parts))
        where position is not null
        select new Mount(position.Value, Direction(wall.Start, wall.End), Math.PI) { Foot = FootOf(wall, (double)part / parts) };

    /// <summary>A constructed point, moved back if rounding took it off the floor; null if it is truly off it.</summary>
    public Point2? OnFloor(Point2 point) => floor.Contains(point) ? point : Enumerable.Range(0, 8 * 8)
        .Select(step => (Point2?)Moved(point, step * Math.Tau / 8, Math.ScaleB(Rounding, (step / 8) - 4)))
        .FirstOrDefault(near => floor.Contains(near!.Value));

    /// <summary>Those of some free points that are not between two sides of a wall.</summary>
    public IEnumerable<Point2> OneSided(IEnumerable<Point2> points) => !HasSharedWalls ? points
        : GraphSites.At(scene, points, doors).Nodes.Span.ToArray().GroupBy(node => node.Source, node => node.Point)
            .Where(sides => sides.Count() == 1).Select(sides => sides.First());

    private Point2? FootOf(Segment2 wall, double share) =>
        thinEdges.TryGetValue(wall, out Segment2 edge) && Predicates.Orient(edge.Start, edge.End, Between(edge, share)) == 0
            ? Between(edge, share)
            : null;

    private HashSet<Point2> AddWalls()
    {
        HashSet<Point2> ends = [];
        Triangulation mesh = scene.Triangles;
        for (int edge = 0; edge < mesh.EdgeCount; edge++)
        {
            if (!scene.IsFree(edge) || scene.EdgeOnWall(edge, doors) is not (int wall and not SceneMesh.NoWall))
                continue;

            Segment2 line = new(mesh.Start(edge), mesh.End(edge));
            double along = Direction(line.Start, line.End), away = Math.Sqrt(2) * Standoff;
            Segment2 beside =
                new(Moved(line.Start, along + (Math.PI / 4), away), Moved(line.End, along + (3 * Math.PI / 4), away));
            bool isThin = scene.IsFree(mesh.Edges[edge].Twin);
            HasSharedWalls |= isThin;
            if (!floor.Contains(Between(beside, 0.5)) && !floor.Contains(beside.Start) && !floor.Contains(beside.End) &&
                (isThin || !floor.Contains(line.Start) || !floor.Contains(line.End)))
            {
                continue;
            }

            if (isThin)
                thinEdges[beside] = line;
            Point2 start = shared.Contains(line.Start) ? Moved(line.Start, along, Standoff) : line.Start;
            Outline.Add(isThin ? beside : new(start, shared.Contains(line.End) ? Moved(line.End, along, -Standoff) : line.End));
            if (scene.Walls[wall].Kind is not (WallKind.Door or WallKind.Window or WallKind.Curtain))
            {
                Walls.Add(Outline[^1]);
                WallNumbers.Add(wall);
                ends.UnionWith([line.Start, line.End]);
            }
        }

        return ends;
    }

    private void AddCorner(GraphNode wedge, bool endsWall)
    {
        double narrowness = Math.Max(Math.Sin(Math.Min(wedge.WedgeSweep, Math.PI) / 2), 1e-3);
        Point2 inside = Moved(wedge.Point, wedge.WedgeStart + (wedge.WedgeSweep / 2), Standoff / narrowness);
        Mount corner = new(wedge.Point, wedge.WedgeStart, wedge.WedgeSweep);
        if (shared.Contains(wedge.Point))
            corner = corner with { Position = inside, Foot = wedge.Point };
        if (!floor.Contains(corner.Position))
            return;

        Corners.Add(corner);
        if (endsWall)
            WallEnds.Add(corner);
        if (floor.Contains(inside))
            Nooks.Add((inside, corner));
    }

    private static double Direction(Point2 from, Point2 to) => Math.Atan2(to.Y - from.Y, to.X - from.X);

    private static Point2 Moved(Point2 point, double direction, double distance) =>
        new(point.X + (distance * Math.Cos(direction)), point.Y + (distance * Math.Sin(direction)));
}

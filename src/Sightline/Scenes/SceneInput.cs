using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>What a wall does. The first two are plain walls.</summary>
internal enum WallRole : byte
{
    /// <summary>A floor's edge, which stops being a wall where more floor lies beyond it.</summary>
    Floor,
    Solid,
    OneWay,
    Curtain,

    /// <summary>Taken out of a <see cref="LiveScene"/>. It stops nothing.</summary>
    Removed,
    Window,
    ClosedDoor,
    OpenDoor,
}

/// <summary>One ring of a floor or an obstacle, whose edges are a run of walls.</summary>
internal readonly record struct InputRing(int FirstWall, int WallCount, int Polygon, bool IsHole, bool IsFloor);

/// <summary>All that a builder was given, flattened into points and numbered walls.</summary>
internal sealed class SceneInput
{
    public Buffer<Point2> Points { get; } = new();

    public Buffer<Link> Links { get; } = new();

    public Buffer<WallRole> Roles { get; } = new();

    public Buffer<InputRing> Rings { get; } = new();

    public Buffer<SceneShape> Shapes { get; } = new();

    public List<TileMap> Tiles { get; } = [];

    public int WallCount => Links.Count;

    public int PolygonCount { get; private set; }

    public bool HasFloor { get; set; }

    /// <summary>
    /// A wall's role, if an earlier wall in that role can stand in for it; −1 for a door or the edge of a ring.
    /// </summary>
    public int KindOfThinWall(int wall)
    {
        int low = 0, high = Shapes.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = Shapes[middle].FirstWall <= wall ? (middle, high) : (low, middle - 1);
        }

        return Shapes[low].Kind == SceneShapeKind.Walls && Roles[wall] < WallRole.ClosedDoor ? (int)Roles[wall] : -1;
    }

    public void AddWall(Point2 start, Point2 end, WallRole role, string? id)
    {
        bool continues = Shapes.Count > 0 && Shapes.Last.Kind == SceneShapeKind.Walls && Shapes.Last.Id == id;
        int first = continues ? Shapes.Pop().FirstWall : WallCount;
        Shapes.Add(new SceneShape(SceneShapeKind.Walls, id, null, first, WallCount + 1 - first));

        // A polyline arrives as walls that each start where the last one ended.
        if (Points.Count == 0 || Points.Last != start)
            Points.Add(start);
        Points.Add(end);
        Links.Add(new Link(Points.Count - 2, Points.Count - 1));
        Roles.Add(role);
    }

    public void AddPolygon(Polygon2 polygon, WallRole role, string? id)
    {
        SceneShapeKind kind = role == WallRole.Floor ? SceneShapeKind.Floor : SceneShapeKind.Obstacle;
        Shapes.Add(new SceneShape(kind, id, polygon, WallCount, polygon.VertexCount));
        int firstPoint = Points.Count, firstWall = WallCount, count = polygon.VertexCount;
        polygon.Points.CopyTo(Points.Extend(count));
        Roles.Extend(count).Fill(role);
        Span<Link> links = Links.Extend(count);
        for (int ring = 0; ring < polygon.RingCount; ring++)
        {
            int start = polygon.RingStarts[ring], end = polygon.RingStarts[ring + 1];
            for (int i = start; i < end; i++)
                links[i] = new Link(firstPoint + i, firstPoint + i + 1);
            links[end - 1] = new Link(firstPoint + end - 1, firstPoint + start);
            Rings.Add(new InputRing(firstWall + start, end - start, PolygonCount, ring > 0, role == WallRole.Floor));
        }

        PolygonCount++;
        HasFloor |= role == WallRole.Floor;
    }
}

namespace Sightline.IO.Maps;

/// <summary>The planar geometry of a map.</summary>
internal sealed class MapGeometry
{
    public List<MapPolygon> Floors { get; } = [];

    public List<MapPolygon> Obstacles { get; } = [];

    public List<Wall> Walls { get; } = [];

    /// <summary>
    /// Doors and windows that open no wall which they lie along: the sides of furniture, and the ends of a leaf.
    /// </summary>
    public HashSet<Wall> Yielding { get; } = [];

    public IReadOnlyList<MapGap> ClosedGaps { get; set; } = [];

    /// <summary>The file's own walls come first, and then one for each closed gap.</summary>
    public int DrawnWallCount => Walls.Count - ClosedGaps.Count;

    public bool IsEmpty => Floors.Count + Obstacles.Count + Walls.Count == 0;

    public Box2 Bounds()
    {
        if (IsEmpty)
            return default;
        Point2 first = Walls.Count > 0 ? Walls[0].Start : (Floors.Count > 0 ? Floors : Obstacles)[0].Shape.Outer[0];
        var box = new Box2(first, first);
        foreach (MapPolygon floor in Floors)
            box = box.Union(floor.Shape.Bounds);
        foreach (MapPolygon obstacle in Obstacles)
            box = box.Union(obstacle.Shape.Bounds);
        foreach (Wall wall in Walls)
            box = box.Including(wall.Start).Including(wall.End);
        return box;
    }

    /// <summary>Whether one of <see cref="Segments"/> is a plain wall or a polygon's edge.</summary>
    public bool IsPlain(int segment) => segment >= Walls.Count || Walls[segment].Kind == WallKind.Solid;

    public Scene ToScene(CancellationToken cancellation = default)
    {
        var builder = new SceneBuilder();
        foreach (MapPolygon floor in Floors)
            builder.AddFloor(floor.Shape, floor.Id);
        foreach (MapPolygon obstacle in Obstacles)
            builder.AddObstacle(obstacle.Shape, obstacle.Id);
        foreach (Wall wall in Walls)
            builder.AddWall(wall);
        return builder.Build(cancellation);
    }

    /// <summary>The thin walls in their order, and then every edge of a polygon that has length.</summary>
    public Segment2[] Segments()
    {
        List<Segment2> segments = new(Walls.Count);
        foreach (Wall wall in Walls)
            segments.Add(new Segment2(wall.Start, wall.End));
        foreach (MapPolygon polygon in (MapPolygon[])[.. Floors, .. Obstacles])
        {
            for (int index = 0; index < polygon.Shape.RingCount; index++)
            {
                ReadOnlySpan<Point2> ring = polygon.Shape.Ring(index);
                for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
                {
                    if (ring[previous] != ring[i])
                        segments.Add(new Segment2(ring[previous], ring[i]));
                }
            }
        }

        return [.. segments];
    }
}

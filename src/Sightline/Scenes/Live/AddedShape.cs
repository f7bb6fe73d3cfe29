using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>A thin wall, or one edge of a solid, that lies over a built scene.</summary>
internal readonly record struct AddedWall(Point2 Start, Point2 End, WallRole Role)
{
    public bool IsOpening => Role >= WallRole.Window;

    /// <summary>Whether it shares a stretch of some length with a segment.</summary>
    public bool Overlaps(Point2 a, Point2 b) =>
        Start != End && a != b && Predicates.Orient(Start, End, a) == 0 && Predicates.Orient(Start, End, b) == 0 &&
        (Predicates.Dot(Start, End, Start, a) > 0 || Predicates.Dot(Start, End, Start, b) > 0) &&
        (Predicates.Dot(Start, End, End, a) < 0 || Predicates.Dot(Start, End, End, b) < 0);
}

/// <summary>A solid or some thin walls that a <see cref="LiveScene"/> has added. Moving it reuses its memory.</summary>
/// <param name="id">Its id, or null for a side of a tile.</param>
/// <param name="builtDoor">The door of the first scene whose state its doors follow, or −1.</param>
internal sealed class AddedShape(string? id, int builtDoor)
{
    private readonly Buffer<AddedWall> walls = new();
    private Polygon2? polygon;

    public string? Id => id;

    public int BuiltDoor => builtDoor;

    public ReadOnlySpan<AddedWall> Walls => walls.Span;

    public Box2 Box { get; private set; }

    public bool IsSolid { get; private set; }

    /// <summary>1 or −1 for a convex solid that runs counter-clockwise or clockwise; otherwise 0.</summary>
    public int Turn { get; private set; }

    /// <summary>Whether it has been set more than once.</summary>
    public bool HasMoved { get; set; }

    /// <summary>Its place among the added shapes.</summary>
    public int Index { get; set; }

    /// <summary>The number of its first wall, among the added ones.</summary>
    public int FirstWall { get; set; }

    public void SetRing(ReadOnlySpan<Point2> ring)
    {
        walls.Clear();
        AddRing(ring);
        (polygon, IsSolid, Box, Turn) = (null, true, Box2.Around(ring), TurnIfConvex(ring));
    }

    public void SetPolygon(Polygon2 solid)
    {
        SetRing(solid.Outer);
        for (int hole = 0; hole < solid.HoleCount; hole++)
            AddRing(solid.GetHole(hole));
        (polygon, Box, Turn) = (solid, solid.Bounds, solid.HoleCount == 0 ? Turn : 0);
    }

    public void SetWalls(ReadOnlySpan<Wall> thin)
    {
        walls.Clear();
        (polygon, IsSolid, Box, Turn) = (null, false, new Box2(thin[0].Start, thin[0].Start), 0);
        foreach (Wall wall in thin)
        {
            walls.Add(new AddedWall(wall.Start, wall.End, wall.Role.GetValueOrDefault()));
            Box = Box.Including(wall.Start).Including(wall.End);
        }
    }

    public Wall WallAt(int index) => Wall.InRole(walls[index].Start, walls[index].End, walls[index].Role, id);

    public void AddTo(SceneBuilder builder)
    {
        if (IsSolid)
            builder.AddObstacle(polygon ?? Polygon2.Constructed(Array.ConvertAll(Walls.ToArray(), wall => wall.Start)), id);
        for (int i = 0; i < walls.Count && !IsSolid; i++)
            builder.AddWall(WallAt(i));
    }

    /// <summary>Whether one of its walls stops sight from a side: 1 for its left, −1 for its right, 0 for along it.</summary>
    public bool Blocks(in AddedWall wall, int side, DoorState? doors) => wall.Role switch
    {
        WallRole.OneWay => side <= 0,
        WallRole.Window => false,
        _ => !IsOpenDoor(wall, doors),
    };

    public bool StopsWalking(in AddedWall wall, DoorState? doors) => wall.Role != WallRole.Curtain && !IsOpenDoor(wall, doors);

    /// <summary>Whether it is solid just beyond a point along a ray, and a hair to the left (1) or right (−1) of that.</summary>
    public bool Fills(Point2 point, Point2 ray, int side)
    {
        if (!IsSolid)
            return false;

        for (int ring = 0, start = 0; start < walls.Count; ring++)
        {
            int end = polygon?.RingStarts[ring + 1] ?? walls.Count;
            bool isInside = false;
            foreach (ref readonly AddedWall wall in Walls.Slice(start, end - start))
            {
                // The even-odd rule along that ray. It leaves behind every wall through the point.
                bool startsAside = side * Predicates.Orient(point, ray, wall.Start) > 0;
                if (startsAside != side * Predicates.Orient(point, ray, wall.End) > 0)
                    isInside ^= Predicates.Orient(point, wall.Start, wall.End) == (startsAside ? -side : side);
            }

            if (isInside != (ring == 0))
                return false;
            start = end;
        }

        return true;
    }

    // A convex ring turns one way at every corner, and once round in all.
    private static int TurnIfConvex(ReadOnlySpan<Point2> ring)
    {
        Point2 a = ring[ring.Length - 2], b = ring[ring.Length - 1];
        int turn = Predicates.Orient(a, b, ring[0]), halfTurns = 0;
        foreach (Point2 c in ring)
        {
            if (Predicates.Orient(a, b, c) != turn)
                return 0;
            halfTurns += Predicates.HalfTurn(a, b) ^ Predicates.HalfTurn(b, c);
            (a, b) = (b, c);
        }

        return halfTurns == 2 ? turn : 0;
    }

    private bool IsOpenDoor(in AddedWall wall, DoorState? doors) => wall.Role >= WallRole.ClosedDoor &&
        (builtDoor >= 0 && doors is not null ? doors.Read(builtDoor) : wall.Role == WallRole.OpenDoor);

    private void AddRing(ReadOnlySpan<Point2> ring)
    {
        Span<AddedWall> edges = walls.Extend(ring.Length);
        for (int i = 0; i < ring.Length; i++)
            edges[i] = new AddedWall(ring[i], ring[i + 1 < ring.Length ? i + 1 : 0], WallRole.Solid);
    }
}

namespace Sightline.Geometry;

/// <summary>
/// The rings round some free space, in one array: those of a polygon, or those of obstacles in the open plane. It keeps
/// its memory from one load to the next.
/// </summary>
internal sealed class RingSet
{
    private readonly Buffer<Point2> copies = new();
    private readonly Buffer<int> copyStarts = new();
    private readonly Buffer<(int Obstacle, int Ring)> owners = new();
    private int[] starts = [];

    /// <summary>A vertex's index is the number of the edge that leaves it. There may be spare room at the end.</summary>
    public Point2[] Points { get; private set; } = [];

    public int VertexCount => starts[Count];

    public int Count { get; private set; }

    /// <summary>Whether the plane beyond all rings is free.</summary>
    public bool IsOpen { get; private set; }

    public Box2 Bounds { get; private set; }

    public ReadOnlySpan<Point2> this[int ring] => Points.AsSpan(starts[ring], starts[ring + 1] - starts[ring]);

    public RingSet Load(Polygon2 polygon)
    {
        (Points, starts, Count, Bounds, IsOpen) = (polygon.Points, polygon.RingStarts, polygon.RingCount, polygon.Bounds, false);
        return this;
    }

    /// <summary>The obstacles must not be null.</summary>
    public RingSet Load(IReadOnlyList<Polygon2> obstacles)
    {
        copies.Clear();
        copyStarts.Clear();
        owners.Clear();
        Bounds = obstacles.Count > 0 ? obstacles[0].Bounds : default;
        for (int i = 0; i < obstacles.Count; i++)
        {
            Polygon2 obstacle = obstacles[i];
            for (int ring = 0; ring < obstacle.RingCount; ring++)
            {
                copyStarts.Add(copies.Count + obstacle.RingStarts[ring]);
                owners.Add((i, ring));
            }

            obstacle.Points.CopyTo(copies.Reserve(copies.Count + obstacle.VertexCount), copies.Count);
            copies.Count += obstacle.VertexCount;
            Bounds = Bounds.Union(obstacle.Bounds);
        }

        copyStarts.Add(copies.Count);
        (Points, starts, Count, IsOpen) = (copies.Reserve(0), copyStarts.Reserve(0), owners.Count, true);
        return this;
    }

    public int Start(int ring) => starts[ring];

    /// <summary>Whether the free side of a ring is its inside: a polygon's outer ring, or a hole in an obstacle.</summary>
    public bool IsRoom(int ring) => IsOpen ? owners[ring].Ring > 0 : ring == 0;

    public int RingOf(int vertex)
    {
        int found = Array.BinarySearch(starts, 0, Count, vertex);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>How messages name a ring: "the outer ring", "hole 3", "obstacle 2" or "hole 3 of obstacle 2".</summary>
    public string Name(int ring) => !IsOpen ? Polygon2.RingName(ring)
        : IsRoom(ring) ? $"{Polygon2.RingName(owners[ring].Ring)} of obstacle {owners[ring].Obstacle}"
        : $"obstacle {owners[ring].Obstacle}";

    /// <summary>How messages name an edge: "edge 2 of hole 0".</summary>
    public string EdgeName(int edge) => $"edge {edge - starts[RingOf(edge)]} of {Name(RingOf(edge))}";
}

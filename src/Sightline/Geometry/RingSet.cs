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

    // The polygons whose rings these are, and those whose vertices are already among the copies.
    private readonly Buffer<Polygon2> polygons = new();
    private readonly Buffer<Polygon2> copied = new();
    private int[] starts = [];

    /// <summary>A vertex's index is the number of the edge that leaves it. There may be spare room at the end.</summary>
    public Point2[] Points { get; private set; } = [];

    public int VertexCount => starts[Count];

    public int Count { get; private set; }

    /// <summary>Whether the plane beyond all rings is free.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Whether solids may overlap, as obstacles in the open plane may.</summary>
    public bool MayOverlap { get; private set; }

    public Box2 Bounds { get; private set; }

    public ReadOnlySpan<Point2> this[int ring] => Points.AsSpan(starts[ring], starts[ring + 1] - starts[ring]);

    public RingSet Load(Polygon2 polygon)
    {
        (Points, starts, Count, Bounds, IsOpen) = (polygon.Points, polygon.RingStarts, polygon.RingCount, polygon.Bounds, false);
        MayOverlap = polygon.HolesMayOverlap;
        polygons.Span.Clear();
        polygons.Clear();
        polygons.Add(polygon);
        return this;
    }

    /// <summary>The obstacles must not be null. One that has the same place as in the last list is not read again.</summary>
    public RingSet Load(IReadOnlyList<Polygon2> obstacles)
    {
        copies.Clear();
        copyStarts.Clear();
        owners.Clear();
        polygons.Span.Clear();
        polygons.Clear();
        int oldStart = 0;
        Bounds = obstacles.Count > 0 ? obstacles[0].Bounds : default;
        for (int i = 0; i < obstacles.Count; i++)
        {
            Polygon2 obstacle = obstacles[i];
            for (int ring = 0; ring < obstacle.RingCount; ring++)
            {
                copyStarts.Add(copies.Count + obstacle.RingStarts[ring]);
                owners.Add((i, ring));
            }

            Polygon2? old = i < copied.Count ? copied[i] : null;
            if (old != obstacle || oldStart != copies.Count)
                obstacle.Points.CopyTo(copies.Reserve(copies.Count + obstacle.VertexCount), copies.Count);
            oldStart += old?.VertexCount ?? 0;
            polygons.Add(obstacle);
            copies.Count += obstacle.VertexCount;
            Bounds = Bounds.Union(obstacle.Bounds);
        }

        copied.Span.Clear();
        copied.Clear();
        polygons.Span.CopyTo(copied.Extend(polygons.Count));
        MayOverlap = true;
        copyStarts.Add(copies.Count);
        (Points, starts, Count, IsOpen) = (copies.Reserve(0), copyStarts.Reserve(0), owners.Count, true);
        return this;
    }

    public int Start(int ring) => starts[ring];

    public Box2 Box(int ring) => FactsOf(ref ring).Box(ring);

    /// <inheritdoc cref="RingFacts.AreaSign"/>
    public int AreaSign(int ring) => FactsOf(ref ring).AreaSign(ring);

    /// <inheritdoc cref="RingFacts.AsConvex"/>
    public ConvexRing? AsConvex(int ring) => FactsOf(ref ring).AsConvex(ring);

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

    // Also turns the ring's number into its number in its own polygon.
    private RingFacts FactsOf(ref int ring)
    {
        (int polygon, ring) = IsOpen ? owners[ring] : (0, ring);
        return polygons[polygon].Facts;
    }
}

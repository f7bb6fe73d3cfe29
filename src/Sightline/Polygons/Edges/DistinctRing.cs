namespace Sightline.Polygons;

/// <summary>
/// A polygon's one ring without the vertices that repeat the one before, and the way back to the user's numbers.
/// </summary>
internal sealed class DistinctRing
{
    // Both are null when no vertex repeats.
    private readonly int[]? placeOf;
    private readonly int[]? numberOf;

    public DistinctRing(Polygon2 polygon, PolygonTask task)
    {
        ReadOnlySpan<Point2> ring = SimplePolygon.RingOf(polygon, task);
        Direction = SimplePolygon.DirectionOf(ring);
        Points = polygon.Points;

        int count = 0;
        for (int i = 0, before = ring.Length - 1; i < ring.Length; before = i++)
            count += ring[i] != ring[before] ? 1 : 0;
        if (count == ring.Length)
            return;

        (Points, numberOf, placeOf) = (new Point2[count], new int[count], new int[ring.Length]);
        for (int i = 0, before = ring.Length - 1, place = -1; i < ring.Length; before = i++)
        {
            if (ring[i] != ring[before])
            {
                place++;
                (Points[place], numberOf[place]) = (ring[i], i);
            }

            placeOf[i] = place < 0 ? count - 1 : place;
        }
    }

    public Point2[] Points { get; }

    /// <summary>1 for counter-clockwise, or −1.</summary>
    public int Direction { get; }

    /// <summary>Where one of the user's vertices is in <see cref="Points"/>.</summary>
    public int PlaceOf(int vertex) => placeOf?[vertex] ?? vertex;

    /// <summary>The user's number for a place in <see cref="Points"/>.</summary>
    public int NumberOf(int place) => numberOf?[place] ?? place;

    /// <summary>The chain from the end of one of the user's edges round to its start.</summary>
    public Chain Round(int edge)
    {
        int u = PlaceOf(edge), v = PlaceOf(DirectedEdge.Step(edge, 1, placeOf?.Length ?? Points.Length));
        return new Chain(Points, v, 1, u == v ? Points.Length + 1 : Points.Length, Direction);
    }
}

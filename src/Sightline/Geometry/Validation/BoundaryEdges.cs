namespace Sightline.Geometry;

/// <summary>
/// A polygon's edges, turned so that the floor lies on their left, and linked past those of no length. They keep the
/// polygon's numbers.
/// </summary>
internal sealed class BoundaryEdges
{
    private readonly Polygon2 polygon;
    private readonly Edge[] edges;

    public BoundaryEdges(Polygon2 polygon)
    {
        this.polygon = polygon;
        edges = new Edge[polygon.VertexCount];
        Starts = new Buffer<EdgeStart>(polygon.VertexCount);
        for (int ring = 0; ring < polygon.RingCount; ring++)
        {
            int sign = Rings.AreaSign(polygon.Ring(ring));
            if (sign == 0)
                FlatRing ??= ring;
            Link(ring, reversed: sign < 0 == (ring == 0));
        }

        Array.Sort(Starts.Reserve(0), 0, Starts.Count);
    }

    /// <summary>Where each edge starts, by x and then by y.</summary>
    public Buffer<EdgeStart> Starts { get; }

    /// <summary>The first ring whose signed area is zero.</summary>
    public int? FlatRing { get; }

    public ref readonly Edge this[int edge] => ref edges[edge];

    public int RingOf(int edge)
    {
        int found = Array.BinarySearch(polygon.RingStarts, edge);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>How messages name an edge: "edge 2 of hole 0".</summary>
    public string Name(int edge) => $"edge {edge - polygon.RingStarts[RingOf(edge)]} of {Polygon2.RingName(RingOf(edge))}";

    private static bool Precedes(Point2 a, Point2 b) => a.X < b.X || (a.X == b.X && a.Y < b.Y);

    private void Link(int ring, bool reversed)
    {
        int start = polygon.RingStarts[ring], end = polygon.RingStarts[ring + 1], first = Starts.Count;
        for (int i = start; i < end; i++)
        {
            int edge = reversed ? start + end - 1 - i : i;
            Point2 from = polygon.Points[edge], to = polygon.Points[edge + 1 < end ? edge + 1 : start];
            if (from == to)
                continue;
            if (reversed)
                (from, to) = (to, from);
            edges[edge] = Precedes(from, to) ? new Edge { Low = from, High = to, Rise = 1 } : new Edge { Low = to, High = from, Rise = -1 };
            Starts.Add(new EdgeStart(from, edge));
        }

        for (int i = first, before = Starts.Count - 1; i < Starts.Count; before = i++)
        {
            edges[Starts[before].Edge].Next = Starts[i].Edge;
            edges[Starts[i].Edge].Previous = Starts[before].Edge;
        }
    }

    public struct Edge
    {
        /// <summary>The ends, in the order in which the sweep meets them.</summary>
        public Point2 Low, High;

        /// <summary>1 when it runs from Low to High, else −1: what the winding number gains on crossing it upwards.</summary>
        public int Rise;

        public int Previous, Next;

        public readonly Point2 End => Rise > 0 ? High : Low;
    }

    public readonly record struct EdgeStart(Point2 At, int Edge) : IComparable<EdgeStart>
    {
        public int CompareTo(EdgeStart other) => At == other.At ? Edge - other.Edge : Precedes(At, other.At) ? -1 : 1;
    }
}

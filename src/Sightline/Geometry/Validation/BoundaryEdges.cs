namespace Sightline.Geometry;

/// <summary>
/// The edges of some rings, turned so that the floor lies on their left, and linked past those of no length. They keep
/// their numbers.
/// </summary>
internal sealed class BoundaryEdges
{
    private readonly RingSet rings;
    private readonly RisingEdge[] edges;

    public BoundaryEdges(RingSet rings)
    {
        this.rings = rings;
        edges = new RisingEdge[rings.VertexCount];
        Starts = new Buffer<EdgeStart>(rings.VertexCount);
        for (int ring = 0; ring < rings.Count; ring++)
        {
            int sign = Rings.AreaSign(rings[ring]);
            if (sign == 0)
                FlatRing ??= ring;
            Link(ring, reversed: sign < 0 == rings.IsRoom(ring));
        }

        BucketSort.Sort(Starts.Reserve(0), 0, Starts.Count);
    }

    /// <summary>Where each edge starts, by x and then by y.</summary>
    public Buffer<EdgeStart> Starts { get; }

    /// <summary>The first ring whose signed area is zero.</summary>
    public int? FlatRing { get; }

    public ref RisingEdge this[int edge] => ref edges[edge];

    private static bool Precedes(Point2 a, Point2 b) => a.X < b.X || (a.X == b.X && a.Y < b.Y);

    private void Link(int ring, bool reversed)
    {
        int start = rings.Start(ring), end = rings.Start(ring + 1), first = Starts.Count;
        for (int i = start; i < end; i++)
        {
            int edge = reversed ? start + end - 1 - i : i;
            Point2 from = rings.Points[edge], to = rings.Points[edge + 1 < end ? edge + 1 : start];
            if (from == to)
                continue;
            if (reversed)
                (from, to) = (to, from);
            edges[edge] = Precedes(from, to)
                ? new RisingEdge { Low = from, High = to, Rise = 1 }
                : new RisingEdge { Low = to, High = from, Rise = -1 };
            Starts.Add(new EdgeStart(from, edge));
        }

        for (int i = first, before = Starts.Count - 1; i < Starts.Count; before = i++)
        {
            edges[Starts[before].Edge].Next = Starts[i].Edge;
            edges[Starts[i].Edge].Previous = Starts[before].Edge;
        }
    }

    public struct RisingEdge
    {
        /// <summary>The ends, in the order in which the sweep meets them.</summary>
        public Point2 Low, High;

        /// <summary>1 when it runs from Low to High, else −1: what the winding number gains on crossing it upwards.</summary>
        public int Rise;

        public int Previous, Next;

        /// <summary>Its node on the sweep line, kept here so that one read from memory brings both.</summary>
        public int Node;

        public readonly Point2 End => Rise > 0 ? High : Low;
    }

    public readonly record struct EdgeStart(Point2 At, int Edge) : BucketSort.IKeyed<EdgeStart>
    {
        public double Key => At.X;

        public int CompareTo(EdgeStart other) => At == other.At ? Edge - other.Edge : Precedes(At, other.At) ? -1 : 1;
    }
}

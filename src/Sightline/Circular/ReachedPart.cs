namespace Sightline;

/// <summary>The part of one edge that arcs reach. It is in one piece, unless their radius is limited.</summary>
public readonly record struct ReachedPart
{
    internal ReachedPart(int edge, double from, double to, Segment2 segment)
    {
        Edge = edge;
        From = from;
        To = to;
        Segment = segment;
    }

    /// <summary>The edge's number.</summary>
    public int Edge { get; }

    /// <summary>Where the part starts, from 0 at the edge's first vertex to 1 at its second.</summary>
    public double From { get; }

    /// <summary>Where it ends, on the same scale.</summary>
    public double To { get; }

    /// <summary>The part itself, in the edge's direction.</summary>
    public Segment2 Segment { get; }
}

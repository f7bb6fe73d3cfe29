namespace Sightline.Circular;

/// <summary>An arc at a corner of a cell: the one with this launch that grazes the site.</summary>
internal sealed record LastArc(Launches Launches, int Launch, GrazedSite Site)
{
    public bool IsStraight => Launches.IsStraight(Launch, Site);

    /// <summary>The offset to its centre in the user's plane, or null if that is at infinity.</summary>
    public Point2? ToCentre => new Measures(Launches).Centre(Launch, Site) is { } offset ? Launches.Ring.Reflect(offset) : null;
}

/// <summary>One end of the part of an edge that arcs reach.</summary>
/// <param name="Parameter">From 0 to 1 along the edge.</param>
/// <param name="Along">Rises with the parameter, and is finer near the viewpoint. It is infinite at the edge's own ends.</param>
/// <param name="Point">Where it is, rounded.</param>
/// <param name="Offset">The same, <see cref="RadialRing.Magnified"/>, which keeps its direction however near it is.</param>
/// <param name="Arc">The last arc to get there, or null at a vertex.</param>
internal readonly record struct PartEnd(double Parameter, double Along, Point2 Point, Point2 Offset, LastArc? Arc)
{
    // Parameters that are further apart than this are in their true order.
    private const double ParameterError = 1e-9;

    public bool IsBefore(in PartEnd other) =>
        Math.Abs(Parameter - other.Parameter) > ParameterError ? Parameter < other.Parameter : Along < other.Along;
}

/// <summary>The part of an edge between two ends, the lesser parameter first.</summary>
internal readonly record struct Part(PartEnd First, PartEnd Last)
{
    public static Part None => new(default(PartEnd) with { Parameter = 2 }, default(PartEnd) with { Parameter = -1 });

    public bool IsNone => Last.Parameter < 0;

    public Part Including(in PartEnd end) => new(end.IsBefore(First) ? end : First, Last.IsBefore(end) ? end : Last);
}

namespace Sightline.Polygons;

/// <summary>Classes one edge of a ring by a scan, or all of them by an <see cref="EdgeSurvey"/>, with the same answers.</summary>
/// <remarks>
/// An edge may have many hidden vertices. Both ways name the one that a short scan finds, because it is near the edge and so
/// says most; failing that, the survey's.
/// </remarks>
/// <param name="ring">The ring.</param>
/// <param name="shortScan">The vertices in a short scan. A ring with no more than this needs no survey.</param>
internal sealed class EdgeClassifier(DistinctRing ring, int shortScan = 48)
{
    private readonly AvisToussaint scan = new(ring.Points.Length + 1);

    // The last edge of no length that was scanned. A vertex may be repeated any number of times.
    private (int Place, EdgeVisibility Found)? lastPoint;

    private EdgeSurvey Survey => field ??= new EdgeSurvey(ring);

    private bool IsSmall => ring.Points.Length <= shortScan;

    /// <summary>One edge's class, in O(n).</summary>
    public EdgeVisibility ClassifyOne(int edge)
    {
        Chain chain = ring.Round(edge);
        if (IsSmall)
            return Scan(chain, edge);
        if (scan.FindHiddenNearby(chain, shortScan) is { } near)
            return Hidden(edge, chain.InRing(near));

        EdgeVisibility found = Scan(chain, edge);
        return found.Kind == EdgeVisibilityKind.None && Survey.HiddenFrom(chain) is { } far ? Hidden(edge, far) : found;
    }

    /// <summary>The same, for a caller who will ask about every edge.</summary>
    public EdgeVisibility ClassifyAmongAll(int edge)
    {
        Chain chain = ring.Round(edge);
        if (IsSmall)
            return Scan(chain, edge);

        int? far = Survey.HiddenFrom(chain);
        if (far is null && Survey.Classify(chain, edge) is { } seen)
            return seen;
        if (scan.FindHiddenNearby(chain, shortScan) is { } near)
            return Hidden(edge, chain.InRing(near));
        if (far is not null)
            return Hidden(edge, far.Value);
        if (chain.U != chain.V)
            return Scan(chain, edge);

        EdgeVisibility point = lastPoint is (int place, var last) && place == chain.InRing(0) ? last : Scan(chain, edge);
        lastPoint = (chain.InRing(0), point);
        return new EdgeVisibility(edge, point.Kind, point.StrongFrom, point.StrongTo, point.HiddenVertex);
    }

    private EdgeVisibility Hidden(int edge, int place) => new(edge, EdgeVisibilityKind.None, hiddenVertex: ring.NumberOf(place));

    private EdgeVisibility Scan(in Chain chain, int edge)
    {
        int? hidden = scan.FindHidden(chain);

        // Looking for pinches beforehand would cost every edge a whole lap, where most scans end within a few steps.
        PinchedEdge? pinched = scan.MetPinch ? new PinchedEdge(chain) : null;
        return (pinched is null ? hidden : pinched.FindHidden(scan, [])) is { } place
            ? Hidden(edge, chain.InRing(place))
            : pinched?.Classify(edge) ?? scan.Classify(edge);
    }
}

namespace Sightline.Tests.Polygons;

/// <summary>
/// What segments see in a polygon that touches itself, by brute force in exact rationals. A point sees every free side, and
/// no sight line slips through a touch.
/// </summary>
internal sealed class PinchOracle(Polygon2 polygon)
{
    private static readonly Rational Hair = new(1, 1_000_003);

    private readonly List<Segment2> edges = [.. Oracle.Edges(polygon).Where(edge => edge.Start != edge.End)];
    private readonly Dictionary<RationalPoint, List<OracleSector>> views = [];
    private readonly int direction = TwiceArea(polygon.Outer.ToArray().Select(p => (RationalPoint)p)).Sign;
    private LineOracle lines;

    /// <summary>Whether the ring passes a point more than once, and each loop between two passes is a lobe of floor.</summary>
    public bool IsPinch(Point2 point) =>
        LoopsAt(point) is { Count: > 1 } loops && loops.All(loop => TwiceArea(loop).Sign == direction);

    /// <summary>Whether a segment meets a cut line, or a touch from outside. It does not see the far side of those.</summary>
    public bool MeetsTwoSidedWall(Segment2 source) => polygon.Outer.ToArray().Append(source.Start).Append(source.End).Distinct()
        .Where(point =>
            point == source.Start || (source.Start != source.End && ((RationalPoint)point).IsOn(source.Start, source.End)))
        .Any(point => LoopsAt(point).Count > 1 && !IsPinch(point));

    /// <summary>Whether the closed polygon holds a segment that meets no two-sided wall.</summary>
    public bool Holds(Segment2 source) => new GridOracle(polygon).Holds(source.Start, source.End);

    /// <summary>Whether a point that is in line with no two vertices sees some of a segment.</summary>
    public bool Sees(RationalPoint probe, Segment2 source) => ViewFrom(probe).Any(sector =>
    {
        RationalPoint[] corners = [probe, sector.Start, sector.End];
        bool IsBehind(int side) => new[] { source.Start, source.End }
            .All(end => RationalPoint.Orient(corners[side], corners[(side + 1) % 3], end) < 0);
        return !Enumerable.Range(0, 3).Any(IsBehind) &&
            Math.Abs(corners.Sum(p => RationalPoint.Orient(source.Start, source.End, p))) < 3;
    });

    /// <summary>Points of the floor a hair from a vertex, one beside each wall that ends there.</summary>
    public IEnumerable<RationalPoint> ProbesAt(Point2 vertex) =>
        from edge in edges
        where edge.Start == vertex || edge.End == vertex
        let along = (RationalPoint)edge.End - edge.Start
        let inward = new RationalPoint(-along.Y, along.X) * direction
        select vertex + (along * (edge.Start == vertex ? Hair : -Hair)) + (inward * (Hair * Hair));

    /// <summary>The class of an edge, and its strong part.</summary>
    public (EdgeVisibilityKind Kind, double? From, double? To) Classify(Segment2 edge)
    {
        if (!polygon.Outer.ToArray().SelectMany(ProbesAt).All(probe => Sees(probe, edge)))
            return (EdgeVisibilityKind.None, null, null);

        return Part(edge, edges, SeesAll) is var (from, to)
            ? ((from, to) == (0, 1) ? EdgeVisibilityKind.Complete : EdgeVisibilityKind.Strong, from, to)
            : (EdgeVisibilityKind.Weak, null, null);
    }

    public Intercepts? InterceptsOf(Segment2 edge, Point2 vertex)
    {
        lines ??= new LineOracle(new SceneSpec([polygon], [], []));
        return Part(edge, edges.Select(other => new Segment2(vertex, other.Start)),
            point => point == vertex || lines.Joins(point, vertex, false).Any());
    }

    public bool SeesAll(RationalPoint point) =>
        ViewFrom(point).Aggregate(default(Rational), (sum, sector) => sum + (sector.Start - point).Cross(sector.End - point)) ==
        TwiceArea(edges.Select(edge => (RationalPoint)edge.Start)) * direction;

    private static Rational TwiceArea(IEnumerable<RationalPoint> ring) =>
        ring.Zip(ring.Skip(1).Append(ring.First()), (a, b) => a.Cross(b)).Aggregate((sum, term) => sum + term);

    // The first and last places on an edge that pass a test, whose answer can change only where some lines meet the edge.
    private static Intercepts? Part(Segment2 edge, IEnumerable<Segment2> lines, Func<RationalPoint, bool> test)
    {
        RationalPoint start = edge.Start, along = edge.End - start;
        List<Rational> passing = [.. (
            from line in lines
            let way = (RationalPoint)line.End - line.Start
            let whole = along.Cross(way)
            select whole.Sign != 0 ? (line.Start - start).Cross(way) / whole
                : along == default ? 0
                : (line.End - start).Dot(along) / along.Dot(along))
            .Append(0).Append(1).Distinct().Where(share => share >= 0 && share <= 1 && test(start + (along * share)))];
        return passing.Count == 0 ? null : new Intercepts(passing.Min().ToDouble(), passing.Max().ToDouble());
    }

    private List<OracleSector> ViewFrom(RationalPoint point) => views.TryGetValue(point, out var view)
        ? view
        : views[point] = Oracle.View(edges, point, place => Oracle.Inside(polygon, place));

    private List<List<RationalPoint>> LoopsAt(Point2 point)
    {
        List<List<RationalPoint>> loops = [[]];
        foreach (Segment2 edge in edges)
        {
            loops[^1].Add(edge.Start);
            if (edge.Start != point && ((RationalPoint)point).IsOn(edge.Start, edge.End))
                loops.Add([point]);
        }

        loops[^1].AddRange(loops[0]);
        return loops[1..];
    }
}

using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>
/// The launch angles at which the diagram's curves begin and end, by number, and the exact tests on them. Each test is
/// tried on rounded headings, and falls back on the rules that made them.
/// </summary>
/// <param name="ring">The polygon.</param>
/// <param name="earlier">Finished launches of the same polygon, whose numbers these follow on from.</param>
internal sealed class Launches(RadialRing ring, Launches? earlier = null)
{
    // Surd.Ratio loses a few roundings for each of a heading's three roots.
    private const double RatioError = 256 * Bounded.Roundoff;

    private readonly Buffer<(Launch Rounded, LaunchRule Rule)> all = new();
    private readonly Formulas<Estimate> rough = new(ring);
    private readonly Formulas<Surd> exact = new(ring);
    private readonly int first = earlier?.all.Count ?? 0;

    public RadialRing Ring => ring;

    public ref readonly Launch this[int launch] => ref Entry(launch).Rounded;

    public ref readonly LaunchRule Rule(int launch) => ref Entry(launch).Rule;

    public int Straight(int vertex, double rayAngle) =>
        Add(new LaunchRule(LaunchKind.Straight, GrazedSite.Infinity, GrazedSite.OfVertex(vertex)), rayAngle);

    /// <summary>The launch of the arc that touches a far wall on a vertex's ray.</summary>
    public int Tangent(int edge, int ray, double rayAngle) =>
        Add(new LaunchRule(LaunchKind.Tangent, GrazedSite.OfWall(edge), GrazedSite.OfVertex(ray)), rayAngle - 1);

    /// <summary>The launch of the arc that grazes two sites, and crosses the given ray between them.</summary>
    public int Crossing(GrazedSite earlier, GrazedSite later, double rayAngle) =>
        Add(new LaunchRule(LaunchKind.Crossing, earlier, later), rayAngle - 1);

    /// <summary>The sign of the first angle less the second.</summary>
    public int Compare(int launch, int other)
    {
        if (launch == other)
            return 0;

        double gap = this[launch].Angle - this[other].Angle;
        if (Math.Abs(gap) > this[launch].Slack + this[other].Slack)
            return gap > 0 ? 1 : -1;
        if (Rule(launch) == Rule(other))
            return 0;

        using (Surd.Open())
            return exact.HeadingOf(Rule(other)).Vector.Cross(exact.HeadingOf(Rule(launch)).Vector).Sign;
    }

    /// <summary>Compares the launch of the arc about a centre with one of the diagram's.</summary>
    public int Compare(Point2 centre, in Launch rounded, int other)
    {
        double gap = rounded.Angle - this[other].Angle;
        if (Math.Abs(gap) > rounded.Slack + this[other].Slack)
            return gap > 0 ? 1 : -1;

        using (Surd.Open())
            return exact.HeadingOf(Rule(other)).Vector.Cross(exact.HeadingAbout(centre).Vector).Sign;
    }

    /// <summary>1 when, at this launch, the arc that grazes the site is tighter than the one that grazes the other.</summary>
    /// <remarks>Two points on one ray go by their distance, even at the launch along it, where both arcs are straight.</remarks>
    public int CompareCurvature(int launch, GrazedSite site, GrazedSite other)
    {
        if (site == other)
            return 0;

        bool sameRay = site.IsPoint && other.IsPoint && ring.OnSameRay(site.Vertex, other.Vertex);
        if ((sameRay ? rough.Nearness(site, other) : rough.Excess(this[launch].Heading, site, other)).TrySign(out int sign))
            return sign;
        if (!sameRay && rough.FlatExcess(this[launch].Heading, site, other).TrySign(out sign))
            return sign;

        using (Surd.Open())
            return (sameRay ? exact.Nearness(site, other) : exact.Excess(exact.HeadingOf(Rule(launch)), site, other)).Sign;
    }

    /// <summary>
    /// Whether the arc with this launch through a point of an edge leaves the floor there, or touches the edge.
    /// </summary>
    public bool ExitsAt(int launch, int edge, Point2 point)
    {
        if (this[launch].Heading.Vector.Cross(rough.Tangent(edge, point)).TrySign(out int sign))
            return sign <= 0;

        using (Surd.Open())
            return exact.HeadingOf(Rule(launch)).Vector.Cross(exact.Tangent(edge, point)).Sign <= 0;
    }

    /// <summary>1 when an edge points to the left of a launch, −1 when to the right.</summary>
    public int Turn(int launch, int edge)
    {
        if (this[launch].Heading.Vector.Cross(rough.Direction(edge)).TrySign(out int sign))
            return sign;

        using (Surd.Open())
            return exact.HeadingOf(Rule(launch)).Vector.Cross(exact.Direction(edge)).Sign;
    }

    /// <summary>Whether the arc with this launch that grazes the site is a straight line.</summary>
    public bool IsStraight(int launch, GrazedSite site) => site.IsInfinity ||
        (Rule(launch).Kind == LaunchKind.Straight && site.IsPoint && ring.OnSameRay(site.Vertex, Rule(launch).Later.Vertex));

    private ref (Launch Rounded, LaunchRule Rule) Entry(int launch) =>
        ref launch < first ? ref earlier!.all[launch] : ref all[launch - first];

    private int Add(in LaunchRule rule, double near)
    {
        Launch rounded = Launch.Of(rough.HeadingOf(rule).Vector, near);
        if (!(rounded.Slack <= Launch.MostSlack))
            rounded = Launch.Of(Refine(rule), near);

        // A polygon whose every edge is reached needs four or five launches for each.
        if (all.Count == TrapezoidWalk.LongWalk)
            all.Reserve(5 * ring.Count);
        all.Add((rounded, rule));
        return first + all.Count - 1;
    }

    private Offset<Estimate> Refine(in LaunchRule rule)
    {
        using (Surd.Open())
        {
            Offset<Surd> t = exact.HeadingOf(rule).Vector;
            Surd size = (t.X * Arithmetic.Of<Surd>(t.X.Sign)) + (t.Y * Arithmetic.Of<Surd>(t.Y.Sign));
            return new Offset<Estimate>(
                new Estimate(Surd.Ratio(t.X, size), RatioError), new Estimate(Surd.Ratio(t.Y, size), RatioError));
        }
    }
}

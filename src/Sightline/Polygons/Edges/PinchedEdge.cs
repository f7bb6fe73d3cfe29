using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// Visibility from an edge against which the ring pinches the inside into lobes, in O(n). No sight line passes a pinch, but
/// the point itself sees every lobe that meets there. So each lobe is a polygon of its own for <see cref="AvisToussaint"/>.
/// <code>
///     .-----.   .-----.  .---.
///     |      \ /      | /    |       Three lobes, with the edges up, pv, and v alone.
///     u-------p-------v------'
/// </code>
/// </summary>
internal sealed class PinchedEdge
{
    private readonly Chain chain;

    // In order round the ring: v, each pinch, and u. A lobe lies between each two.
    private readonly List<Pinch> stops = [];

    public PinchedEdge(in Chain vertices)
    {
        chain = vertices;
        int end = chain.Count - 1;
        stops.Add(new Pinch(chain.V, -1, 1));
        for (int t = 2; t < end; t++)
        {
            if (PinchAt(chain, t) is { } pinch)
                stops.Add(new Pinch(pinch, t - 1, pinch == chain[t] ? t + 1 : t));
        }

        stops.Add(new Pinch(chain.U, end - 1, end + 1));
    }

    /// <summary>Where the boundary pinches the inside against the edge, at vertex t or on its way there, if it does.</summary>
    public static Point2? PinchAt(in Chain chain, int t)
    {
        Point2 from = chain[t - 1], to = chain[t];
        if (Predicates.OnSegment(chain.U, chain.V, to))
            return IsInward(chain, from, to, chain[t + 1]) ? to : null;

        Point2 end = Predicates.OnSegment(from, to, chain.V) ? chain.V : chain.U;
        return end != from && Predicates.OnSegment(from, to, end) && IsInward(chain, from, end, to) ? end : null;
    }

    /// <summary>Returns the place in the chain of a vertex that no point of the edge sees, or null when there is none.</summary>
    /// <param name="scan">The working memory.</param>
    /// <param name="intercepts">Empty, or gets the intercepts of each place in the chain.</param>
    public int? FindHidden(AvisToussaint scan, Span<Intercepts> intercepts)
    {
        // The lobes are copied, because a pinch part way along a wall is not a vertex of the ring.
        var points = new Point2[chain.Count];
        for (int i = 1; i < stops.Count; i++)
        {
            int offset = stops[i - 1].After - 1, end = stops[i].Before + 1 - offset;
            (points[0], points[end]) = (stops[i - 1].At, stops[i].At);
            for (int t = 1; t < end; t++)
                points[t] = chain[offset + t];
            if (scan.FindHidden(new Chain(points, 0, 1, end + 1, chain.Direction)) is { } hidden)
                return offset + hidden;

            Intercepts? alone = !intercepts.IsEmpty && points[0] == points[end] ? Between(i, i) : null;
            for (int t = 1; t < end && !intercepts.IsEmpty; t++)
                intercepts[offset + t] = alone ?? scan.InterceptsOf(t, chain);
        }

        if (!intercepts.IsEmpty)
            FillStops(intercepts);
        return null;
    }

    /// <summary>The class, once <see cref="FindHidden"/> has found nothing. Only a pinch can see into two lobes.</summary>
    public EdgeVisibility Classify(int edge)
    {
        for (int t = 1; t < chain.Count; t++)
        {
            if (chain.Turn(chain[t - 1], chain[t], stops[1].At) < 0)
                return new EdgeVisibility(edge, EdgeVisibilityKind.Weak);
        }

        (double from, double to) = Between(1, 1);
        return new EdgeVisibility(edge, chain.U == chain.V ? EdgeVisibilityKind.Complete : EdgeVisibilityKind.Strong, from, to);
    }

    // Whether the boundary's pass through a point of the edge lies within the edge's own angle there, with floor on both sides.
    // Any other pass is behind a wall: the ring touches itself from outside, or has come back along a cut line.
    private static bool IsInward(in Chain chain, Point2 from, Point2 at, Point2 to)
    {
        Point2 first = at == chain.V ? chain[1] : chain.V, last = at == chain.U ? chain[chain.Count - 2] : chain.U;
        if (chain.Direction < 0)
            (first, from, to, last) = (last, to, from, first);

        return !Predicates.OnSameRay(at, first, from) && Predicates.CompareAngles(at, first, from, to) <= 0 &&
            (Predicates.OnSameRay(at, first, last) || Predicates.CompareAngles(at, first, to, last) < 0);
    }

    // A vertex on the edge is seen along it, as far as the next pinch each way.
    private void FillStops(Span<Intercepts> intercepts)
    {
        for (int first = 0, next = 0; first < stops.Count; first = next)
        {
            while (next < stops.Count && stops[next].At == stops[first].At)
                next++;

            Intercepts part = Between(Math.Min(next, stops.Count - 1), Math.Max(first - 1, 0));
            for (int i = first; i < next; i++)
                intercepts.Slice(stops[i].Before + 1, stops[i].After - stops[i].Before - 1).Fill(part);
        }
    }

    private Intercepts Between(int left, int right) =>
        chain.U == chain.V ? new Intercepts(0, 1) : new Intercepts(FractionOf(stops[left]), FractionOf(stops[right]));

    private double FractionOf(Pinch stop) => stop.At == chain.U ? 0
        : stop.At == chain.V ? 1
        : chain.Intercept(chain.Edge(stop.After - 1, stop.After)).Fraction();

    /// <summary>A point of the edge, and the places in the chain of the vertices on either side of it.</summary>
    private readonly record struct Pinch(Point2 At, int Before, int After);
}

using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// Avis and Toussaint, "An Optimal Algorithm for Determining the Visibility of a Polygon from an Edge" (1981): in O(n),
/// whether every vertex sees some of the edge uv, and which part.
/// <code>
///            t
///           / \            The stack is the convex path from v to t. Its last link, from t through the pivot s,
///          /   s---        meets the edge at t's right intercept r. The left intercept l comes from the same scan
///         /     \  \       on the mirrored chain.
///    u---l-------r--v
/// </code>
/// </summary>
/// <remarks>
/// The paper's polygons run clockwise and ours the other way, so its right turns are our left turns. Sight lines may graze
/// the boundary. We supply PREPROCESS, which it omits; pop collinear vertices in step 3; and let l equal r. An intercept
/// is kept as its pivot, so that comparing two is exact. An instance is working memory for chains up to a given length.
/// </remarks>
internal sealed class AvisToussaint(int capacity)
{
    private readonly Buffer<int> stack = new();

    // Each vertex's pivot, as places in the chain that was scanned. Pivots at v and u give v and u themselves.
    private readonly int[] rightPivots = new int[capacity];
    private readonly int[] leftPivots = new int[capacity];
    private Chain chain;

    // The first and last vertices above the line uv: the polygon in standard form.
    private int first;
    private int last;

    // How far from each end of the edge the scan may look.
    private int reach;
    private bool gaveUp;

    /// <summary>
    /// Whether the last scan stopped where the ring pinches the inside against the edge. Its answer is then void.
    /// </summary>
    public bool MetPinch { get; private set; }

    /// <summary>Returns the place in the chain of a vertex that no point of the edge sees, or null when there is none.</summary>
    public int? FindHidden(in Chain vertices) => Scan(vertices, int.MaxValue);

    /// <summary>The same vertex, if it is found within so many steps of the edge's ends. Otherwise null.</summary>
    public int? FindHiddenNearby(in Chain vertices, int steps) =>
        Scan(vertices, steps) is { } hidden && !gaveUp && !MetPinch ? hidden : null;

    /// <summary>The end of procedure VISIBILITY, for a chain in which <see cref="FindHidden"/> found nothing.</summary>
    public EdgeVisibility Classify(int edge)
    {
        if (chain.U == chain.V)
            return new EdgeVisibility(edge, EdgeVisibilityKind.Complete, 0, 1);

        DirectedEdge u = LeftLine(0), v = RightLine(0), l = u, r = v;
        for (int t = 1; t < chain.Count - 1; t++)
        {
            if (rightPivots[t] != 0 && chain.IsLeftOf(RightLine(t), r))
                r = RightLine(t);
            if (leftPivots[chain.Count - 1 - t] != 0 && chain.IsLeftOf(l, LeftLine(t)))
                l = LeftLine(t);
            if (chain.IsLeftOf(r, l))
                return new EdgeVisibility(edge, EdgeVisibilityKind.Weak);
        }

        EdgeVisibilityKind kind = l == u && r == v ? EdgeVisibilityKind.Complete : EdgeVisibilityKind.Strong;
        return new EdgeVisibility(edge, kind, chain.Intercept(l).Fraction(), chain.Intercept(r).Fraction());
    }

    /// <summary>A vertex's intercepts, once <see cref="FindHidden"/> has found nothing.</summary>
    /// <param name="t">Its place in the chain that was scanned.</param>
    /// <param name="whole">The chain whose edge they are fractions of: that one, or one of which it is a lobe.</param>
    public Intercepts InterceptsOf(int t, in Chain whole) => chain.U == chain.V
        ? new Intercepts(0, 1)
        : new Intercepts(whole.Intercept(LeftLine(t)).Fraction(), whole.Intercept(RightLine(t)).Fraction());

    private int? Scan(in Chain vertices, int steps)
    {
        chain = vertices;
        (MetPinch, gaveUp, reach) = (false, false, steps);
        Chain mirrored = chain.Mirrored;
        int end = chain.Count - 1;
        if (Preprocess(chain, rightPivots, leftPivots, out first) is { } belowV)
            return belowV;
        if (first == end || gaveUp)
            return null; // The edge has no length, and the walk from v went all the way round.
        if (Preprocess(mirrored, leftPivots, rightPivots, out int mirroredFirst) is { } belowU)
            return end - belowU;

        last = end - mirroredFirst;
        if (!gaveUp && FindOverhang(chain, first, last, out bool isSure) is { } hidden)
            return isSure ? hidden : end - FindOverhang(mirrored, end - last, end - first, out _);

        return gaveUp ? null : RightScan(chain, first, last, rightPivots) ??
            (end - RightScan(mirrored, end - last, end - first, leftPivots)) ?? FindClosedFunnel();
    }

    // PREPROCESS, for the paper's region B: what comes after v and is not above the line can be seen only past v, so
    // it must keep turning one way round v.
    private int? Preprocess(in Chain chain, int[] ownPivots, int[] otherPivots, out int t)
    {
        int end = chain.Count - 1, facing = 0;
        ownPivots[0] = otherPivots[end] = 0;
        for (t = 1; t < end && IsInReach(t); t++)
        {
            int turn = chain.Turn(chain.V, chain[t - 1], chain[t]), height = chain.Height(chain[t]);
            if (turn < 0)
                return facing > 0 && chain.Order(chain.Edge(facing - 1, facing), chain.Edge(t, t - 1)) > 0 ? t - 1 : t;
            if (turn == 0 && t > 1 && Predicates.InBox(chain[t - 1], chain[t], chain.V))
            {
                // Back at v: at a pinch, or on the other side of a wall.
                MetPinch |= PinchedEdge.PinchAt(chain, t) is not null;
                return t;
            }

            if (height > 0)
                break;

            facing = turn > 0 ? t : facing;
            bool seesWholeEdge = height == 0 && Predicates.Dot(chain.U, chain.V, chain.V, chain[t]) > 0;
            (ownPivots[t], otherPivots[end - t]) = (0, seesWholeEdge ? 0 : end);
        }

        return null;
    }

    // The rest of PREPROCESS. If the boundary comes down to the line again, it is hidden there or it hides something.
    // Only when it comes down beyond the far side's crossing must that side be asked instead.
    private int? FindOverhang(in Chain chain, int first, int last, out bool isSure)
    {
        int t = first;
        while (t < last && IsInReach(t) && chain.Height(chain[t]) > 0)
            t++;

        isSure = true;
        if (t >= last || gaveUp)
            return null;

        MetPinch |= PinchedEdge.PinchAt(chain, t) is not null;
        if (chain.Turn(chain[t], chain[t - 1], chain.V) >= 0)
            return chain.Order(chain.Edge(t, t - 1), chain.Edge(first - 1, first)) < 0 ? first : t;

        isSure = chain.Order(chain.Edge(t, t - 1), chain.Edge(last + 1, last)) > 0;
        return last;
    }

    // RIGHTSCAN, and on the mirrored chain LEFTSCAN.
    private int? RightScan(in Chain chain, int first, int last, int[] pivots)
    {
        // Step 1.
        stack.Clear();
        stack.Add(0);
        for (int next = first; next <= last; next++)
        {
            Point2 t = chain[next], s = chain[stack.Last];
            if (stack.Count > 1)
            {
                // Step 2 (Lemma 3.1): t is inside the convex path.
                Point2 r = chain[stack[stack.Count - 2]], x = chain[next - 2];
                int rst = chain.Turn(r, s, t), xst = chain.Turn(x, s, t);
                if (rst < 0 && xst > 0)
                    return next - 1;
                if (rst == 0 && xst == 0 && Predicates.SameWay(s, x, t) && Predicates.SameWay(s, r, t))
                    return next; // Back along a cut line that points away from the edge.

                // Step 3.
                while (rst >= 0)
                {
                    stack.Count--;
                    s = chain[stack.Last];
                    rst = stack.Count > 1 ? chain.Turn(chain[stack[stack.Count - 2]], s, t) : -1;
                }
            }

            // Step 4 (Lemma 3.2): the half-line from t through s must come down, and not pass to the left of u.
            if (stack.Count > 1 && (!chain.Rises(s, t) || chain.Turn(s, t, chain.U) < 0))
                return next;

            // Step 5.
            pivots[next] = stack.Last;
            stack.Add(next);
        }

        return null;
    }

    // Lemma 3.4. Also, a wall whose two ends pivot on one point, from either side, is behind a pinch: no light gets through.
    private int? FindClosedFunnel()
    {
        for (int t = first; t <= last; t++)
        {
            Point2 right = chain[rightPivots[t]];
            if (chain.Turn(chain[LeftPivot(t)], right, chain[t]) < 0 || (t < last && chain[LeftPivot(t + 1)] == right))
                return t;
        }

        return null;
    }

    private bool IsInReach(int t)
    {
        gaveUp |= t > reach;
        return t <= reach;
    }

    private DirectedEdge RightLine(int t) => RisingLine(rightPivots[t], t);

    private DirectedEdge LeftLine(int t) => RisingLine(LeftPivot(t), t);

    private int LeftPivot(int t) => chain.Count - 1 - leftPivots[chain.Count - 1 - t];

    // A pivot on the edge is its own intercept, so any line that rises from it will do.
    private DirectedEdge RisingLine(int pivot, int t) => chain.Edge(pivot, t < first || t > last ? first : t);
}

using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Numerics;
using Sightline.Regions;

namespace Sightline.Polygons;

/// <summary>
/// Lee's scan with one stack, in Joe and Simpson's arrangement: ADVANCE, RETARD and SCAN. It takes a boundary's edges in
/// order, each with the angle α of its end, and leaves on the stack what z sees between two limiting angles. It is right
/// whenever α is continuous along the boundary: Joe and Simpson count turns to make it so, and pruning removes them.
/// <code>
///       retarded edge      |
///   ----------------->-----w            The ray is at α(s(t)). An edge that passes it counter-clockwise, in front of
///                          | window     the edge that RETARD last took, goes to ADVANCE. One that passes it clockwise, in
///                        s(t)---&lt;----   front of the top of the stack, goes to RETARD. All others are hidden: SCAN.
///                          |  stack
///                          z
/// </code>
/// </summary>
/// <remarks>
/// The paper chooses the next procedure by left and right turns, and by whether an edge meets the window. Neither is
/// right where vertices are in line with z. Asking which of two edges is in front makes the same choices elsewhere, and
/// settles those too. The stack holds the stretches s(j) s(j+1) that lie on the boundary, so no point is constructed.
/// Every method that a walk calls is inlined, since one call by reference would move the whole state out of registers.
/// </remarks>
internal struct StackScan(Point2 z, Angle start, Angle limit, Buffer<Sector> stack)
{
    private readonly int bottom = stack.Count;

    // α(s(t)), and on which side of it the boundary now is: positive for counter-clockwise.
    private Angle top = start;
    private int side;

    // The edge that w is on. After ADVANCE there is none, and w is at infinity.
    private Point2 retardedFrom;
    private Point2 retardedTo;
    private int retarded;
    private bool hasRetarded;

    // Whether that edge ends in front of the top of the stack, and not level with one of its ends.
    private bool endsInFront;

    /// <summary>Whether the stack reaches the limit, as it does at the end of every simple boundary.</summary>
    public readonly bool IsComplete
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => top.Compare(z, limit) == 0;
    }

    /// <summary>Whether the boundary has left the top of the stack, so that SCAN is waiting for it at the window.</summary>
    public readonly bool IsHidden => side != 0;

    /// <summary>Says where the next edge starts. The boundary may jump only outside the limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(in Angle from) => side = from.Compare(z, top);

    /// <summary>
    /// SCAN, for a run of a ring's edges from a hidden vertex: counts those that plainly keep to one side of the window's
    /// line, and so cannot come through it. It may stop early, and does at the ring's ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int PassOver(ReadOnlySpan<Point2> ring, int vertex, int direction, int most)
    {
        int way = Predicates.Orient(z, top.Ray, ring[vertex]), passed = 0;
        double x = z.X, y = z.Y, alongX = way * (top.Ray.X - x), alongY = way * (top.Ray.Y - y);
        for (vertex += direction; passed < most && (uint)vertex < (uint)ring.Length; vertex += direction, passed++)
        {
            double left = alongX * (ring[vertex].Y - y), right = alongY * (ring[vertex].X - x);
            if (left - right <= (Determinant.RelativeError * Math.Abs(left + right)) + Bounded.Underflow)
                break;
        }

        return passed;
    }

    /// <summary>
    /// ADVANCE, for a run of a ring's edges from a vertex that is not hidden: pushes and counts those that plainly go on
    /// counter-clockwise, in a half turn that is short of the limit. It stops at the ring's ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AdvanceOver(ReadOnlySpan<Point2> ring, ReadOnlySpan<sbyte> turns, int vertex, int direction, int most)
    {
        if (hasRetarded || top.HalfTurns >= limit.HalfTurns)
            return 0;

        int taken = 0;
        for (; taken < most && (uint)(vertex + direction) < (uint)ring.Length; taken++, vertex += direction)
        {
            int next = vertex + direction, number = Math.Min(vertex, next);
            if (turns[number] != direction)
                break;

            ref Sector pushed = ref stack.Reserve(stack.Count + 1)[stack.Count++];
            pushed.Right = new Point2(top.Ray.X, top.Ray.Y);
            pushed.Left = ring[next];
            pushed.A = ring[vertex];
            pushed.B = ring[next];
            (pushed.Wall, pushed.StartsWedge) = (number, false);
            top = new Angle(new Point2(ring[next].X, ring[next].Y), top.HalfTurns);
        }

        return taken;
    }

    /// <summary>SCAN: takes the next edge ab, and passes over it unless it comes through the window.</summary>
    /// <remarks>
    /// α at the edge's end is given as the two parts of an <see cref="Angle"/>, which spares a copy. The edge's
    /// turn about z, if it is not 0, spares the comparison of an edge that leads away from the top of the stack.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scan(in Point2 a, in Point2 b, int number, in Point2 ray, int halfTurns, int turn)
    {
        int before = side;
        int after = side = turn != 0 && before * turn >= 0 ? turn : new Angle(ray, halfTurns).Compare(z, top);
        if (after > 0)
        {
            if (before <= 0)
                Advance(a, b, number, new Angle(ray, halfTurns));
        }
        else if (after < 0 && before >= 0)
        {
            Retard(a, b, number, halfTurns);
        }
    }

    // Whether the counter-clockwise edge ab is in front of the clockwise edge cd. On a cut line, it is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Hides(Point2 a, Point2 b, Point2 c, Point2 d) =>
        b == c ? Predicates.Orient(a, b, d) <= 0 : a == d ? Predicates.Orient(a, b, c) <= 0 : HidesApart(a, b, c, d);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HidesApart(Point2 a, Point2 b, Point2 c, Point2 d) => Predicates.CompareEdges(a, b, d, c) <= 0;

    private static bool AreNeighbours(int edge, int other) => ((edge - other + 1) & ~2) == 0; // ±1, in one branch.

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(in Point2 a, in Point2 b, int number, Angle to)
    {
        // Remarks 4 and 5: behind the retarded edge. Remark 6: past the limit.
        if (hasRetarded && !Hides(a, b, retardedFrom, retardedTo))
            return;
        bool passesLimit = to.HalfTurns >= limit.HalfTurns && to.Compare(z, limit) > 0;
        if (passesLimit && IsComplete)
            return;

        // Copying a point whole, so soon after it was written in halves, would stall the processor.
        Angle end = passesLimit ? limit : to;
        ref Sector pushed = ref stack.Reserve(stack.Count + 1)[stack.Count++];
        pushed.Right = new Point2(top.Ray.X, top.Ray.Y);
        pushed.Left = new Point2(end.Ray.X, end.Ray.Y);
        pushed.A = a;
        pushed.B = b;
        (pushed.Wall, pushed.StartsWedge) = (number, false);
        (top, side, hasRetarded) = (end, passesLimit ? 1 : 0, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retard(in Point2 from, in Point2 to, int number, int halfTurns)
    {
        // The boundary gets behind the stack only through a window, so only there need the two be compared.
        bool isInFront = hasRetarded && endsInFront && AreNeighbours(number, retarded);
        if (!isInFront && (stack.Count == bottom || Hides(stack.Last.A, stack.Last.B, from, to)))
            return; // Remark 2, or a hidden edge.

        retardedFrom = from;
        retardedTo = to;
        (retarded, hasRetarded) = (number, true);
        while (true)
        {
            // No edge spans half a turn, so orientation alone compares these angles.
            ref Sector last = ref stack.Last;
            side = Predicates.Orient(z, last.Right, to);
            endsInFront = side > 0;
            if (endsInFront)
            {
                last.Left = to; // Case (a).
                top = new Angle(new Point2(to.X, to.Y), halfTurns);
                side = 0;
                return;
            }

            stack.Count--;
            if (side == 0 || stack.Count == bottom ||
                (!AreNeighbours(last.Wall, stack.Last.Wall) && Hides(stack.Last.A, stack.Last.B, from, to)))
            {
                // Case (b): the edge has passed the new top by less than half a turn.
                int crossed = Predicates.HalfTurn(z, last.Right) ^ (halfTurns & 1);
                top = new Angle(new Point2(last.Right.X, last.Right.Y), halfTurns + crossed);
                return;
            }
        }
    }
}

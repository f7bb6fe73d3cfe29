using System.Runtime.CompilerServices;
using Sightline.Geometry;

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
/// </remarks>
internal struct StackScan(Point2 z, Angle start, Angle limit, Buffer<Sector> stack)
{
    private readonly int bottom = stack.Count;

    // α(s(t)), and on which side of it the boundary now is: positive for counter-clockwise.
    private Angle top = start;
    private int side;

    // The edge that w is on. After ADVANCE there is none, and w is at infinity.
    private DirectedEdge retarded;
    private bool hasRetarded;

    // Whether that edge ends in front of the top of the stack, and not level with one of its ends.
    private bool endsInFront;

    /// <summary>Whether the stack reaches the limit, as it does at the end of every simple boundary.</summary>
    public readonly bool IsComplete => top.Compare(z, limit) == 0;

    /// <summary>Says where the next edge starts. The boundary may jump only outside the limits.</summary>
    public void MoveTo(in Angle from) => side = from.Compare(z, top);

    /// <summary>SCAN: takes the next edge, and passes over it unless it comes through the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scan(in DirectedEdge edge, in Angle to)
    {
        int before = side;
        side = to.Compare(z, top);
        if (side > 0 && before <= 0)
            Advance(edge, to);
        else if (side < 0 && before >= 0)
            Retard(edge.A, edge.B, edge.Number, to.HalfTurns);
    }

    // Whether the counter-clockwise edge ab is in front of the clockwise edge cd. On a cut line, it is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Hides(Point2 a, Point2 b, Point2 c, Point2 d) =>
        b == c || a == d ? Predicates.Orient(a, b, b == c ? d : c) <= 0 : HidesApart(a, b, c, d);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HidesApart(Point2 a, Point2 b, Point2 c, Point2 d) => new DirectedEdge(a, b, -1).Order(new(d, c, -1)) <= 0;

    private static bool AreNeighbours(int edge, int other) => Math.Abs(edge - other) == 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(in DirectedEdge edge, in Angle to)
    {
        // Remarks 4 and 5: behind the retarded edge. Remark 6: past the limit.
        if (hasRetarded && !Hides(edge.A, edge.B, retarded.A, retarded.B))
            return;
        bool passesLimit = to.Compare(z, limit) > 0;
        if (passesLimit && IsComplete)
            return;

        // Copying a point whole, so soon after it was written in halves, would stall the processor.
        Angle end = passesLimit ? limit : to;
        ref Sector pushed = ref stack.Extend(1)[0];
        pushed.Right = new Point2(top.Ray.X, top.Ray.Y);
        pushed.Left = new Point2(end.Ray.X, end.Ray.Y);
        (pushed.A, pushed.B, pushed.Wall) = (edge.A, edge.B, edge.Number);
        (top, side, hasRetarded) = (end, passesLimit ? 1 : 0, false);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Retard(Point2 from, Point2 to, int number, int halfTurns)
    {
        // The boundary gets behind the stack only through a window, so only there need the two be compared.
        bool isInFront = hasRetarded && endsInFront && AreNeighbours(number, retarded.Number);
        if (!isInFront && (stack.Count == bottom || Hides(stack.Last.A, stack.Last.B, from, to)))
            return; // Remark 2, or a hidden edge.

        retarded = new DirectedEdge(from, to, number);
        hasRetarded = true;
        while (true)
        {
            // No edge spans half a turn, so orientation alone compares these angles.
            ref Sector last = ref stack.Last;
            side = Predicates.Orient(z, last.Right, to);
            endsInFront = side > 0;
            if (endsInFront)
            {
                (last.Left, top, side) = (to, new Angle(to, halfTurns), 0); // Case (a).
                return;
            }

            stack.Count--;
            if (side == 0 || stack.Count == bottom ||
                (!AreNeighbours(last.Wall, stack.Last.Wall) && Hides(stack.Last.A, stack.Last.B, from, to)))
            {
                top = new Angle(to, halfTurns).UpTo(z, last.Right); // Case (b).
                return;
            }
        }
    }
}

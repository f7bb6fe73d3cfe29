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
    private DirectedEdge? retarded;

    /// <summary>Whether the stack reaches the limit, as it does at the end of every simple boundary.</summary>
    public readonly bool IsComplete => top.Compare(z, limit) == 0;

    private readonly DirectedEdge TopEdge => new(stack.Last.A, stack.Last.B, stack.Last.Wall);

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
            Retard(edge, to);
    }

    // The two edges of a cut line are in one place, and the one that faces z is in front.
    private static bool Hides(in DirectedEdge counterClockwise, in DirectedEdge clockwise) =>
        counterClockwise.Order(clockwise.Reversed) <= 0;

    private void Advance(DirectedEdge edge, Angle to)
    {
        // Remarks 4 and 5: behind the retarded edge. Remark 6: past the limit.
        if (retarded is { } cover && !Hides(edge, cover))
            return;
        bool passesLimit = to.Compare(z, limit) > 0;
        if (passesLimit && IsComplete)
            return;

        Point2 right = top.Ray;
        (top, side) = passesLimit ? (limit, 1) : (to, 0);
        retarded = null;
        stack.Add(new Sector(right, top.Ray, edge.A, edge.B, edge.Number));
    }

    private void Retard(DirectedEdge edge, Angle to)
    {
        // It ends in case (a) when the edge does, and in case (b) when the edge goes behind the stack. So does remark 2.
        while (side < 0 && stack.Count > bottom && !Hides(TopEdge, edge))
        {
            Angle right = top.DownTo(z, stack.Last.Right);
            side = to.Compare(z, right);
            if (side > 0)
                (stack.Last.Left, top, side) = (to.Ray, to, 0);
            else
                (stack.Count, top) = (stack.Count - 1, right);
            retarded = edge;
        }
    }
}

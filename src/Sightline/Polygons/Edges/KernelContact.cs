using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>Finds the part of an edge that is in the kernel, in O(log k) for a kernel of k sides.</summary>
/// <param name="sides">The kernel's sides, counter-clockwise. They may have no length.</param>
internal sealed class KernelContact(DirectedEdge[] sides)
{
    /// <summary>The class of the edge uv, given that it sees everything weakly.</summary>
    public EdgeVisibility Classify(Point2 u, Point2 v, int direction, int number)
    {
        if (u == v)
            return new EdgeVisibility(number, EdgeVisibilityKind.Complete, 0, 1);

        // The kernel is nearest to the edge's line where its sides' heading passes the edge's own.
        DirectedEdge given = new(u, v, number), edge = direction > 0 ? given : given.Reversed;
        int side = LastSideUpTo(edge);
        DirectedEdge lower = sides[side], upper = sides[DirectedEdge.Step(side, 1, sides.Length)];
        bool isParallel = Predicates.Cross(lower.A, lower.B, edge.A, edge.B) == 0;
        bool touchesLine = isParallel ? SideOf(edge, lower.A) == 0 : new Intersection(lower, upper).SideOf(edge) == 0;
        if (isParallel)
            lower = sides[DirectedEdge.Step(side, -1, sides.Length)];
        if (!touchesLine || SideOf(lower, edge.B) < 0 || SideOf(upper, edge.A) < 0)
            return new EdgeVisibility(number, EdgeVisibilityKind.Weak);

        DirectedEdge first = direction > 0 ? lower : upper, last = direction > 0 ? upper : lower;
        bool holdsU = SideOf(first, u) >= 0, holdsV = SideOf(last, v) >= 0;
        return new EdgeVisibility(
            number,
            holdsU && holdsV ? EdgeVisibilityKind.Complete : EdgeVisibilityKind.Strong,
            holdsU ? 0 : new Intersection(given, first).Fraction(),
            holdsV ? 1 : new Intersection(given, last).Fraction());
    }

    private static int SideOf(in DirectedEdge line, Point2 point) => Predicates.Orient(line.A, line.B, point);

    private int LastSideUpTo(in DirectedEdge edge)
    {
        int low = 0, half = HalfTurnFromFirst(edge);
        for (int high = sides.Length - 1; low < high;)
        {
            int middle = (low + high + 1) / 2, order = half - HalfTurnFromFirst(sides[middle]);
            if (order == 0)
                order = Predicates.Cross(sides[middle].A, sides[middle].B, edge.A, edge.B);
            (low, high) = order >= 0 ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    // 0 when a heading is less than half a turn on from the first side's, else 1.
    private int HalfTurnFromFirst(in DirectedEdge edge) => Predicates.Cross(sides[0].A, sides[0].B, edge.A, edge.B) switch
    {
        > 0 => 0,
        < 0 => 1,
        _ => Predicates.HalfTurn(sides[0].A, sides[0].B) ^ Predicates.HalfTurn(edge.A, edge.B),
    };
}

using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>The kernel of a ring with a cut line, in O(n). It lies on that line, so only an interval has to be clipped.</summary>
/// <remarks>
/// <see cref="KernelFinder"/> gives up when the ring's heading falls back by more than π. That leaves no kernel, unless the
/// ring has gone round the tip of a cut line and the kernel is a point further down it, which sees both of its sides.
/// </remarks>
internal static class CutLineKernel
{
    /// <summary>Lists the ends of the kernel: two, one or none. A ring with no cut line that ends in a tip gets none.</summary>
    public static void ListCorners(ReadOnlySpan<Point2> ring, int direction, Buffer<Intersection> corners)
    {
        corners.Clear();
        if (FindTip(ring) is not { } line)
            return;

        Intersection? first = null, last = null;
        for (int number = 0; number < ring.Length; number++)
        {
            DirectedEdge edge = DirectedEdge.Of(ring, direction, number);
            int turn = Predicates.Cross(line.A, line.B, edge.A, edge.B);
            if (turn == 0 && Predicates.Orient(edge.A, edge.B, line.A) < 0)
                return;

            ref Intersection? end = ref turn > 0 ? ref last : ref first;
            if (turn != 0 && (end is null || end.Value.SideOf(edge) < 0))
                end = new Intersection(line, edge);
        }

        int room = first is null || last is null ? -1 : first.Value.SideOf(last.Value.Second);
        if (room >= 0)
            corners.Add(first!.Value);
        if (room > 0)
            corners.Add(last!.Value);
    }

    // An edge that the next one runs back along.
    private static DirectedEdge? FindTip(ReadOnlySpan<Point2> ring)
    {
        Point2 at = ring[ring.Length - 1], before = at;
        for (int i = ring.Length - 2; i >= 0 && before == at; i--)
            before = ring[i];

        foreach (Point2 next in ring)
        {
            if (next == at)
                continue;
            if (Predicates.SameWay(at, before, next) && Predicates.Orient(at, before, next) == 0)
                return new DirectedEdge(before, at, -1);
            (before, at) = (at, next);
        }

        return null;
    }
}

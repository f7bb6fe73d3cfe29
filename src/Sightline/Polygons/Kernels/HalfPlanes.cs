using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>Seidel's linear programming, on the inner sides of a ring's edges. It takes expected O(n).</summary>
internal static class HalfPlanes
{
    /// <summary>
    /// The numbers of at most three edges such that no point in the ring's box is on all their inner sides or lines.
    /// </summary>
    /// <param name="ring">The ring.</param>
    /// <param name="direction">1 for counter-clockwise, or −1.</param>
    /// <returns>No edges when some point suits them all.</returns>
    public static List<int> FindConflict(ReadOnlySpan<Point2> ring, int direction)
    {
        Box2 box = Box2.Around(ring);
        Buffer<DirectedEdge> taken = new();
        List<DirectedEdge> conflict = [];
        for (int i = 0; i < 4; i++)
            taken.Add(new DirectedEdge(box.Corner(i), box.Corner(i + 1), -1));

        // The seed is fixed, so that a polygon always gets the same answer.
        Random random = new(1);
        int[] order = [.. Enumerable.Range(0, ring.Length)];
        Intersection? lowest = new Intersection(taken[3], taken[0]);
        for (int left = ring.Length; left > 0 && lowest is { } point; left--)
        {
            int drawn = random.Next(left);
            DirectedEdge edge = DirectedEdge.Of(ring, direction, order[drawn]);
            order[drawn] = order[left - 1];
            if (point.SideOf(edge) < 0)
                lowest = LowestOn(edge, taken.Span, conflict);
            taken.Add(edge);
        }

        return [.. conflict.Select(edge => edge.Number).Where(number => number >= 0)];
    }

    private static Intersection? LowestOn(in DirectedEdge line, ReadOnlySpan<DirectedEdge> others, List<DirectedEdge> conflict)
    {
        Intersection? first = null, last = null;
        foreach (ref readonly DirectedEdge other in others)
        {
            int turn = Predicates.Cross(line.A, line.B, other.A, other.B);
            if (turn == 0 && Predicates.Orient(other.A, other.B, line.A) < 0)
            {
                conflict.AddRange([line, other]);
                return null;
            }

            ref Intersection? end = ref turn > 0 ? ref last : ref first;
            if (turn != 0 && (end is null || end.Value.SideOf(other) < 0))
                end = new Intersection(line, other);
        }

        // The box's sides bound the line both ways.
        if (first!.Value.SideOf(last!.Value.Second) >= 0)
            return Predicates.HalfTurn(line.A, line.B) == 0 ? first : last;

        conflict.AddRange([line, first.Value.Second, last.Value.Second]);
        return null;
    }
}

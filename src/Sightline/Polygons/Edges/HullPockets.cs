using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// External visibility, the use that Avis and Toussaint name. What is not on the convex hull lies in pockets, each closed
/// by a lid along the hull, and the boundary is seen from outside just when every pocket is weakly visible from its lid.
/// </summary>
internal static class HullPockets
{
    /// <summary>The place in the ring of a vertex that cannot be seen from outside the hull, or null.</summary>
    public static int? FindHidden(DistinctRing ring)
    {
        Point2[] points = ring.Points;
        int start = 0;
        for (int i = 0, before = points.Length - 1; i < points.Length; before = i++)
        {
            // No light gets down a cut line.
            if (Predicates.OnSameRay(points[i], points[before], points[DirectedEdge.Step(i, 1, points.Length)]))
                return i;
            if (points[i].X < points[start].X || (points[i].X == points[start].X && points[i].Y < points[start].Y))
                start = i;
        }

        Chain round = new(points, start, 1, points.Length + 1, ring.Direction);
        bool[] isCorner = MarkHullCorners(round);
        AvisToussaint scan = new(round.Count);
        for (int corner = 0, next = 1; next < round.Count; corner = next++)
        {
            while (!isCorner[next])
                next++;

            // A vertex that touches the lid parts one pocket from the next.
            for (int from = corner, to = from + 1; to <= next; from = to++)
            {
                while (round.Turn(round[corner], round[next], round[to]) != 0)
                    to++;
                if (to == from + 1)
                    continue;

                Chain pocket = new(points, round.InRing(from), 1, to - from + 1, -ring.Direction);
                if ((pocket.U == pocket.V ? 1 : scan.FindHidden(pocket)) is { } hidden)
                    return pocket.InRing(hidden);
            }
        }

        return null;
    }

    // Melkman's method, in O(n): a simple chain can leave the hull so far only through the two sides at its latest corner.
    private static bool[] MarkHullCorners(in Chain round)
    {
        int count = round.Count - 1, third = 2;
        while (round.Turn(round[0], round[1], round[third]) == 0)
            third++;

        int[] deque = new int[(2 * count) + 4];
        int bottom = count, top = bottom + 3;
        deque[bottom] = deque[top] = third;
        deque[round.Turn(round[0], round[1], round[third]) > 0 ? top - 1 : bottom + 1] = third - 1;
        for (int next = third + 1; next < count; next++)
        {
            Point2 t = round[next], latest = round[deque[top]];
            if (round.Turn(round[deque[top - 1]], latest, t) >= 0 && round.Turn(latest, round[deque[bottom + 1]], t) >= 0)
                continue;

            while (top - bottom > 1 && round.Turn(round[deque[top - 1]], round[deque[top]], t) <= 0)
                top--;
            while (top - bottom > 1 && round.Turn(round[deque[bottom]], round[deque[bottom + 1]], t) <= 0)
                bottom++;
            deque[++top] = deque[--bottom] = next;
        }

        bool[] isCorner = new bool[round.Count];
        isCorner[count] = true;
        for (int i = bottom; i < top; i++)
            isCorner[deque[i]] = true;
        return isCorner;
    }
}

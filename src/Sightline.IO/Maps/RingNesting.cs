using Sightline.Geometry;

namespace Sightline.IO.Maps;

/// <summary>Sorts loose rings into polygons by which lies in which. Their direction is too often wrong to go by alone.</summary>
internal static class RingNesting
{
    /// <summary>Each polygon's rings, the outer one first. No ring may be empty.</summary>
    public static List<Point2[][]> Group(Point2[][] rings)
    {
        if (rings.Length < 2)
            return [rings];

        rings = [.. rings.OrderByDescending(ring => Math.Abs(Rings.SignedArea(ring)))];
        Box2[] boxes = Array.ConvertAll(rings, ring => Box2.Around(ring));
        bool[] isClockwise = Array.ConvertAll(rings, ring => Rings.AreaSign(ring) < 0);
        var tree = new SegmentTree(
            Array.ConvertAll(boxes, box => new Segment2(box.Min, box.Max)),
            boxes.Aggregate((all, box) => all.Union(box)));

        // Null for a hole.
        var polygons = new List<Point2[]>?[rings.Length];
        List<int> around = [];
        for (int i = 0; i < rings.Length; i++)
        {
            tree.FindNear(rings[i][0], 0, around);
            around.RemoveAll(other => other >= i || !boxes[other].Covers(boxes[i]));
            around.Sort();

            // A ring that is wound as a hole and has one candidate needs no test: the even-odd fill is the same either way.
            int parent = around is [int only] && isClockwise[only] && !isClockwise[i] ? only
                : around.LastOrDefault(other => Holds(rings[other], rings[i]), -1);
            if (parent >= 0 && polygons[parent] is { } polygon)
                polygon.Add(rings[i]);
            else
                polygons[i] = [rings[i]];
        }

        return [.. polygons.OfType<List<Point2[]>>().Select(polygon => polygon.ToArray())];
    }

    // Goes by a few corners spread round the ring: none may be outside, and one must be inside.
    private static bool Holds(Point2[] outer, Point2[] ring)
    {
        int[] sides = [.. ring.Where((_, i) => i % (1 + (ring.Length / 8)) == 0).Select(corner => Side(outer, corner))];
        return sides.Min() >= 0 && sides.Max() > 0;
    }

    // 1 inside, 0 on the ring, −1 outside.
    private static int Side(Point2[] ring, Point2 point)
    {
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
        {
            if (Predicates.OnSegment(ring[previous], ring[i], point))
                return 0;
        }

        return Rings.Encloses(ring, point) ? 1 : -1;
    }
}

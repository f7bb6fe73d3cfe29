using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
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

    /// <summary>The same for the outlines of a drawing, where one that lies mostly within a floor is a hole in it.</summary>
    /// <remarks>Such outlines often run along the floor's edge, or a little over it, so their corners tell nothing.</remarks>
    public static IEnumerable<Point2[][]> AsFloors(List<Point2[]> outlines)
    {
        Point2[][] rings = [.. outlines.OrderByDescending(ring => Math.Abs(Rings.SignedArea(ring)))];
        var tree = SegmentTree.Of([.. rings.Select(ring => Box2.Around(ring)).Select(box => new Segment2(box.Min, box.Max))]);
        var locators = new IndexedPointInAreaLocator?[rings.Length];
        var polygons = new List<Point2[]>?[rings.Length];
        List<int> around = [];
        for (int i = 0; i < rings.Length; i++)
        {
            tree.FindNear(Box2.Around(rings[i]), 0, around);
            int parent = around.Where(other => other < i).OrderDescending().FirstOrDefault(other =>
            {
                (int inside, int outside) =
                    Survey(rings[i], locators[other] ??= new IndexedPointInAreaLocator(new Polygon(ToLinearRing(rings[other]))));

                // Only what is wholly within a hole is an island of floor.
                return inside > outside && (polygons[other] is not null || outside == 0);
            }, -1);
            if (parent >= 0 && polygons[parent] is { } polygon)
                polygon.Add(rings[i]);
            else
                polygons[i] = [rings[i]];
        }

        return polygons.OfType<List<Point2[]>>().Select(polygon => polygon.ToArray());
    }

    public static LinearRing ToLinearRing(ReadOnlySpan<Point2> ring) =>
        new(Array.ConvertAll((Point2[])[.. ring, ring[0]], point => new Coordinate(point.X, point.Y)));

    // At even steps round a ring, counts the places where both its sides are in an area, and those where neither is.
    private static (int Inside, int Outside) Survey(Point2[] ring, IndexedPointInAreaLocator area)
    {
        const int Steps = 32;
        double step = Rings.Length(ring) / Steps, next = step / 2;
        (int inside, int outside) = (0, 0);
        for (int i = 0; i < ring.Length && step > 0; i++)
        {
            var edge = new Segment2(ring[i], ring[(i + 1) % ring.Length]);
            for (; next < edge.Length; next += step)
            {
                int sides = IsIn(edge.At(next / edge.Length, 1e-3 * step)) + IsIn(edge.At(next / edge.Length, -1e-3 * step));
                (inside, outside) = (inside + (sides / 2), outside + ((2 - sides) / 2));
            }

            next -= edge.Length;
        }

        return (inside, outside);

        int IsIn(Point2 point) => area.Locate(new Coordinate(point.X, point.Y)) == Location.Interior ? 1 : 0;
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

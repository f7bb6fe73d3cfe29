using System.Buffers;
using Sightline.Geometry;
using Sightline.Polygons;

namespace Sightline;

/// <summary>Bhattacharya, Ghosh and Shermer's pruning: cuts away the parts of a polygon that wind round a viewer.</summary>
/// <remarks>The polygon must have no holes, and is trusted to pass <see cref="Polygon2.Validate"/>.</remarks>
public static class PolygonUnwinding
{
    /// <summary>The part of a polygon that holds a point and all that it sees, and does not wind round it, in O(n).</summary>
    /// <param name="polygon">A polygon without holes.</param>
    /// <param name="viewpoint">A point inside it or on its boundary.</param>
    /// <returns>
    /// A valid counter-clockwise ring with no repeated or straight vertices. The cuts lie on the horizontal line through the
    /// viewpoint, and their ends are rounded.
    /// </returns>
    /// <exception cref="GeometryException">
    /// The polygon has holes, or the viewpoint is outside it or on a cut line, where it has floor on two sides.
    /// </exception>
    /// <example>
    /// <code>
    /// Polygon2 pruned = maze.Unwind(new Point2(2, 2));
    /// </code>
    /// </example>
    public static Polygon2 Unwind(this Polygon2 polygon, Point2 viewpoint)
    {
        Require.Legal(viewpoint, "The viewpoint");
        return polygon.Unwind(new Segment2(viewpoint, viewpoint));
    }

    /// <summary>The part of a polygon that holds a segment and all that it sees, cut along the segment's line, in O(n).</summary>
    /// <param name="polygon">A polygon without holes.</param>
    /// <param name="source">A segment in the polygon. It may touch the boundary or run along it.</param>
    /// <returns>A valid counter-clockwise ring with no repeated or straight vertices. The cuts' ends are rounded.</returns>
    /// <exception cref="GeometryException">The polygon has holes, or the segment leaves it.</exception>
    /// <example>
    /// <code>
    /// Polygon2 pruned = maze.Unwind(new Segment2(new(2, 2), new(6, 2)));
    /// </code>
    /// </example>
    public static Polygon2 Unwind(this Polygon2 polygon, Segment2 source)
    {
        ReadOnlySpan<Point2> ring = SimplePolygon.RingOf(polygon, SimplePolygon.Unwinding, source);
        int direction = SimplePolygon.DirectionOf(ring), start = -1;
        SourceChords chords = SourceChords.Find(polygon, direction, source);

        // For each edge, bit 0 says that its part above L is kept, and bit 1 its part below.
        byte[] kept = new byte[ring.Length];
        for (int side = 0; side < 2; side++)
        {
            foreach ((CutChord chord, _) in chords.Sides[side].Chords)
            {
                foreach (DirectedEdge edge in chords.Sides[side].Pruning.EdgesAbove(chord, ring, direction))
                {
                    kept[edge.Number] |= (byte)(1 << side);
                    start = start < 0 ? edge.Number : start;
                }
            }
        }

        return start >= 0 && Join(ring, direction, chords.Line, source, kept, start) is { } pruned
            ? Polygon2.Constructed(pruned)
            : throw SimplePolygon.Failure(
                polygon, GeometryError.UnsupportedShape, $"The polygon is too thin to cut at {source.Start}.", source.Start);
    }

    // Goes once round from the end of an edge that leaves L. Wherever parts are left out, the ring runs straight along L.
    private static Point2[]? Join(
        ReadOnlySpan<Point2> ring, int direction, DirectedEdge line, Segment2 source, byte[] kept, int number)
    {
        // An edge gives two points at most. The room is borrowed, so that the answer is the only large allocation.
        Point2[] points = ArrayPool<Point2>.Shared.Rent(2 * ring.Length);
        int count = 0, lastKept = 0, from = Predicates.Orient(line.A, line.B, DirectedEdge.Of(ring, direction, number).B);
        Buffer<RoundedCorner> corners = new();
        bool wasKept = true, isExact = true;
        for (int i = 0; i < ring.Length; i++)
        {
            number = DirectedEdge.Step(number, direction, ring.Length);
            DirectedEdge edge = DirectedEdge.Of(ring, direction, number);
            int to = Predicates.Orient(line.A, line.B, edge.B);
            if (from == 0 && to == 0)
            {
                // An edge along L stays only if the parts before and after it do.
                if (wasKept)
                    points[count++] = edge.B;
                continue;
            }

            bool keepsStart = IsKept(kept[number], from != 0 ? from : to), keepsEnd = IsKept(kept[number], to != 0 ? to : from);
            if (!keepsStart)
                count = lastKept;
            else if (!wasKept)
                points[count++] = edge.A;
            if (keepsStart != keepsEnd)
            {
                corners.Add(new RoundedCorner(count, edge, new Segment2(line.A, line.B), keepsEnd ? 1 : -1));
                Point2 corner = points[count++] = new Intersection(edge, line).Round();
                isExact &= Predicates.Orient(edge.A, edge.B, corner) == 0 && Predicates.Orient(line.A, line.B, corner) == 0;
            }

            if (keepsEnd)
                points[count++] = edge.B;
            (from, wasKept, lastKept) = (to, keepsEnd, count);
        }

        Point2[]? pruned = RoundedRing.Finish(points.AsSpan(0, count), isExact ? [] : corners.Span, source);
        ArrayPool<Point2>.Shared.Return(points);
        return pruned;

        static bool IsKept(byte parts, int height) => (parts & (height > 0 ? 1 : 2)) != 0;
    }
}

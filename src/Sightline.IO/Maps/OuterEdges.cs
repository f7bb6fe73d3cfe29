using Sightline.Geometry;

namespace Sightline.IO;

/// <summary>Goes between the numbers of a polygon's outer edges and places on the map.</summary>
internal static class OuterEdges
{
    /// <summary>An edge, or the part of it between two fractions.</summary>
    public static Segment2 Edge(this Polygon2 polygon, int edge, double from = 0, double to = 1)
    {
        Point2 start = polygon.Outer[edge], end = polygon.Outer[(edge + 1) % polygon.Outer.Length];
        return new Segment2(At(from), At(to));

        Point2 At(double share) => new(double.Lerp(start.X, end.X, share), double.Lerp(start.Y, end.Y, share));
    }

    /// <summary>The number of the edge that a user who points here means.</summary>
    public static int EdgeNearest(this Polygon2 polygon, Point2 point) => Enumerable.Range(0, polygon.Outer.Length).MinBy(number =>
    {
        // A loose wall is two edges. The room lies to the left of each, so the one that faces the point wins the tie.
        Segment2 edge = polygon.Edge(number);
        return edge.Start == edge.End
            ? double.MaxValue
            : edge.DistanceTo(point) * (Predicates.Orient(edge.Start, edge.End, point) < 0 ? 1.001 : 1);
    });
}

namespace Sightline.Cli.Commands;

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
    public static int EdgeNearest(this Polygon2 polygon, Point2 point) =>
        Enumerable.Range(0, polygon.Outer.Length).MinBy(number =>
    {
        // A loose wall is two edges. The room lies to the left of each, so the one that faces the point wins the tie.
        (Point2 start, Point2 end) = polygon.Edge(number);
        (double x, double y, double u, double v) = (end.X - start.X, end.Y - start.Y, point.X - start.X, point.Y - start.Y);
        double share = Math.Clamp(((u * x) + (v * y)) / ((x * x) + (y * y)), 0, 1);
        return start == end ? double.MaxValue : polygon.Edge(number, share).Start.DistanceTo(point) * (x * v < y * u ? 1.001 : 1);
    });
}

using Sightline.Geometry;

namespace Sightline.IO.Maps;

/// <summary>Rounded measures along a segment, for guessing what a drawing means.</summary>
internal static class Along
{
    /// <summary>How far along the segment's line a point lies: 0 at its start and 1 at its end.</summary>
    public static double ShareOf(this Segment2 segment, Point2 point)
    {
        double length = segment.Length, x = (segment.End.X - segment.Start.X) / length,
            y = (segment.End.Y - segment.Start.Y) / length;
        return (((point.X - segment.Start.X) * x) + ((point.Y - segment.Start.Y) * y)) / length;
    }

    /// <summary>The point at a share of the way, and some distance to the left.</summary>
    public static Point2 At(this Segment2 segment, double share, double left = 0)
    {
        (Point2 a, Point2 b) = segment;
        double x = b.X - a.X, y = b.Y - a.Y, aside = left == 0 ? 0 : left / segment.Length;
        return share == 1 && left == 0 ? b : new Point2(a.X + (share * x) - (aside * y), a.Y + (share * y) + (aside * x));
    }

    /// <summary>The segment's nearest point. It is exact where the point is on it, or the segment runs along an axis.</summary>
    public static Point2 Nearest(this Segment2 segment, Point2 point)
    {
        (Point2 a, Point2 b) = segment;
        double share = segment.ShareOf(point);
        return Predicates.OnSegment(a, b, point) ? point : !(share > 0) ? a : share >= 1 ? b
            : a.X == b.X ? point with { X = a.X } : a.Y == b.Y ? point with { Y = a.Y } : segment.At(share);
    }

    /// <summary>Whether two segments' lines are within about 20° of each other.</summary>
    public static bool RunsWith(this Segment2 segment, Segment2 other) =>
        Math.Abs(segment.ShareOf(other.End) - segment.ShareOf(other.Start)) * segment.Length > 0.94 * other.Length;

    /// <summary>Whether another segment lies exactly on this one's line.</summary>
    public static bool IsInLine(this Segment2 segment, Segment2 other) =>
        Predicates.Orient(segment.Start, segment.End, other.Start) == 0 &&
        Predicates.Orient(segment.Start, segment.End, other.End) == 0;

    public static Box2 Box(this Segment2 segment) => Box2.Around([segment.Start, segment.End]);

    public static Segment2 Line(this Wall wall) => new(wall.Start, wall.End);

    /// <summary>The largest magnitude of any coordinate in the box.</summary>
    public static double Magnitude(this Box2 box) => Math.Max(Math.Max(-box.Min.X, box.Max.X), Math.Max(-box.Min.Y, box.Max.Y));
}

using Sightline.Geometry;

namespace Sightline.IO.Maps;

/// <summary>One of the wedges into which walls part the space round a point.</summary>
/// <param name="Start">The angle of its first wall.</param>
/// <param name="Width">Its angle, counter-clockwise from there.</param>
/// <param name="Probe">A point on its bisector that is clear of all rounding in those walls.</param>
internal readonly record struct WallSide(double Start, double Width, Point2 Probe)
{
    /// <summary>How far a heading is outside the wedge, or below zero how far inside.</summary>
    public double Miss(double heading) => Math.Abs(Math.IEEERemainder(heading - Start - (Width / 2), Math.Tau)) - (Width / 2);
}

/// <summary>The walls within a rounding of a point on one of them, taken as meeting there.</summary>
internal sealed class WallSides
{
    // Walls at a smaller angle than this are taken as one.
    private const double LeastAngle = 1e-6;

    private readonly Segment2[] walls;

    public WallSides(WallIndex index, Point2 point, double rounding)
    {
        walls = Array.ConvertAll(index.Near(point, rounding), wall => index.Segments[wall]);
        Point2[] ends = [.. walls.SelectMany(wall => new[] { wall.Start, wall.End })];
        Centre = ends.Where(end => end.DistanceTo(point) <= rounding).DefaultIfEmpty(point).MinBy(point.DistanceTo);
        double[] angles = [.. ends.Where(end => end.DistanceTo(point) > rounding)
            .Select(end => Math.Atan2(end.Y - Centre.Y, end.X - Centre.X)).Order()];
        for (int i = 0; i < angles.Length; i++)
        {
            double width = (i + 1 < angles.Length ? angles[i + 1] : angles[0] + Math.Tau) - angles[i];
            double distance = 4 * rounding / Math.Sin(Math.Min(width, Math.PI) / 2);
            (double sin, double cos) = Math.SinCos(angles[i] + (width / 2));
            if (width > LeastAngle)
                Sides.Add(new WallSide(angles[i], width, new Point2(Centre.X + (distance * cos), Centre.Y + (distance * sin))));
        }
    }

    /// <summary>The corner that the point is at, or else the point.</summary>
    public Point2 Centre { get; }

    public List<WallSide> Sides { get; } = [];

    /// <summary>Whether the centre is on all the walls with no rounding at all.</summary>
    public bool IsExact => Array.TrueForAll(walls, wall => Predicates.OnSegment(wall.Start, wall.End, Centre));

    /// <summary>
    /// A point strictly in one wedge: the given one if it is, or else the nearest to the centre that rounding allows.
    /// </summary>
    public Point2 Enter(WallSide side, Point2 given, Func<Point2, bool> isFloor)
    {
        var way = new Segment2(Centre, side.Probe);
        for (double share = 1e-9; share < 1; share *= 2)
        {
            if (!Array.Exists(walls, wall => GapFinder.Touch(wall, new Segment2(given, side.Probe))) && isFloor(given))
                return given;
            given = way.At(share);
        }

        return side.Probe;
    }
}

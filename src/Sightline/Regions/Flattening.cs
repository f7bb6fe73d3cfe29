using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Regions;

/// <summary>Follows a region's arcs with straight pieces.</summary>
internal static class Flattening
{
    /// <summary>The default tolerance, as a share of the range. It gives a full circle 223 pieces.</summary>
    public const double DefaultShare = 1e-4;

    /// <summary>The finest tolerance, as a share of the range. It keeps a full circle to 2.3 million pieces.</summary>
    private const double FinestShare = 1e-12;

    /// <summary>The widest angle whose chord stays within the tolerance of the circle, and at most a quarter turn.</summary>
    public static double Step(double radius, double? tolerance)
    {
        Require.Tolerance(tolerance);
        double share = Math.Max(tolerance / radius ?? DefaultShare, FinestShare);
        return Math.Min(4 * Math.Asin(Math.Sqrt(Math.Min(share, 1) / 2)), Math.PI / 2);
    }

    /// <summary>
    /// x − sin x, by its series where the two would cancel: twice the area between an arc of radius 1 and its chord.
    /// </summary>
    public static double Bulge(double x) =>
        Math.Abs(x) > 0.05 ? x - Math.Sin(x) : x * x * x / 6 * (1 - (x * x / 20 * (1 - (x * x / 42))));

    /// <summary>How many straight pieces stand for a side.</summary>
    public static int PieceCount(in RegionSide side, double step) => Math.Max(1, (int)Math.Ceiling(side.Sweep / step));

    /// <summary>Where a side's piece starts.</summary>
    public static Point2 PieceStart(Point2 centre, in RegionSide side, int piece, int pieceCount)
    {
        if (piece == 0)
            return side.Start;

        double angle = side.Sweep * piece / pieceCount, cos = Math.Cos(angle), sin = Math.Sin(angle);
        double x = side.Start.X - centre.X, y = side.Start.Y - centre.Y;
        return new Point2(centre.X + ((x * cos) - (y * sin)), centre.Y + ((x * sin) + (y * cos)));
    }

    /// <summary>One valid polygon a wedge, leaving out any that rounding has shrunk to a point.</summary>
    public static List<Polygon2> Wedges(Point2 viewpoint, ReadOnlySpan<RegionSide> sides, double step)
    {
        List<Polygon2> wedges = [];
        List<Point2> ring = [];
        for (int i = 0; i < sides.Length; i++)
        {
            for (int piece = 0, count = PieceCount(sides[i], step); piece < count; piece++)
                ring.Add(PieceStart(viewpoint, sides[i], piece, count));

            if (i == sides.Length - 1 || (sides[i].End == viewpoint && ring[0] == viewpoint))
            {
                if (RingRepair.MendAround(Holding([.. ring], viewpoint), new Segment2(viewpoint, viewpoint)) is { } wedge)
                    wedges.Add(Polygon2.Constructed(wedge));
                ring.Clear();
            }
        }

        return wedges;
    }

    /// <summary>A view's ring, with any side that rounding has swung past the viewpoint led through it instead.</summary>
    public static Point2[] Holding(Point2[] ring, Point2 viewpoint)
    {
        for (int i = 0, before = ring.Length - 1; i < ring.Length; before = i++)
        {
            if (Predicates.Dot(viewpoint, ring[before], viewpoint, ring[i]) < 0 &&
                Predicates.Orient(ring[before], ring[i], viewpoint) < 0)
            {
                ring = [.. ring.AsSpan(0, i), viewpoint, .. ring.AsSpan(i)];
            }
        }

        return ring;
    }
}

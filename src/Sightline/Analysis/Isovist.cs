using Sightline.Analysis;
using Sightline.Geometry;

namespace Sightline;

/// <summary>Measures visible regions, which architects call isovists.</summary>
public static class Isovist
{
    /// <summary>The region's size and shape. It takes time in proportion to the corners, and allocates nothing once warm.</summary>
    /// <example>
    /// <code>
    /// double hidden = scene.View(new Point2(1, 1)).Measure().Occlusivity;
    /// </code>
    /// </example>
    public static IsovistMeasures Measure(this VisibleRegion region) => Measure(Require.NotNull(region, nameof(region)), true);

    /// <summary>Tracing the sides costs as much as a view, so a caller who knows that no wall is edge-on says so.</summary>
    internal static IsovistMeasures Measure(VisibleRegion region, bool mayHaveEdgeOnWalls)
    {
        ReadOnlySpan<Sector> sectors = region.Data.Fan.Sectors.Span;
        if (sectors.IsEmpty)
            return default;
        if (sectors[0].StartsWedge || !double.IsPositiveInfinity(region.Range))
            return OfSides(region);

        double occlusivity = mayHaveEdgeOnWalls || region.IsClipped ? OpenLength(region.Sides) : ShadowLength(region.Viewpoint, sectors);
        return OfRing(region, occlusivity);
    }

    // The common case: straight sides all the way round the viewpoint.
    private static IsovistMeasures OfRing(VisibleRegion region, double occlusivity)
    {
        ReadOnlySpan<Point2> ring = region.Vertices;
        BoundarySums sums = new(region.Viewpoint);
        Point2 start = ring[ring.Length - 1];
        foreach (Point2 end in ring)
        {
            sums.AddStraight(start, end, true);
            start = end;
        }

        return sums.ToMeasures(region.Area, occlusivity, double.PositiveInfinity);
    }

    private static IsovistMeasures OfSides(VisibleRegion region)
    {
        Point2 viewpoint = region.Viewpoint;
        BoundarySums sums = new(viewpoint);
        double occlusivity = 0;
        foreach (ref readonly RegionSide side in region.Sides)
        {
            // A shadow starts at a wall, which is as near as it is, unless it is a cone's edge.
            double length = side.Kind == SideKind.Arc
                ? sums.AddArc(side.Start, side.Sweep, region.Range)
                : sums.AddStraight(side.Start, side.End, side.Kind != SideKind.Shadow);
            if (side.Kind != SideKind.Wall)
                occlusivity += length;
        }

        return sums.ToMeasures(region.Area, occlusivity, region.Range);
    }

    private static double OpenLength(ReadOnlySpan<RegionSide> sides)
    {
        double length = 0;
        foreach (ref readonly RegionSide side in sides)
        {
            if (side.Kind != SideKind.Wall)
                length += side.Start.DistanceTo(side.End);
        }

        return length;
    }

    // Neighbouring sectors share a ray, and a shadow runs along it unless their walls meet there.
    private static double ShadowLength(Point2 viewpoint, ReadOnlySpan<Sector> sectors)
    {
        double length = 0;
        ref readonly Sector before = ref sectors[sectors.Length - 1];
        foreach (ref readonly Sector sector in sectors)
        {
            if (before.B != sector.A)
            {
                Point2 ray = sector.Right;
                double gap = (ray == sector.A ? 1 : sector.Reach(viewpoint, ray)) - (ray == before.B ? 1 : before.Reach(viewpoint, ray));
                length += Math.Abs(gap) * viewpoint.DistanceTo(ray);
            }

            before = ref sector;
        }

        return length;
    }
}

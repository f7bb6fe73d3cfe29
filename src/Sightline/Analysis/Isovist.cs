using Sightline.Analysis;
using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline;

/// <summary>Measures visible regions, which architects call isovists.</summary>
public static class Isovist
{
    /// <summary>
    /// The region's size and shape. It takes time in proportion to the corners, and allocates nothing once warm.
    /// </summary>
    /// <example>
    /// <code>
    /// double hidden = scene.View(new Point2(1, 1)).Measure().Occlusivity;
    /// </code>
    /// </example>
    public static IsovistMeasures Measure(this VisibleRegion region)
    {
        RegionData data = Require.NotNull(region, nameof(region)).Data;

        // Tracing the sides costs more than the view did, and most regions can be measured from their corners alone.
        if (data.SectorsAllRound > 0 && !data.IsClipped && !data.MayHaveEdgeOnWalls)
        {
            BoundarySums sums = new(region.Viewpoint);
            if (sums.AddRing(region.Vertices) == data.SectorsAllRound)
                return sums.ToMeasures(data.Area, data.Radius);
        }

        return data.Fan.Sectors.Count == 0 ? default : OfSides(region);
    }

    internal static IsovistMeasures OfSides(VisibleRegion region)
    {
        BoundarySums sums = new(region.Viewpoint);
        foreach (ref readonly RegionSide side in region.Sides)
        {
            if (side.Kind == RegionSideKind.Arc)
                sums.AddArc(side.Start, side.Sweep, region.Range);
            else
                sums.AddStraight(side.Start, side.End, side.Kind);
        }

        return sums.ToMeasures(region.Area, region.Range);
    }
}

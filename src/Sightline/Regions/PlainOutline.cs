using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Constructs a region's corners and area from its sectors. It serves every algorithm and every limit.</summary>
internal static class PlainOutline
{
    /// <summary>Applies the range or the bounds to a fan that is arranged and within its cone, and finishes the region.</summary>
    /// <param name="region">The region.</param>
    /// <param name="limits">Checked limits.</param>
    /// <param name="map">The box round the map, from which an open view's default bounds come.</param>
    public static void Trace(RegionData region, in ViewLimits limits, in Box2 map)
    {
        SectorFan fan = region.Fan;
        if (limits.HasRange)
        {
            region.Radius = limits.Radius;
            region.Area = region.TraceSides(withEdgeOnWalls: false);
            foreach (ref readonly RegionSide side in region.TracedSides)
                region.Vertices.Add(side.Start);
            return;
        }

        region.IsClipped = region.HasOpenSector;
        if (limits.Bounds is { } bounds)
            region.IsClipped = BoxClip.Apply(fan, bounds);
        else if (region.HasOpenSector)
            BoxClip.CloseOpenSectors(fan, BoxClip.DefaultBounds(map, fan.Viewpoint));

        region.Area = Corners(fan, region.Vertices);
        region.SectorsAllRound = fan.Sectors.Count == 0 || fan.Sectors[0].StartsWedge ? 0 : fan.Sectors.Count;
    }

    /// <summary>Fills the corners of a fan that has no open sector, and returns its area.</summary>
    public static double Corners(SectorFan fan, Buffer<Point2> corners)
    {
        Point2 viewpoint = fan.Viewpoint, last = new(double.NaN, double.NaN);
        double area = 0;
        corners.Clear();
        corners.Reserve((2 * fan.Sectors.Count) + 1);
        foreach (ref readonly Sector sector in fan.Sectors.Span)
        {
            if (sector.StartsWedge)
                corners.Add(last = viewpoint);
            area += sector.Corners(viewpoint, out Point2 from, out Point2 to);
            if (from != last)
                corners.Add(from);
            if (to != from)
                corners.Add(to);
            last = to;
        }

        corners.Count -= corners.Count > 1 && last == corners[0] ? 1 : 0;
        return area;
    }
}

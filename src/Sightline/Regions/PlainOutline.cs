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
            region.TraceWithin(limits.Radius);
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
        ReadOnlySpan<Sector> sectors = fan.Sectors.Span;
        Point2 viewpoint = fan.Viewpoint;
        Point2[] ring = corners.Reserve((2 * sectors.Length) + 1);
        double area = 0, lastX = double.NaN, lastY = double.NaN;
        int count = 0, spare = 1;
        for (int i = 0; i < sectors.Length; i++)
        {
            ref readonly Sector sector = ref sectors[i];
            if (sector.StartsWedge)
            {
                ring = corners.Reserve((2 * sectors.Length) + spare++);
                (lastX, lastY) = ring[count++] = viewpoint;
            }

#if NET
            if (VectorCorners.IsSupported && count > 0 &&
                VectorCorners.Add(sectors, i, viewpoint, ring, ref count, ref area) is int next && next > i)
            {
                (i, (lastX, lastY)) = (next - 1, ring[count - 1]);
                continue;
            }
#endif

            // A corner that repeats the last is written over, since a branch could not guess which do.
            area += sector.Corners(viewpoint, out Point2 from, out Point2 to, out _, out _);
            ring[count] = from;
            count += from.X != lastX | from.Y != lastY ? 1 : 0;
            ring[count] = to;
            count += to.X != from.X | to.Y != from.Y ? 1 : 0;
            (lastX, lastY) = to;
        }

        corners.Count = count - (count > 1 && ring[count - 1] == ring[0] ? 1 : 0);
        return area;
    }
}

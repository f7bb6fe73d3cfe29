using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Constructs the corners and the area of an arranged fan that has no range.</summary>
internal static unsafe class FanOutline
{
    /// <summary>How far the vector loop may read past the sectors, and write past the corners.</summary>
    public const int Overrun = 4;

    /// <summary>Fills the corners and returns the area. Vectors change no corner, and the area only in its last bits.</summary>
    public static double Trace(SectorFan fan, Buffer<Point2> corners, bool useVectors = true)
    {
        int count = fan.Sectors.Count, wedges = 0;
        if (count == 0)
            return 0;
        if (fan.Sectors[0].StartsWedge)
        {
            foreach (ref readonly Sector sector in fan.Sectors.Span)
                wedges += sector.StartsWedge ? 1 : 0;
        }

        fixed (Sector* first = fan.Sectors.Reserve(count + Overrun))
        fixed (Point2* start = corners.Reserve((2 * count) + wedges + Overrun))
        {
            Progress progress = new(fan, start);
            for (Sector* sector = first, end = first + count; sector < end;)
            {
                Sector* wedgeEnd = wedges > 1 ? sector + 1 : end;
                while (wedgeEnd < end && !wedgeEnd->StartsWedge)
                    wedgeEnd++;
                if (sector->StartsWedge)
                    progress.Last = *progress.Next++ = progress.Viewpoint;
                AddWedge(ref progress, sector, wedgeEnd, useVectors);
                sector = wedgeEnd;
            }

            corners.Count = (int)(progress.Next - start) - (progress.Next - start > 1 && progress.Last == *start ? 1 : 0);
            return progress.Area;
        }
    }

    private static void AddWedge(ref Progress progress, Sector* sector, Sector* end, bool useVectors)
    {
        for (; sector < end; sector++)
        {
#if NET
            if (useVectors && VectorOutline.IsSupported && (sector = VectorOutline.Add(ref progress, sector, end)) == end)
                return;
#else
            _ = useVectors;
#endif
            progress.Area += sector->Corners(progress.Viewpoint, out Point2 from, out Point2 to);
            if (from != progress.Last)
                *progress.Next++ = from;
            if (to != from)
                *progress.Next++ = to;
            progress.Last = to;
        }
    }

    /// <summary>How far the outline has got.</summary>
    public struct Progress(SectorFan fan, Point2* corners)
    {
        public readonly Point2 Viewpoint = fan.Viewpoint;
        public readonly bool RaysAreWallEnds = fan.RaysAreWallEnds;
        public Point2 Last = new(double.NaN, double.NaN);
        public Point2* Next = corners;
        public double Area;
    }
}

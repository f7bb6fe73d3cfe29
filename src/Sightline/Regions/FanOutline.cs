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
            Pen pen = new(fan, start);
            for (Sector* sector = first, end = first + count; sector < end;)
            {
                Sector* wedgeEnd = wedges > 1 ? sector + 1 : end;
                while (wedgeEnd < end && !wedgeEnd->StartsWedge)
                    wedgeEnd++;
                if (sector->StartsWedge)
                    pen.Last = *pen.Next++ = pen.Viewpoint;
                AddWedge(ref pen, sector, wedgeEnd, useVectors);
                sector = wedgeEnd;
            }

            corners.Count = (int)(pen.Next - start) - (pen.Next - start > 1 && pen.Last == *start ? 1 : 0);
            return pen.Area;
        }
    }

    private static void AddWedge(ref Pen pen, Sector* sector, Sector* end, bool useVectors)
    {
        for (; sector < end; sector++)
        {
#if NET
            if (useVectors && VectorOutline.IsSupported && (sector = VectorOutline.Add(ref pen, sector, end)) == end)
                return;
#else
            _ = useVectors;
#endif
            pen.Area += sector->Corners(pen.Viewpoint, out Point2 from, out Point2 to);
            if (from != pen.Last)
                *pen.Next++ = from;
            if (to != from)
                *pen.Next++ = to;
            pen.Last = to;
        }
    }

    /// <summary>How far the outline has got.</summary>
    public struct Pen(SectorFan fan, Point2* corners)
    {
        public readonly Point2 Viewpoint = fan.Viewpoint;
        public readonly bool RaysAreWallEnds = fan.RaysAreWallEnds;
        public Point2 Last = new(double.NaN, double.NaN);
        public Point2* Next = corners;
        public double Area;
    }
}

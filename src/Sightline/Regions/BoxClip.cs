using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Cuts a fan down to a box that holds its viewpoint.</summary>
internal static class BoxClip
{
    /// <summary>The box round a map and a viewpoint, grown on every side by a tenth of its longer side.</summary>
    public static Box2 DefaultBounds(Box2 map, Point2 viewpoint)
    {
        Box2 box = map.Including(viewpoint);
        double side = Math.Max(box.Width, box.Height);

        // A margin too small for the coordinates' precision would leave the viewpoint on the box.
        double least = 1e-14 * Math.Max(Math.Abs(viewpoint.X), Math.Abs(viewpoint.Y));
        return box.Grown(Math.Max(side > 0 ? side / 10 : 1, least));
    }

    /// <summary>Returns whether the box cut anything off.</summary>
    public static bool Apply(SectorFan fan, Box2 box)
    {
        Span<Sector> sides = stackalloc Sector[4], nearer = stackalloc Sector[2];
        bool clipped = false;
        foreach (ref readonly Sector sector in fan.TakeAll())
        {
            if (sector.Wall != Sector.Open && box.Contains(sector.A) && box.Contains(sector.B))
            {
                fan.Sectors.Add(sector);
                continue;
            }

            // A viewpoint on the box has directions that no side covers.
            int count = SidesWithin(fan.Viewpoint, sector, box, sides);
            clipped |= count == 0 || sides[0].Right != sector.Right || sides[count - 1].Left != sector.Left;
            foreach (ref readonly Sector side in sides.Slice(0, count))
            {
                Sector wall = sector with { Right = side.Right, Left = side.Left };
                int parts = NearerWall.Choose(fan.Viewpoint, wall, side, nearer);
                clipped |= parts > 0;
                fan.Sectors.Add(parts > 0 ? nearer[0] : wall);
                if (parts == 2)
                    fan.Sectors.Add(nearer[1]);
            }
        }

        fan.Arrange();
        return clipped;
    }

    /// <summary>Ends the open sectors at a box that has the viewpoint and every wall inside it.</summary>
    public static void CloseOpenSectors(SectorFan fan, Box2 box)
    {
        ReadOnlySpan<Sector> old = fan.TakeAll();
        Buffer<Sector> sectors = fan.Sectors;
        Span<Sector> sides = stackalloc Sector[4];
        for (int next = 0, start = 0; next <= old.Length; next++)
        {
            if (next < old.Length && old[next].Wall != Sector.Open)
                continue;

            old.Slice(start, next - start).CopyTo(sectors.Extend(next - start));
            bool followsSide = start == next && next > 0;
            start = next + 1;
            if (next == old.Length)
                break;

            ref readonly Sector open = ref old[next];
            followsSide &= !open.StartsWedge;
            if (followsSide && Predicates.Orient(fan.Viewpoint, open.Left, sectors.Last.B) >= 0)
            {
                sectors.Last.Left = open.Left;
                continue;
            }

            int count = SidesWithin(fan.Viewpoint, open, box, sides), first = followsSide && sectors.Last.B == sides[0].B ? 1 : 0;
            sides[0].StartsWedge = open.StartsWedge;
            if (first == 1)
                sectors.Last.Left = sides[0].Left;
            sides.Slice(first, count - first).CopyTo(sectors.Extend(count - first));
        }

        fan.JoinEnds();
    }

    // Lists, counter-clockwise, the parts of the box's sides that lie in a sector's directions.
    private static int SidesWithin(Point2 viewpoint, in Sector sector, in Box2 box, Span<Sector> sides)
    {
        int count = 0;
        for (int i = 0; i < 4; i++)
        {
            Point2 start = box.Corner(i), end = box.Corner(i + 1);
            Sector side = new(start, end, start, end, Sector.Bounds);
            if (Predicates.Orient(viewpoint, side.A, side.B) <= 0 || !NearerWall.TryNarrow(viewpoint, ref side, sector))
                continue;

            int at = count++;
            for (; at > 0 && Predicates.Orient(viewpoint, sides[at - 1].Right, side.Right) < 0; at--)
                sides[at] = sides[at - 1];
            sides[at] = side;
        }

        return count;
    }
}

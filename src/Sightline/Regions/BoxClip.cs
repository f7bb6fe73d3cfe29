using Sightline.Geometry;
using Sightline.Numerics;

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
        double margin = Math.Max(side > 0 ? side / 10 : 1, least);
        return new Box2(new Point2(box.Min.X - margin, box.Min.Y - margin), new Point2(box.Max.X + margin, box.Max.Y + margin));
    }

    /// <summary>Returns whether the box cut anything off.</summary>
    public static bool Apply(SectorFan fan, Box2 box)
    {
        Point2 viewpoint = fan.Viewpoint;
        ReadOnlySpan<Point2> corners = [box.Min, new(box.Max.X, box.Min.Y), box.Max, new(box.Min.X, box.Max.Y), box.Min];
        Span<Sector> sides = stackalloc Sector[4];
        bool clipped = false;
        foreach (ref readonly Sector sector in fan.TakeAll())
        {
            if (sector.Wall != Sector.Open && box.Contains(sector.A) && box.Contains(sector.B))
            {
                fan.Sectors.Add(sector);
                continue;
            }

            int count = 0;
            for (int i = 0; i < 4; i++)
            {
                if (!Overlap(viewpoint, sector, corners[i], corners[i + 1], out Sector side))
                    continue;

                int at = count++;
                for (; at > 0 && Predicates.Orient(viewpoint, sides[at - 1].Right, side.Right) < 0; at--)
                    sides[at] = sides[at - 1];
                sides[at] = side;
            }

            // A viewpoint on the box has directions that no side covers.
            clipped |= count == 0 || sides[0].Right != sector.Right || sides[count - 1].Left != sector.Left;
            foreach (ref readonly Sector side in sides.Slice(0, count))
                clipped |= AddNearer(fan, sector with { Right = side.Right, Left = side.Left }, side);
        }

        return clipped;
    }

    // The directions that a sector shares with the box's side ab.
    private static bool Overlap(Point2 viewpoint, in Sector sector, Point2 a, Point2 b, out Sector side)
    {
        side = new Sector(sector.Right, Predicates.Orient(viewpoint, b, sector.Left) > 0 ? b : sector.Left, a, b, Sector.Bounds);
        if (Predicates.Orient(viewpoint, a, b) <= 0)
            return false;
        if (Predicates.Orient(viewpoint, a, sector.Right) >= 0 && Predicates.Orient(viewpoint, sector.Right, b) > 0)
            return true;

        side.Right = a;
        return IsStrictlyWithin(viewpoint, sector, a);
    }

    private static bool IsStrictlyWithin(Point2 viewpoint, in Sector sector, Point2 ray) =>
        Predicates.Orient(viewpoint, sector.Right, ray) > 0 && Predicates.Orient(viewpoint, ray, sector.Left) > 0;

    // The two sectors have the same rays. Returns whether the box's side was nearer anywhere.
    private static bool AddNearer(SectorFan fan, in Sector wall, in Sector side)
    {
        bool isOpen = wall.Wall == Sector.Open;
        int atRight = isOpen ? 1 : CompareReach(fan.Viewpoint, wall.Right, wall, side);
        int atLeft = isOpen ? 1 : CompareReach(fan.Viewpoint, wall.Left, wall, side);
        if (atRight * atLeft >= 0)
        {
            fan.Sectors.Add(atRight + atLeft > 0 ? side : wall);
            return atRight + atLeft > 0;
        }

        Sector first = atRight > 0 ? side : wall, second = atRight > 0 ? wall : side;
        Point2 crossing = Crossing.OfLines(wall.A, wall.B, side.A, side.B);
        if (IsStrictlyWithin(fan.Viewpoint, wall, crossing))
        {
            fan.Sectors.Add(first with { Left = crossing });
            fan.Sectors.Add(second with { Right = crossing });
        }
        else
        {
            fan.Sectors.Add(Predicates.Orient(fan.Viewpoint, wall.Right, crossing) > 0 ? first : second);
        }

        return true;
    }

    // 1 when the ray meets the first sector's wall farther away than the second's.
    private static int CompareReach(Point2 viewpoint, Point2 ray, in Sector first, in Sector second)
    {
        if (ReachGap<Bounded>(viewpoint, ray, first, second).TrySign(out int sign))
            return sign;
        using (Exact.Open())
            return ReachGap<Exact>(viewpoint, ray, first, second).Sign;
    }

    private static T ReachGap<T>(Point2 viewpoint, Point2 ray, in Sector first, in Sector second)
        where T : struct, IArithmetic<T>
    {
        Offset<T> along = new(viewpoint, ray), one = new(first.A, first.B), two = new(second.A, second.B);
        return (new Offset<T>(viewpoint, first.A).Cross(one) * along.Cross(two))
            - (new Offset<T>(viewpoint, second.A).Cross(two) * along.Cross(one));
    }
}

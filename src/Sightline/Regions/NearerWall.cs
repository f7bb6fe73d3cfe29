using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>Which of two walls is seen where their sectors overlap.</summary>
internal static class NearerWall
{
    /// <summary>Narrows a sector to the directions that it shares with another, whose rays win ties. False if there are none.</summary>
    public static bool TryNarrow(Point2 viewpoint, ref Sector sector, in Sector within)
    {
        if (Predicates.Orient(viewpoint, sector.Right, within.Right) >= 0 && Predicates.Orient(viewpoint, within.Right, sector.Left) > 0)
            sector.Right = within.Right;
        else if (!IsStrictlyWithin(viewpoint, within, sector.Right))
            return false;
        if (Predicates.Orient(viewpoint, sector.Left, within.Left) <= 0)
            sector.Left = within.Left;
        return true;
    }

    /// <summary>Adds the nearer parts of two sectors with the same rays. Returns whether the second gave any.</summary>
    /// <remarks>Where their walls cross, the ray between the parts is through the rounded crossing.</remarks>
    public static bool Add(SectorFan fan, in Sector wall, in Sector other)
    {
        bool isOpen = wall.Wall == Sector.Open;
        int atRight = isOpen ? 1 : CompareReach(fan.Viewpoint, wall.Right, wall, other);
        int atLeft = isOpen ? 1 : CompareReach(fan.Viewpoint, wall.Left, wall, other);
        if (atRight * atLeft >= 0)
        {
            fan.Sectors.Add(atRight + atLeft > 0 ? other : wall);
            return atRight + atLeft > 0;
        }

        Sector first = atRight > 0 ? other : wall, second = atRight > 0 ? wall : other;
        Point2 crossing = Crossing.OfLines(wall.A, wall.B, other.A, other.B);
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

    private static bool IsStrictlyWithin(Point2 viewpoint, in Sector sector, Point2 ray) =>
        Predicates.Orient(viewpoint, sector.Right, ray) > 0 && Predicates.Orient(viewpoint, ray, sector.Left) > 0;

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

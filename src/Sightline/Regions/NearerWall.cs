using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>Which of two walls is seen where their sectors overlap.</summary>
internal static class NearerWall
{
    public const int Unsure = int.MinValue;

    /// <summary>
    /// Narrows a sector to the directions that it shares with another, whose rays win ties. False if there are none.
    /// </summary>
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

    /// <summary>
    /// For walls that share some directions: above 0 if the first is the farther in all of those, <see cref="Unsure"/> if they
    /// cross, and otherwise at most 0. Most walls lie wholly to one side of the other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CompareWhole(in Sector first, in Sector second)
    {
        int a = Predicates.Orient(first.A, first.B, second.A), b = Predicates.Orient(first.A, first.B, second.B);
        if (a * b >= 0)
            return a + b;

        (a, b) = (Predicates.Orient(second.B, second.A, first.A), Predicates.Orient(second.B, second.A, first.B));
        return a * b >= 0 ? a + b : Unsure;
    }

    /// <summary>
    /// Writes the nearer parts of two sectors with the same rays, and returns how many: 0 if the other is nowhere nearer.
    /// </summary>
    /// <remarks>Where their walls cross, the ray between the two parts is through the rounded crossing.</remarks>
    public static int Choose(Point2 viewpoint, in Sector wall, in Sector other, Span<Sector> parts)
    {
        (int atRight, int atLeft) = wall.Wall == Sector.Open ? (1, 1) : CompareReach(viewpoint, wall, other);
        if (atRight * atLeft < 0)
        {
            Point2 crossing = Crossing.OfLines(wall.A, wall.B, other.A, other.B);
            if (IsStrictlyWithin(viewpoint, wall, crossing))
            {
                parts[0] = (atRight > 0 ? other : wall) with { Left = crossing };
                parts[1] = (atRight > 0 ? wall : other) with { Right = crossing };
                return 2;
            }

            atRight = atLeft = Predicates.Orient(viewpoint, wall.Right, crossing) > 0 ? atRight : atLeft;
        }

        parts[0] = other;
        return atRight + atLeft > 0 ? 1 : 0;
    }

    // Along each of the two rays, 1 when the first wall is the farther.
    private static (int AtRight, int AtLeft) CompareReach(Point2 viewpoint, in Sector first, in Sector second) =>
        CompareWhole(first, second) is not Unsure and int order
            ? (order, order)
            : (CompareReach(viewpoint, first.Right, first, second), CompareReach(viewpoint, first.Left, first, second));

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

#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sightline.Geometry;
using Sightline.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Sightline.Regions;

/// <summary><see cref="Sector.Corners"/> for four sectors at once, with no branch on their shape.</summary>
internal static unsafe class VectorOutline
{
    public static bool IsSupported => Avx2.IsSupported;

    /// <summary>Adds sectors up to the first in which a determinant is close to cancelling, and returns that one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Sector* Add(ref FanOutline.Progress progress, Sector* sector, Sector* end)
    {
        Points origin = new(Vector256.Create(progress.Viewpoint.X), Vector256.Create(progress.Viewpoint.Y));
        Points before = new(Vector256.Create(progress.Last.X), Vector256.Create(progress.Last.Y));
        Lanes area = Lanes.Zero;
        Point2* next = progress.Next;
        while (true)
        {
            Points right = Load(&sector->Right), a = Load(&sector->A), left = Load(&sector->Left), b = Load(&sector->B);
            Points wall = b - a, rightRay = right - origin, leftRay = left - origin;
            Lanes whole = Cross(a - origin, wall, Determinant.WellConditioned, out Lanes wholeMargin);
            Lanes rightScale = whole / Cross(rightRay, wall, Determinant.WellConditioned, out Lanes rightMargin);
            Lanes leftScale = whole / Cross(leftRay, wall, Determinant.WellConditioned, out Lanes leftMargin);
            Lanes spread = Cross(rightRay, left - right, Sector.NarrowestPlain, out Lanes spreadMargin);
            Lanes margin = Avx.Min(Avx.Min(wholeMargin, spreadMargin), Avx.Min(rightMargin, leftMargin));
            margin &= Vector256.LessThan(rightScale + leftScale, Vector256.Create(Sector.LargestScale));

            // Each ray is through its end of the wall, or else must clearly miss it.
            Lanes atA = Same(right, a), atB = Same(left, b);
            if (!progress.RaysAreWallEnds)
            {
                Cross(a - origin, rightRay, Determinant.RelativeError, out Lanes missA);
                Cross(leftRay, b - origin, Determinant.RelativeError, out Lanes missB);
                margin = Avx.Min(margin, Avx.Min(Avx.BlendVariable(missA, margin, atA), Avx.BlendVariable(missB, margin, atB)));
            }

            Points low = new(Avx.Min(a.X, b.X), Avx.Min(a.Y, b.Y)), high = new(Avx.Max(a.X, b.X), Avx.Max(a.Y, b.Y));
            Points from = Select(atA, a, Along(origin, rightRay, rightScale, low, high));
            Points to = Select(atB, b, Along(origin, leftRay, leftScale, low, high));
            Lanes areas = Avx.BlendVariable(rightScale, Lanes.One, atA) * spread * Avx.BlendVariable(leftScale, Lanes.One, atB);

            // A corner is kept unless it repeats the one before it.
            Points turned = new(Avx2.Permute4x64(to.X, 0b10_01_00_11), Avx2.Permute4x64(to.Y, 0b10_01_00_11));
            Points previous = new(Avx.Blend(turned.X, before.X, 1), Avx.Blend(turned.Y, before.Y, 1));
            int keepFrom = ~Avx.MoveMask(Same(from, previous)), keepTo = ~Avx.MoveMask(Same(to, from));
            int sound = Avx.MoveMask(Vector256.GreaterThan(margin, Vector256.Create(Sector.SmallestTrusted)));
            if (sound == 15 && sector + 4 < end)
            {
                next = Store(next, from, to, keepFrom, keepTo);
                area += areas;
                before = turned;
                sector += 4;
                continue;
            }

            int count = (int)Math.Min(Bits.TrailingZeros((uint)~sound), end - sector), taken = (1 << count) - 1;
            progress.Next = Store(next, from, to, keepFrom & taken, keepTo & taken);
            progress.Last = count == 0 ? new Point2(before.X.ToScalar(), before.Y.ToScalar()) : progress.Next[-1];
            Lanes isTaken = Vector256.LessThan(Vector256.Create(0, 1, 2, 3.0), Vector256.Create((double)count));
            progress.Area += 0.5 * Vector256.Sum(area + (areas & isTaken));
            return sector + count;
        }
    }

    // One field of four sectors in a row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Points Load(Point2* field)
    {
        Lanes even = Vector256.Create(Vector128.Load((double*)field), Vector128.Load((double*)((Sector*)field + 2)));
        Lanes odd = Vector256.Create(Vector128.Load((double*)((Sector*)field + 1)), Vector128.Load((double*)((Sector*)field + 3)));
        return new Points(Avx.UnpackLow(even, odd), Avx.UnpackHigh(even, odd));
    }

    // Writes all eight corners, each over the one before unless that one's bit says to keep it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point2* Store(Point2* next, Points from, Points to, int keepFrom, int keepTo)
    {
        Lanes evenFrom = Avx.UnpackLow(from.X, from.Y), oddFrom = Avx.UnpackHigh(from.X, from.Y);
        Lanes evenTo = Avx.UnpackLow(to.X, to.Y), oddTo = Avx.UnpackHigh(to.X, to.Y);
        next = Put(Put(next, evenFrom.GetLower(), keepFrom, 0), evenTo.GetLower(), keepTo, 0);
        next = Put(Put(next, oddFrom.GetLower(), keepFrom, 1), oddTo.GetLower(), keepTo, 1);
        next = Put(Put(next, evenFrom.GetUpper(), keepFrom, 2), evenTo.GetUpper(), keepTo, 2);
        return Put(Put(next, oddFrom.GetUpper(), keepFrom, 3), oddTo.GetUpper(), keepTo, 3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point2* Put(Point2* next, Vector128<double> corner, int keep, int lane)
    {
        corner.Store((double*)next);
        return (Point2*)((byte*)next + ((uint)(keep << (4 - lane)) & 16));
    }

    // The margin is how far the value is above the least that can be trusted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Cross(Points u, Points v, double leastShare, out Lanes margin)
    {
        Lanes left = u.X * v.Y, right = u.Y * v.X, value = left - right;
        margin = value - (Vector256.Abs(left + right) * leastShare);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Same(Points p, Points q) => Vector256.Equals(p.X, q.X) & Vector256.Equals(p.Y, q.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Points Select(Lanes mask, Points set, Points clear) =>
        new(Avx.BlendVariable(clear.X, set.X, mask), Avx.BlendVariable(clear.Y, set.Y, mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Points Along(Points origin, Points ray, Lanes scale, Points low, Points high) => new(
        Avx.Max(low.X, Avx.Min(high.X, origin.X + (ray.X * scale))), Avx.Max(low.Y, Avx.Min(high.Y, origin.Y + (ray.Y * scale))));

    private readonly struct Points(Lanes x, Lanes y)
    {
        public readonly Lanes X = x;
        public readonly Lanes Y = y;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Points operator -(Points p, Points q) => new(p.X - q.X, p.Y - q.Y);
    }
}
#endif

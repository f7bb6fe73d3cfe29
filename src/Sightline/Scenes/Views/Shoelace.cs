#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sightline.Geometry;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace Sightline.Scenes;

/// <summary>The area of a ring round the origin, where plain arithmetic is good enough for it.</summary>
internal static unsafe class Shoelace
{
    /// <summary>Returns false if the sum is close to cancelling, or a side is as short as the rounding.</summary>
    /// <remarks>It writes up to four points past the ring.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryArea(Point2* ring, int count, double rounding, out double area)
    {
        Point2* last = ring + count - 1;
        Doubles sum = Doubles.Zero, size = Doubles.Zero, shortest = Vector256.Create(double.PositiveInfinity);
        for (Point2* corner = ring; corner + 1 < last; corner += 2)
        {
            Doubles from = Vector256.Load((double*)corner);
            Add(from, Vector256.Load((double*)(corner + 1)), ref sum, ref size, ref shortest);
        }

        // The side that closes the ring, and the one before it unless that has been counted.
        Doubles lastTwo = Vector256.Create(Vector128.Load((double*)(last - 1)), Vector128.Load((double*)last)), tail = Doubles.Zero;
        Add(lastTwo, Vector256.Create(lastTwo.GetUpper(), Vector128.Load((double*)ring)), ref tail, ref size, ref shortest);
        long isLeftOver = (count & 1) - 1;
        sum += tail & Vector256.Create(isLeftOver, isLeftOver, -1, -1).AsDouble();

        Vector128<double> products = sum.GetLower() + sum.GetUpper();
        double twice = products[0] - products[1];
        area = twice / 2;
        return twice > (Vector256.Sum(size) * Determinant.WellConditioned) + Sector.SmallestTrusted &&
            Vector256.GreaterThanAll(shortest, Vector256.Create(rounding));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Doubles from, Doubles to, ref Doubles sum, ref Doubles size, ref Doubles shortest)
    {
        Doubles side = to - from, across = Avx.Permute(side, 0b0101), products = from * across;
        sum += products;
        size += Vector256.Abs(products);
        shortest = Avx.Min(shortest, Vector256.Abs(side) + Vector256.Abs(across));
    }
}
#endif

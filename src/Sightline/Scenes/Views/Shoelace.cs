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
    private const byte GreatestMagnitude = 0b1011;

    // Above this, no square that matters has underflowed.
    private const double SmallestSquare = 1e-250;

    /// <summary>Returns false if the sum is close to cancelling, or a side is as short as the rounding.</summary>
    /// <remarks>It writes five points past the ring.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryArea(Point2* ring, int count, double rounding, out double area)
    {
        // Each vector holds two sides. Repeating the ring's start makes whole rounds, whose spare sides count for nothing.
        Doubles sum = Doubles.Zero, squares = Doubles.Zero, shortest = Vector256.Create(double.PositiveInfinity);
        ring[count] = ring[0];
        ring[count + 1] = ring[1];
        ring[count + 2] = ring[2];
        ring[count + 3] = ring[3];
        ring[count + 4] = ring[4];
        double* corner = (double*)ring;
        for (double* end = (double*)(ring + (count & -4)); corner < end; corner += 8)
        {
            Doubles even = Products(Vector256.Load(corner), Vector256.Load(corner + 2), ref shortest);
            Doubles odd = Products(Vector256.Load(corner + 4), Vector256.Load(corner + 6), ref shortest);
            sum += even + odd;
            squares += Fma.MultiplyAdd(even, even, odd * odd);
        }

        Vector256<long> rest = Vector256.Create((long)count & 3);
        Doubles first = Products(Vector256.Load(corner), Vector256.Load(corner + 2), ref shortest);
        Doubles second = Products(Vector256.Load(corner + 4), Vector256.Load(corner + 6), ref shortest);
        first &= Vector256.GreaterThan(rest, Vector256.Create(0, 0, 1, 1L)).AsDouble();
        second &= Vector256.GreaterThan(rest, Vector256.Create(2, 2, 3, 3L)).AsDouble();
        sum += first + second;
        squares += Fma.MultiplyAdd(first, first, second * second);

        Vector128<double> pair = sum.GetLower() + sum.GetUpper();
        double twice = pair[0] - pair[1], most = twice / Determinant.WellConditioned;
        area = twice / 2;

        // The products' magnitudes sum to at most the root of their number times the sum of their squares.
        return twice > 0 && most * most > (2.0 * count * Vector256.Sum(squares)) + SmallestSquare &&
            Vector256.GreaterThanAll(shortest, Vector256.Create(rounding));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Products(Doubles from, Doubles to, ref Doubles shortest)
    {
        Doubles side = to - from, across = Avx.Permute(side, 0b0101);
        shortest = Avx.Min(shortest, Avx512DQ.VL.IsSupported
            ? Avx512DQ.VL.Range(side, across, GreatestMagnitude)
            : Avx.Max(Vector256.Abs(side), Vector256.Abs(across)));
        return from * across;
    }
}
#endif

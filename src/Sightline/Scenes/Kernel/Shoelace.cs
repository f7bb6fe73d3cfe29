#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sightline.Numerics;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace Sightline.Scenes;

/// <summary>The area of a ring round the origin, where plain arithmetic is good enough for it.</summary>
internal static class Shoelace
{
    // Above this, no square that matters has underflowed.
    private const double SmallestSquare = 1e-250;

    /// <summary>Returns false if the sum is close to cancelling, or a side is as short as the rounding.</summary>
    /// <remarks>It writes five points past the ring.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryArea(Pinned<Point2> ring, int count, double rounding, out double area)
    {
        // Each round takes four sides. Repeating the ring's start makes whole rounds, whose spare sides count for nothing.
        Doubles sum = Doubles.Zero, squares = Doubles.Zero, shortest = Vector256.Create(double.PositiveInfinity);
        ring[count] = ring[0];
        ring[count + 1] = ring[1];
        ring[count + 2] = ring[2];
        ring[count + 3] = ring[3];
        ring[count + 4] = ring[4];
        Pinned<double> corner = ring.As<double>();
        for (Pinned<double> end = (ring + (count & -4)).As<double>(); corner.IsBefore(end); corner += 8)
        {
            Products(corner, out Doubles left, out Doubles right, ref shortest);
            sum += left - right;
            squares += Fma.MultiplyAdd(left, left, right * right);
        }

        Vector256<long> rest = Vector256.Create((long)count & 3);
        Products(corner, out Doubles first, out Doubles second, ref shortest);
        Doubles counts = Vector256.GreaterThan(rest, Vector256.Create(0, 2, 1, 3L)).AsDouble();
        (first, second) = (first & counts, second & counts);
        sum += first - second;
        squares += Fma.MultiplyAdd(first, first, second * second);

        double twice = Vector256.Sum(sum), most = twice / Determinant.WellConditioned;
        area = twice / 2;

        // The products' magnitudes sum to at most the root of their number times the sum of their squares.
        return twice > 0 && most * most > (2.0 * count * Vector256.Sum(squares)) + SmallestSquare &&
            Vector256.GreaterThanAll(shortest, Vector256.Create(2 * rounding * rounding));
    }

    // The two products for each of four sides. The shortest side is kept as its square.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Products(Pinned<double> corners, out Doubles left, out Doubles right, ref Doubles shortest)
    {
        Doubles first = corners.At<Doubles>(0), second = corners.At<Doubles>(4);
        Doubles firstBack = first - corners.At<Doubles>(2), secondBack = second - corners.At<Doubles>(6);
        Doubles dx = Avx.UnpackLow(firstBack, secondBack), dy = Avx.UnpackHigh(firstBack, secondBack);
        shortest = Avx.Min(shortest, Fma.MultiplyAdd(dx, dx, dy * dy));
        (left, right) = (Avx.UnpackHigh(first, second) * dx, Avx.UnpackLow(first, second) * dy);
    }
}
#endif

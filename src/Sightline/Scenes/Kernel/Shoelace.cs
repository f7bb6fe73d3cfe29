using System.Runtime.CompilerServices;
using Sightline.Numerics;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;
#endif

namespace Sightline.Scenes;

/// <summary>A ring's area. It, or an area that it is part of, is accurate if that is more than the least trusted.</summary>
internal readonly record struct RingSum(double Area, double LeastTrusted)
{
    public bool IsTrusted => Area > LeastTrusted;
}

/// <summary>The area of a ring round the origin, in plain arithmetic.</summary>
internal static class Shoelace
{
    // Above this, no square that matters has underflowed.
    private const double SmallestSquare = 1e-250;

    /// <summary>Returns false if a side is as short as the rounding.</summary>
    /// <remarks>It writes five points past the ring.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TrySum(Pinned<Point2> ring, int count, double rounding, bool useVectors, out RingSum result)
    {
#if NET
        if (useVectors && Avx2.IsSupported && Fma.IsSupported)
            return TryByFours(ring, count, rounding, out result);
#else
        _ = useVectors;
#endif
        return TryByOnes(ring, count, rounding, out result);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryByOnes(Pinned<Point2> ring, int count, double rounding, out RingSum result)
    {
        double twice = 0, size = 0, x = ring[count - 1].X, y = ring[count - 1].Y;
        result = default;
        for (Pinned<Point2> end = ring + count; ring.IsBefore(end); ring += 1)
        {
            double dx = ring[0].X - x, dy = ring[0].Y - y, left = x * dy, right = y * dx;
            if (!(Math.Abs(dx) + Math.Abs(dy) > 2 * rounding))
                return false;
            twice += left - right;
            size += Math.Abs(left + right);
            x = ring[0].X;
            y = ring[0].Y;
        }

        result = new RingSum(twice / 2, (Determinant.WellConditioned * size / 2) + SmallestSquare);
        return true;
    }
#if NET

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryByFours(Pinned<Point2> ring, int count, double rounding, out RingSum result)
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

        // The products' magnitudes sum to at most the root of their number times the sum of their squares.
        double size = Math.Sqrt((2.0 * count * Vector256.Sum(squares)) + SmallestSquare);
        result = new RingSum(Vector256.Sum(sum) / 2, Determinant.WellConditioned * size / 2);
        return Vector256.GreaterThanAll(shortest, Vector256.Create(2 * rounding * rounding));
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
#endif
}

using System.Runtime.CompilerServices;
using Sightline.Numerics;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;
#endif

namespace Sightline.Geometry;

/// <summary>Measures and tests of a closed run of points.</summary>
internal static class Rings
{
    /// <summary>Positive for a counter-clockwise ring. It is rounded, so it must not decide a ring's direction.</summary>
    public static double SignedArea(ReadOnlySpan<Point2> ring)
    {
        double twice = 0;
        for (int i = 2; i < ring.Length; i++)
            twice += Determinant.Value(ring[0], ring[i - 1], ring[0], ring[i]);
        return twice / 2;
    }

    /// <summary>The exact sign of the area: 1 for a counter-clockwise ring, even one that touches or retraces itself.</summary>
    public static int AreaSign(ReadOnlySpan<Point2> ring, bool useVectors = true)
    {
        Point2 origin = ring[0];
        (double twice, double size, int next) = useVectors ? SumByPairs(ring) : (0, 0, 2);
        for (int i = next; i < ring.Length; i++)
        {
            double left = (ring[i - 1].X - origin.X) * (ring[i].Y - origin.Y);
            double right = (ring[i - 1].Y - origin.Y) * (ring[i].X - origin.X);
            twice += left - right;
            size += Math.Abs(left) + Math.Abs(right);
        }

        // A term carries four roundings of its own, and one more for each addition after it.
        if (Math.Abs(twice) > (ring.Length + 4) * ((2 * Bounded.Roundoff * size) + Bounded.Underflow))
            return twice > 0 ? 1 : -1;

        using (Exact.Open())
        {
            Exact sum = Arithmetic.Of<Exact>(0);
            for (int i = 2; i < ring.Length; i++)
                sum += new Offset<Exact>(origin, ring[i - 1]).Cross(new Offset<Exact>(origin, ring[i]));
            return sum.Sign;
        }
    }

    /// <summary>Whether a point is inside by the even-odd rule, exactly. One on the ring may give either answer.</summary>
    public static bool Encloses(ReadOnlySpan<Point2> ring, Point2 point)
    {
        bool isInside = false;
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
        {
            Point2 a = ring[previous], b = ring[i];
            if (a.Y > point.Y != b.Y > point.Y && Predicates.Orient(a, b, point) > 0 == b.Y > a.Y)
                isInside = !isInside;
        }

        return isInside;
    }

    /// <summary>Vectors take four square roots at once, but add them in the same order, and so change no bit.</summary>
    public static double Length(ReadOnlySpan<Point2> ring, bool useVectors = true)
    {
        if (ring.IsEmpty)
            return 0;

        double length = ring[ring.Length - 1].DistanceTo(ring[0]);
        int next = 1;
#if NET
        ReadOnlySpan<Lanes> starts = MemoryMarshal.Cast<Point2, Lanes>(ring), ends = MemoryMarshal.Cast<Point2, Lanes>(ring[1..]);
        for (int i = 0; useVectors && Avx.IsSupported && i + 1 < ends.Length; i += 2, next += 4)
        {
            Lanes first = ends[i] - starts[i], second = ends[i + 1] - starts[i + 1];
            Lanes sides = Avx.Sqrt(Avx.HorizontalAdd(first * first, second * second));
            length = length + sides[0] + sides[2] + sides[1] + sides[3];
        }
#else
        _ = useVectors;
#endif
        for (; next < ring.Length; next++)
            length += ring[next - 1].DistanceTo(ring[next]);
        return length;
    }

    // The first terms of twice the area, the sum of their products' magnitudes, and the vertex to go on from.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Twice, double Size, int Next) SumByPairs(ReadOnlySpan<Point2> ring)
    {
#if NET
        if (Avx.IsSupported && ring.Length > 3)
        {
            ReadOnlySpan<Lanes> ends = MemoryMarshal.Cast<Point2, Lanes>(ring[2..]);
            ReadOnlySpan<Lanes> starts = MemoryMarshal.Cast<Point2, Lanes>(ring[1..])[..ends.Length];
            Lanes origin = Vector256.Create(ring[0].X, ring[0].Y, ring[0].X, ring[0].Y), sums = default, sizes = default;
            for (int i = 0; i < ends.Length; i++)
            {
                Lanes products = (starts[i] - origin) * Avx.Permute(ends[i] - origin, 0b0101);
                sums += products;
                sizes += Vector256.Abs(products);
            }

            Vector128<double> sum = sums.GetLower() + sums.GetUpper();
            return (sum[0] - sum[1], Vector256.Sum(sizes), 2 + (2 * ends.Length));
        }
#else
        _ = ring;
#endif
        return (0, 0, 2);
    }
}

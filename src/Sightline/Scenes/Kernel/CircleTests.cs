using System.Runtime.CompilerServices;
using Sightline.Regions;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;
using Pair = System.Runtime.Intrinsics.Vector128<double>;
#endif

namespace Sightline.Scenes;

/// <summary>Tests a run of a ring's sides against a circle round the origin, with a bit for each answer.</summary>
internal static class CircleTests
{
    /// <summary>With the last side's end, and a vector's spare lanes, these fill a mask.</summary>
    public const int MostSides = 60;

    // Times both ends' squares, this is far above what rounding the ends can do to their cross product's square.
    private const double Slack = 1e-20;

    /// <summary>Returns false if a corner has overflowed, or is too near the circle to tell.</summary>
    /// <remarks>It reads up to four corners past the last side's end.</remarks>
    /// <param name="corners">The first side's start.</param>
    /// <param name="sides">Up to <see cref="MostSides"/>.</param>
    /// <param name="radius">The circle's.</param>
    /// <param name="useVectors">False in tests of the other way.</param>
    /// <param name="inside">The corners inside the circle, to the last side's end or further.</param>
    /// <param name="mayDip">The sides with both ends outside that are not surely outside all along.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryTest(
        Pinned<Point2> corners, int sides, double radius, bool useVectors, out ulong inside, out ulong mayDip)
    {
        double squared = radius * radius, margin = squared * (RangeCut.Margin - 1);
        bool isSure =
#if NET
            useVectors && Avx.IsSupported ? TryByFours(corners, sides, squared, margin, out inside, out mayDip) :
#endif
            TryByOnes(corners, sides, squared, margin, out inside, out mayDip);
        _ = useVectors;
        mayDip &= ~(inside | (inside >> 1));
        return isSure;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryByOnes(
        Pinned<Point2> corners, int sides, double squared, double margin, out ulong inside, out ulong mayDip)
    {
        ulong within = inside = mayDip = 0;
        double far = squared + margin, nextX = corners[sides].X, nextY = corners[sides].Y, nextSize = 0;
        for (int i = sides; i >= 0; i--)
        {
            double x = corners[i].X, y = corners[i].Y, size = (x * x) + (y * y), along = (x * nextX) + (y * nextY);
            if (!(Math.Abs(size - squared) > margin && size < double.PositiveInfinity))
                return false;
            within = (2 * within) + (size < squared ? 1u : 0u);

            // A side cannot dip in if its ends' dot product is past the circle too.
            if ((within & 3) == 0 & along < far)
            {
                double across = (x * nextY) - (y * nextX), dx = nextX - x, dy = nextY - y;
                mayDip |= (across * across < (far * ((dx * dx) + (dy * dy))) + (Slack * size * nextSize) ? 1UL : 0) << i;
            }

            (nextX, nextY, nextSize) = (x, y, size);
        }

        inside = within;
        return true;
    }
#if NET

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryByFours(
        Pinned<Point2> corners, int sides, double squared, double margin, out ulong inside, out ulong mayDip)
    {
        Doubles circle = Vector256.Create(squared), far = Vector256.Create(squared + margin), nearest = far, total = Doubles.Zero;
        ulong within = 0, dips = 0;
        for (int i = 0; i <= sides; i += 4, corners += 4)
        {
            Doubles even = Load(corners, 0), odd = Load(corners, 1), next = Load(corners, 2);
            Doubles x = Avx.UnpackLow(even, odd), y = Avx.UnpackHigh(even, odd);
            Doubles nextX = Avx.UnpackLow(odd, next), nextY = Avx.UnpackHigh(odd, next), dx = nextX - x, dy = nextY - y;
            Doubles size = (x * x) + (y * y), nextSize = (nextX * nextX) + (nextY * nextY), across = (x * nextY) - (y * nextX);
            Doubles lineMeets = Vector256.LessThan(across * across, (far * ((dx * dx) + (dy * dy))) + (Slack * size * nextSize));
            nearest = Avx.Min(nearest, Vector256.Abs(size - circle));
            total += size;
            within |= (ulong)(size - circle).ExtractMostSignificantBits() << i;
            dips |= (ulong)(lineMeets & ((x * nextX) + (y * nextY) - far)).ExtractMostSignificantBits() << i;
        }

        (inside, mayDip) = (within, dips);
        return Vector256.GreaterThanAll(nearest, Vector256.Create(margin)) && Vector256.Sum(total) < double.PositiveInfinity;
    }

    // A corner, and the next but one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Load(Pinned<Point2> corners, int first) =>
        Vector256.Create(corners.At<Pair>(first), corners.At<Pair>(first + 2));
#endif
}

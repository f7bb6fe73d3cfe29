#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sightline.Numerics;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Sightline.Regions;

/// <summary>
/// Constructs both corners of a sector at once, with the same bits as <see cref="Sector.Corners"/> and no branch on which
/// of them are a wall's ends. Each vector holds x and y on the right ray, and then on the left.
/// </summary>
internal static class VectorCorners
{
    // The order of lanes that swaps each x with its y.
    private const byte Swap = 0b0101;

    public static bool IsSupported => Avx2.IsSupported;

    /// <summary>
    /// Adds to a ring the corners and the area of sectors from one on, up to the next that starts a wedge or takes more than
    /// plain arithmetic. Returns that one. The ring is not empty, and has room for two corners a sector.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Add(
        ReadOnlySpan<Sector> sectors, int index, Point2 viewpoint, Span<Point2> ring, ref int count, ref double area)
    {
        Span<Pair> corners = MemoryMarshal.Cast<Point2, Pair>(ring);
        Doubles eye = Vector256.Create(viewpoint.X, viewpoint.Y, viewpoint.X, viewpoint.Y);
        (int written, double sum, Pair last) = (count, area, corners[count - 1]);
        do
        {
            ReadOnlySpan<Doubles> sector = MemoryMarshal.Cast<Sector, Doubles>(new ReadOnlySpan<Sector>(in sectors[index]));
            Doubles through = sector[0], ends = sector[1], others = Avx.Permute2x128(ends, ends, 1);
            Doubles a = Avx.Permute2x128(ends, ends, 0), across = Avx.Permute(Avx.Permute2x128(ends, ends, 0x11) - a, Swap);
            Doubles rays = through - eye, isEnd = Vector256.Equals(through, ends);
            isEnd &= Avx.Permute(isEnd, Swap);

            // In each half: the ray's slope against the wall, and the wall's distance times its length.
            Doubles slope = rays * across, whole = (a - eye) * across;
            Doubles value = Cross(slope, whole, Vector256.Create(Determinant.WellConditioned), out Doubles isTrusted);
            Doubles scale = Avx.BlendVariable(Avx.UnpackHigh(value, value) / Avx.UnpackLow(value, value), Doubles.One, isEnd);
            Doubles hit = Avx.Max(Avx.Min(ends, others), Avx.Min(Avx.Max(ends, others), eye + (rays * scale)));

            // A ray in line with its wall's end must give just that end.
            Doubles aside = rays * Avx.Permute(ends - eye, Swap), other = Avx.Permute(aside, Swap);
            Doubles error = (Vector256.Abs(aside + other) * Determinant.RelativeError) + Vector256.Create(Bounded.Underflow);
            Doubles isPlain = isEnd | (isTrusted & Vector256.GreaterThan(Vector256.Abs(aside - other), error));

            Pair spreads = rays.GetLower() * Avx.Permute(through.GetUpper() - through.GetLower(), 1);
            double left = spreads.ToScalar(), right = spreads.GetElement(1), spread = left - right;
            double rightScale = scale.ToScalar(), leftScale = scale.GetElement(2);
            if (Avx.MoveMask(isPlain) != 0b1111 || !(rightScale + leftScale < Sector.LargestScale) ||
                !(spread > (Sector.NarrowestPlain * Math.Abs(left + right)) + Sector.SmallestTrusted))
            {
                break;
            }

            // A corner that repeats the last is written over.
            Doubles both = Avx.BlendVariable(hit, ends, isEnd);
            int differs = Avx.MoveMask(Avx.CompareNotEqual(both, Vector256.Create(last, both.GetLower())));
            differs |= differs >> 1;
            corners[written] = both.GetLower();
            written += differs & 1;
            corners[written] = last = both.GetUpper();
            written += (differs >> 2) & 1;
            sum += rightScale * spread * leftScale * 0.5;
        }
        while (++index < sectors.Length && !sectors[index].StartsWedge);

        (count, area) = (written, sum);
        return index;
    }

    // Subtracts each pair of products, as Sector.Trusted does.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Cross(Doubles first, Doubles second, Doubles share, out Doubles isTrusted)
    {
        Doubles left = Avx.UnpackLow(first, second), right = Avx.UnpackHigh(first, second), value = left - right;
        isTrusted =
            Vector256.GreaterThan(value, (share * Vector256.Abs(left + right)) + Vector256.Create(Sector.SmallestTrusted));
        return value;
    }
}
#endif

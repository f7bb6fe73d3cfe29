using System.Runtime.CompilerServices;
using Sightline.Numerics;
using Sightline.Regions;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;
using Pair = System.Runtime.Intrinsics.Vector128<double>;
#endif

namespace Sightline.Scenes;

/// <summary>A corner that holds its ray's vertex until it is moved out to the wall that the ray hits.</summary>
internal struct Hit
{
    /// <summary>The packed sector that has the wall.</summary>
    public uint Entry;

    /// <summary>The corner's place, counted in coordinates.</summary>
    public uint Place;
}

/// <summary>Constructs hits, by fours where the processor allows, with the bits of <see cref="Sector.Corners"/>.</summary>
internal static class Hits
{
    /// <summary>Returns false if a determinant is close to cancelling. It writes up to three hits past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryConstruct(
        Pinned<Hit> hit, Pinned<Hit> end, Pinned<PackedSector> entries, Pinned<Point2> points, Point2 viewpoint,
        Pinned<Point2> corners, Pinned<Point2> offsets, bool useVectors)
    {
#if NET
        if (useVectors && Avx2.IsSupported && Fma.IsSupported)
            return TryByFours(hit, end, entries, points.As<double>(), viewpoint, corners.As<double>(), offsets.As<double>());
#else
        _ = useVectors;
#endif
        return TryByOnes(hit, end, entries, points, viewpoint, corners.As<double>(), offsets.As<double>());
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryByOnes(
        Pinned<Hit> hit, Pinned<Hit> end, Pinned<PackedSector> entries, Pinned<Point2> points, Point2 viewpoint,
        Pinned<double> corners, Pinned<double> offsets)
    {
        double eyeX = viewpoint.X, eyeY = viewpoint.Y;
        for (; hit.IsBefore(end); hit += 1)
        {
            ulong wall = entries[hit[0].Entry].Ends;
            long place = hit[0].Place;
            ref Point2 a = ref points[(uint)wall], b = ref points[(long)(wall >> 32)];
            double x = offsets[place], y = offsets[place + 1], dx = b.X - a.X, dy = b.Y - a.Y;
            double whole = Sector.Trusted((a.X - eyeX) * dy, (a.Y - eyeY) * dx, Determinant.WellConditioned);
            double scale = whole / Sector.Trusted(x * dy, y * dx, Determinant.WellConditioned);
            if (!(scale > 0))
                return false;
            corners[place] = Sector.Between(eyeX + (offsets[place] = x * scale), a.X, b.X);
            corners[place + 1] = Sector.Between(eyeY + (offsets[place + 1] = y * scale), a.Y, b.Y);
        }

        return true;
    }
#if NET

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryByFours(
        Pinned<Hit> hit, Pinned<Hit> end, Pinned<PackedSector> entries, Pinned<double> points, Point2 viewpoint,
        Pinned<double> corners, Pinned<double> offsets)
    {
        if (!hit.IsBefore(end))
            return true;

        // Spare lanes repeat the last hit.
        end[0] = end[-1];
        end[1] = end[-1];
        end[2] = end[-1];
        Doubles origin = Vector256.Create(viewpoint.X, viewpoint.Y, viewpoint.X, viewpoint.Y), margin = Doubles.One;
        for (; hit.IsBefore(end); hit += 4)
        {
            Two first = new(hit, entries, points, offsets, origin), second = new(hit + 2, entries, points, offsets, origin);
            Doubles whole = Cross(first.Whole, second.Whole, ref margin);
            Doubles scale = whole / Cross(first.Slope, second.Slope, ref margin);
            first.Store(Avx.UnpackLow(scale, scale), origin, corners, offsets);
            second.Store(Avx.UnpackHigh(scale, scale), origin, corners, offsets);
        }

        return Vector256.GreaterThanAll(margin, Vector256.Create(Sector.SmallestTrusted));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Load(Pinned<double> coordinates, long low, long high) =>
        Vector256.Create(coordinates.At<Pair>(low), coordinates.At<Pair>(high));

    // Subtracts each pair of products. The margin falls to how far a value is above the least that can be trusted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Cross(Doubles first, Doubles second, ref Doubles margin)
    {
        Doubles left = Avx.UnpackLow(first, second), right = Avx.UnpackHigh(first, second), value = left - right;
        Doubles share = Vector256.Create(Determinant.WellConditioned);
        margin = Avx.Min(margin, Fma.MultiplyAddNegated(Vector256.Abs(left + right), share, value));
        return value;
    }

    /// <summary>Two hits, as x and y of one and then of the other.</summary>
    private readonly struct Two
    {
        public readonly Doubles Whole;
        public readonly Doubles Slope;
        private readonly Doubles ray;
        private readonly Doubles a;
        private readonly Doubles b;
        private readonly long one;
        private readonly long other;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Two(Pinned<Hit> hit, Pinned<PackedSector> entries, Pinned<double> points, Pinned<double> offsets, Doubles origin)
        {
            (one, other) = (hit[0].Place, hit[1].Place);
            ulong wall = entries[hit[0].Entry].Ends, otherWall = entries[hit[1].Entry].Ends;
            ray = Load(offsets, one, other);

            // No vertex has its top bit set, so each shift doubles a number.
            a = Load(points, 2 * (uint)wall, 2 * (uint)otherWall);
            b = Load(points, (long)(wall >> 31), (long)(otherWall >> 31));
            Doubles across = Avx.Permute(b - a, 0b0101);
            (Whole, Slope) = ((a - origin) * across, ray * across);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(Doubles scale, Doubles origin, Pinned<double> corners, Pinned<double> offsets)
        {
            // Keeping to the wall's box puts the corner exactly on a wall that runs along an axis.
            Doubles offset = ray * scale, corner = Avx.Max(Avx.Min(a, b), Avx.Min(Avx.Max(a, b), origin + offset));
            offsets.At<Pair>(one) = offset.GetLower();
            offsets.At<Pair>(other) = offset.GetUpper();
            corners.At<Pair>(one) = corner.GetLower();
            corners.At<Pair>(other) = corner.GetUpper();
        }
    }
#endif
}

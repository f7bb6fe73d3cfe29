#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sightline.Numerics;
using Sightline.Regions;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace Sightline.Scenes;

/// <summary>A corner that holds its ray's vertex until it is moved out to the wall that the ray hits.</summary>
/// <remarks>Most such rays have two corners, one on the wall before them and one on the wall after.</remarks>
internal struct Hit
{
    /// <summary>The wall before the ray: its start vertex in the low half, and its end vertex in the high half.</summary>
    public ulong Before;

    public ulong After;

    /// <summary>The place of the ray's first corner, counted in coordinates.</summary>
    public uint Place;

    /// <summary>1 if the second corner moves, to the wall after; 0 if the first moves, to the wall before.</summary>
    public byte Side;
}

/// <summary>Constructs hits four at a time, with the same bits as <see cref="Sector.Corners"/>.</summary>
internal static unsafe class Hits
{
    /// <summary>Returns false if a determinant is close to cancelling. It writes up to three hits past the end.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryConstruct(Hit* hit, Hit* end, Point2* points, Point2 viewpoint, double* corners, double* offsets)
    {
        if (hit == end)
            return true;

        // Spare lanes repeat the last hit.
        end[0] = end[-1];
        end[1] = end[-1];
        end[2] = end[-1];
        Doubles origin = Vector256.Create(viewpoint.X, viewpoint.Y, viewpoint.X, viewpoint.Y), margin = Doubles.One;
        for (; hit < end; hit += 4)
        {
            Two first = new(hit, 0, points, offsets, origin), second = new(hit, 2, points, offsets, origin);
            Doubles whole = Cross(first.Whole, second.Whole, ref margin);
            Doubles scale = whole / Cross(first.Slope, second.Slope, ref margin);
            first.Store(Avx.UnpackLow(scale, scale), origin, corners, offsets);
            second.Store(Avx.UnpackHigh(scale, scale), origin, corners, offsets);
        }

        return Vector256.GreaterThanAll(margin, Vector256.Create(Sector.SmallestTrusted));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Load(double* coordinates, long low, long high) =>
        Vector256.Create(Vector128.Load(coordinates + low), Vector128.Load(coordinates + high));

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
        public Two(Hit* hit, int first, Point2* points, double* offsets, Doubles origin)
        {
            long side = hit[first].Side, otherSide = hit[first + 1].Side;
            (one, other) = (hit[first].Place + (2 * side), hit[first + 1].Place + (2 * otherSide));
            ulong wall = ((ulong*)(hit + first))[side], otherWall = ((ulong*)(hit + first + 1))[otherSide];
            ray = Load(offsets, one, other);

            // No vertex has its top bit set, so each shift doubles a number.
            a = Load((double*)points, 2 * (uint)wall, 2 * (uint)otherWall);
            b = Load((double*)points, (long)(wall >> 31), (long)(otherWall >> 31));
            Doubles across = Avx.Permute(b - a, 0b0101);
            (Whole, Slope) = ((a - origin) * across, ray * across);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(Doubles scale, Doubles origin, double* corners, double* offsets)
        {
            // Keeping to the wall's box puts the corner exactly on a wall that runs along an axis.
            Doubles offset = ray * scale, corner = Avx.Max(Avx.Min(a, b), Avx.Min(Avx.Max(a, b), origin + offset));
            offset.GetLower().Store(offsets + one);
            offset.GetUpper().Store(offsets + other);
            corner.GetLower().Store(corners + one);
            corner.GetUpper().Store(corners + other);
        }
    }
}
#endif

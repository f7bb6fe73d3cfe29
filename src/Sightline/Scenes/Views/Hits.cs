#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sightline.Geometry;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace Sightline.Scenes;

/// <summary>A ray with two corners, which both hold its vertex until one is moved out to the wall that the ray hits.</summary>
internal unsafe struct Hit
{
    /// <summary>The beam before the ray in the low half, and the beam after it in the high half.</summary>
    public long Beams;

    /// <summary>The first corner's place in bytes, plus 1 if the second moves, to the wall of the beam after.</summary>
    public long Place;

    public readonly long Moved => Place + ((Place & 1) * (sizeof(Point2) - 1));

    public long Beam => Unsafe.Add(ref Unsafe.As<long, uint>(ref Beams), (nint)Place & 1);
}

/// <summary>Constructs hits four at a time, with the same bits as <see cref="Sector.Corners"/>.</summary>
internal static unsafe class Hits
{
    /// <summary>Returns false if a determinant is close to cancelling. It writes up to three hits past the end.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryConstruct(
        Hit* hit, Hit* end, int* vertices, Point2* points, Point2 viewpoint, byte* corners, byte* offsets)
    {
        if (hit == end)
            return true;

        // Spare lanes repeat the last hit.
        end[0] = end[1] = end[2] = end[-1];
        Doubles origin = Vector256.Create(viewpoint.X, viewpoint.Y, viewpoint.X, viewpoint.Y), margin = Doubles.One;
        for (; hit < end; hit += 4)
        {
            long c0 = hit[0].Moved, c1 = hit[1].Moved, c2 = hit[2].Moved, c3 = hit[3].Moved;
            Two first = new(hit, vertices, points, Load(offsets + c0, offsets + c1), origin);
            Two second = new(hit + 2, vertices, points, Load(offsets + c2, offsets + c3), origin);
            Doubles whole = Cross(first.Whole, second.Whole, ref margin);
            Doubles scale = whole / Cross(first.Slope, second.Slope, ref margin);
            first.Store(Avx.UnpackLow(scale, scale), origin, corners, offsets, c0, c1);
            second.Store(Avx.UnpackHigh(scale, scale), origin, corners, offsets, c2, c3);
        }

        return Vector256.GreaterThanAll(margin, Vector256.Create(Sector.SmallestTrusted));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Load(void* low, void* high) =>
        Vector256.Create(Vector128.Load((double*)low), Vector128.Load((double*)high));

    // Subtracts each pair of products. The margin falls to how far a value is above the least that can be trusted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Cross(Doubles first, Doubles second, ref Doubles margin)
    {
        Doubles left = Avx.UnpackLow(first, second), right = Avx.UnpackHigh(first, second), value = left - right;
        margin = Avx.Min(margin, value - (Vector256.Abs(left + right) * Determinant.WellConditioned));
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

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Two(Hit* hit, int* vertices, Point2* points, Doubles ray, Doubles origin)
        {
            long one = hit[0].Beam, other = hit[1].Beam;
            a = Load(points + (uint)vertices[one], points + (uint)vertices[other]);
            b = Load(points + (uint)vertices[one + 1], points + (uint)vertices[other + 1]);
            Doubles across = Avx.Permute(b - a, 0b0101);
            (this.ray, Whole, Slope) = (ray, (a - origin) * across, ray * across);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(Doubles scale, Doubles origin, byte* corners, byte* offsets, long one, long other)
        {
            // Keeping to the wall's box puts the corner exactly on a wall that runs along an axis.
            Doubles offset = ray * scale, corner = Avx.Max(Avx.Min(a, b), Avx.Min(Avx.Max(a, b), origin + offset));
            offset.GetLower().Store((double*)(offsets + one));
            offset.GetUpper().Store((double*)(offsets + other));
            corner.GetLower().Store((double*)(corners + one));
            corner.GetUpper().Store((double*)(corners + other));
        }
    }
}
#endif

using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Numerics;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;
#endif

namespace Sightline.Polygons;

/// <summary>
/// Which way each edge of a ring turns about a point z: 1 for counter-clockwise and −1 for clockwise. It is 0, which
/// says nothing, for an edge that reaches z's height and for a close call. An instance is working memory.
/// </summary>
/// <remarks>
/// The processor cannot guess a scan's next step. With the turns found beforehand, it learns of a wrong guess at once,
/// and not at the end of a determinant.
/// </remarks>
internal sealed class EdgeTurns
{
    private readonly Buffer<sbyte> turns = new();

#if NET
    // A mask's four bits as a byte each. Unpacking leaves the edges in the order 0, 2, 1, 3, which this undoes.
    private static ReadOnlySpan<int> Ones =>
    [
        0x00000000, 0x00000001, 0x00010000, 0x00010001, 0x00000100, 0x00000101, 0x00010100, 0x00010101,
        0x01000000, 0x01000001, 0x01010000, 0x01010001, 0x01000100, 0x01000101, 0x01010100, 0x01010101,
    ];
#endif

    /// <summary>The turns by edge number.</summary>
    public ReadOnlySpan<sbyte> Span => turns.Span;

    /// <summary>The first edge from this one on whose turn is 0, or the number of edges.</summary>
    public int NextUnknown(int edge) => Span.Slice(edge).IndexOf((sbyte)0) is >= 0 and int skipped ? edge + skipped : turns.Count;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Load(ReadOnlySpan<Point2> ring, Point2 z, bool useVectors = true)
    {
        turns.Clear();
        Span<sbyte> all = turns.Extend(ring.Length);
        int edge = 0;
#if NET
        if (useVectors && Avx.IsSupported)
            edge = FindByFours(ring, z, all);
#else
        _ = useVectors;
#endif
        for (; edge < ring.Length; edge++)
        {
            Point2 a = ring[edge], b = ring[edge + 1 < ring.Length ? edge + 1 : 0];
            double ay = a.Y - z.Y, by = b.Y - z.Y, left = (a.X - z.X) * by, right = ay * (b.X - z.X);
            double error = (Determinant.RelativeError * Math.Abs(left + right)) + Bounded.Underflow;
            all[edge] = (sbyte)(ay * by > 0 ? (left - right > error ? 1 : 0) - (right - left > error ? 1 : 0) : 0);
        }
    }

#if NET
    // Returns how many edges it took.
    private static int FindByFours(ReadOnlySpan<Point2> ring, Point2 z, Span<sbyte> turns)
    {
        ReadOnlySpan<Lanes> starts = MemoryMarshal.Cast<Point2, Lanes>(ring), ends = MemoryMarshal.Cast<Point2, Lanes>(ring[1..]);
        Span<int> fours = MemoryMarshal.Cast<sbyte, int>(turns)[..(ends.Length / 2)];
        Lanes origin = Vector256.Create(z.X, z.Y, z.X, z.Y);
        for (int i = 0; i < fours.Length; i++)
        {
            Lanes a = starts[2 * i] - origin, b = ends[2 * i] - origin;
            Lanes c = starts[(2 * i) + 1] - origin, d = ends[(2 * i) + 1] - origin;
            Lanes fromY = Avx.UnpackHigh(a, c), toY = Avx.UnpackHigh(b, d);
            Lanes left = Avx.UnpackLow(a, c) * toY, right = fromY * Avx.UnpackLow(b, d), value = left - right;
            Lanes error = (Determinant.RelativeError * Vector256.Abs(left + right)) + Vector256.Create(Bounded.Underflow);
            Lanes staysClear = Vector256.GreaterThan(fromY * toY, default);
            int known = Avx.MoveMask(Vector256.GreaterThan(Vector256.Abs(value), error) & staysClear);
            fours[i] = Ones[known & 15] | (Ones[known & Avx.MoveMask(value) & 15] * 0xFF);
        }

        return 4 * fours.Length;
    }
#endif
}

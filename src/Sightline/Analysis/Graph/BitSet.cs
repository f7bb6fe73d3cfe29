using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Analysis;

/// <summary>Sets of small numbers, 64 to a word.</summary>
internal static class BitSet
{
    /// <summary>
    /// Asks for optimised code from the first call: a whole analysis can be over before the runtime would make it.
    /// </summary>
#if NET
    public const MethodImplOptions HotLoop = MethodImplOptions.AggressiveOptimization;
#else
    public const MethodImplOptions HotLoop = default;
#endif

    public static int WordsFor(int bits) => (int)((bits + 63L) >> 6);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ReadOnlySpan<ulong> set, int bit) => (set[bit >> 6] & (1UL << bit)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Flip(Span<ulong> set, int bit) => set[bit >> 6] ^= 1UL << bit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> set, int bit) => set[bit >> 6] |= 1UL << bit;

    /// <summary>The index of the lowest bit, or 64 when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Lowest(ulong word) => (int)Bits.TrailingZeros(word);

    /// <summary>The index of the highest bit of a number from 1 to 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Highest(uint small) =>
#if NET
        System.Numerics.BitOperations.Log2(small);
#else
        HighestBySmearing(small);
#endif

    public static int HighestBySmearing(uint small)
    {
        small |= small >> 1;
        small |= small >> 2;
        return Bits.Count(small | (small >> 4)) - 1;
    }

    /// <summary>Finds the run of <paramref name="allowed"/> bits up from the word's lowest, and takes it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Start, int End) TakeRun(ref ulong word, ulong allowed)
    {
        // Adding the lowest bit carries through its run, and stops just past it.
        int start = Lowest(word);
        ulong carried = allowed + (word & (0 - word));
        word &= carried;
        return (start, Lowest(carried & ~allowed));
    }
}

using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
#endif

namespace Sightline.Analysis;

/// <summary>Sets of small numbers, 64 to a word, with one instruction for each operation where the runtime has it.</summary>
internal static class Bits
{
    /// <summary>Asks for optimised code from the first call: a whole analysis can be over before the runtime would make it.</summary>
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

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count(ulong word) => BitOperations.PopCount(word);

    /// <summary>The index of the lowest bit, or 64 when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Lowest(ulong word) => BitOperations.TrailingZeroCount(word);

    /// <summary>The index of the highest bit of a word that is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Highest(ulong word) => BitOperations.Log2(word);
#else
    public static int Count(ulong word) => PlainCount(word);

    public static int Lowest(ulong word) => PlainLowest(word);

    public static int Highest(ulong word) => PlainHighest(word);
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PlainCount(ulong word)
    {
        word -= (word >> 1) & 0x5555555555555555;
        word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
        return (int)((((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
    }

    public static int PlainLowest(ulong word) => PlainCount(~word & (word - 1));

    public static int PlainHighest(ulong word)
    {
        for (int shift = 1; shift < 64; shift *= 2)
            word |= word >> shift;
        return PlainCount(word) - 1;
    }

    /// <summary>Takes the lowest run of <paramref name="allowed"/> bits that starts at a bit of the word out of that word.</summary>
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

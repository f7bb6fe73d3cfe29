using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
#endif

namespace Sightline.Geometry;

/// <summary>Bit counts: one instruction where the runtime offers it, and plain arithmetic on netstandard.</summary>
internal static class Bits
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count(ulong bits) =>
#if NET
        BitOperations.PopCount(bits);
#else
        CountByAdding(bits);
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long TrailingZeros(ulong bits) =>
#if NET
        (long)ulong.TrailingZeroCount(bits);
#else
        CountByAdding(~bits & (bits - 1));
#endif

    /// <summary>Adds neighbouring bits, then pairs, then nibbles; one multiplication then adds the bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountByAdding(ulong bits)
    {
        bits -= (bits >> 1) & 0x5555555555555555;
        bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
        return (int)((((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sightline.Geometry;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace Sightline.Analysis;

/// <summary>Rows of bits in one array, each a whole number of blocks. A block is one cache line, and one widest vector.</summary>
internal readonly struct BitRows
{
    public const int BlockWords = 8;

    private readonly ulong[] words;
    private readonly int first;
    private readonly int stride;

    public BitRows(int count, int wordsEach)
    {
        stride = BlockWords * BlocksFor(wordsEach);
        words = new ulong[(count * stride) + BlockWords];

        // Large arrays stay where they are. One that moves is only slower to read.
        GCHandle pin = GCHandle.Alloc(words, GCHandleType.Pinned);
        first = (int)(-((long)pin.AddrOfPinnedObject() / sizeof(ulong)) & (BlockWords - 1));
        pin.Free();
    }

    public Span<ulong> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => words.AsSpan(first + (row * stride), stride);
    }

    public static int BlocksFor(int words) => (words + BlockWords - 1) / BlockWords;

    /// <summary>How many bits two rows share, given for each a set that holds its blocks that are not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountShared(
        ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> aBlocks, ReadOnlySpan<ulong> b, ReadOnlySpan<ulong> bBlocks)
    {
#if NET
        if (Avx512BW.IsSupported)
            return CountSharedByVectors(a, aBlocks, b, bBlocks);
#endif
        return CountSharedByWords(a, aBlocks, b, bBlocks);
    }

    [MethodImpl(BitSet.HotLoop)]
    public static int CountSharedByWords(
        ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> aBlocks, ReadOnlySpan<ulong> b, ReadOnlySpan<ulong> bBlocks)
    {
        int count = 0;
        for (int i = 0; i < aBlocks.Length; i++)
        {
            for (ulong blocks = aBlocks[i] & bBlocks[i]; blocks != 0; blocks &= blocks - 1)
            {
                int start = BlockWords * ((64 * i) + BitSet.Lowest(blocks));
                ReadOnlySpan<ulong> x = a.Slice(start, BlockWords), y = b.Slice(start, BlockWords);
                count += Bits.Count(x[0] & y[0]) + Bits.Count(x[1] & y[1]) + Bits.Count(x[2] & y[2]) + Bits.Count(x[3] & y[3])
                    + Bits.Count(x[4] & y[4]) + Bits.Count(x[5] & y[5]) + Bits.Count(x[6] & y[6]) + Bits.Count(x[7] & y[7]);
            }
        }

        return count;
    }

#if NET
    // Looks up each half byte's count. Narrower vectors would gain little on the processor's own bit count.
    [MethodImpl(BitSet.HotLoop)]
    private static int CountSharedByVectors(
        ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> aBlocks, ReadOnlySpan<ulong> b, ReadOnlySpan<ulong> bBlocks)
    {
        const ulong Low = 0x0302020102010100, High = 0x0403030203020201;
        Vector512<byte> counts = Vector512.Create(Low, High, Low, High, Low, High, Low, High).AsByte();
        Vector512<byte> half = Vector512.Create((byte)15);
        Vector512<ulong> sums = default;
        for (int i = 0; i < aBlocks.Length; i++)
        {
            for (ulong blocks = aBlocks[i] & bBlocks[i]; blocks != 0; blocks &= blocks - 1)
            {
                int start = BlockWords * ((64 * i) + BitSet.Lowest(blocks));
                Vector512<ulong> shared =
                    Vector512.Create(a.Slice(start, BlockWords)) & Vector512.Create(b.Slice(start, BlockWords));
                Vector512<byte> bytes =
                    Avx512BW.Shuffle(counts, shared.AsByte() & half) + Avx512BW.Shuffle(counts, (shared >> 4).AsByte() & half);
                sums += Avx512BW.SumAbsoluteDifferences(bytes, default).AsUInt64();
            }
        }

        return (int)Vector512.Sum(sums);
    }
#endif
}

using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Analysis;

/// <summary>An undirected graph without loops, as a matrix of bits. The nodes that share a word are a group.</summary>
/// <remarks>
/// Each row has two summaries: a bit for each word that is not zero, and one for each such block of words. Nodes are
/// numbered so that a group is a small patch of floor, which leaves most words zero and most of the rest full.
/// </remarks>
internal sealed class BitGraph
{
    // One array a group keeps every array far below the runtime's limit.
    private readonly BitRows[] rows;
    private readonly ulong[] summaries;
    private readonly ulong[] blockSummaries;
    private readonly ulong[] groupSummaries;

    public BitGraph(int count)
    {
        Count = count;
        Words = BitSet.WordsFor(count);
        SummaryWords = BitSet.WordsFor(Words);
        BlockSummaryWords = BitSet.WordsFor(BitRows.BlocksFor(Words));
        rows = new BitRows[Words];
        for (int group = 0; group < Words; group++)
            rows[group] = new BitRows(64, Words);
        summaries = new ulong[count * SummaryWords];
        blockSummaries = new ulong[count * BlockSummaryWords];
        groupSummaries = new ulong[Words * SummaryWords];
        Degrees = new int[count];
    }

    public int Count { get; }

    /// <summary>The words in use in a row, which is also the number of groups.</summary>
    public int Words { get; }

    public int SummaryWords { get; }

    public int BlockSummaryWords { get; }

    public int[] Degrees { get; }

    public static double BytesFor(double count) => count * (count + 512) / 8 * (1 + (1.0 / 50));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Row(int node) => rows[node >> 6][node & 63];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Summary(int node) => summaries.AsSpan(node * SummaryWords, SummaryWords);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> BlockSummary(int node) => blockSummaries.AsSpan(node * BlockSummaryWords, BlockSummaryWords);

    /// <summary>The groups that hold a neighbour of any node in this group.</summary>
    public Span<ulong> GroupSummary(int group) => groupSummaries.AsSpan(group * SummaryWords, SummaryWords);

    /// <summary>One past the last node of a group.</summary>
    public int GroupEnd(int group) => Math.Min(64 * (group + 1), Count);

    /// <summary>Drops each edge from the group that has no edge back. Groups may do this at once: no kept bit changes.</summary>
    public void KeepMutual(int group)
    {
        for (int node = 64 * group; node < GroupEnd(group); node++)
        {
            Span<ulong> row = Row(node);
            for (int word = 0; word < row.Length; word++)
            {
                for (ulong bits = row[word]; bits != 0; bits &= bits - 1)
                {
                    int other = (64 * word) + BitSet.Lowest(bits);
                    if (!BitSet.Has(Row(other), node))
                        BitSet.Flip(row, other);
                }
            }
        }
    }

    /// <summary>Fills in the degrees and summaries of a group whose rows are final.</summary>
    public void Summarise(int group)
    {
        Span<ulong> groupSummary = GroupSummary(group);
        for (int node = 64 * group; node < GroupEnd(group); node++)
        {
            Span<ulong> row = Row(node), summary = Summary(node), blocks = BlockSummary(node);
            int degree = 0;
            for (int word = 0; word < row.Length; word++)
            {
                if (row[word] != 0)
                {
                    degree += Bits.Count(row[word]);
                    BitSet.Add(summary, word);
                    BitSet.Add(blocks, word / BitRows.BlockWords);
                }
            }

            Degrees[node] = degree;
            for (int i = 0; i < summary.Length; i++)
                groupSummary[i] |= summary[i];
        }
    }
}

namespace Sightline.Analysis;

/// <summary>Counts the edges between each node's neighbours, for the clustering coefficient.</summary>
/// <remarks>
/// Cells side by side see almost the same cells. So the count starts from that of a neighbour already done, and is mended
/// for each node that enters or leaves the set: one intersection for each difference, and not for each member.
/// </remarks>
internal sealed class NeighbourEdges(BitGraph graph, long[] edges)
{
    /// <summary>The nodes in one job. The first of them has no count to start from.</summary>
    public const int JobSize = 512;

    // The working set, as its words that may not be zero and where each belongs in a row.
    private readonly ulong[] set = new ulong[graph.Words];
    private readonly int[] places = new int[graph.Words];
    private int length;

    public void Run(int job, CancellationToken cancellation)
    {
        int first = job * JobSize, end = Math.Min(first + JobSize, graph.Count);
        for (int node = first; node < end && !cancellation.IsCancellationRequested; node++)
        {
            int donor = node - 1;
            while (donor >= first && !Bits.Has(graph.Row(node), donor))
                donor--;

            if (donor >= first && Load(donor, node) < graph.Degrees[node])
            {
                edges[node] = edges[donor] + ChangeTo(node);
            }
            else
            {
                Load(node, node);
                set.AsSpan(0, length).Clear();
                edges[node] = ChangeTo(node);
            }
        }
    }

    // Makes the set the donor's neighbours, with room for the node's, and returns how many differ.
    private int Load(int donor, int node)
    {
        ReadOnlySpan<ulong> from = graph.Row(donor), to = graph.Row(node);
        int differences = length = 0;
        for (int i = 0; i < graph.SummaryWords; i++)
        {
            for (ulong used = graph.Summary(donor)[i] | graph.Summary(node)[i]; used != 0; used &= used - 1)
            {
                int word = (64 * i) + Bits.Lowest(used);
                (places[length], set[length]) = (word, from[word]);
                differences += Bits.Count(from[word] ^ to[word]);
                length++;
            }
        }

        return differences;
    }

    // Turns the set into the node's neighbours, and returns how many edges within it that adds.
    private long ChangeTo(int node)
    {
        ReadOnlySpan<ulong> target = graph.Row(node);
        long added = 0;
        for (int i = 0; i < length; i++)
        {
            ulong wanted = target[places[i]];
            for (ulong changes = set[i] ^ wanted; changes != 0; changes &= changes - 1)
            {
                int bit = Bits.Lowest(changes), shared = CountInSet(graph.Row((64 * places[i]) + bit));
                added += ((wanted >> bit) & 1) != 0 ? shared : -shared;
                set[i] ^= 1UL << bit;
            }
        }

        return added;
    }

    private int CountInSet(ReadOnlySpan<ulong> row)
    {
        ReadOnlySpan<int> where = places.AsSpan(0, length);
        ReadOnlySpan<ulong> words = set.AsSpan(0, where.Length);
        int count = 0;
        for (int i = 0; i < where.Length; i++)
            count += Bits.Count(row[where[i]] & words[i]);
        return count;
    }
}

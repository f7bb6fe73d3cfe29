using System.Runtime.CompilerServices;

namespace Sightline.Analysis;

/// <summary>Counts the edges between each node's neighbours, for the clustering coefficient.</summary>
/// <remarks>
/// Cells side by side see almost the same cells. So a node starts from the neighbours of an earlier one, its donor, and
/// mends the count for each that enters or leaves the set: one intersection for each difference, and not for each member.
/// All of a job's nodes take one group's differences together, while that group's rows are in the cache.
/// </remarks>
internal sealed class NeighbourEdges(BitGraph graph, long[] edges, CancellationToken cancellation)
{
    /// <summary>The nodes in one job. Their donors are among them.</summary>
    public const int JobSize = 512;

    private const int NoDonor = -1;

    // For each node of the job: the set on its way from the donor's neighbours to its own, and the blocks of both.
    private readonly BitRows sets = new(JobSize, graph.Words);
    private readonly BitRows setBlocks = new(JobSize, graph.BlockSummaryWords);
    private readonly int[] donors = new int[JobSize];

    // The groups in which any of those sets may change.
    private readonly ulong[] groups = new ulong[graph.SummaryWords];

    public static double BytesFor(double nodes, int threads) => threads * JobSize * nodes / 8;

    public void Run(int job)
    {
        int first = job * JobSize, count = Math.Min(JobSize, graph.Count - first);
        groups.AsSpan().Clear();
        for (int i = 0; i < count; i++)
            Start(i, first + i, donors[i] = ChooseDonor(first + i, first));

        for (int word = 0; word < groups.Length; word++)
        {
            for (ulong bits = groups[word]; bits != 0; bits &= bits - 1)
                Mend(first, count, (64 * word) + BitSet.Lowest(bits));
        }

        for (int i = 0; i < count; i++)
            edges[first + i] += donors[i] == NoDonor ? 0 : edges[donors[i]];
    }

    // Trying a donor costs as much as mending one difference, so a node that sees more tries more.
    private int ChooseDonor(int node, int first)
    {
        int degree = graph.Degrees[node], best = NoDonor, fewest = degree, tries = Math.Min(1 + (degree / 64), 64);
        for (int donor = node - 1; donor >= first && tries > 0 && fewest > tries; donor--)
        {
            if (!BitSet.Has(graph.Row(node), donor))
                continue;

            int shared =
                BitRows.CountShared(graph.Row(node), graph.BlockSummary(node), graph.Row(donor), graph.BlockSummary(donor));
            int differences = degree + graph.Degrees[donor] - (2 * shared);
            if (differences < fewest)
                (best, fewest) = (donor, differences);
            tries--;
        }

        return best;
    }

    private void Start(int index, int node, int donor)
    {
        if (donor == NoDonor)
            sets[index].Clear();
        else
            graph.Row(donor).CopyTo(sets[index]);

        for (int i = 0; i < graph.BlockSummaryWords; i++)
            setBlocks[index][i] = graph.BlockSummary(node)[i] | (donor == NoDonor ? 0 : graph.BlockSummary(donor)[i]);
        for (int i = 0; i < groups.Length; i++)
            groups[i] |= graph.Summary(node)[i];
    }

    [MethodImpl(BitSet.HotLoop)]
    private void Mend(int first, int count, int group)
    {
        cancellation.ThrowIfCancellationRequested();
        for (int i = 0; i < count; i++)
        {
            Span<ulong> set = sets[i];
            ulong wanted = graph.Row(first + i)[group];
            for (ulong changes = set[group] ^ wanted; changes != 0; changes &= changes - 1)
            {
                int other = (64 * group) + BitSet.Lowest(changes);
                int shared = BitRows.CountShared(graph.Row(other), graph.BlockSummary(other), set, setBlocks[i]);
                edges[first + i] += ((wanted >> other) & 1) != 0 ? shared : -shared;
                BitSet.Flip(set, other);
            }
        }
    }
}

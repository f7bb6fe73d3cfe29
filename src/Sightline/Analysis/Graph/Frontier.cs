using System.Runtime.CompilerServices;

namespace Sightline.Analysis;

/// <summary>The nodes that a batch of searches reached in its last step, and which searches reached each.</summary>
/// <remarks>
/// Each group has a sparse table: level j at i is the union over nodes i to i + 2^j − 1. Any run of neighbours then costs
/// two reads, however long it is.
/// </remarks>
internal sealed class Frontier<T>(BitGraph graph)
    where T : unmanaged, ILanes<T>
{
    public const int Levels = 7;

    private readonly T[][] tables = new T[graph.Words][];
    private readonly T[] unions = new T[graph.Words];
    private readonly ulong[] nodes = new ulong[graph.Words];
    private readonly ulong[] groups = new ulong[graph.SummaryWords];

    /// <summary>The groups that may hold a neighbour of the frontier.</summary>
    public ulong[] GroupsInSight { get; } = new ulong[graph.SummaryWords];

    public void Clear()
    {
        groups.AsSpan().Clear();
        GroupsInSight.AsSpan().Clear();
    }

    /// <summary>Adds some members of a group, given the lanes of all 64 of its nodes, of which the rest are ignored.</summary>
    [MethodImpl(BitSet.HotLoop)]
    public void Add(int group, ulong members, ReadOnlySpan<T> lanes)
    {
        nodes[group] = members;
        BitSet.Add(groups, group);
        ReadOnlySpan<ulong> inSight = graph.GroupSummary(group);
        for (int i = 0; i < inSight.Length; i++)
            GroupsInSight[i] |= inSight[i];

        T[] table = tables[group] ??= new T[64 * Levels];
        for (int i = 0; i < 64; i++)
            table[i] = ((members >> i) & 1) != 0 ? lanes[i] : default;
        for (int level = 1, half = 1; level < Levels; level++, half *= 2)
        {
            for (int i = 64 * level, last = i + 64 - (2 * half); i <= last; i++)
                table[i] = table[i - 64].Or(table[i - 64 + half]);
        }

        unions[group] = table[64 * (Levels - 1)];
    }

    /// <summary>Those of the wanted searches that have a neighbour of this node in their frontier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Reaching(int node, T wanted)
    {
        ReadOnlySpan<ulong> row = graph.Row(node), summary = graph.Summary(node);
        T missing = wanted;
        for (int i = 0; i < summary.Length; i++)
        {
            for (ulong shared = summary[i] & groups[i]; shared != 0; shared &= shared - 1)
            {
                int group = (64 * i) + BitSet.Lowest(shared);
                if (missing.Xor(missing.Except(unions[group])).IsEmpty)
                    continue;

                // Nodes off the frontier have empty lanes, so a run may take them in.
                ulong neighbours = row[group] & nodes[group], allowed = row[group] | ~nodes[group];
                T[] table = tables[group];
                while (neighbours != 0)
                {
                    (int start, int end) = BitSet.TakeRun(ref neighbours, allowed);
                    int level = BitSet.Highest((uint)(end - start));
                    missing = missing.Except(table[(64 * level) + start].Or(table[(64 * level) + end - (1 << level)]));
                }

                if (missing.IsEmpty)
                    return wanted;
            }
        }

        return wanted.Except(missing);
    }
}

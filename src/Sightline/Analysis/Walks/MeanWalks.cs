using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sightline.Analysis;

/// <summary>
/// One thread's share of the mean depths. It takes a group of 64 cells at a time, and holds no table of all pairs.
/// </summary>
internal sealed class MeanWalks(WalkNetwork network, CellOrder cells, double[] means, CancellationToken cancellation)
{
    private readonly WalkSearch search = new(network, 64, cancellation);
    private readonly ViewScanner scanner = new(network.Graph.Scene, network.Graph.Doors, cells);
    private readonly ulong[] row = new ulong[BitSet.WordsFor(means.Length)];

    // For each cell, the members of the group that can walk straight to it.
    private readonly ulong[] straight = new ulong[means.Length];
    private readonly double[] sums = new double[64], counts = new double[64];

    [MethodImpl(BitSet.HotLoop)]
    public void Run(int group)
    {
        (int first, Point2[] nodes) = (64 * group, cells.Nodes);
        var starts = new WalkStart[Math.Min(64, nodes.Length - first)];
        straight.AsSpan().Clear();
        for (int lane = 0; lane < starts.Length; lane++)
        {
            starts[lane] = new WalkStart(nodes[first + lane], network.Graph.CornersOfCell[first + lane]);
            MarkStraight(first + lane, 1UL << lane);
        }

        search.Run(starts);
        sums.AsSpan().Clear();
        counts.AsSpan().Clear();
        Span<double> allStraight = stackalloc double[64];
        for (int cell = 0; cell < nodes.Length; cell++)
        {
            Span<double> costs = straight[cell] == ulong.MaxValue ? allStraight : search.RoundCornersTo(cell);
            for (ulong lanes = straight[cell]; lanes != 0; lanes &= lanes - 1)
                costs[BitSet.Lowest(lanes)] = network.Straight(nodes[first + BitSet.Lowest(lanes)], nodes[cell]);
            AddFinite(costs);
        }

        for (int lane = 0; lane < starts.Length; lane++)
            means[first + lane] = counts[lane] > 1 ? sums[lane] / counts[lane] : double.NaN;
    }

    [MethodImpl(BitSet.HotLoop)]
    private void MarkStraight(int node, ulong lane)
    {
        scanner.Fill(node, row);
        BitSet.Add(row, node);
        for (int word = 0; word < row.Length; word++)
        {
            for (ulong members = row[word]; members != 0; members &= members - 1)
                straight[(64 * word) + BitSet.Lowest(members)] |= lane;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddFinite(Span<double> costs)
    {
        Span<Vector<double>> added = Vectors(costs), sum = Vectors(sums), count = Vectors(counts);
        for (int i = 0; i < added.Length; i++)
        {
            Vector<long> isFinite = Vector.LessThan(added[i], new Vector<double>(double.PositiveInfinity));
            sum[i] += Vector.ConditionalSelect(isFinite, added[i], Vector<double>.Zero);
            count[i] += Vector.ConditionalSelect(isFinite, Vector<double>.One, Vector<double>.Zero);
        }

        static Span<Vector<double>> Vectors(Span<double> numbers) => MemoryMarshal.Cast<double, Vector<double>>(numbers);
    }
}

using Sightline.Numerics;

namespace Sightline.Analysis;

/// <summary>Sums 1 / degree over a node's neighbours, a run of them at a time, from running totals.</summary>
internal sealed class ControlSums
{
    private readonly BitGraph graph;

    // Each total keeps what rounding took from it, or a small run late in the list would lose its digits.
    private readonly (double Sum, double Lost)[] totals;

    public ControlSums(BitGraph graph)
    {
        this.graph = graph;
        totals = new (double, double)[graph.Count + 1];
        for (int node = 0; node < graph.Count; node++)
        {
            (double sum, double lost) = totals[node];
            double share = 1.0 / Math.Max(1, graph.Degrees[node]);
            totals[node + 1] = (sum + share, lost + Roundoff.OfSum(sum, share, sum + share));
        }
    }

    public double Of(int node)
    {
        ReadOnlySpan<ulong> row = graph.Row(node);
        double control = 0;
        for (int word = 0; word < row.Length; word++)
        {
            for (ulong neighbours = row[word]; neighbours != 0;)
            {
                (int start, int end) = BitSet.TakeRun(ref neighbours, row[word]);
                (double Sum, double Lost) before = totals[(64 * word) + start], after = totals[(64 * word) + end];
                control += after.Sum - before.Sum + (after.Lost - before.Lost);
            }
        }

        return control;
    }
}

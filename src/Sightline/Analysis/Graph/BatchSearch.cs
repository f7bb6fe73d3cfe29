using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sightline.Analysis;

/// <summary>Breadth-first searches from some hundreds of neighbouring nodes at once, one in each lane.</summary>
/// <remarks>
/// At each depth, every node in sight of the frontier asks which searches have reached a neighbour. The sources are close
/// together, so they all pass a node within a few steps of each other, and after that the node asks no more.
/// </remarks>
internal sealed class BatchSearch<T>(BitGraph graph, int radius, CancellationToken cancellation)
    where T : unmanaged, ILanes<T>
{
    private readonly Frontier<T> frontier = new(graph);
    private readonly LaneCounter<T> arrivals = new();
    private readonly LaneCounter<T> twoStepWalks = new();
    private readonly List<(int Group, ulong Members)> nextFrontier = [];

    // For each node, the searches that have reached it, and those that did so in this step.
    private readonly T[] seen = new T[64 * graph.Words];
    private readonly T[] fresh = new T[64 * graph.Words];

    // The nodes that some search has yet to reach.
    private readonly ulong[] unfinished = new ulong[graph.Words];
    private T allLanes;

    /// <summary>Searches from as many nodes as there are results. The first must start a group.</summary>
    [MethodImpl(BitSet.HotLoop)]
    public void Run(int first, Span<Depths> results)
    {
        Start(first, results.Length);
        Span<int> counts = stackalloc int[results.Length];

        // Controllability needs the second step, whatever the radius.
        for (int depth = 1; nextFrontier.Count > 0 && depth <= Math.Max(radius, 2); depth++)
        {
            cancellation.ThrowIfCancellationRequested();
            Step(depth);
            arrivals.Drain(counts);
            for (int lane = 0; lane < counts.Length; lane++)
            {
                if (counts[lane] == 0 || depth > radius)
                    continue;
                results[lane].Others += counts[lane];
                results[lane].Total += (long)depth * counts[lane];
                results[lane].Crowding += counts[lane] * Math.Log(counts[lane]);
            }
        }

        twoStepWalks.Drain(counts);
        for (int lane = 0; lane < counts.Length; lane++)
            results[lane].TwoStepsAway = counts[lane];
    }

    private void Start(int first, int sources)
    {
        seen.AsSpan().Clear();
        nextFrontier.Clear();
        for (int group = 0; group < graph.Words; group++)
            unfinished[group] = ulong.MaxValue >> ((64 * (group + 1)) - graph.GroupEnd(group));

        allLanes = default;
        for (int node = first; node < first + sources; node++)
        {
            BitSet.Add(MemoryMarshal.Cast<T, ulong>(seen.AsSpan(node, 1)), node - first);
            fresh[node] = seen[node];
            allLanes = allLanes.Or(seen[node]);
            if (node % 64 == 0)
                nextFrontier.Add((node / 64, unfinished[node / 64]));
        }
    }

    private void Step(int depth)
    {
        frontier.Clear();
        foreach ((int group, ulong members) in nextFrontier)
            frontier.Add(group, members, fresh.AsSpan(64 * group, 64));
        nextFrontier.Clear();

        for (int i = 0; i < frontier.GroupsInSight.Length; i++)
        {
            for (ulong groups = frontier.GroupsInSight[i]; groups != 0; groups &= groups - 1)
                Visit((64 * i) + BitSet.Lowest(groups), depth);
        }
    }

    [MethodImpl(BitSet.HotLoop)]
    private void Visit(int group, int depth)
    {
        ulong reached = 0;
        for (ulong members = unfinished[group]; members != 0; members &= members - 1)
        {
            // Controllability counts every walk of two steps, even one that ends where the search has been.
            int node = (64 * group) + BitSet.Lowest(members);
            T found = frontier.Reaching(node, depth == 2 ? allLanes : allLanes.Except(seen[node]));
            if (depth == 2)
                twoStepWalks.Add(found);

            T arrived = found.Except(seen[node]);
            if (!arrived.IsEmpty)
            {
                fresh[node] = arrived;
                seen[node] = seen[node].Or(arrived);
                arrivals.Add(arrived);
                reached |= 1UL << node;
            }

            if (depth >= 2 && allLanes.Except(seen[node]).IsEmpty)
                BitSet.Flip(unfinished, node);
        }

        if (reached != 0)
            nextFrontier.Add((group, reached));
    }
}

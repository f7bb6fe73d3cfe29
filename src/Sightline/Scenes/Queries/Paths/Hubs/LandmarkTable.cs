using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>
/// Each hub's distance from a few others that lie far apart, with all doors open. By the triangle inequality these bound the way
/// between any two hubs from below (Goldberg and Harrelson 2005), and shutting a door only makes that way longer.
/// </summary>
internal sealed class LandmarkTable
{
    private const int Count = 12;

    // A part of the graph with fewer hubs is searched as soon without landmarks.
    private const int FewestHubs = 48;

    // Entries are floats, as shares of the unit. This covers the few roundings of a bound.
    private const float Margin = 1f / (1 << 20);

    private readonly Distances[] rows;
    private readonly double unit;

    /// <summary>Picks at most some landmarks. The columns that are left over hold zeros, which bound nothing.</summary>
    public LandmarkTable(HubGraph graph, long most)
    {
        int hubs = graph.Table.HubCount;
        rows = new Distances[hubs];
        double[] distances = new double[hubs], toLandmarks = new double[hubs];
        distances.AsSpan().Fill(double.PositiveInfinity);
        (CostHeap heap, Buffer<int> reached) = (new(), new(hubs));

        // Each connected part has landmarks of its own. No way within it is over twice as long as the longest from one hub.
        Buffer<int> partEnds = new();
        for (int hub = 0; hub < hubs; hub++)
        {
            if (double.IsPositiveInfinity(distances[hub]))
            {
                unit = Math.Max(unit, 2 * Spread(graph, hub, distances, heap, reached));
                partEnds.Add(reached.Count);
            }
        }

        unit = unit > 0 ? unit : 1;
        toLandmarks.AsSpan().Fill(double.PositiveInfinity);
        for (int i = 0, start = 0; i < partEnds.Count; start = partEnds[i++])
        {
            ReadOnlySpan<int> part = reached.Span.Slice(start, partEnds[i] - start);
            long columns = part.Length < FewestHubs ? 0 : Math.Min(Count, most);
            for (int column = 0, landmark = part[part.Length - 1]; column < columns; column++)
            {
                foreach (int hub in part)
                    distances[hub] = double.PositiveInfinity;
                Spread(graph, landmark, distances, heap, null);
                landmark = Record(column, part, distances, toLandmarks);
            }
        }
    }

    /// <summary>What bounds the way to a goal, from the hubs that its flood has reached.</summary>
    public Goal Aim(EndFlood flood)
    {
        Goal goal =
            new() { Least = double.PositiveInfinity, Near = Distances.All(float.MaxValue), Far = Distances.All(float.MinValue) };
        foreach (int hub in flood.Hubs)
            goal.Least = Math.Min(goal.Least, flood.CostAt(hub));
        foreach (int hub in flood.Hubs)
        {
            // A cost that is cut short still gives a lower bound.
            Vector4 cost = new((float)Math.Min(1, (flood.CostAt(hub) - goal.Least) / unit));
            (Distances row, Distances near, Distances far) = (rows[hub], goal.Near, goal.Far);
            goal.Near = new Distances(
                Vector4.Min(near.A, row.A + cost), Vector4.Min(near.B, row.B + cost), Vector4.Min(near.C, row.C + cost));
            goal.Far = new Distances(Larger(far.A, row.A - cost), Larger(far.B, row.B - cost), Larger(far.C, row.C - cost));
        }

        return goal;
    }

    /// <summary>No way from a hub to the goal is shorter than this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Bound(int hub, in Goal goal)
    {
        ref Distances row = ref rows[hub];
        Vector4 most = Larger(
            Larger(Larger(goal.Near.A - row.A, row.A - goal.Far.A), Larger(goal.Near.B - row.B, row.B - goal.Far.B)),
            Larger(goal.Near.C - row.C, row.C - goal.Far.C));
        most = Larger(most, new Vector4(most.Z, most.W, most.X, most.Y));
        return goal.Least + (unit * (Larger(most, new Vector4(most.Y)).X - Margin));
    }

    // No lane is ever NaN, which the plain maximum of newer runtimes takes time to allow for.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 Larger(Vector4 one, Vector4 other) =>
#if NET9_0_OR_GREATER
        Vector4.MaxNative(one, other);
#else
        Vector4.Max(one, other);
#endif

    // Dijkstra's algorithm. It returns the greatest distance.
    private static double Spread(HubGraph graph, int source, double[] distances, CostHeap heap, Buffer<int>? reached)
    {
        double farthest = distances[source] = 0;
        heap.Push(0, source);
        while (!heap.IsEmpty)
        {
            double distance = heap.LeastCost;
            int hub = heap.Pop();
            if (distance > distances[hub])
                continue;

            farthest = distance;
            reached?.Add(hub);
            foreach (ref readonly HubLink link in graph.LinksOf(hub))
            {
                if (distance + link.Length < distances[link.To])
                    heap.Push(distances[link.To] = distance + link.Length, link.To);
            }
        }

        return farthest;
    }

    // Fills a column, and returns the hub that is farthest from all landmarks so far.
    private int Record(int column, ReadOnlySpan<int> part, double[] distances, double[] toLandmarks)
    {
        Span<float> cells = MemoryMarshal.Cast<Distances, float>(rows.AsSpan());
        (int next, double perUnit) = (part[0], 1 / unit);
        foreach (int hub in part)
        {
            cells[(Count * hub) + column] = (float)(distances[hub] * perUnit);
            toLandmarks[hub] = Math.Min(toLandmarks[hub], distances[hub]);
            next = toLandmarks[hub] > toLandmarks[next] ? hub : next;
        }

        return next;
    }

    /// <summary>A value for each landmark.</summary>
    internal readonly struct Distances(Vector4 a, Vector4 b, Vector4 c)
    {
        public readonly Vector4 A = a, B = b, C = c;

        public static Distances All(float value) => new(new Vector4(value), new Vector4(value), new Vector4(value));
    }

    /// <summary>
    /// Over a goal's hubs: the least cost from one, and each landmark's least distance plus, and greatest less, the rest.
    /// </summary>
    internal struct Goal
    {
        public double Least;
        public Distances Near;
        public Distances Far;
    }
}

using System.Runtime.InteropServices;

namespace Sightline.Analysis;

/// <summary>What a breadth-first search from one node finds.</summary>
internal struct Depths
{
    /// <summary>The other nodes that it reaches.</summary>
    public int Others;

    /// <summary>The neighbours' neighbours, which include the node itself.</summary>
    public int TwoStepsAway;

    public long Total;

    /// <summary>The sum of n ln n, where n is the number of nodes at each depth.</summary>
    public double Crowding;
}

/// <summary>Breadth-first search from every node, as far as a radius of steps.</summary>
internal static class DepthSearch
{
    /// <summary>The most sources in a batch on ordinary hardware.</summary>
    public const int WidestBatch = 512;

    // Past this much working memory in all, fewer threads search.
    private const double MostScratch = 1 << 29;

    public static double BytesFor(double nodes, int threads) => Math.Min(threads, MostThreads(nodes)) * BytesEach(nodes);

    /// <summary>Searches with vector instructions where there are any. The results are the same either way.</summary>
    public static Depths[] Run(BitGraph graph, Workers workers, double doneAfter, int radius = int.MaxValue)
    {
#if NET
        if (System.Numerics.Vector.IsHardwareAccelerated)
            return Run<VectorLanes>(graph, workers, doneAfter, radius);
#endif
        return Run<PlainLanes>(graph, workers, doneAfter, radius);
    }

    public static Depths[] Run<T>(BitGraph graph, Workers workers, double doneAfter, int radius = int.MaxValue)
        where T : unmanaged, ILanes<T>
    {
        Depths[] depths = new Depths[graph.Count];
        int width = 64 * MemoryMarshal.Cast<T, ulong>(new T[1].AsSpan()).Length, batches = (graph.Count + width - 1) / width;
        workers.Run(batches, doneAfter, CreateWorker, MostThreads(graph.Count));
        return depths;

        Action<int> CreateWorker()
        {
            BatchSearch<T> search = new(graph, radius, workers.Cancellation);
            return batch =>
                search.Run(batch * width, depths.AsSpan(batch * width, Math.Min(width, graph.Count - (batch * width))));
        }
    }

    private static double BytesEach(double nodes) => (nodes + 64) * (2 + Frontier<PlainLanes>.Levels) * WidestBatch / 8;

    private static int MostThreads(double nodes) => (int)Math.Max(1, MostScratch / BytesEach(nodes));
}

using Sightline.Analysis;
using Sightline.Geometry;

namespace Sightline;

/// <summary>The graph of the cells of a plan that see each other, and the measures that go by sight.</summary>
/// <remarks>
/// Two cells are joined when each <see cref="Scene.Sees"/> the other. So windows and open doors join cells, and curtains and
/// one-way walls do not. It takes one bit of memory for each ordered pair of cells. Results come in the cells' order. For
/// the measures that go by walking, see <see cref="CellWalks"/>.
/// </remarks>
/// <example>
/// <code>
/// Point2[] cells = [.. new WalkableArea(scene).Cells(0.5)];
/// var graph = new CellGraph(scene, cells);
/// double[] steps = graph.StepDepths([entrance]);
/// GraphMeasures[] local = graph.Measure(radius: 3);
/// </code>
/// </example>
public sealed class CellGraph
{
    private readonly Scene scene;
    private readonly DoorState? doors;
    private readonly double? range;
    private readonly CellOrder order;
    private readonly BitGraph graph;

    /// <summary>Finds which cells see which, on all cores.</summary>
    /// <param name="scene">The plan.</param>
    /// <param name="cells">Points in free space and on no wall: any, or <see cref="WalkableArea.Cells"/>.</param>
    /// <param name="range">Cells farther apart than this are not joined.</param>
    /// <param name="doors">The doors' state now, or null for the one that they were built with.</param>
    /// <param name="progress">Is told the share of the work done, rising to 1, from one thread at a time.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">
    /// A cell is on a wall or not in free space, there are more than <see cref="GraphAnalysis.MaxCells"/>, or the range
    /// is not legal.
    /// </exception>
    public CellGraph(
        Scene scene, IEnumerable<Point2> cells, double? range = null, DoorState? doors = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        new ViewLimits { Range = range }.Check();
        order = GraphAnalysis.Order(scene, cells, doors);
        (this.scene, this.doors, this.range) = (scene, doors?.Snapshot(), range);
        graph = GraphAnalysis.Connect(scene, this.doors, order, GraphAnalysis.AllCores(progress, cancellationToken), 1, range);
    }

    /// <summary>The size of each cell's connected part of the graph, itself included.</summary>
    public int[] PartSizes()
    {
        int[] sizes = new int[graph.Count];
        ulong[] reached = new ulong[graph.Words];
        for (int node = 0; node < graph.Count; node++)
        {
            List<(int Node, int Depth)> part = BitSet.Has(reached, node) ? [] : Spread([(node, 0)], reached);
            foreach ((int member, _) in part)
                sizes[order.InputOfNode[member]] = part.Count;
        }

        return sizes;
    }

    /// <summary>Measures every cell.</summary>
    /// <param name="radius">
    /// The node count, mean depth, integration and entropy count only the cells within this many steps.
    /// </param>
    /// <param name="progress">Is told the share of the work done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The radius is below 1.</exception>
    public GraphMeasures[] Measure(
        int? radius = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        if (radius < 1)
            throw Require.Refuse($"The radius must be at least 1 step, but is {radius}.");
        Workers workers = GraphAnalysis.AllCores(progress, cancellationToken);
        return GraphAnalysis.Measure(graph, DepthSearch.Run(graph, workers, 0.6, radius ?? int.MaxValue), order, workers);
    }

    /// <summary>
    /// The fewest sight lines that lead to each cell from any of some points, by way of cells. NaN where none do.
    /// </summary>
    /// <remarks>A point need not be a cell. The cells that it sees have depth 1, and a cell at the point itself has 0.</remarks>
    /// <exception cref="GeometryException">A point is not in free space.</exception>
    public double[] StepDepths(IEnumerable<Point2> origins)
    {
        Point2[] from = GraphAnalysis.Origins(scene, origins);
        List<(int Node, int Depth)> first = [];
        foreach (int depth in (int[])[0, 1])
        {
            for (int node = 0; node < graph.Count; node++)
            {
                Point2 cell = order.Nodes[node];
                if (from.Contains(cell) ? depth == 0 : depth == 1 && Array.Exists(from, origin => AreJoined(origin, cell)))
                    first.Add((node, depth));
            }
        }

        double[] depths = [.. Enumerable.Repeat(double.NaN, graph.Count)];
        foreach ((int node, int depth) in Spread(first, new ulong[graph.Words]))
            depths[order.InputOfNode[node]] = depth;
        return depths;
    }

    /// <summary>
    /// For each cell of a grid, how many ordered pairs of other cells see each other along a line that passes it.
    /// </summary>
    /// <remarks>
    /// A line passes the nearest cell in each column between its ends, or each row if it is steep; in a tie, both.
    /// </remarks>
    /// <param name="step">The grid's step.</param>
    /// <param name="progress">Is told the share of the work done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The cells are not on a grid of this step, or their box is too large for memory.
    /// </exception>
    public long[] ThroughVision(double step, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        new PassingLines(graph, order, step).Count(GraphAnalysis.AllCores(progress, cancellationToken));

    private bool AreJoined(Point2 a, Point2 b) =>
        (range is not { } reach || Predicates.CompareDistance(a, b, reach) <= 0) && scene.Sees(a, b, doors)
            && scene.Sees(b, a, doors);

    // A breadth-first search, which adds what it reaches to its queue.
    private List<(int Node, int Depth)> Spread(List<(int Node, int Depth)> queue, ulong[] reached)
    {
        foreach ((int node, _) in queue)
            BitSet.Add(reached, node);
        for (int head = 0; head < queue.Count; head++)
        {
            ReadOnlySpan<ulong> row = graph.Row(queue[head].Node);
            for (int word = 0; word < reached.Length; word++)
            {
                for (ulong fresh = row[word] & ~reached[word]; fresh != 0; fresh &= fresh - 1)
                    queue.Add(((64 * word) + BitSet.Lowest(fresh), queue[head].Depth + 1));
                reached[word] |= row[word];
            }
        }

        return queue;
    }
}

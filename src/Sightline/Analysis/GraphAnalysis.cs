using Sightline.Analysis;
using Sightline.Geometry;
using static System.FormattableString;

namespace Sightline;

/// <summary>Visibility graph analysis: how central, deep or enclosed each cell of a plan is, going by which cells see which.</summary>
/// <remarks>
/// Two cells are joined when each <see cref="Scene.Sees"/> the other. So windows and open doors join cells, and one-way walls
/// do not. The work is shared between all cores, and takes one bit of memory for each ordered pair of cells.
/// </remarks>
/// <example>
/// <code>
/// Point2[] cells = [.. new WalkableArea(scene).Cells(0.5)];
/// GraphMeasures[] measures = GraphAnalysis.Run(scene, cells);
/// Console.WriteLine($"{cells[0]}: {measures[0].Integration}");
/// </code>
/// </example>
public static class GraphAnalysis
{
    // The cells in their several orders, the sums and the results.
    private const int BytesPerCell = 400;

    // Keeps the graph's summaries within one array. It would take 500 GB.
    private const int MostCells = 2_000_000;

    /// <summary>The most cells that <see cref="Run"/> takes here: those that fit in three quarters of the process's memory.</summary>
    /// <remarks>Runtimes before .NET 8 do not tell how much there is, and are taken to have 4 GB.</remarks>
#if NET
    public static int MaxCells => CellsWithin(0.75 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
#else
    public static int MaxCells => CellsWithin(0.75 * (4L << 30));
#endif

    /// <summary>Measures every cell, and returns the results in the cells' order.</summary>
    /// <param name="scene">The plan.</param>
    /// <param name="cells">Points in free space and on no wall: any, or <see cref="WalkableArea.Cells"/>.</param>
    /// <param name="doors">The doors' state, or null for the one that they were built with.</param>
    /// <param name="progress">Is told the share of the work done, rising to 1, from one thread at a time.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">A cell is on a wall or not in free space, or there are too many.</exception>
    public static GraphMeasures[] Run(
        Scene scene, IEnumerable<Point2> cells, DoorState? doors = null,
            IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.NotNull(scene, nameof(scene)).Check(doors);
        CellOrder order = new(Checked(scene, Require.NotNull(cells, nameof(cells)), doors));
        Workers workers = new(Environment.ProcessorCount, progress, cancellationToken);
        BitGraph graph = Connect(scene, doors, order, workers);
        return Measure(graph, DepthSearch.Run(graph, workers, 0.7), order, workers);
    }

    internal static int CellsWithin(double bytes)
    {
        int fits = 0;
        for (int step = 1 << 20; step > 0; step /= 2)
        {
            double cells = fits + step;
            double needed = BitGraph.BytesFor(cells) + (cells * BytesPerCell)
                + DepthSearch.BytesFor(cells, Environment.ProcessorCount) + NeighbourEdges.BytesFor(cells, Environment.ProcessorCount);
            if (cells <= MostCells && needed <= bytes)
                fits += step;
        }

        return fits;
    }

    internal static BitGraph Connect(Scene scene, DoorState? doors, CellOrder cells, Workers workers)
    {
        BitGraph graph = new(cells.Nodes.Length);
        workers.Run(graph.Words, 0.25, () =>
        {
            ViewScanner scanner = new(scene, doors, cells);
            return group =>
            {
                for (int node = 64 * group; node < graph.GroupEnd(group); node++)
                    scanner.Fill(node, graph.Row(node));
            };
        });

        if (scene.Walls.Any(wall => wall.Kind == WallKind.OneWay))
            workers.Run(graph.Words, 0.29, () => graph.KeepMutual);
        workers.Run(graph.Words, 0.3, () => graph.Summarise);
        return graph;
    }

    /// <summary>Adds the local measures to the depths.</summary>
    internal static GraphMeasures[] Measure(BitGraph graph, Depths[] depths, CellOrder cells, Workers workers)
    {
        long[] edges = new long[graph.Count];
        int jobs = (graph.Count + NeighbourEdges.JobSize - 1) / NeighbourEdges.JobSize;
        workers.Run(jobs, 0.98, () => new NeighbourEdges(graph, edges, workers.Cancellation).Run);

        ControlSums control = new(graph);
        GraphMeasures[] measures = new GraphMeasures[graph.Count];
        workers.Run(graph.Words, 1, () => group =>
        {
            for (int node = 64 * group; node < graph.GroupEnd(group); node++)
            {
                measures[cells.InputOfNode[node]] =
                    new GraphMeasures(graph.Degrees[node], depths[node], edges[node], control.Of(node));
            }
        });
        return measures;
    }

    private static Point2[] Checked(Scene scene, IEnumerable<Point2> cells, DoorState? doors)
    {
        int most = MaxCells;
        Point2[] all = [.. cells.Take(most + 1)];
        if (all.Length > most)
            throw new ArgumentException(Invariant($"More than {most:N0} cells do not fit in memory; use a coarser grid."));

        // A cell on a wall would see both sides of it, and so join rooms that the wall parts.
        foreach (Point2 cell in all)
        {
            if (WalkableArea.IsOnWall(scene.Mesh, scene.Mesh.Locate(cell, "The cell"), doors))
                throw new GeometryException(GeometryError.OnWall, $"The cell {cell} is on a wall; move it to one side.", cell);
        }

        return all;
    }
}

using Sightline.Analysis;
using Sightline.Geometry;
using static System.FormattableString;

namespace Sightline;

/// <summary>
/// Visibility graph analysis: how central, deep or enclosed each cell of a plan is, going by which cells see which.
/// </summary>
/// <remarks>
/// Two cells are joined when each <see cref="Scene.Sees"/> the other. So windows and open doors join cells, and one-way walls
/// do not. The work is shared between all cores, and takes one bit of memory for each ordered pair of cells. For a radius,
/// a range or depths from a point, see <see cref="CellGraph"/> and <see cref="CellWalks"/>.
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

    /// <summary>
    /// The most cells that <see cref="Run"/> takes here: those that fit in three quarters of the process's memory.
    /// </summary>
    /// <remarks>Runtimes before .NET 8 do not tell how much there is, and are taken to have 4 GB.</remarks>
    public static int MaxCells => CellsWithin(UsableBytes);

#if NET
    private static double UsableBytes => 0.75 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
#else
    private static double UsableBytes => 0.75 * (4L << 30);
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
        CellOrder order = Order(scene, cells, doors);
        Workers workers = AllCores(progress, cancellationToken);
        BitGraph graph = Connect(scene, doors, order, workers);
        return Measure(graph, DepthSearch.Run(graph, workers, 0.7), order, workers);
    }

    internal static Workers AllCores(IProgress<double>? progress, CancellationToken cancellation) =>
        new(Environment.ProcessorCount, progress, cancellation);

    internal static CellOrder Order(Scene scene, IEnumerable<Point2> cells, DoorState? doors, bool mayBeOnWalls = false)
    {
        Require.NotNull(scene, nameof(scene)).Check(doors);
        return new CellOrder(Checked(scene, Require.NotNull(cells, nameof(cells)), doors, mayBeOnWalls));
    }

    internal static Point2[] Origins(Scene scene, IEnumerable<Point2> origins)
    {
        Point2[] all = [.. Require.NotNull(origins, nameof(origins))];
        foreach (Point2 origin in all)
            scene.Mesh.Locate(origin, "The origin");
        return all;
    }

    /// <summary>The memory that is left for other work beside a graph of this many cells.</summary>
    internal static double SpareBytes(int cells) => UsableBytes - BitGraph.BytesFor(cells) - ((double)cells * BytesPerCell);

    internal static int CellsWithin(double bytes)
    {
        int fits = 0;
        for (int step = 1 << 20; step > 0; step /= 2)
        {
            double cells = fits + step;
            double needed = BitGraph.BytesFor(cells) + (cells * BytesPerCell)
                + DepthSearch.BytesFor(cells, Environment.ProcessorCount) + NeighbourEdges.BytesFor(
                    cells, Environment.ProcessorCount);
            if (cells <= MostCells && needed <= bytes)
                fits += step;
        }

        return fits;
    }

    internal static BitGraph Connect(
        Scene scene, DoorState? doors, CellOrder cells, Workers workers, double doneAfter = 0.3, double? range = null)
    {
        BitGraph graph = new(cells.Nodes.Length);
        RangeFilter? filter = range is { } reach ? new(cells.Nodes, reach) : null;
        workers.Run(graph.Words, 0.85 * doneAfter, () =>
        {
            ViewScanner scanner = new(scene, doors, cells);
            return group =>
            {
                for (int node = 64 * group; node < graph.GroupEnd(group); node++)
                {
                    scanner.Fill(node, graph.Row(node));
                    filter?.Apply(node, graph.Row(node));
                }
            };
        });

        if (scene.Walls.Any(wall => wall.Kind == WallKind.OneWay))
            workers.Run(graph.Words, 0.95 * doneAfter, () => graph.KeepMutual);
        workers.Run(graph.Words, doneAfter, () => graph.Summarise);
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

    private static Point2[] Checked(Scene scene, IEnumerable<Point2> cells, DoorState? doors, bool mayBeOnWalls)
    {
        int most = MaxCells;
        Point2[] all = [.. cells.Take(most + 1)];
        if (all.Length > most)
            throw new ArgumentException(Invariant($"More than {most:N0} cells do not fit in memory; use a coarser grid."));

        // A cell on a wall would see both sides of it, and so join rooms that the wall parts.
        foreach (Point2 cell in all)
        {
            if (WalkableArea.IsOnWall(scene.Mesh, scene.Mesh.Locate(cell, "The cell"), doors) && !mayBeOnWalls)
                throw new GeometryException(GeometryError.OnWall, $"The cell {cell} is on a wall; move it to one side.", cell);
        }

        return all;
    }
}

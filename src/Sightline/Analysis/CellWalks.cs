using Sightline.Analysis;

namespace Sightline;

/// <summary>How far the cells of a plan are from given points and from each other on foot: in length, and in turning.</summary>
/// <remarks>
/// Walks run at any angle and bend only at corners, so the grid does not lengthen them. Windows, one-way walls and closed doors
/// stop them, and curtains do not. Results come in the cells' order, and are NaN where there is no walk. For the measures that
/// go by sight, see <see cref="CellGraph"/>.
/// </remarks>
/// <example>
/// <code>
/// Point2[] cells = [.. new WalkableArea(scene).Cells(0.5)];
/// var walks = new CellWalks(scene, cells);
/// double[] toExit = walks.Depths([frontDoor, backDoor], WalkCost.Length);
/// double[] turning = walks.MeanDepths(WalkCost.Turning);
/// </code>
/// </example>
public sealed class CellWalks
{
    private readonly CellOrder order;
    private readonly CornerGraph corners;

    /// <summary>Finds the corners round which a walk from each cell can bend, on all cores.</summary>
    /// <param name="scene">The plan.</param>
    /// <param name="cells">
    /// Points in free space: any, or <see cref="WalkableArea.Cells"/>. One on a wall has both its sides.
    /// </param>
    /// <param name="doors">The doors' state now, or null for the one that they were built with.</param>
    /// <param name="progress">Is told the share of the work done, rising to 1, from one thread at a time.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">A cell is not in free space, or they would not fit in memory.</exception>
    public CellWalks(
        Scene scene, IEnumerable<Point2> cells, DoorState? doors = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        order = GraphAnalysis.Order(scene, cells, doors, mayBeOnWalls: true);
        corners = new CornerGraph(scene, doors, order.Nodes, GraphAnalysis.AllCores(progress, cancellationToken));
    }

    /// <summary>The least cost of a walk to each cell from any of some points, which need not be cells.</summary>
    /// <exception cref="GeometryException">A point is not in free space.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public double[] Depths(IEnumerable<Point2> origins, WalkCost cost, CancellationToken cancellationToken = default)
    {
        WalkStart[] starts = corners.StartsAt(GraphAnalysis.Origins(corners.Scene, origins), out int[][] straightTo);
        WalkNetwork network = new(corners, cost, new Workers(cancellationToken), 1);
        double[] depths = [.. Enumerable.Repeat(double.PositiveInfinity, order.Nodes.Length)];
        WalkSearch search = new(network, Math.Min(starts.Length, WalkSearch.MostLanes), cancellationToken);
        for (int first = 0; first < starts.Length; first += WalkSearch.MostLanes)
        {
            search.Run(starts.AsSpan(first, Math.Min(WalkSearch.MostLanes, starts.Length - first)));
            for (int cell = 0; cell < depths.Length; cell++)
            {
                foreach (double depth in search.RoundCornersTo(cell))
                    depths[cell] = Math.Min(depths[cell], depth);
            }
        }

        for (int start = 0; start < starts.Length; start++)
        {
            foreach (int cell in straightTo[start])
                depths[cell] = Math.Min(depths[cell], network.Straight(starts[start].Point, order.Nodes[cell]));
        }

        return InCellsOrder(Array.ConvertAll(depths, depth => double.IsInfinity(depth) ? double.NaN : depth));
    }

    /// <summary>For each cell, the mean least cost of a walk to the cells that it can reach, itself included.</summary>
    /// <remarks>It is NaN for a cell that reaches no other.</remarks>
    /// <param name="cost">What is measured.</param>
    /// <param name="progress">Is told the share of the work done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public double[] MeanDepths(
        WalkCost cost, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        MeanDepths(cost, GraphAnalysis.AllCores(progress, cancellationToken));

    internal double[] MeanDepths(WalkCost cost, Workers workers)
    {
        WalkNetwork network = new(corners, cost, workers, 0.05);
        double[] means = new double[order.Nodes.Length];
        int mostThreads = (int)Math.Min(int.MaxValue, GraphAnalysis.SpareBytes(means.Length) / 2 / WalkSearch.BytesFor(network));
        workers.Run(
            BitSet.WordsFor(means.Length), 1, () => new MeanWalks(network, order, means, workers.Cancellation).Run, mostThreads);
        return InCellsOrder(means);
    }

    private double[] InCellsOrder(double[] ofNodes)
    {
        double[] ofCells = new double[ofNodes.Length];
        for (int node = 0; node < ofNodes.Length; node++)
            ofCells[order.InputOfNode[node]] = ofNodes[node];
        return ofCells;
    }
}

/// <summary>What a walk costs.</summary>
public enum WalkCost
{
    /// <summary>Its length.</summary>
    Length,

    /// <summary>The sum of its turns, in right angles. It may start and end facing any way.</summary>
    Turning,
}

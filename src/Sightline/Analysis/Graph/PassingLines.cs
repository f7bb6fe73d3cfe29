using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Analysis;

/// <summary>Through vision: draws every edge of the graph on the grid, and counts the lines through each cell.</summary>
internal sealed class PassingLines
{
    // Cells are rounded multiples of the step. This only tells a grid from a mistaken step.
    private const double MostOffGrid = 0.01;

    private readonly BitGraph graph;
    private readonly CellOrder cells;
    private readonly (int Column, int Row)[] places;
    private readonly int width, size, mostThreads;

    public PassingLines(BitGraph graph, CellOrder cells, double step)
    {
        if (!(step > 0 && step <= Point2.MaxCoordinate))
            throw Require.Refuse($"The grid's step must be finite and greater than 0, but is {step}.");

        (this.graph, this.cells) = (graph, cells);
        Box2 box = graph.Count == 0 ? default : cells.Bounds;
        double columns = Math.Round(box.Width / step) + 1, rows = Math.Round(box.Height / step) + 1;
        double fitting = Math.Min(GraphAnalysis.SpareBytes(graph.Count) / sizeof(long), int.MaxValue / 2) / (columns * rows);
        if (fitting < 1)
            throw Require.Refuse($"Through vision over a box of {columns:N0} by {rows:N0} cells does not fit in memory.");

        (width, size, mostThreads) = ((int)columns, (int)(columns * rows), (int)fitting);
        places = Array.ConvertAll(cells.Nodes, cell => (Steps(cell.X - box.Min.X, cell), Steps(cell.Y - box.Min.Y, cell)));

        int Steps(double distance, Point2 cell) => Math.Abs((distance / step) - Math.Round(distance / step)) <= MostOffGrid
            ? (int)Math.Round(distance / step)
            : throw Require.Refuse($"Through vision needs a grid, and the cell {cell} is not on one of step {step}.");
    }

    public long[] Count(Workers workers)
    {
        List<long[]> grids = [];
        workers.Run(graph.Words, 1, CreateWorker, mostThreads);
        long[] counts = new long[graph.Count];
        for (int node = 0; node < counts.Length; node++)
            counts[cells.InputOfNode[node]] = 2 * grids.Sum(grid => grid[(places[node].Row * width) + places[node].Column]);
        return counts;

        Action<int> CreateWorker()
        {
            long[] grid = new long[size];
            lock (grids)
                grids.Add(grid);
            return group =>
            {
                for (int node = 64 * group; node < graph.GroupEnd(group); node++)
                    DrawEdges(node, grid);
            };
        }
    }

    // A line is the same both ways, so each is drawn once: from the lower node if their sum is even, which evens out the jobs.
    [MethodImpl(BitSet.HotLoop)]
    private void DrawEdges(int node, long[] grid)
    {
        ReadOnlySpan<ulong> row = graph.Row(node);
        (int column, int line) = places[node];
        for (int word = 0; word < graph.Words; word++)
        {
            for (ulong members = row[word]; members != 0; members &= members - 1)
            {
                int other = (64 * word) + BitSet.Lowest(members);
                if (node < other != ((node + other) % 2 == 0))
                    continue;

                int x = places[other].Column - column, y = places[other].Row - line, start = (line * width) + column;
                if (Math.Abs(x) >= Math.Abs(y))
                    Draw(grid, start, Math.Abs(x), Math.Sign(x), Math.Abs(y), Math.Sign(y) * width);
                else
                    Draw(grid, start, Math.Abs(y), Math.Sign(y) * width, Math.Abs(x), Math.Sign(x));
            }
        }
    }

    // Bresenham's line, without its ends. Past is how far the line is beyond the cell's far side, in halves of 1 / length.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Draw(long[] grid, int at, int length, int along, int rise, int across)
    {
        long past = -length;
        for (int i = 1; i < length; i++)
        {
            past += 2L * rise;
            long crosses = -past >> 63;
            past -= crosses & (2L * length);
            at += along + (across & (int)crosses);
            grid[at]++;
            if (past == 0)
                grid[at + across]++;
        }
    }
}

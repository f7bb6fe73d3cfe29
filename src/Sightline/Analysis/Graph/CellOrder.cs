namespace Sightline.Analysis;

/// <summary>Two numberings of the same cells: in lines of equal y for scanning, and in patches for the graph's nodes.</summary>
internal sealed class CellOrder
{
    private const int SmallestPatch = 4;

    public CellOrder(Point2[] cells)
    {
        InputOfNode = InPatches(cells);
        Nodes = Array.ConvertAll(InputOfNode, input => cells[input]);
        Bounds = Box2.Around(cells);

        NodeOfScan = [.. Enumerable.Range(0, cells.Length)];
        double[] ys = Array.ConvertAll(Nodes, node => node.Y);
        Array.Sort(ys, NodeOfScan);
        ScanX = Array.ConvertAll(NodeOfScan, node => Nodes[node].X);

        List<int> starts = [.. Enumerable.Range(0, ys.Length).Where(i => i == 0 || ys[i] != ys[i - 1])];
        LineY = [.. starts.Select(start => ys[start])];
        LineStarts = [.. starts, ys.Length];
        for (int line = 0; line < LineY.Length; line++)
            Array.Sort(ScanX, NodeOfScan, LineStarts[line], LineStarts[line + 1] - LineStarts[line]);
    }

    public Point2[] Nodes { get; }

    public Box2 Bounds { get; }

    public int[] InputOfNode { get; }

    public int[] NodeOfScan { get; }

    /// <summary>Each cell's x, in scan order: line by line, and from left to right.</summary>
    public double[] ScanX { get; }

    /// <summary>Each line's y, rising.</summary>
    public double[] LineY { get; }

    /// <summary>Where each line starts in scan order, and then where the last one ends.</summary>
    public int[] LineStarts { get; }

    // The leaves of a k-d tree, cut so that a word, and a search's batch of sources, is a whole subtree.
    private static int[] InPatches(Point2[] cells)
    {
        int[] order = [.. Enumerable.Range(0, cells.Length)];
        Point2[] patch = new Point2[cells.Length];
        double[] keys = new double[cells.Length];
        Stack<(int Start, int Length)> pending = new([(0, cells.Length)]);
        while (pending.Count > 0)
        {
            (int start, int length) = pending.Pop();
            if (length <= SmallestPatch)
                continue;

            for (int i = 0; i < length; i++)
                patch[i] = cells[order[start + i]];
            Box2 box = Box2.Around(patch.AsSpan(0, length));
            for (int i = 0; i < length; i++)
            {
                // The slight tilt keeps the cut from scattering a grid's column between the halves.
                double x = patch[i].X - box.Min.X, y = patch[i].Y - box.Min.Y;
                keys[start + i] = box.Width > box.Height ? x + (1e-6 * y) : y + (1e-6 * x);
            }

            Array.Sort(keys, order, start, length);
            int unit = length > DepthSearch.WidestBatch ? DepthSearch.WidestBatch : length > 64 ? 64 : 1;
            int half = ((length / unit) + 1) / 2 * unit;
            pending.Push((start, half));
            pending.Push((start + half, length - half));
        }

        return order;
    }
}

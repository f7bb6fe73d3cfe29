namespace Sightline.Testing;

/// <summary>Visibility graph analysis as the definitions read: adjacency lists, and one breadth-first search a node.</summary>
public static class GraphOracle
{
    /// <summary>Joins each pair of cells that see each other, asking about every pair.</summary>
    public static int[][] Connect(Point2[] cells, Func<Point2, Point2, bool> sees) =>
        [.. cells.Select((cell, i) => Enumerable.Range(0, cells.Length)
            .Where(j => j != i && sees(cell, cells[j]) && sees(cells[j], cell)).ToArray())];

    /// <summary>The node count, mean depth, integration and entropy.</summary>
    public static double[] Global(int[][] graph, int source, int radius = int.MaxValue)
    {
        int[] depths = new int[graph.Length], queue = new int[graph.Length];
        Array.Fill(depths, -1);
        (depths[source], queue[0]) = (0, source);
        int count = 1;
        for (int head = 0; head < count; head++)
        {
            int node = queue[head];
            foreach (int next in graph[node])
            {
                if (depths[next] < 0 && depths[node] < radius)
                    (depths[next], queue[count++]) = (depths[node] + 1, next);
            }
        }

        if (count == 1)
            return [1, double.NaN, double.NaN, double.NaN];

        double n = count, meanDepth = depths.Where(depth => depth > 0).Average(), asymmetry = 2 * (meanDepth - 1) / (n - 2);
        double diamond = 2 * ((n * (Math.Log2((n + 2) / 3) - 1)) + 1) / ((n - 1) * (n - 2));
        double entropy = -depths.Where(depth => depth > 0).CountBy(depth => depth)
            .Sum(level => level.Value / (n - 1) * Math.Log2(level.Value / (n - 1)));
        return [n, meanDepth, meanDepth > 1 ? diamond / asymmetry : double.NaN, entropy];
    }

    /// <summary>The connectivity, clustering coefficient, control and controllability.</summary>
    public static double[] Local(int[][] graph, int node)
    {
        bool[] isNeighbour = new bool[graph.Length], isSeenByNeighbour = new bool[graph.Length];
        foreach (int neighbour in graph[node])
            isNeighbour[neighbour] = true;

        long pairs = 0;
        foreach (int neighbour in graph[node])
        {
            foreach (int other in graph[neighbour])
            {
                isSeenByNeighbour[other] = true;
                pairs += isNeighbour[other] ? 1 : 0;
            }
        }

        double k = graph[node].Length;
        double control = graph[node].Sum(neighbour => 1.0 / graph[neighbour].Length);
        return [k, pairs / (k * (k - 1)), control, k / isSeenByNeighbour.Count(seen => seen)];
    }

    /// <summary>The library's measures, in the order of <see cref="Global"/> and then <see cref="Local"/>.</summary>
    public static double[] InOrder(GraphMeasures cell) =>
        [cell.NodeCount, cell.MeanDepth, cell.Integration, cell.Entropy,
            cell.Connectivity, cell.Clustering, cell.Control, cell.Controllability];
}

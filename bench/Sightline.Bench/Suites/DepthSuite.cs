namespace Sightline.Bench.Suites;

/// <summary>Radii, through vision and mean walks, beside depthmapX's recorded times and a plain Dijkstra on the graph.</summary>
internal static class DepthSuite
{
    // The plain searches start from one cell in this many, and their time is scaled up.
    private const int Stride = 16;

    public static void Run()
    {
        var gallery = new DepthmapGallery();
        (Scene scene, Point2[] cells) = (gallery.Plan.Build(), gallery.Cells);
        int[][] lists = ListsOf(scene, cells);
        Table.Start(
            $"Depths on the gallery's {cells.Length:N0} cells, on {Environment.ProcessorCount} cores, each from the bare cells",
            "measure", "ms", "processor ms", "depthmapX, ms", "times its speed", "by processor time", "plain Dijkstra, ms",
                "correlation");
        Row("Visual Integration [HH] R3", 4.5, null, () =>
            [.. new CellGraph(scene, cells).Measure(3).Select(cell => cell.Integration)]);
        Row("Through vision", 0.4, null, () =>
            [.. new CellGraph(scene, cells).ThroughVision(DepthmapGallery.Step).Select(n => (double)n)]);
        Row("Metric Mean Shortest-Path Distance", 41, WalkCost.Length, () =>
            new CellWalks(scene, cells).MeanDepths(WalkCost.Length));
        Row("Angular Mean Depth", 56, WalkCost.Turning, () => new CellWalks(scene, cells).MeanDepths(WalkCost.Turning));

        var area = new WalkableArea(scene, DepthmapGallery.Inside);
        double step = area.StepFor(62_000);
        Point2[] many = [.. area.Cells(step).Take(50_000)];
        Table.Start($"The same on {many.Length:N0} cells", "measure", "s", "MB allocated");
        Large("through vision", () => new CellGraph(scene, many).ThroughVision(step));
        Large("mean distance", () => new CellWalks(scene, many).MeanDepths(WalkCost.Length));
        Large("mean angular depth", () => new CellWalks(scene, many).MeanDepths(WalkCost.Turning));

        void Row(string column, double recorded, WalkCost? cost, Func<double[]> measure)
        {
            double wall = double.MaxValue, processor = wall;
            for (int round = 0; round < 12; round++)
            {
                TimeSpan before = Environment.CpuUsage.TotalTime;
                wall = Math.Min(wall, Timing.Once(() => measure()));
                processor = Math.Min(processor, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
            }

            object plain = cost is { } kind ? 1e3 * PlainSeconds(lists, cells, kind) : "";
            Table.Row(
                column, 1e3 * wall, 1e3 * processor, 1e3 * recorded, recorded / wall, recorded / processor, plain,
                $"{gallery.Correlation(column, measure()):0.0000}");
        }
    }

    // All that it allocates bounds what it holds at once.
    private static void Large(string name, Action measure)
    {
        long before = GC.GetTotalAllocatedBytes(true);
        double seconds = Timing.Once(measure);
        Table.Row(name, seconds, (GC.GetTotalAllocatedBytes(true) - before) / 1e6);
    }

    private static int[][] ListsOf(Scene scene, Point2[] cells)
    {
        var graph = VisibilityGraph.OfPoints(scene, cells);
        return [.. cells.Select((_, cell) => graph.SeenFrom(cell).ToArray())];
    }

    private static double PlainSeconds(int[][] lists, Point2[] cells, WalkCost cost)
    {
        double[][] weights = [.. lists.Select((others, cell) => Array.ConvertAll(others, other => cost == WalkCost.Length
            ? cells[cell].DistanceTo(cells[other])
            : Math.Atan2(cells[other].Y - cells[cell].Y, cells[other].X - cells[cell].X)))];
        return Stride * Timing.Best(() =>
        {
            for (int source = 0; source < cells.Length; source += Stride)
                Search(lists, weights, source, cost == WalkCost.Turning);
        });
    }

    // One label a cell. For turning that is a heuristic, and cheaper than an exact search of the edges.
    private static void Search(int[][] lists, double[][] weights, int source, bool isTurning)
    {
        double[] least = [.. Enumerable.Repeat(double.PositiveInfinity, lists.Length)], headings = new double[lists.Length];
        PriorityQueue<int, double> queue = new([(source, least[source] = 0)]);
        while (queue.TryDequeue(out int cell, out double reached))
        {
            if (reached > least[cell])
                continue;

            (int[] others, double[] own, double heading) = (lists[cell], weights[cell], headings[cell]);
            for (int i = 0; i < others.Length; i++)
            {
                double added =
                    !isTurning ? own[i] : cell == source ? 0 : Math.PI - Math.Abs(Math.Abs(own[i] - heading) - Math.PI);
                if (reached + added < least[others[i]])
                {
                    (least[others[i]], headings[others[i]]) = (reached + added, own[i]);
                    queue.Enqueue(others[i], reached + added);
                }
            }
        }
    }
}

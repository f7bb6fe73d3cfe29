using System.Diagnostics;
using Sightline.Analysis;

namespace Sightline.Bench.Suites;

/// <summary>Visibility graph analysis beside depthmapX and adjacency lists, and isovist fields beside bare views.</summary>
internal static class AnalysisSuite
{
    // What depthmapX took for the gallery's global and local measures, on one core of the same kind of machine.
    private const double DepthmapSeconds = 21 + 131;

    private static readonly Workers OneCore = new(1, null, default);

    public static void Run()
    {
        var gallery = new DepthmapGallery();
        Scene scene = gallery.Plan.Build();
        Scene hall = new SceneBuilder().AddFloor(HallOfColumns()).Build();
        Scene maze = new SceneBuilder().AddFloor(Shapes.Maze(new Random(1), 40, 40)).Build();
        (string Name, Scene Scene, WalkableArea Area)[] plans =
        [
            ("gallery", scene, new WalkableArea(scene, DepthmapGallery.Inside)),
            ("hall of 100 columns", hall, new WalkableArea(hall)),
            ("maze", maze, new WalkableArea(maze)),
        ];

        Gallery(scene, gallery.Cells);
        Table.Start("Isovist fields, one core", "plan", "cells", "bare views, s", "field, s", "ratio", "bytes a cell");
        foreach (var plan in plans)
            Field(plan.Name, plan.Scene, plan.Area, plan.Scene == hall ? 52_000 : 1_050_000);
        Table.Start("Large graphs, all cores", "plan", "cells", "edges", "mean depth", "s", "MB");
        foreach (var plan in plans)
            Large(plan.Name, plan.Scene, plan.Area, plan.Scene == scene ? 50_000 : 12_000);
    }

    private static void Gallery(Scene scene, Point2[] cells)
    {
        var order = new CellOrder(cells);
        BitGraph graph = GraphAnalysis.Connect(scene, null, order, OneCore);
        Depths[] depths = DepthSearch.Run(graph, OneCore, 1);
        double connect = Timing.Best(() => GraphAnalysis.Connect(scene, null, new CellOrder(cells), OneCore));
        double global = Timing.Best(() => DepthSearch.Run(graph, OneCore, 1));
        double plain = Timing.Best(() => DepthSearch.Run<PlainLanes>(graph, OneCore, 1));
        double local = Timing.Best(() => GraphAnalysis.Measure(graph, depths, order, OneCore));
        double whole = Timing.Best(() => GraphAnalysis.Run(scene, cells));

        int[][] lists = [];
        double pairs = Once(() => lists = GraphOracle.Connect(cells, (a, b) => scene.Sees(a, b)));
        double listGlobal =
            Once(() => Array.ForEach([.. Enumerable.Range(0, cells.Length)], node => GraphOracle.Global(lists, node)));
        double listLocal =
            Once(() => Array.ForEach([.. Enumerable.Range(0, cells.Length)], node => GraphOracle.Local(lists, node)));

        Table.Start(
            $"Graph analysis of the gallery's {cells.Length:N0} cells",
            "method", "graph, ms", "global, ms", "local, ms", "all, ms", "times depthmapX's speed");
        Table.Row("depthmapX, one core (recorded; graph not timed)", "", 21e3, 131e3, 1e3 * DepthmapSeconds, 1.0);
        Row("every pair, adjacency lists and plain search, one core", pairs, listGlobal, listLocal);
        Row("Sightline, searching without vectors, one core", connect, plain, local);
        Row("Sightline, one core", connect, global, local);
        Table.Row($"Sightline, {Environment.ProcessorCount} cores", "", "", "", 1e3 * whole, DepthmapSeconds / whole);

        static void Row(string method, double graph, double global, double local) =>
            Table.Row(
                method, 1e3 * graph, 1e3 * global, 1e3 * local, 1e3 * (graph + global + local),
                DepthmapSeconds / (graph + global + local));
    }

    // The field's time includes finding its cells; the bare views are given theirs.
    private static void Field(string name, Scene scene, WalkableArea area, int size)
    {
        double step = area.StepFor(size), bare = double.MaxValue, field = bare;
        Point2[] cells = [.. area.Cells(step)];
        var region = new VisibleRegion();
        long bytes = 0;
        for (int round = 0; round < 3; round++)
        {
            bare = Math.Min(bare, Once(() => Array.ForEach(cells, cell => scene.View(cell, region))));
            bytes = GC.GetTotalAllocatedBytes(true);
            field = Math.Min(field, Once(() => _ = IsovistField.Stream(scene, area.Cells(step), default, null, OneCore).Count()));
            bytes = GC.GetTotalAllocatedBytes(true) - bytes;
        }

        Table.Row(name, $"{cells.Length:N0}", bare, field, field / bare, (double)bytes / cells.Length);
    }

    // All that it allocates bounds what it holds at once.
    private static void Large(string name, Scene scene, WalkableArea area, int size)
    {
        Point2[] cells = [.. area.Cells(area.StepFor(size * 6 / 5)).Take(size)];
        GraphMeasures[] measures = [];
        long before = GC.GetTotalAllocatedBytes(true);
        double seconds = Once(() => measures = GraphAnalysis.Run(scene, cells));
        double megabytes = (GC.GetTotalAllocatedBytes(true) - before) / 1e6;
        long edges = measures.Sum(cell => (long)cell.Connectivity) / 2;
        double depth = measures.Where(cell => cell.NodeCount > 1).Average(cell => cell.MeanDepth);
        Table.Row(name, $"{cells.Length:N0}", $"{edges:N0}", depth, seconds, megabytes);
    }

    // Almost everything is in sight, through very many gaps.
    private static Polygon2 HallOfColumns() => new(
        SceneSpec.Box(0, 0, 66, 66).Outer.ToArray(),
        from x in Enumerable.Range(1, 10)
        from y in Enumerable.Range(1, 10)
        select SceneSpec.Box(6 * x, 6 * y, (6 * x) + 0.5, (6 * y) + 0.5).Outer.ToArray());

    private static double Once(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}

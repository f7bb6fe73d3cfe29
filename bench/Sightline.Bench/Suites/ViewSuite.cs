namespace Sightline.Bench.Suites;

/// <summary>Scenes beside CGAL's triangular expansion, on the same maps and points: views, builds, memory and batches.</summary>
internal static class ViewSuite
{
    private static readonly VisibleRegion Region = new();

    public static void Run()
    {
        List<BenchMap> corpus = Corpus.IsPresent ? [.. BenchMap.WithHoles()] : [], made = [.. MadeMaps.All()];

        // Lets the runtime finish optimising before anything is timed.
        foreach (BenchMap map in made.Concat(made))
        {
            Timing.Best(() => Build(map));
            Scene scene = Build(map);
            _ = Seconds(scene, map.Viewpoints) + Seconds(scene, map.Floor.Outer.ToArray());
        }

        // A shared machine has slow spells of many seconds, so both sides get two passes and keep their better one.
        List<Result> Pass() => [.. corpus.Select(map => Measure(map, true)), .. made.Select(map => Measure(map, false))];
        List<Result> results = [.. Pass().Zip(Pass(), (first, second) => first.OrBetter(second))];
        List<Result> counted = results[..corpus.Count], others = results[corpus.Count..];
        Chart.Write(
            Path.Combine("artifacts", "views.svg"),
            [.. results.Select(result => (result.Map.Name, result.View * 1e6, result.Peer.ViewSeconds * 1e6))]);
        Print(
            "One view on one thread", counted, others,
            ("CGAL, µs", result => result.Peer.ViewSeconds * 1e6),
            ("Sightline, µs", result => result.View * 1e6),
            ("Times as fast", result => result.Peer.ViewSeconds / result.View),
            ("From vertices ÷ interior", result => result.FromVertices / result.View),
            ("From edges ÷ interior", result => result.FromEdges / result.View),
            ("Batch on two cores ÷ one", result => result.TwoCoreGain),
            ("Bytes allocated", result => result.BytesPerView));
        Print(
            "Building a scene", counted, others,
            ("Vertices", result => result.Map.Floor.VertexCount),
            ("CGAL, ms", result => result.Peer.PrepareSeconds * 1e3),
            ("Sightline, ms", result => result.Build * 1e3),
            ("Times as fast", result => result.Peer.PrepareSeconds / result.Build),
            ("Bytes kept a vertex", result => result.BytesKept / result.Map.Floor.VertexCount));
        double bareStep = BareStep.Seconds();
        Print(
            $"How far a view is from its floor, with a bare step of {bareStep * 1e9:F1} ns", counted, others,
            ("Steps", result => result.Steps),
            ("Exact fallbacks in 1,000 steps", result => 1000 * result.Fallbacks / result.Steps),
            ("From vertices", result => 1000 * result.FallbackShareFromVertices),
            ("Corners", result => result.Corners),
            ("Floor, µs", result => result.Steps * bareStep * 1e6),
            ("View ÷ floor", result => result.View / (result.Steps * bareStep)));
    }

    private static Scene Build(BenchMap map) => new SceneBuilder().AddFloor(map.Floor).Build();

    private static Result Measure(BenchMap map, bool isInCorpus)
    {
        Console.Error.WriteLine($"Timing {map.Name}.");
        Cgal peer = Cgal.Measure("expansion", map.Floor, map.Viewpoints);
        double build = Timing.Best(() => Build(map));
        Scene scene = Build(map);
        peer.CheckAreas(map.Viewpoints, point => scene.View(point).Area);

        // Midpoints of slanted edges are rounded, and may fall inside the solid.
        List<Segment2> edges = [.. Oracle.Edges(map.Floor).Where((_, i) => i % 23 == 0)];
        Point2[] onVertices = isInCorpus ? BenchMap.ViewpointsOf(map.Name, ".vertex") : [.. edges.Select(edge => edge.Start)];
        Point2[] onEdges = isInCorpus ? BenchMap.ViewpointsOf(map.Name, ".edge")
            : [.. edges.Select(Midpoint).Where(scene.IsFree)];
        double ExactSteps(Point2[] points, bool useVectors) =>
            points.Average(point => BareStep.CountExact(scene, point, useVectors));
        return new Result(
            map,
            peer,
            Seconds(scene, map.Viewpoints),
            Seconds(scene, onVertices),
            Seconds(scene, onEdges),
            GainFromTwoCores(scene),
            Expect.BytesOnceWarm(() => ViewAll(scene, map.Viewpoints)) / (double)map.Viewpoints.Length,
            build,
            BytesKept(map),
            ExactSteps(map.Viewpoints, useVectors: false),
            ExactSteps(map.Viewpoints, useVectors: true),
            ExactSteps(onVertices, useVectors: true) / ExactSteps(onVertices, useVectors: false),
            map.Viewpoints.Average(point => scene.View(point).Vertices.Length));
    }

    private static Point2 Midpoint(Segment2 edge) => new((edge.Start.X + edge.End.X) / 2, (edge.Start.Y + edge.End.Y) / 2);

    private static double Seconds(Scene scene, Point2[] viewpoints) =>
        Timing.Best(() => ViewAll(scene, viewpoints)) / viewpoints.Length;

    private static long ViewAll(Scene scene, Point2[] viewpoints)
    {
        long corners = 0;
        foreach (Point2 viewpoint in viewpoints)
        {
            scene.View(viewpoint, Region);
            corners += Region.Vertices.Length;
        }

        return corners;
    }

    private static double GainFromTwoCores(Scene scene)
    {
        Point2[] viewpoints = MadeMaps.Viewpoints(scene, 20_000);
        double[] Areas(int threads) =>
            scene.ViewEach(viewpoints, region => region.Area, options: new ParallelOptions { MaxDegreeOfParallelism = threads });
        if (!Areas(1).AsSpan().SequenceEqual(Areas(2)))
            throw new InvalidOperationException("Two threads gave other bits than one.");

        // Best times would favour one core, since two are seldom free of other tenants at once. So this is a median of turns.
        double Gain(int _) => Timing.Once(() => Areas(1)) / Timing.Once(() => Areas(2));
        return Enumerable.Range(0, 41).Select(Gain).Order().ElementAt(20);
    }

    // Many copies drown whatever else the heap gains or loses meanwhile.
    private static double BytesKept(BenchMap map)
    {
        Scene[] copies = new Scene[Math.Max(4, 200_000 / map.Floor.VertexCount)];
        long before = GC.GetTotalMemory(true);
        for (int i = 0; i < copies.Length; i++)
            copies[i] = Build(map);
        long after = GC.GetTotalMemory(true);
        GC.KeepAlive(copies);
        return (after - before) / (double)copies.Length;
    }

    private static void Print(
        string title, List<Result> counted, List<Result> others, params (string Name, Func<Result, double> Of)[] columns)
    {
        Table.Start(title, ["Map", .. columns.Select(column => column.Name)]);
        void Row(Result result) => Table.Row([result.Map.Name, .. columns.Select(column => (object)column.Of(result))]);
        string Mean(Func<Result, double> figure) => $"**{Table.Figure(Timing.GeometricMean(counted.Select(figure)))}**";
        counted.ForEach(Row);
        if (counted.Count > 0)
            Table.Row(["**Geometric mean**", .. columns.Select(column => Mean(column.Of))]);
        others.ForEach(Row);
    }

    private sealed record Result(
        BenchMap Map,
        Cgal Peer,
        double View,
        double FromVertices,
        double FromEdges,
        double TwoCoreGain,
        double BytesPerView,
        double Build,
        double BytesKept,
        double Steps,
        double Fallbacks,
        double FallbackShareFromVertices,
        double Corners)
    {
        public Result OrBetter(Result other) => this with
        {
            Peer = Peer with
            {
                ViewSeconds = Math.Min(Peer.ViewSeconds, other.Peer.ViewSeconds),
                PrepareSeconds = Math.Min(Peer.PrepareSeconds, other.Peer.PrepareSeconds),
            },
            View = Math.Min(View, other.View),
            FromVertices = Math.Min(FromVertices, other.FromVertices),
            FromEdges = Math.Min(FromEdges, other.FromEdges),
            TwoCoreGain = (TwoCoreGain + other.TwoCoreGain) / 2,
            Build = Math.Min(Build, other.Build),
        };
    }
}

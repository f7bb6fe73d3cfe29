namespace Sightline.Bench.Suites;

/// <summary>Paths beside the released library's, and what preparing for them costs.</summary>
internal static class ReleasedPaths
{
    /// <summary>Each argument asks one library a question of <see cref="PathCalls"/>, about a map and its points.</summary>
    public static void Run(Func<string, BenchMap, Action> current, Func<string, BenchMap, Action> released)
    {
        List<BenchMap> maps = [.. Corpus.IsPresent ? BenchMap.WithHoles() : []];
        int real = maps.Count;
        maps.AddRange(MadeMaps.All());
        double[] Figures(BenchMap map)
        {
            Action paths = current("Paths", map);
            return
            [
                Timing.Best(paths, 0) * 1e6 / PathCalls.Count,
                ReleasedSuite.Ratio(released("Paths", map), paths),
                ReleasedSuite.Ratio(released("Paths, short", map), current("Paths, short", map)),
                ReleasedSuite.Ratio(current("Paths, first", map), current("Build", map)) - 1,
            ];
        }

        // Lets the runtime finish optimising before anything is timed.
        foreach (BenchMap map in maps.Take(2).Concat(maps.Take(2)))
            Figures(map);

        Table.Start(
            "Paths between random points",
            "Map", "µs", "Times as fast as released", "The same, for short paths", "Preparation and first path ÷ build");
        List<double[]> rows = [];
        foreach (BenchMap map in maps)
        {
            rows.Add(Figures(map));
            Table.Row([map.Name, .. rows[^1].Cast<object>()]);
        }

        string Mean(int column) => $"**{Timing.GeometricMean(rows.Take(real).Select(row => row[column])):F2}**";
        if (real > 0)
            Table.Row("**Geometric mean of the corpus**", "", Mean(1), Mean(2), Mean(3));
        BehindAWall();
    }

    // The released library takes over 15 s for this one path, and so is not asked.
    private static void BehindAWall()
    {
        SceneBuilder forest = MadeMaps.Forest(10_000);
        Table.Start("A forest of 10,000 trees, with a long wall by its side", "First path", "Build, ms", "Path ÷ build");
        foreach ((string name, Point2 from, Point2 to) in new (string, Point2, Point2)[]
        {
            ("To behind the wall", new(1, 250), new(499.9, 499)),
            ("From behind the wall", new(499.9, 499), new(1, 250)),
            ("Just across the wall", new(499.6, 499), new(499.9, 499)),
            ("Corner to corner", new(0.1, 0.1), new(499.6, 499.9)),
        })
        {
            (double build, double path) = (double.MaxValue, double.MaxValue);
            for (int turn = 0; turn < 3; turn++)
            {
                Scene? scene = null;
                build = Math.Min(build, Timing.Once(() => scene = forest.Build()));
                path = Math.Min(path, Timing.Once(() => scene!.ShortestPath(from, to)));
            }

            Table.Row(name, build * 1e3, path / build);
        }
    }
}

/// <summary>The timed calls. They use only what was released.</summary>
internal static class PathCalls
{
    public const int Count = 60;

    public static Action Prepare(string question, Polygon2 floor, Point2[] points)
    {
        Route route = new();
        if (question == "Paths, first")
        {
            Point2 farthest = points.MaxBy(points[0].DistanceTo);
            return () => new SceneBuilder().AddFloor(floor).Build().ShortestPath(points[0], farthest, route);
        }

        // A short path leads to the nearest of the other points.
        Scene scene = new SceneBuilder().AddFloor(floor).Build();
        Point2 Nearest(Point2 start) => points.Where(point => point != start).MinBy(start.DistanceTo);
        Point2[] goals = question == "Paths" ? points[Count..] : Array.ConvertAll(points[..Count], Nearest);
        return () =>
        {
            for (int i = 0; i < Count; i++)
                scene.ShortestPath(points[i], goals[i], route);
        };
    }
}

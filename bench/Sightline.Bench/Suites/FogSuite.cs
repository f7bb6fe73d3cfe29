namespace Sightline.Bench.Suites;

/// <summary>
/// Filling tiles beside the released library's view of the same cone, and the cost of exploring as a walk goes on.
/// </summary>
internal static class FogSuite
{
    private const int Views = 500, Steps = 20_000;

    private static readonly double[] Ranges = [8, 16, 32];

    public static void Run()
    {
        // These two are tile maps, with a tile to the unit.
        BenchMap[] maps = [.. BenchMap.All().Where(map => map.Name is "arena" or "aurora")];
        for (int round = 0; round < 3; round++)
            Fill(maps[0], 8);

        Table.Start("Filling tiles from a 90° cone ÷ the released library's view of it", "Map", "Range", "Tiles", "Floor",
            "With walls");
        foreach ((BenchMap map, double range) in maps.SelectMany(_ => Ranges, (map, range) => (map, range)))
            Table.Row(Fill(map, range));

        Table.Start($"Exploring with a torch of range 8, in µs a step of {Steps:N0}", "Map", "First tenth", "Last tenth",
            "Last ÷ first");
        Scene aurora = new SceneBuilder().AddFloor(maps[1].Floor).Build(), plane = new SceneBuilder().Build();
        Point2[] stops = maps[1].Viewpoints;
        Point2[] tour =
            [.. stops.Zip(stops.Skip(1)).Take(40).SelectMany(leg => aurora.ShortestPath(leg.First, leg.Second).Points.ToArray())];
        Point2[] walk =
            [.. tour.Zip(tour.Skip(1)).SelectMany(leg => Paces(leg.First, leg.Second)).Where(aurora.IsFree).Take(Steps)];
        Explore("", aurora, walk[..2000]);
        Table.Row(Explore("aurora", aurora, walk));
        Table.Row(Explore(
            "open plane", plane, [.. Enumerable.Range(0, Steps).Select(i => new Point2(i * 0.4, 20 * Math.Sin(i / 90.0)))]));
    }

    private static IEnumerable<Point2> Paces(Point2 from, Point2 to)
    {
        int count = (int)(2 * from.DistanceTo(to));
        return Enumerable.Range(0, count)
            .Select(i => new Point2(from.X + ((to.X - from.X) * i / count), from.Y + ((to.Y - from.Y) * i / count)));
    }

    // Each fill follows its own view, as in a game, so the views' own time is taken off.
    private static object[] Fill(BenchMap map, double range)
    {
        Scene scene = new SceneBuilder().AddFloor(map.Floor).Build();
        TileLayout layout = new((int)scene.Bounds.Max.X + 1, (int)scene.Bounds.Max.Y + 1);
        (bool[] tiles, VisibleRegion view, Action released) =
            (new bool[layout.Columns * layout.Rows], new(), ReleasedSuite.Torches(map, range));
        double area = map.Viewpoints[..Views].Average(point => scene.View(point, ReleasedCalls.Torch(range)).Area);
        double viewing = Ratio(null);
        return [map.Name, (int)range, (int)area, Ratio(false) - viewing, Ratio(true) - viewing];

        double Ratio(bool? withWalls) => ReleasedSuite.Ratio(
            () =>
            {
                foreach (Point2 point in map.Viewpoints.AsSpan(0, Views))
                {
                    scene.View(point, view, ReleasedCalls.Torch(range));
                    if (withWalls is { } walls)
                        view.FillTiles(tiles, layout, true, walls);
                }
            },
            released);
    }

    private static object[] Explore(string name, Scene scene, Point2[] walk)
    {
        ExploredRegion explored = new(scene);
        double[] tenths = [.. walk.Chunk(walk.Length / 10).Take(10).Select(steps =>
            1e6 * Timing.Once(() =>
                Array.ForEach(steps, step => explored.Add(new Viewer(step, new ViewLimits { Range = 8 })))) / steps.Length)];
        return [name, tenths[0], tenths[^1], tenths[^1] / tenths[0]];
    }
}

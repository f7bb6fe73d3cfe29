namespace Sightline.Bench.Suites;

/// <summary>Range scans beside rays, and paths for a body beside a build and a path of no width.</summary>
internal static class RobotSuite
{
    private const int Turns = 5, Paths = 20;

    public static void Run()
    {
        List<(BenchMap Map, Scene Scene)> maps =
            [.. BenchMap.WithHoles().Select(map => (map, new SceneBuilder().AddFloor(map.Floor).Build()))];

        // Lets the runtime finish optimising before anything is timed.
        Timing.Best(() => _ = (Scans(maps[1].Map, maps[1].Scene), Bodies(maps[1].Map, maps[1].Scene)), 2);

        Table.Start(
            "Scans over 270°", "Map", "1,080 beams, µs", "Times as fast as rays", "60 beams, µs", "Times as fast as rays");
        maps.ForEach(item => Table.Row(Scans(item.Map, item.Scene)));

        Table.Start(
            "A body whose radius is a 200th of the side of a square as large as the floor",
            "Map", "A new radius and its first path ÷ build", "Path, µs", "÷ path of no width",
            "Nearest fit, µs", "Distance to a wall, µs");
        maps.ForEach(item => Table.Row(Bodies(item.Map, item.Scene)));
    }

    private static object[] Scans(BenchMap map, Scene scene)
    {
        Pose2[] poses = [.. map.Viewpoints.Take(200).Select((point, i) => new Pose2(point, i))];
        return [map.Name, .. Scan(1080), .. Scan(60)];

        object[] Scan(int beams)
        {
            RangeScanner scanner = new(beams, 1.5 * Math.PI);
            double[] distances = new double[beams];
            void ScanAll() => Array.ForEach(poses, pose => scanner.Scan(scene, pose, distances));
            double gain = ReleasedSuite.Ratio(() => Array.ForEach(poses, Cast), ScanAll);
            return [Timing.Best(ScanAll, 0.02) * 1e6 / poses.Length, gain];

            void Cast(Pose2 pose)
            {
                for (int beam = 0; beam < beams; beam++)
                    distances[beam] = scene.CastRay(pose.Position, pose.Heading + scanner.AngleOf(beam))?.Distance ?? 0;
            }
        }
    }

    private static object[] Bodies(BenchMap map, Scene scene)
    {
        double radius = Math.Sqrt(map.Floor.Area) / 200;
        Walker body = new(scene, radius), point = new(scene, 0);
        Route route = new();
        Point2[] ends = [.. map.Viewpoints.Where(end => body.Fits(end)).Take(Paths + 1)];
        Point2[] corners = [.. map.Floor.Outer.ToArray().Take(100)];
        Scene fresh = scene;
        double[] times = InTurns(
            () => fresh = new SceneBuilder().AddFloor(map.Floor).Build(),
            () => new Walker(fresh, radius).TryShortestPath(ends[0], ends[1], route),
            () => Walk(body),
            () => Walk(point),
            () => Array.ForEach(corners, corner => body.NearestFit(corner)),
            () => Array.ForEach(map.Viewpoints, viewpoint => scene.DistanceToWall(viewpoint)));
        return
        [
            map.Name, times[1] / times[0], times[2] * 1e6 / Paths, times[2] / times[3],
            times[4] * 1e6 / corners.Length, times[5] * 1e6 / map.Viewpoints.Length,
        ];

        void Walk(Walker walker)
        {
            for (int i = 0; i < Paths; i++)
                walker.TryShortestPath(ends[i], ends[i + 1], route);
        }
    }

    // The least seconds that each takes.
    private static double[] InTurns(params Action[] works)
    {
        double[][] rounds = [.. Enumerable.Range(0, Turns).Select(_ => Array.ConvertAll(works, Timing.Once))];
        return [.. works.Select((_, i) => rounds.Min(round => round[i]))];
    }
}

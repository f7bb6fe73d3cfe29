using Sightline.Bench.Suites;

if (args is [ScaleSuite.PeakArgument, string map])
{
    ScaleSuite.PrintPeak(map);
    return 0;
}

// Runs the suites named on the command line, or all of them.
(string Name, Action Run)[] suites =
[
    ("views", ViewSuite.Run),
    ("released", ReleasedSuite.Run),
    ("live", LiveSuite.Run),
    ("scale", ScaleSuite.Run),
    ("tangles", TangleSuite.Run),
    ("tool", ToolSuite.Run),
    ("python", PythonSuite.Batches),
    ("python-memory", PythonSuite.Memory),
    ("reading", ReadingSuite.Run),
    ("analysis", AnalysisSuite.Run),
    ("depths", DepthSuite.Run),
    ("games", GamesSuite.Run),
    ("robots", RobotSuite.Run),
    ("coverage", CoverageSuite.Run),
    ("viewer", ViewerSuite.Run),
    ("fog", FogSuite.Run),
    ("simple", SimplePolygonSuite.AgainstCgal),
    ("simple-growth", SimplePolygonSuite.Growth),
    ("edges", EdgeSuite.Run),
    ("convex-holes", ConvexHoleSuite.Run),
    ("holes", HoleViews.OnMaps),
    ("stars", HoleViews.OnStars),
    ("crossover", HoleViews.Crossover),
    ("along", AlongSuite.Run),
    ("circular", CircularSuite.Run),
    ("arcs", ArcSuite.Run),
    ("galleries", PlacementSuite.Galleries),
    ("guards", PlacementSuite.GameMap),
];

if (args.Except(suites.Select(suite => suite.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no suite '{unknown}'. Choose from: {string.Join(", ", suites.Select(suite => suite.Name))}.");
    return 2;
}

foreach ((_, Action run) in suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)))
    run();
return 0;

// Runs the suites named on the command line, or all of them.
(string Name, Action Run)[] suites =
[
    ("tool", Sightline.Bench.Suites.ToolSuite.Run),
    ("reading", Sightline.Bench.Suites.ReadingSuite.Run),
    ("analysis", Sightline.Bench.Suites.AnalysisSuite.Run),
    ("games", Sightline.Bench.Suites.GamesSuite.Run),
    ("simple", Sightline.Bench.Suites.SimplePolygonSuite.AgainstCgal),
    ("simple-growth", Sightline.Bench.Suites.SimplePolygonSuite.Growth),
    ("holes", Sightline.Bench.Suites.HoleViews.OnMaps),
    ("stars", Sightline.Bench.Suites.HoleViews.OnStars),
    ("crossover", Sightline.Bench.Suites.HoleViews.Crossover),
    ("circular", Sightline.Bench.Suites.CircularSuite.Run),
];

if (args.Except(suites.Select(suite => suite.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no suite '{unknown}'. Choose from: {string.Join(", ", suites.Select(suite => suite.Name))}.");
    return 2;
}

foreach ((_, Action run) in suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)))
    run();
return 0;

namespace Sightline.Bench.Suites;

/// <summary>Views among holes with no preparation.</summary>
internal static class HoleViews
{
    /// <summary>One <c>Polygon2.View</c> against CGAL's rotational sweep, and against building a scene for it.</summary>
    public static void OnMaps()
    {
        WarmUp();
        Table.Start(
            "One unprepared view among holes", "Map", "Vertices", "Holes", "View, µs", "Profile merge, µs", "CGAL sweep, µs",
            "Times as fast", "Scene and view, µs", "Times as fast");
        foreach (BenchMap map in BenchMap.WithHoles().Where(map => map.Name.EndsWith("_smoothed", StringComparison.Ordinal)))
        {
            // The sweep takes milliseconds a view. Each of ours makes a new region, as a single question would.
            Point2[] viewpoints = map.Viewpoints[..24];
            Cgal cgal = Cgal.Measure("sweep", map.Floor, viewpoints);
            cgal.CheckAreas(viewpoints, viewpoint => map.Floor.View(viewpoint).Area);
            double view = PerView(viewpoints, viewpoint => map.Floor.View(viewpoint));
            double merge = PerView(viewpoints, viewpoint => map.Floor.View(viewpoint, default, ViewAlgorithm.ProfileMerge));
            double scene = Timing.Best(() => new SceneBuilder().AddFloor(map.Floor).Build().View(viewpoints[0]));
            Table.Row(
                map.Name, map.Floor.VertexCount, map.Floor.HoleCount, view * 1e6, merge * 1e6, cgal.ViewSeconds * 1e6,
                cgal.ViewSeconds / view, scene * 1e6, scene / view);
        }
    }

    /// <summary>How time grows with vertices and with holes, where a part of every hole is seen.</summary>
    public static void OnStars()
    {
        ViewAlgorithm[] algorithms = [ViewAlgorithm.ArkinMitchell, ViewAlgorithm.ProfileMerge, ViewAlgorithm.Auto];
        Table.Start("Interlocking stars", "Vertices", "Holes", "Corners seen", "Arkin–Mitchell, ms", "Profile merge, ms",
            "Auto, ms");
        double[] small = Row(100_000, 100), few = Row(1_000_000, 10), large = Row(1_000_000, 100);
        Row(1_000_000, 1000);
        double[] many = Row(1_000_000, 10_000);

        Table.Start("Growth on interlocking stars", "Change", "Arkin–Mitchell", "Profile merge");
        Table.Row("100 holes, 10^5 to 10^6 vertices", large[0] / small[0], large[1] / small[1]);
        Table.Row("10^6 vertices, 10 to 10^4 holes", many[0] / few[0], many[1] / few[1]);

        double[] Row(int vertices, int holes)
        {
            Polygon2 stars = HoleShapes.InterlockingStars(holes, vertices);
            stars.Validate();
            VisibleRegion region = new();
            double area = stars.View(default).Area;
            double[] seconds = [.. algorithms.Select(algorithm =>
            {
                double best = Timing.Best(() => stars.View(default, region, default, algorithm), 1.5);
                Expect.Close(area, region.Area, $"{algorithm} disagrees.");
                return best;
            })];
            Table.Row([stars.VertexCount, holes, region.Vertices.Length, .. seconds.Select(time => (object)(time * 1e3))]);
            return seconds;
        }
    }

    /// <summary>
    /// The number of viewpoints at which building a scene costs no more than checking a polygon and viewing it.
    /// </summary>
    public static void Crossover()
    {
        WarmUp();
        Table.Start(
            "When a scene pays", "Map", "Validate, µs", "Polygon view, µs", "Build a scene, µs", "Scene view, µs",
                "Viewpoints to break even");
        List<double> crossovers = [];
        foreach (BenchMap map in BenchMap.All())
        {
            Point2[] viewpoints = map.Viewpoints[..50];
            VisibleRegion region = new();
            Scene scene = new SceneBuilder().AddFloor(map.Floor).Build();
            double validate = Timing.Best(map.Floor.Validate, 0.5);
            double build = Timing.Best(() => new SceneBuilder().AddFloor(map.Floor).Build(), 0.5);
            double inPolygon = PerView(viewpoints, viewpoint => map.Floor.View(viewpoint, region));
            double inScene = PerView(viewpoints, viewpoint => scene.View(viewpoint, region));
            crossovers.Add((build - validate) / (inPolygon - inScene));
            Table.Row(map.Name, validate * 1e6, inPolygon * 1e6, build * 1e6, inScene * 1e6, crossovers[^1]);
        }

        Table.Row("Median", "", "", "", "", crossovers.Order().ElementAt(crossovers.Count / 2));
    }

    // The runtime optimises code in the background, which would otherwise be charged to the first map.
    private static void WarmUp()
    {
        BenchMap map = BenchMap.WithHoles().First();
        Timing.Best(() =>
        {
            map.Floor.Validate();
            map.Floor.View(map.Viewpoints[0]);
            map.Floor.View(map.Viewpoints[0], default, ViewAlgorithm.ProfileMerge);
            new SceneBuilder().AddFloor(map.Floor).Build().View(map.Viewpoints[0]);
        }, 3);
    }

    private static double PerView(Point2[] viewpoints, Action<Point2> view) =>
        Timing.Best(() => Array.ForEach(viewpoints, view)) / viewpoints.Length;
}

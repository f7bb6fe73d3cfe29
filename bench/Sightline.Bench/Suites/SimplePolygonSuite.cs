namespace Sightline.Bench.Suites;

/// <summary>The algorithms on one simple polygon: against CGAL, and how their time grows.</summary>
internal static class SimplePolygonSuite
{
    private const int Small = 100_000, Large = 1_000_000;

    public static void AgainstCgal()
    {
        Table.Start(
            "One view in a simple polygon, with no preparation",
            "Map", "Vertices", "CGAL, µs", "Joe–Simpson, µs", "Times as fast", "Bytes", "Winding removal, µs", "Times as fast");
        foreach (BenchMap map in BenchMap.All().Where(map => map.Floor.HoleCount == 0))
        {
            Point2[] viewpoints = map.Viewpoints[..Math.Min(map.Viewpoints.Length, 400_000 / map.Floor.VertexCount)];
            Cgal cgal = Cgal.Measure("simple", map.Floor, viewpoints);
            cgal.CheckAreas(viewpoints, viewpoint => map.Floor.View(viewpoint).Area);

            VisibleRegion region = new();
            double joeSimpson = Timing.Best(() => ViewAll(ViewAlgorithm.JoeSimpson), 2) / viewpoints.Length;
            double pruned = Timing.Best(() => ViewAll(ViewAlgorithm.WindingRemoval), 2) / viewpoints.Length;
            Table.Row(
                map.Name, map.Floor.VertexCount, cgal.ViewSeconds * 1e6, joeSimpson * 1e6, cgal.ViewSeconds / joeSimpson,
                Expect.BytesOnceWarm(() => ViewAll(ViewAlgorithm.JoeSimpson)), pruned * 1e6, cgal.ViewSeconds / pruned);

            void ViewAll(ViewAlgorithm algorithm)
            {
                foreach (Point2 viewpoint in viewpoints)
                    map.Floor.View(viewpoint, region, default, algorithm);
            }
        }
    }

    public static void Growth()
    {
        VisibleRegion region = new();
        (string Name, Action<Problem> Ask)[] questions =
        [
            ("Joe–Simpson", p => p.Polygon.View(p.Source.Start, region, default, ViewAlgorithm.JoeSimpson)),
            ("Winding removal and Lee", p => p.Polygon.View(p.Source.Start, region, default, ViewAlgorithm.WindingRemoval)),
            ("Unwind from a point", p => p.Polygon.Unwind(p.Source.Start)),
            ("Unwind along a segment", p => p.Polygon.Unwind(p.Source)),
            ("One edge", p => p.Polygon.VisibilityFromEdge(0)),
            ("External visibility", p => p.Polygon.IsExternallyVisible(out _)),
            ("Kernel", p => p.Polygon.Kernel()),
            ("View along a segment", p => p.Polygon.ViewAlong(p.Source)),
        ];

        Table.Start("Growth from 10^5 to 10^6 vertices", "Shape", "Question", "10^5, ms", "10^6, ms", "Growth");
        foreach (Func<int, Problem> make in (Func<int, Problem>[])[Spiral, Comb, Star])
        {
            Problem small = make(Small), large = make(Large);
            Problem[] tenSmall = [.. Enumerable.Repeat(small, 10)];
            foreach ((string name, Action<Problem> ask) in questions)
            {
                // Ten small runs last as long as one large, so a busy machine and the collector disturb both alike.
                GC.Collect();
                double before = Timing.Best(() => Array.ForEach(tenSmall, ask), 0.4) / 10,
                    after = Timing.Best(() => ask(large), 0.4);
                Table.Row(small.Shape, name, before * 1e3, after * 1e3, after / before);
            }
        }
    }

    private static Problem Spiral(int vertices) =>
        new("Spiral", Shapes.Spiral(vertices / 2_000, 1_000), new(new(0.5, 0.3), new(2, 1)));

    // Edge 0 and the segment run the length of the spine, and see into every tooth.
    private static Problem Comb(int vertices) => new("Comb", Shapes.Comb(vertices / 4), new(new(1, 1), new(vertices - 3, 0.5)));

    private static Problem Star(int vertices) => new("Star", Shapes.Star(new Random(1), vertices), new(default, new(1, 0.5)));

    private sealed record Problem(string Shape, Polygon2 Polygon, Segment2 Source);
}

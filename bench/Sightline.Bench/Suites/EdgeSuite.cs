namespace Sightline.Bench.Suites;

/// <summary>How the time to class every edge grows, beside the time for one edge.</summary>
internal static class EdgeSuite
{
    private const int Small = 100_000, Large = 1_000_000;

    private static readonly (string Name, Func<int, Polygon2> Make)[] Families =
    [
        ("disc", n => new Polygon2(Enumerable.Range(0, n).Select(i => Math.SinCos(Math.Tau * i / n))
            .Select(p => new Point2(p.Cos, p.Sin)))),
        ("comb", n => Shapes.Comb(n / 4)),
        ("spiral", n => Shapes.Spiral(n / 2_000, 1_000)),
        ("star", n => Shapes.Star(new Random(1), n)),
    ];

    public static void Run()
    {
        Table.Start("Classing every edge", "Shape", "10^5, ms", "10^6, ms", "Growth", "Edge 0 alone at 10^6, ms");
        foreach ((string name, Func<int, Polygon2> make) in Families)
        {
            // Ten small runs last as long as one large, so a busy machine and the collector disturb both alike.
            Polygon2 large = make(Large);
            Polygon2[] tenSmall = [.. Enumerable.Repeat(make(Small), 10)];
            double few = double.MaxValue, many = double.MaxValue;
            for (int round = 0; round < 5; round++)
            {
                GC.Collect();
                few = Math.Min(few, Timing.Once(() => Array.ForEach(tenSmall, small => small.VisibilityFromEdges())) / 10);
                GC.Collect();
                many = Math.Min(many, Timing.Once(() => large.VisibilityFromEdges()));
            }

            Table.Row(name, 1e3 * few, 1e3 * many, many / few, 1e3 * Timing.Best(() => large.VisibilityFromEdge(0), 0.2));
        }
    }
}

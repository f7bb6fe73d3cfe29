namespace Sightline.Bench.Suites;

/// <summary>
/// The shortest arc read from a diagram, beside the search in a scene; and the cost of a least radius and of a probe.
/// </summary>
internal static class ArcSuite
{
    private static readonly Point2 Start = new(0, 0);

    public static void Run()
    {
        Table.Start(
            "Arcs in a spiral of five turns, to points out of sight",
            "Vertices", "Index, ms", "From the diagram, µs", "In a scene, µs", "Times as fast", "Least radius, ms", "Probe, ms");
        foreach (int vertices in (int[])[1_000, 10_000, 100_000])
        {
            Polygon2 spiral = Shapes.Spiral(5, vertices / 10);
            Scene scene = new SceneBuilder().AddFloor(spiral).Build();
            CircularView view = new(spiral, Start);
            Point2[] targets = [.. view.Region.Sides.Where(side => side.Edge is not null).Select(side => side.Arc.Start)
                .Where(corner => !scene.Sees(Start, corner))];
            targets = [.. targets.Where((_, i) => i % (1 + (targets.Length / 100)) == 0)];

            // The fifth question builds the index.
            Array.ForEach(targets[..4], target => view.ShortestArcTo(target));
            double index = Timing.Once(() => view.ShortestArcTo(targets[4]));
            foreach (Point2 target in targets[1..6])
            {
                Expect.Close(
                    scene.ShortestArc(Start, target, view.Turning)?.Length ?? 0, view.ShortestArcTo(target)?.Length ?? 0);
            }

            double read = Timing.Best(() => Array.ForEach(targets, target => view.ShortestArcTo(target)), 2) / targets.Length;
            double swept = Timing.Best(() => scene.ShortestArc(Start, targets[5], view.Turning), 1);
            double limited = Timing.Best(() => _ = new CircularReach(view, 6), 0.3);
            double probe = Timing.Once(() => spiral.Probe(Start, targets[^2]));
            Table.Row(spiral.VertexCount, 1e3 * index, 1e6 * read, 1e6 * swept, swept / read, 1e3 * limited, 1e3 * probe);
        }
    }
}

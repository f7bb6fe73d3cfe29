namespace Sightline.Bench.Suites;

/// <summary>How the circular visibility diagram grows, and how its queries compare with shooting at every edge.</summary>
internal static class CircularSuite
{
    private const int Small = 10_000, Large = 100_000;

    private static readonly (string Name, Func<int, Polygon2> Make, Point2 Viewpoint)[] Families =
    [
        ("star", n => Shapes.Star(new Random(1), n), new Point2(0, 0)),
        ("comb", n => Shapes.Comb(n / 4), new Point2(3, 1)),
        ("spiral, many turns", n => Shapes.Spiral(n / 24), new Point2(0, 0)),
        ("spiral, five turns", n => Shapes.Spiral(5, n / 10), new Point2(0, 0)),
    ];

    public static void Run()
    {
        Table.Start(
            "Circular diagram: size and building, validation and query index included",
            "polygon", "sides / n at 10^3", "at 10^4", "at 10^5", "ms at 10^4", "ms at 10^5", "ratio");
        foreach ((string name, Func<int, Polygon2> make, Point2 viewpoint) in Families)
        {
            // Both sizes build the same number of vertices in a round, so that both pay for their garbage.
            Polygon2 small = make(Small), large = make(Large);
            double few = double.MaxValue, many = double.MaxValue;
            for (int round = 0; round < 3; round++)
            {
                few = Math.Min(few, Timing.Best(() => Build(small, viewpoint, Large / Small), 0.4) * Small / Large);
                many = Math.Min(many, Timing.Best(() => Build(large, viewpoint, 1), 0.4));
            }

            Table.Row(
                name, SidesPerVertex(make(1000)), SidesPerVertex(small), SidesPerVertex(large), 1e3 * few, 1e3 * many,
                many / few);

            double SidesPerVertex(Polygon2 polygon) =>
                new CircularView(polygon,
                    viewpoint).Diagrams[0].Cells.Sum(cell => cell.Sides.Count) / (double)polygon.VertexCount;
        }

        Table.Start(
            "Circular diagram: queries at 10^5 vertices, against brute force in plain doubles",
            "polygon", "edge, µs", "edge and point, µs", "brute force, µs", "ratio", "same edge");
        foreach ((string name, Func<int, Polygon2> make, Point2 viewpoint) in Families)
            Query(name, make(Large), viewpoint);
    }

    private static void Build(Polygon2 polygon, Point2 viewpoint, int times)
    {
        for (int i = 0; i < times; i++)
            _ = new CircularView(polygon, viewpoint);
    }

    private static void Query(string name, Polygon2 polygon, Point2 viewpoint)
    {
        // Radii run from 1 to 10,000, evenly in their logarithm.
        Random random = new(2);
        Point2[] centres = [.. Enumerable.Range(0, 20_000).Select(_ =>
        {
            double radius = Math.Pow(10, 4 * random.NextDouble()), angle = 2 * Math.PI * random.NextDouble();
            return new Point2(viewpoint.X + (radius * Math.Cos(angle)), viewpoint.Y + (radius * Math.Sin(angle)));
        })];
        Point2[] some = centres[..200];
        CircularDiagram diagram = new CircularView(polygon, viewpoint).Diagrams[0];

        double edge = Each(centres, centre => diagram.FirstEdge(centre)),
            shot = Each(centres, centre => diagram.Shoot(centre).Edge);
        double brute = Each(some, centre => BruteForce(polygon.Outer, viewpoint, centre));
        int same = some.Count(centre => diagram.FirstEdge(centre) == BruteForce(polygon.Outer, viewpoint, centre));
        Table.Row(name, 1e6 * edge, 1e6 * shot, 1e6 * brute, brute / shot, $"{same} of {some.Length}");

        static double Each(Point2[] centres, Func<Point2, int?> query) =>
            Timing.Best(() => Array.ForEach(centres, centre => query(centre))) / centres.Length;
    }

    // Takes a square root only for edges that the circle crosses, and no angles. The ring is counter-clockwise.
    private static int? BruteForce(ReadOnlySpan<Point2> ring, Point2 viewpoint, Point2 centre)
    {
        double cx = centre.X - viewpoint.X, cy = centre.Y - viewpoint.Y, soonest = double.MaxValue;
        int? first = null;
        for (int edge = ring.Length - 1, next = 0; edge >= 0; next = edge--)
        {
            double ax = ring[edge].X - viewpoint.X, ay = ring[edge].Y - viewpoint.Y;
            double dx = ring[next].X - ring[edge].X, dy = ring[next].Y - ring[edge].Y;
            double square = (dx * dx) + (dy * dy), half = (dx * (cx - ax)) + (dy * (cy - ay));
            double power = (ax * (ax - (2 * cx))) + (ay * (ay - (2 * cy)));
            if (power < 0 || half <= 0 || (half * half) < square * power || (half > square && square + power > 2 * half))
                continue;

            double s = power / (half + Math.Sqrt((half * half) - (square * power))), x = ax + (s * dx), y = ay + (s * dy);
            double progress = ((cx * y) - (cy * x)) / ((x * x) + (y * y));
            if (progress < soonest)
                (soonest, first) = (progress, edge);
        }

        return first;
    }
}

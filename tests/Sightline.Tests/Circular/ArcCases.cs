namespace Sightline.Tests.Circular;

/// <summary>A polygon, a point inside it or on its boundary, and a way of turning.</summary>
internal sealed record ArcCase(Polygon2 Polygon, Point2 Viewpoint, Turning Turning)
{
    public CircularView View { get; } = new(Polygon, Viewpoint, Turning);

    public CircularDiagram Diagram => View.Diagrams[0];

    public ArcOracle Oracle { get; } = new(Polygon, Viewpoint, Turning);

    public double Size => Polygon.Bounds.Min.DistanceTo(Polygon.Bounds.Max);

    public override string ToString() => $"{Wkt.Write(Polygon)} from {Viewpoint}, {Turning}";
}

/// <summary>Random cases of each family that is hard on the diagram.</summary>
internal static class ArcCases
{
    public static readonly string[] Families =
    [
        "convex", "star", "radial star", "cocircular", "small grid", "pockets", "spiral", "comb", "maze", "thin walls",
        "touching", "turned",
    ];

    // The whole points at distance 65 from the origin, in order round it.
    private static readonly Point2[] Round =
    [
        .. from x in Enumerable.Range(-65, 131)
           from y in Enumerable.Range(-65, 131)
           where (x * x) + (y * y) == 65 * 65
           orderby Math.Atan2(y, x)
           select new Point2(x, y),
    ];

    public static IEnumerable<ArcCase> Of(string family, Random random, int count)
    {
        while (count > 0)
        {
            (Polygon2 polygon, Point2? given) = Make(family, random);
            Point2 viewpoint = given ?? Shapes.Viewpoints(random, polygon, 1).First();
            List<Segment2> edges = Oracle.Edges(polygon);
            bool isOnBoundary = count % 3 == 0;
            if (isOnBoundary && edges[random.Next(edges.Count)] is var (a, b))
                viewpoint = random.Next(2) == 0 ? a : new Point2((a.X + b.X) / 2, (a.Y + b.Y) / 2);

            RationalPoint exact = viewpoint;
            int passes = edges.Count(edge => edge.End != viewpoint && exact.IsOn(edge.Start, edge.End));
            if (isOnBoundary ? passes != 1 : passes > 0 || !Oracle.Inside(polygon, exact))
                continue;

            count--;
            yield return new ArcCase(
                polygon.Rewritten(random), viewpoint, random.Next(2) == 0 ? Turning.Clockwise : Turning.CounterClockwise);
        }
    }

    private static (Polygon2, Point2?) Make(string family, Random random) => family switch
    {
        "convex" => (
            new Polygon2(Round.Where((_, i) => i % 9 == 0 || random.Next(3) == 0)), random.Next(2) == 0
                ? new Point2(0, 0)
                : null),
        "star" => (Shapes.Star(random, 2 * random.Next(3, 16)), random.Next(2) == 0 ? new Point2(0, 0) : null),
        "radial star" => (RadialStar(random), new Point2(0, 0)),
        "cocircular" => Cocircular(random),
        "small grid" => (Shapes.RandomGrid(random, random.Next(4, 24), random.Next(3, 9)), null),
        "pockets" => (Shapes.RandomGrid(random, random.Next(10, 50), random.Next(10, 60)), null),
        "spiral" => (Spiral(random), null),
        "comb" => (Shapes.Comb(random.Next(2, 9), random.Next(3, 9)), null),
        "maze" => (Shapes.Maze(random, random.Next(2, 5), random.Next(2, 5)), null),
        "thin walls" => (Shapes.Maze(random, random.Next(2, 5), random.Next(2, 5), thinWalls: true), null),
        "touching" => (Touching(random), null),
        _ => Turned(random),
    };

    private static Polygon2 Spiral(Random random) => random.Next(3) switch
    {
        0 => Shapes.Spiral(random.Next(1, 4), random.Next(7, 13), random.Next(2) == 0),
        1 => Shapes.DoubleSpiral(random.Next(1, 3), 12, random.Next(2) == 0),
        _ => Shapes.SquareSpiral(random.Next(1, 4), random.Next(2) == 0),
    };

    private static Polygon2 RadialStar(Random random) => new(
        Wkt.Points("1 0, 2 1, 1 1, 0 1, -1 2, -1 1, -1 0, -1 -1, 0 -1, 1 -1").SelectMany(ray =>
        {
            int[] depths = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(1, 7)).Order()];
            return (random.Next(2) == 0 ? depths : Enumerable.Reverse(depths))
                .Select(depth => new Point2(depth * ray.X, depth * ray.Y));
        }));

    // A ring-shaped room whose walls both have teeth that end on one circle through the viewpoint.
    private static (Polygon2, Point2?) Cocircular(Random random)
    {
        int[] sides = [.. Round.Select((_, i) => i == 4 ? 0 : random.Next(-1, 2))];
        IEnumerable<Point2> outer = Round.Select((p, i) => Scaled(p, sides[i] > 0 ? 1 : 1.25));
        IEnumerable<Point2> inner = Round.Select((p, i) => Scaled(p, sides[i] < 0 ? 1 : 0.75));
        return (new Polygon2(outer.Concat(inner.Reverse())), Round[4]);

        static Point2 Scaled(Point2 p, double scale) => new(p.X * scale, p.Y * scale);
    }

    // Moves vertices about for as long as the ring stays valid, which lets it touch and retrace itself.
    private static Polygon2 Touching(Random random)
    {
        Point2[] ring = Shapes.RandomGrid(random, random.Next(6, 16), 6).Outer.ToArray();
        for (int tries = 0; tries < 25; tries++)
        {
            Point2[] moved = [.. ring];
            int at = random.Next(ring.Length);
            moved[at] = new Point2(ring[at].X + random.Next(-1, 2), ring[at].Y + random.Next(-1, 2));
            if (Record.Exception(() => new Polygon2(moved).Validate()) is null)
                ring = moved;
        }

        return new Polygon2(ring);
    }

    // Rounding turns a grid's ties into near misses.
    private static (Polygon2, Point2?) Turned(Random random)
    {
        Polygon2 grid = random.Next(2) == 0 ? Shapes.RandomGrid(random, random.Next(4, 24), 8) : Shapes.Maze(random, 3, 3);
        (double sin, double cos) = Math.SinCos(7 * random.NextDouble());
        return (grid.Moved(Turn), Turn(Shapes.Viewpoints(random, grid, 1).First()));

        Point2 Turn(Point2 p) => new((p.X * cos) - (p.Y * sin), (p.X * sin) + (p.Y * cos));
    }
}

using Sightline.Geometry;

namespace Sightline.Tests.Polygons;

/// <summary>Seeded streams of small polygons. Set SIGHTLINE_TRIALS to a number above 1 to run that many times more of them.</summary>
internal static class Trials
{
    private static readonly int Effort = int.TryParse(Environment.GetEnvironmentVariable("SIGHTLINE_TRIALS"), out int effort) ? effort : 1;

    /// <summary>Every kind of simple polygon, written any way round.</summary>
    public static IEnumerable<Polygon2> Simple(Random random, int count) => Repeat(random, count, () => random.Next(14) switch
    {
        0 => Shapes.Spiral(random.Next(1, 4), random.Next(4, 8), random.Next(2) == 0),
        1 => Shapes.DoubleSpiral(random.Next(1, 3), random.Next(4, 8), random.Next(2) == 0),
        2 => Shapes.SquareSpiral(random.Next(1, 4), random.Next(2) == 0),
        3 => Shapes.Comb(random.Next(1, 6)),
        4 => Shapes.Maze(random, random.Next(1, 5), random.Next(1, 4)),
        5 => Shapes.Star(random, random.Next(4, 16)),
        6 => Meander(random),
        7 or 8 => Shapes.RandomGrid(random, random.Next(15, 40), random.Next(6, 20)),
        _ => Shapes.RandomGrid(random, random.Next(3, 14), random.Next(2, 8)),
    });

    /// <summary>Valid polygons that have cut lines or touch themselves.</summary>
    public static IEnumerable<Polygon2> Touching(Random random, int count) => Repeat(random, count, () =>
        random.Next(5) == 0 ? Shapes.Maze(random, random.Next(1, 5), random.Next(1, 5), thinWalls: true) : Tangle(random));

    /// <summary>Rings through random points of a small grid, nearly all of which cross themselves.</summary>
    public static IEnumerable<Polygon2> Scribbles(Random random, int count) => Repeat(random, count, () =>
        new Polygon2(Enumerable.Range(0, random.Next(5, 20)).Select(_ => GridPoint(random, 5))));

    /// <summary>The same polygon in tenths, near or far from the origin, so that rounding bends its straight runs.</summary>
    public static Polygon2 InTenths(Random random, Polygon2 polygon, out Func<Point2, Point2> move)
    {
        double shift = random.Next(2) == 0 ? 0.3 : 4e6;
        move = p => new Point2((p.X * 0.1) + shift, (p.Y * 0.1) - shift);
        return polygon.Moved(move);
    }

    public static Point2 GridPoint(Random random, int size) => new(random.Next(size + 1), random.Next(size + 1));

    public static bool IsValid(Polygon2 polygon) => Record.Exception(polygon.Validate) is null;

    private static IEnumerable<Polygon2> Repeat(Random random, int count, Func<Polygon2> make) =>
        Enumerable.Range(0, count * Effort).Select(_ => make().Rewritten(random));

    // A maze with wide cells, sheared so that its walls are not upright: it winds round its points in every way.
    private static Polygon2 Meander(Random random)
    {
        Point2[] ring = Shapes.Maze(random, 5, 5).Outer.ToArray();
        int shear = random.Next(-1, 2);
        return new Polygon2(ring
            .Where((p, i) => Predicates.Orient(ring[(i + ring.Length - 1) % ring.Length], p, ring[(i + 1) % ring.Length]) != 0)
            .Select(p => new Point2(p.X, p.Y + (shear * p.X))));
    }

    // Spares most of the exceptions that validation would throw.
    private static bool CrossesPlainly(List<Point2> ring)
    {
        var edges = ring.Select((point, i) => new Segment2(point, ring[(i + 1) % ring.Count])).ToList();
        return edges.Any(edge => edges.Any(other => Parts(edge, other) && Parts(other, edge)));

        static bool Parts(Segment2 line, Segment2 ends) =>
            Predicates.Orient(line.Start, line.End, ends.Start) * Predicates.Orient(line.Start, line.End, ends.End) < 0;
    }

    // Small changes that keep a polygon valid reach the tangled ones that chance alone would not.
    private static Polygon2 Tangle(Random random)
    {
        int size = random.Next(3, 8);
        List<Point2> ring = [new(0, 0), new(size, 0), new(size, size), new(0, size)];
        for (int step = random.Next(5, 60); step > 0; step--)
        {
            List<Point2> changed = [.. ring];
            int at = random.Next(ring.Count);
            Point2 p = GridPoint(random, size), q = GridPoint(random, size), r = GridPoint(random, size);
            changed.InsertRange(at, random.Next(4) switch { 0 => [ring[at], p], 1 => [ring[at], p, q, r, p], 2 => [ring[at], p, q], _ => [p] });
            if (!CrossesPlainly(changed) && IsValid(new Polygon2(changed)))
                ring = changed;
        }

        return new Polygon2(ring);
    }
}

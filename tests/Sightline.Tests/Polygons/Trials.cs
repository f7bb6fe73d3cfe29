using System.Numerics;
using Sightline.Geometry;

namespace Sightline.Tests.Polygons;

/// <summary>Seeded streams of small polygons, each written from any vertex, either way round, with some vertices twice.</summary>
internal static class Trials
{
    /// <summary>Every kind of simple polygon.</summary>
    public static IEnumerable<Polygon2> Simple(Random random, int count) => Repeat(random, count, () => random.Next(4) switch
    {
        0 when random.Next(2) == 0 => Shapes.Spiral(random.Next(1, 4), random.Next(4, 8), random.Next(2) == 0),
        0 when random.Next(2) == 0 => Shapes.DoubleSpiral(random.Next(1, 3), random.Next(4, 8), random.Next(2) == 0),
        0 => Shapes.Star(random, random.Next(4, 16)),
        _ => OnGrid(random),
    });

    /// <summary>Simple polygons on small whole numbers.</summary>
    public static IEnumerable<Polygon2> OnGrid(Random random, int count) => Repeat(random, count, () => OnGrid(random));

    /// <summary>Simple polygons that wind round the origin in every way that a boundary can.</summary>
    public static IEnumerable<Polygon2> Meanders(Random random, int count) => Repeat(random, count, () => Meander(random));

    /// <summary>Valid polygons that have cut lines or touch themselves.</summary>
    public static IEnumerable<Polygon2> Touching(Random random, int count) => Repeat(random, count, () =>
        random.Next(5) == 0 ? Shapes.Maze(random, random.Next(1, 5), random.Next(1, 5), thinWalls: true) : Tangle(random));

    /// <summary>
    /// Small valid polygons whose inside is pinched at least once. Some also have cut lines, or touch from outside.
    /// </summary>
    public static IEnumerable<Polygon2> Pinched(Random random, int count) => Repeat(random, count, () => Pinched(random));

    /// <summary>Polygons with a cut line from one vertex, whose tip touches nothing.</summary>
    public static IEnumerable<Polygon2> WithCutLines(Random random, int count) => Repeat(random, count, () =>
    {
        while (true)
        {
            Polygon2 room = Shapes.RandomGrid(random, random.Next(3, 7), 5);
            Point2 tip = GridPoint(random, 5), foot = room.Outer[0];
            Polygon2 cut = new([foot, tip, .. room.Outer]);
            if (Oracle.Edges(room).All(edge => !Predicates.OnSegment(edge.Start, edge.End, tip)) && Oracle.Inside(room, tip) &&
                room.Outer[1..].ToArray().All(vertex => !Predicates.OnSegment(foot, tip, vertex)) && IsValid(cut))
            {
                return cut;
            }
        }
    });

    /// <summary>Polygons with a cut line that bends or forks at one point.</summary>
    public static IEnumerable<Polygon2> WithBentCutLines(Random random, int count) => Repeat(random, count, () =>
    {
        while (true)
        {
            Point2 bend = GridPoint(random, 5);
            Polygon2 room = Shapes.RandomGrid(random, random.Next(3, 7), 5);
            var branches = Enumerable.Range(0, random.Next(1, 3)).SelectMany(_ => new[] { GridPoint(random, 5), bend });
            List<Point2> ring = [room.Outer[0], bend, .. branches, .. room.Outer];
            if (!CrossesPlainly(ring) && IsValid(new Polygon2(ring)))
                return new Polygon2(ring);
        }
    });

    /// <summary>Rings through random points of a small grid, nearly all of which cross themselves.</summary>
    public static IEnumerable<Polygon2> Scribbles(Random random, int count) => Repeat(random, count, () =>
        new Polygon2(Enumerable.Range(0, random.Next(5, 20)).Select(_ => GridPoint(random, 5))));

    /// <summary>Segments with some length in a polygon: edges, and others between random viewpoints.</summary>
    public static List<Segment2> Segments(Random random, Polygon2 polygon, int count)
    {
        List<Segment2> edges = Oracle.Edges(polygon), found = [];
        Scene scene = new SceneBuilder().AddFloor(polygon).Build();
        Point2[] points = [.. Shapes.Viewpoints(random, polygon, 8), .. polygon.Outer];
        while (found.Count < count)
        {
            Segment2 segment = random.Next(12) == 0
                ? edges[random.Next(edges.Count)]
                : new(points[random.Next(8)], points[random.Next(points.Length)]);
            if (segment.Length > 0 && scene.Sees(segment.Start, segment.End) &&
                (!MeetsCutLine(polygon, segment) || Record.Exception(() => polygon.ViewAlong(segment)) is not GeometryException))
            {
                found.Add(segment);
            }
        }

        return found;
    }

    /// <summary>Whether a segment touches a place that the boundary passes more than once.</summary>
    public static bool MeetsCutLine(Polygon2 polygon, Segment2 segment) => polygon.Outer.ToArray().Append(segment.Start)
        .Append(segment.End)
        .Where(point => Predicates.OnSegment(segment.Start, segment.End, point))
        .Any(point =>
            Oracle.Edges(polygon).Count(edge => edge.End != point && Predicates.OnSegment(edge.Start, edge.End, point)) > 1);

    /// <summary>The same polygon in tenths, near or far from the origin, so that rounding bends its straight runs.</summary>
    public static Polygon2 InTenths(Random random, Polygon2 polygon, out Func<Point2, Point2> move)
    {
        double shift = random.Next(2) == 0 ? 0.3 : 4e6;
        move = p => new Point2((p.X * 0.1) + shift, (p.Y * 0.1) - shift);
        return polygon.Moved(move);
    }

    /// <summary>A polygon on whole numbers, exactly scaled and shifted until products of coordinates are rounded.</summary>
    public static Polygon2 Enlarged(Polygon2 polygon) =>
        polygon.Moved(p => new Point2((p.X * 987654321987) + 1e15, (p.Y * 987654321987) - 7));

    /// <summary>The ring that crosses the x axis at these places, upwards first, by nested square arches.</summary>
    public static Polygon2 Meander(int[] crossings) => new(crossings.SelectMany((x, i) =>
    {
        int next = crossings[(i + 1) % crossings.Length], height = Math.Abs(next - x) * (i % 2 == 0 ? 1 : -1);
        return new Point2[] { new(x, height), new(next, height) };
    }));

    public static Point2 GridPoint(Random random, int size) => new(random.Next(size + 1), random.Next(size + 1));

    public static bool IsValid(Polygon2 polygon) => Record.Exception(polygon.Validate) is null;

    private static IEnumerable<Polygon2> Repeat(Random random, int count, Func<Polygon2> make) =>
        Enumerable.Range(0, count * Effort.Factor).Select(_ => make().Rewritten(random));

    private static Polygon2 OnGrid(Random random) => random.Next(14) switch
    {
        0 => Shapes.SquareSpiral(random.Next(1, 4), random.Next(2) == 0),
        1 => Shapes.Comb(random.Next(1, 6)),
        2 => Shapes.Maze(random, random.Next(1, 5), random.Next(1, 4)),
        3 or 4 => Shapes.RandomGrid(random, random.Next(15, 36), random.Next(6, 20)),
        5 or 6 => GridStar(random),
        _ => Shapes.RandomGrid(random, random.Next(3, 12), random.Next(2, 8)),
    };

    // Grid points in order of their angle from the middle, so that some edges lie along rays from it.
    private static Polygon2 GridStar(Random random)
    {
        while (true)
        {
            Point2[] ring = [.. Enumerable.Range(0, random.Next(6, 18)).Select(_ => GridPoint(random, 6))
                .Append(new(0, 0)).Append(new(6, 5))
                .Distinct().OrderBy(p => Math.Atan2(p.Y - 3, p.X - 3))];
            if (ring.Length > 2 && Wkt.Read(Wkt.Write(new Polygon2(ring))).IsValid)
                return new Polygon2(ring);
        }
    }

    // Two random systems of nested arches, one over the axis and one under it, make a single loop often enough.
    private static Polygon2 Meander(Random random)
    {
        for (int pairs = random.Next(3, 13); ;)
        {
            int[][] partners = [Arches(random, pairs), Arches(random, pairs)];
            List<int> loop = [(2 * random.Next(pairs)) + 1];
            while (partners[(loop.Count - 1) % 2][loop[^1]] is var next && next != loop[0])
                loop.Add(next);
            if (loop.Count == 2 * pairs)
                return Meander([.. loop.Select(place => (2 * (place - loop[0])) + 1)]);
        }
    }

    private static int[] Arches(Random random, int pairs)
    {
        int[] partner = new int[2 * pairs];
        Stack<int> open = [];
        for (int place = 0; place < partner.Length; place++)
        {
            if (open.Count == 0 || (open.Count < partner.Length - place && random.Next(5) < 3))
                open.Push(place);
            else
                partner[partner[place] = open.Pop()] = place;
        }

        return partner;
    }

    // Spares most of the exceptions that validation would throw.
    private static bool CrossesPlainly(List<Point2> ring)
    {
        var edges = ring.Select((point, i) => new Segment2(point, ring[(i + 1) % ring.Count])).ToList();
        return edges.Any(edge => edges.Any(other => Parts(edge, other) && Parts(other, edge)));

        static bool Parts(Segment2 line, Segment2 ends) =>
            Predicates.Orient(line.Start, line.End, ends.Start) * Predicates.Orient(line.Start, line.End, ends.End) < 0;
    }

    // Vertices are mostly put where the ring already is, and lobes are hung from there.
    private static Polygon2 Pinched(Random random)
    {
        while (true)
        {
            int size = random.Next(3, 7), wanted = random.Next(6, 13);
            List<Point2> ring = [.. Shapes.RandomGrid(random, random.Next(3, 6), size).Outer];
            for (int step = 0; step < 200 && ring.Count < wanted; step++)
            {
                List<Point2> changed = [.. ring];
                Point2 p = GridPoint(random, size), q = GridPoint(random, size), r = OnRing(random, ring);
                int at = random.Next(ring.Count);
                changed.InsertRange(at, random.Next(16) switch
                {
                    0 => [ring[at], p],
                    < 3 => [p],
                    < 6 => [r],
                    < 9 => [p, r, q],
                    < 12 => [r, p, q],
                    _ => [ring[at], p, q],
                });
                if (!CrossesPlainly(changed) && IsValid(new Polygon2(changed)))
                    ring = changed;
            }

            Polygon2 polygon = new(ring);
            if (ring.Any(new PinchOracle(polygon).IsPinch))
                return polygon;
        }
    }

    private static Point2 OnRing(Random random, List<Point2> ring)
    {
        int edge = random.Next(ring.Count);
        Point2 a = ring[edge], b = ring[(edge + 1) % ring.Count];
        int steps = Math.Max(1, (int)BigInteger.GreatestCommonDivisor((int)(b.X - a.X), (int)(b.Y - a.Y)));
        int taken = random.Next(steps);
        return new Point2(a.X + ((b.X - a.X) * taken / steps), a.Y + ((b.Y - a.Y) * taken / steps));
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
            changed.InsertRange(
                at, random.Next(4) switch { 0 => [ring[at], p], 1 => [ring[at], p, q, r, p], 2 => [ring[at], p, q], _ => [p] });
            if (!CrossesPlainly(changed) && IsValid(new Polygon2(changed)))
                ring = changed;
        }

        return new Polygon2(ring);
    }
}

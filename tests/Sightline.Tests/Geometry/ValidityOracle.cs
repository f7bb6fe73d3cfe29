namespace Sightline.Tests.Geometry;

/// <summary>Decides by brute force whether a polygon with small whole coordinates is valid.</summary>
internal static class ValidityOracle
{
    public static bool IsValid(Polygon2 polygon)
    {
        var all = Oracle.RingsOf(polygon).SelectMany(ring => ring).Distinct().ToList();
        var rings = Oracle.RingsOf(polygon).Select(ring => Subdivide(ring, all)).ToList();
        if (rings.Any(ring => TwiceArea(ring) == 0))
            return false;

        var pieces = rings.SelectMany(ring =>
            ring.Select((a, i) => (A: a, B: ring[(i + 1) % ring.Count], C: ring[(i + 2) % ring.Count]))).ToList();
        if (pieces.Any(p => pieces.Any(q => Parts(p.A, p.B, q.A, q.B) && Parts(q.A, q.B, p.A, p.B))))
            return false;

        var windings = pieces.SelectMany(p => new[] { Winding(rings, Beside(p.A, p.B)), Winding(rings, Beside(p.B, p.A)) })
            .ToList();
        if (windings.Any(winding => winding is not (0 or 1)) || !windings.Contains(1))
            return false;

        var stretches = Enumerable.Range(0, pieces.Count).GroupBy(i => Ends(pieces[i].A, pieces[i].B)).Where(g => g.Count() > 1)
            .ToList();
        if (stretches.Any(stretch => stretch.Count() > 2))
            return false;

        if (stretches.Any(stretch => stretch.Last() < rings[0].Count && windings[2 * stretch.First()] == 0))
            return false;

        // Tries every way of pulling the doubled stretches apart.
        int[] next =
            [.. rings.SelectMany((ring, r) => ring.Select((_, i) => rings.Take(r).Sum(o => o.Count) + ((i + 1) % ring.Count)))];
        return Enumerable.Range(0, 1 << stretches.Count).Any(choice =>
        {
            double[] shift = new double[pieces.Count];
            for (int i = 0; i < stretches.Count; i++)
                shift[stretches[i].First()] = ((choice >> i) & 1) == 0 ? 1e-4 : -1e-4;
            var passes = pieces.Select((p, i) =>
                (At: p.B, In: Angle(p.B, p.A) - shift[i], Out: Angle(p.B, p.C) + shift[next[i]])).ToList();
            return !passes.Any(p =>
                passes.Any(q => p != q && p.At == q.At && (q.In > p.In != q.In > p.Out) != (q.Out > p.In != q.Out > p.Out)));
        });
    }

    private static List<Point2> Subdivide(Point2[] ring, List<Point2> points) => [.. ring.SelectMany((a, i) =>
    {
        Point2 b = ring[(i + 1) % ring.Length];
        return points.Where(p => p != b && Turn(a, b, p) == 0 && Math.Max(a.DistanceTo(p), b.DistanceTo(p)) <= a.DistanceTo(b))
            .OrderBy(a.DistanceTo);
    })];

    private static (Point2, Point2) Ends(Point2 a, Point2 b) => (a.X, a.Y).CompareTo((b.X, b.Y)) < 0 ? (a, b) : (b, a);

    private static double Angle(Point2 from, Point2 to) => Math.Atan2(to.Y - from.Y, to.X - from.X);

    private static double Turn(Point2 a, Point2 b, Point2 c) => ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));

    private static bool Parts(Point2 a, Point2 b, Point2 c, Point2 d) => Turn(a, b, c) * Turn(a, b, d) < 0;

    private static double TwiceArea(List<Point2> ring) =>
        ring.Select((a, i) => Turn(default, a, ring[(i + 1) % ring.Count])).Sum();

    private static Point2 Beside(Point2 a, Point2 b) =>
        new(((a.X + b.X) / 2) - ((b.Y - a.Y) / 4096), ((a.Y + b.Y) / 2) + ((b.X - a.X) / 4096));

    private static int Winding(List<List<Point2>> rings, Point2 p) => rings.Select((ring, r) =>
        (r == 0 ? 1 : -1) * Math.Sign(TwiceArea(ring)) * ring.Select((a, i) => (a, b: ring[(i + 1) % ring.Count]))
            .Where(e => e.a.Y > p.Y != e.b.Y > p.Y && Turn(e.a, e.b, p) > 0 == e.b.Y > p.Y).Sum(e => e.b.Y > p.Y ? 1 : -1)).Sum();
}

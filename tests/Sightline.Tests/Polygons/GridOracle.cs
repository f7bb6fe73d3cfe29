namespace Sightline.Tests.Polygons;

/// <summary>Brute force for a simple polygon on small whole numbers, where plain doubles are exact. Sight lines may graze.</summary>
internal sealed class GridOracle(Polygon2 polygon)
{
    private readonly Point2[] ring = polygon.Outer.ToArray();

    /// <summary>The first and last places on an edge that see a vertex. Each is an end, or in line with two vertices.</summary>
    public Intercepts? InterceptsOf(int edge, int vertex)
    {
        Point2 u = ring[edge], v = ring[(edge + 1) % ring.Length], t = ring[vertex];
        double[] seeing = [.. ring.Select(s => (Part: Cross(u, s, t), Whole: Cross(u, s, t) - Cross(v, s, t))).Append((0, 1)).Append((1, 1))
            .Where(at => at.Item1 / at.Item2 is >= 0 and <= 1)
            .Where(at => Holds(
                Times(t, at.Item2), new Point2((u.X * at.Item2) + ((v.X - u.X) * at.Item1), (u.Y * at.Item2) + ((v.Y - u.Y) * at.Item1)), at.Item2))
            .Select(at => at.Item1 / at.Item2)];
        return seeing.Length == 0 ? null : new Intercepts(seeing.Min(), seeing.Max());
    }

    /// <summary>Whether some ray from a vertex never enters the polygon. If one does not, one through another vertex does not.</summary>
    public bool IsSeenFromAfar(int vertex) => ring.Any(other => other != ring[vertex] &&
        !Pieces(ring[vertex], new Point2((99 * other.X) - (98 * ring[vertex].X), (99 * other.Y) - (98 * ring[vertex].Y)), 1).Any(place => place is null or > 0))
        || IsOnHull(vertex);

    /// <summary>Whether the closed polygon, scaled, holds a segment.</summary>
    public bool Holds(Point2 from, Point2 to, double scale = 1) => Pieces(from, to, scale).All(place => place >= 0);

    private static Point2 Times(Point2 p, double scale) => new(p.X * scale, p.Y * scale);

    private static double Cross(Point2 a, Point2 b, Point2 c) => ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));

    private static bool IsOn(Point2 a, Point2 b, Point2 p) =>
        Cross(a, b, p) == 0 && ((a.X - p.X) * (b.X - p.X)) + ((a.Y - p.Y) * (b.Y - p.Y)) <= 0;

    private static bool Parts(Point2 a, Point2 b, Point2 c, Point2 d) => Cross(a, b, c) * Cross(a, b, d) < 0;

    private bool IsOnHull(int vertex) => ring.Any(other => other != ring[vertex] && ring.All(p => Cross(ring[vertex], other, p) >= 0));

    // For each piece of a segment between vertices: 1 inside, 0 on the boundary, −1 outside. One null when it crosses an edge.
    private IEnumerable<int?> Pieces(Point2 from, Point2 to, double scale)
    {
        var edges = ring.Select((p, i) => (A: Times(p, scale), B: Times(ring[(i + 1) % ring.Length], scale))).ToArray();
        if (edges.Any(edge => Parts(from, to, edge.A, edge.B) && Parts(edge.A, edge.B, from, to)))
            return [null];

        Point2[] stops = [from, .. edges.Select(edge => edge.A).Where(p => IsOn(from, to, p)).OrderBy(from.DistanceTo), to];
        return stops.Zip(stops.Skip(1), (a, b) => new Point2((a.X + b.X) / 2, (a.Y + b.Y) / 2)).Select(p => (int?)(
            edges.Any(edge => IsOn(edge.A, edge.B, p)) ? 0
            : edges.Count(edge => edge.A.Y > p.Y != edge.B.Y > p.Y && Cross(edge.A, edge.B, p) > 0 == edge.B.Y > p.Y) % 2 == 1 ? 1 : -1));
    }
}

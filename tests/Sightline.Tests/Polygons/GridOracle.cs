namespace Sightline.Tests.Polygons;

/// <summary>
/// Brute force for a simple polygon on small whole numbers, where plain doubles are exact. Sight lines may graze.
/// </summary>
internal sealed class GridOracle(Polygon2 polygon)
{
    private readonly Point2[] ring = polygon.Outer.ToArray();

    /// <summary>The first and last places on an edge that see a vertex. Each is an end, or in line with two vertices.</summary>
    public Intercepts? InterceptsOf(int edge, int vertex)
    {
        Point2 u = ring[edge], v = ring[(edge + 1) % ring.Length], t = ring[vertex];
        double[] seeing = [.. ring.Select(s => (Part: Cross(u, s, t), Whole: Cross(u, s, t) - Cross(v, s, t)))
            .Append((Part: 0, Whole: 1)).Append((Part: 1, Whole: 1))
            .Where(at => at.Part / at.Whole is >= 0 and <= 1)
            .Where(at => Holds(Times(t, at.Whole), Mix(u, at.Whole - at.Part, v, at.Part), at.Whole))
            .Select(at => at.Part / at.Whole)];
        return seeing.Length == 0 ? null : new Intercepts(seeing.Min(), seeing.Max());
    }

    /// <summary>
    /// Whether some ray from a vertex never enters the polygon. Off the hull, one in line with another vertex will do.
    /// </summary>
    public bool IsSeenFromAfar(int vertex) => IsOnHull(vertex) || ring.Any(other =>
        other != ring[vertex] && !Pieces(ring[vertex], Mix(other, 99, ring[vertex], -98), 1).Any(place => place is null or > 0));

    /// <summary>Whether the closed polygon, scaled, holds a segment.</summary>
    public bool Holds(Point2 from, Point2 to, double scale = 1) => Pieces(from, to, scale).All(place => place >= 0);

    private static Point2 Times(Point2 p, double scale) => new(p.X * scale, p.Y * scale);

    private static Point2 Mix(Point2 p, double ofP, Point2 q, double ofQ) =>
        new((p.X * ofP) + (q.X * ofQ), (p.Y * ofP) + (q.Y * ofQ));

    private static double Cross(Point2 a, Point2 b, Point2 c) => ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));

    private static bool IsOn(Point2 a, Point2 b, Point2 p) =>
        Cross(a, b, p) == 0 && ((a.X - p.X) * (b.X - p.X)) + ((a.Y - p.Y) * (b.Y - p.Y)) <= 0;

    private static bool Parts(Point2 a, Point2 b, Point2 c, Point2 d) => Cross(a, b, c) * Cross(a, b, d) < 0;

    private bool IsOnHull(int vertex) =>
        ring.Any(other => other != ring[vertex] && ring.All(p => Cross(ring[vertex], other, p) >= 0));

    // For each piece of a segment between vertices: 1 inside, 0 on the boundary, −1 outside. One null when it crosses an edge.
    private IEnumerable<int?> Pieces(Point2 from, Point2 to, double scale)
    {
        var edges = ring.Select((p, i) => (A: Times(p, scale), B: Times(ring[(i + 1) % ring.Length], scale))).ToArray();
        if (edges.Any(edge => Parts(from, to, edge.A, edge.B) && Parts(edge.A, edge.B, from, to)))
            return [null];

        Point2[] stops = [from, .. edges.Select(edge => edge.A).Where(p => IsOn(from, to, p)).OrderBy(from.DistanceTo), to];
        return stops.Zip(stops.Skip(1), (a, b) => new Point2((a.X + b.X) / 2, (a.Y + b.Y) / 2)).Select(p => (int?)(
            edges.Any(edge => IsOn(edge.A, edge.B, p)) ? 0
            : edges.Count(
                edge => edge.A.Y > p.Y != edge.B.Y > p.Y && Cross(edge.A, edge.B, p) > 0 == edge.B.Y > p.Y) % 2 == 1 ? 1 : -1));
    }
}

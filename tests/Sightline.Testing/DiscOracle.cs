namespace Sightline.Testing;

/// <summary>
/// Paths for a disc by brute force. Each wall's ends are offset into fine polygons round their circles, and Dijkstra's
/// algorithm runs on all the links between those points that keep the radius from every wall.
/// </summary>
public sealed class DiscOracle
{
    // The polygons stand 0.12% outside their circles, and are 0.08% longer.
    private const int Sides = 64;

    private readonly List<Segment2> walls;
    private readonly double radius;
    private readonly List<(Point2 Point, Point2 Centre)> nodes;

    /// <param name="walls">The walls that stop walking.</param>
    /// <param name="radius">The disc's radius.</param>
    public DiscOracle(IEnumerable<Segment2> walls, double radius)
    {
        (this.walls, this.radius) = ([.. walls], radius);
        double reach = radius / Math.Cos(Math.PI / Sides) * (1 + 1e-4);
        nodes = [.. from end in this.walls.SelectMany(wall => new[] { wall.Start, wall.End }).Distinct()
                    from side in Enumerable.Range(0, Sides)
                    let angle = Math.Tau * (side + 0.5) / Sides
                    let point = new Point2(end.X + (reach * Math.Cos(angle)), end.Y + (reach * Math.Sin(angle)))
                    where Clearance(point, point) >= radius
                    select (point, end)];
    }

    /// <summary>The least distance from a segment to any wall.</summary>
    public double Clearance(Point2 a, Point2 b) =>
        walls.Select(wall => Distance(a, b, wall)).Append(double.PositiveInfinity).Min();

    /// <summary>Infinity when there is no path.</summary>
    public double PathLength(Point2 from, Point2 to)
    {
        List<(Point2 Point, Point2 Centre)> all = [(from, from), (to, to), .. nodes];
        bool[] done = new bool[all.Count];
        var open = new PriorityQueue<(int Node, int Parent, double Length), double>([((0, 0, 0), 0)]);
        while (open.TryDequeue(out var item, out _))
        {
            var (here, centre) = all[item.Node];
            if (done[item.Node] || walls.Exists(wall => Distance(all[item.Parent].Point, here, wall) < radius))
                continue;
            if (item.Node == 1)
                return item.Length;

            done[item.Node] = true;
            for (int next = 1; next < all.Count; next++)
            {
                var (there, itsCentre) = all[next];
                if (!done[next] && IsTangent(here, centre, there) && IsTangent(there, itsCentre, here))
                {
                    open.Enqueue((next, item.Node, item.Length + here.DistanceTo(there)),
                        item.Length + here.DistanceTo(there) + there.DistanceTo(to));
                }
            }
        }

        return double.PositiveInfinity;
    }

    // A taut path leaves a polygon's vertex within half a side's turn of the circle's tangent.
    private static bool IsTangent(Point2 point, Point2 centre, Point2 other) =>
        Math.Abs(((point.X - centre.X) * (other.X - point.X)) + ((point.Y - centre.Y) * (other.Y - point.Y))) <=
        1.01 * Math.Sin(Math.PI / Sides) * point.DistanceTo(centre) * point.DistanceTo(other);

    private static double Distance(Point2 a, Point2 b, Segment2 wall) =>
        Parts(a, b, wall.Start, wall.End) && Parts(wall.Start, wall.End, a, b) ? 0 : Math.Min(
            Math.Min(Distance(a, wall.Start, wall.End), Distance(b, wall.Start, wall.End)),
            Math.Min(Distance(wall.Start, a, b), Distance(wall.End, a, b)));

    private static bool Parts(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        double Side(Point2 p) => (((b.X - a.X) * (p.Y - a.Y)) - ((b.Y - a.Y) * (p.X - a.X))) / a.DistanceTo(b);
        double hair = 1e-9 * a.DistanceTo(b);
        return Math.Min(Side(c), Side(d)) < -hair && Math.Max(Side(c), Side(d)) > hair;
    }

    private static double Distance(Point2 point, Point2 a, Point2 b)
    {
        double x = b.X - a.X, y = b.Y - a.Y, px = point.X - a.X, py = point.Y - a.Y;
        double share = a == b ? 0 : Math.Clamp(((px * x) + (py * y)) / ((x * x) + (y * y)), 0, 1);
        return Math.Sqrt(((px - (share * x)) * (px - (share * x))) + ((py - (share * y)) * (py - (share * y))));
    }
}

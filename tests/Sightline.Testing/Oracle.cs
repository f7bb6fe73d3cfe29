namespace Sightline.Testing;

/// <summary>What the oracle sees between two neighbouring rays: the piece of wall from Start to End.</summary>
public readonly record struct OracleSector(RationalPoint Start, RationalPoint End, int Wall);

/// <summary>Visibility by brute force in exact rationals: slow, plain, and independent of the library's algorithms.</summary>
public static class Oracle
{
    /// <summary>A polygon's edges, in the order in which the library numbers them.</summary>
    public static List<Segment2> Edges(Polygon2 polygon) =>
        [.. RingsOf(polygon).SelectMany(ring => ring.Select((point, i) => new Segment2(point, ring[(i + 1) % ring.Length])))];

    public static List<Point2[]> RingsOf(Polygon2 polygon) =>
        [polygon.Outer.ToArray(), .. Enumerable.Range(0, polygon.HoleCount).Select(hole => polygon.GetHole(hole).ToArray())];

    /// <summary>Whether a point that is on no edge is inside the outer ring and in no hole, each filled even-odd.</summary>
    public static bool Inside(Polygon2 polygon, RationalPoint point)
    {
        var rings = RingsOf(polygon);
        return InsideRing(rings[0], point) && !rings.Skip(1).Any(ring => InsideRing(ring, point));
    }

    /// <summary>Whether a point is inside the polygon or on its boundary.</summary>
    public static bool Covers(Polygon2 polygon, RationalPoint point) =>
        Edges(polygon).Any(edge => point.IsOn(edge.Start, edge.End)) || Inside(polygon, point);

    /// <summary>The area seen from a point of a polygon, or 0 from a point outside it.</summary>
    public static double Area(Polygon2 polygon, Point2 viewpoint) =>
        Area(View(Edges(polygon), viewpoint, point => Inside(polygon, point)), viewpoint);

    public static double Area(IEnumerable<OracleSector> view, RationalPoint viewpoint) =>
        view.Sum(sector => (sector.Start - viewpoint).Cross(sector.End - viewpoint).ToDouble()) / 2;

    /// <summary>
    /// Shoots one ray between each two neighbouring directions to a wall's end or a crossing, and keeps the nearest wall.
    /// Directions in which no wall is hit, or whose space is not free, are left out.
    /// </summary>
    public static List<OracleSector> View(IEnumerable<Segment2> walls, RationalPoint viewpoint, Func<RationalPoint, bool> isFree)
    {
        var lines = walls.Select(wall => (A: wall.Start - viewpoint, B: wall.End - viewpoint)).ToList();
        var rays = SortedDirections(lines.SelectMany(line => new[] { line.A, line.B }).Concat(Crossings(lines)));
        var view = new List<OracleSector>();
        for (int i = 0; i < rays.Count; i++)
        {
            RationalPoint right = rays[i], left = rays[(i + 1) % rays.Count], middle = right + left;
            int nearest = -1;
            Rational least = default;
            for (int wall = 0; wall < lines.Count; wall++)
            {
                var (a, b) = lines[wall];
                if (middle.Cross(a).Sign * middle.Cross(b).Sign >= 0)
                    continue;
                Rational reach = Reach(middle, a, b);
                if (reach.Sign > 0 && (nearest < 0 || reach < least))
                    (nearest, least) = (wall, reach);
            }

            if (nearest >= 0 && isFree(viewpoint + (middle * (least / 2))))
            {
                var (a, b) = lines[nearest];
                view.Add(
                    new OracleSector(viewpoint + (right * Reach(right, a, b)), viewpoint + (left * Reach(left, a, b)), nearest));
            }
        }

        return view;
    }

    /// <summary>Whether a point is in the closed region that these sectors make up.</summary>
    public static bool Contains(IEnumerable<OracleSector> view, RationalPoint viewpoint, RationalPoint point) =>
        view.Any(sector =>
        RationalPoint.Orient(viewpoint, sector.Start, point) >= 0 && RationalPoint.Orient(sector.Start, sector.End, point) >= 0 &&
        RationalPoint.Orient(sector.End, viewpoint, point) >= 0);

    /// <summary>The distinct directions of some vectors and of the four axes, counter-clockwise from +x.</summary>
    public static List<RationalPoint> SortedDirections(IEnumerable<RationalPoint> vectors)
    {
        static int Half(RationalPoint p) => p.Y.Sign > 0 || (p.Y.Sign == 0 && p.X.Sign > 0) ? 0 : 1;
        var byAngle = Comparer<RationalPoint>.Create((p, q) => Half(p) != Half(q) ? Half(p) - Half(q) : -p.Cross(q).Sign);
        RationalPoint[] axes = [new(1, 0), new(0, 1), new(-1, 0), new(0, -1)];
        return [.. new SortedSet<RationalPoint>(axes.Concat(vectors.Where(vector => vector != default)), byAngle)];
    }

    private static Rational Reach(RationalPoint ray, RationalPoint a, RationalPoint b) => a.Cross(b) / ray.Cross(b - a);

    private static IEnumerable<RationalPoint> Crossings(List<(RationalPoint A, RationalPoint B)> lines)
    {
        for (int i = 0; i < lines.Count; i++)
        {
            var (a, b) = lines[i];
            foreach (var (c, d) in lines.Take(i))
            {
                if (RationalPoint.Orient(a, b, c) * RationalPoint.Orient(a, b, d) < 0 &&
                    RationalPoint.Orient(c, d, a) * RationalPoint.Orient(c, d, b) < 0)
                {
                    yield return a + ((b - a) * ((c - a).Cross(d - c) / (b - a).Cross(d - c)));
                }
            }
        }
    }

    private static bool InsideRing(Point2[] ring, RationalPoint point)
    {
        bool inside = false;
        for (int i = 0; i < ring.Length; i++)
        {
            RationalPoint a = ring[i], b = ring[(i + 1) % ring.Length];
            if (a.Y > point.Y != b.Y > point.Y && RationalPoint.Orient(a, b, point) > 0 == b.Y > a.Y)
                inside = !inside;
        }

        return inside;
    }
}

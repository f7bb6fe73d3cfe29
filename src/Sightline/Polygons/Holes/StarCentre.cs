using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>Finds a centre for a star-shaped hole: a point strictly inside its kernel.</summary>
/// <remarks>
/// A convex region that holds the kernel is cut down by each edge that its centroid fails. Every cut takes at least 4/9
/// of the area, so a fixed number of them exhausts a double's precision and the cost is linear. The guessing is rounded,
/// but a point is returned only after it has passed every edge exactly.
/// </remarks>
internal sealed class StarCentre
{
    // (5/9)^128 is less than 2^-106, the area of one rounding step in a unit square.
    private const int MostCuts = 128;

    // Its corners are held relative to the ring's first vertex.
    private Buffer<Point2> region = new();
    private Buffer<Point2> spare = new();

    /// <summary>Fails when the kernel is empty, or too thin to hold a point whose coordinates are doubles.</summary>
    public bool TryFind(ReadOnlySpan<Point2> ring, Point2[] vertices, in RingWalk walk, out Point2 centre)
    {
        Point2 origin = ring[0];
        Box2 box = Box2.Around(ring);
        Point2 min = Less(box.Min, origin), max = Less(box.Max, origin);
        region.Clear();
        region.Add(min);
        region.Add(min with { X = max.X });
        region.Add(max);
        region.Add(max with { X = min.X });
        centre = new Point2((box.Min.X + box.Max.X) / 2, (box.Min.Y + box.Max.Y) / 2);

        for (int vertex = walk.First, passed = 0, cuts = 0; passed < walk.Count;)
        {
            int next = walk.Next(vertex);
            Point2 a = vertices[vertex], b = vertices[next];
            if (Predicates.Orient(a, b, centre) < 0 || a == b)
            {
                (vertex, passed) = (next, passed + 1);
                continue;
            }

            Point2 failed = centre;
            Cut(Less(a, origin), Less(b, a));
            if (++cuts > MostCuts || !TryCentroid(origin, out centre) || centre == failed)
                return false;
            passed = 0;
        }

        return true;
    }

    private static Point2 Less(Point2 a, Point2 b) => new(a.X - b.X, a.Y - b.Y);

    private static double Cross(Point2 a, Point2 b) => (a.X * b.Y) - (a.Y * b.X);

    // Keeps what is right of a line.
    private void Cut(Point2 through, Point2 direction)
    {
        (region, spare) = (spare, region);
        region.Clear();
        Point2 from = spare.Last;
        double fromSide = Cross(direction, Less(from, through));
        foreach (Point2 to in spare.Span)
        {
            double toSide = Cross(direction, Less(to, through));
            if (fromSide < 0 != toSide < 0)
            {
                double share = fromSide / (fromSide - toSide);
                region.Add(new Point2(from.X + ((to.X - from.X) * share), from.Y + ((to.Y - from.Y) * share)));
            }

            if (toSide < 0)
                region.Add(to);
            (from, fromSide) = (to, toSide);
        }
    }

    private bool TryCentroid(Point2 origin, out Point2 centroid)
    {
        double area = 0, x = 0, y = 0;
        for (int i = 2; i < region.Count; i++)
        {
            Point2 a = Less(region[i - 1], region[0]), b = Less(region[i], region[0]);
            double weight = Cross(a, b);
            (area, x, y) = (area + weight, x + (weight * (a.X + b.X)), y + (weight * (a.Y + b.Y)));
        }

        centroid = area > 0
            ? new Point2(region[0].X + (x / (3 * area)) + origin.X, region[0].Y + (y / (3 * area)) + origin.Y)
            : origin;
        return area > 0 && centroid.IsLegal;
    }
}

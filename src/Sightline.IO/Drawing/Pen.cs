namespace Sightline.IO.Drawing;

/// <summary>Outlines a stroke as one round-ended ring a segment. They all turn the same way, so overlaps merge.</summary>
internal sealed class Pen(Rasteriser rasteriser, double width, double dash)
{
    // Half a circle, from the left of the way ahead to the right of it.
    private readonly Point2[] cap = HalfCircle(width / 2, width < 2 ? 2 : width < 5 ? 4 : 8);

    public static Point2[] Corners(Box2 box) => [box.Min, new(box.Max.X, box.Min.Y), box.Max, new(box.Min.X, box.Max.Y)];

    /// <summary>A ring that stays within the tolerance of a circle, as far as 4,096 corners can.</summary>
    public static Point2[] Circle(Point2 centre, double radius, double tolerance)
    {
        var ring = new Point2[(int)Math.Clamp(Math.PI * Math.Sqrt(radius / (2 * tolerance)), 12, 4096)];
        for (int i = 0; i < ring.Length; i++)
        {
            (double sin, double cos) = Math.SinCos(2 * Math.PI * i / ring.Length);
            ring[i] = new Point2(centre.X + (radius * cos), centre.Y + (radius * sin));
        }

        return ring;
    }

    public void Trace(Point2[] points, bool isClosed)
    {
        double travelled = 0;
        for (int i = 1; i < points.Length + (isClosed ? 1 : 0); i++)
        {
            Point2 from = points[i - 1], to = points[i % points.Length];
            double length = from.DistanceTo(to);
            Point2 way = length > 0 ? new Point2((to.X - from.X) / length, (to.Y - from.Y) / length) : new Point2(1, 0);

            // Only the stretch near the clip box is drawn: a line may run on for millions of dashes.
            Box2 clip = rasteriser.Clip;
            double nearest = ((clip.Min.X - from.X) * way.X) + ((clip.Min.Y - from.Y) * way.Y);
            double reach = clip.Width + clip.Height + width;
            double start = Math.Max(0, nearest - reach), end = Math.Min(length, nearest + reach);
            if (dash > 0)
                Dashes(Along(from, way, start), way, end - start, (travelled + start) % (2 * dash));
            else if (start <= end)
                Stroke(Along(from, way, start), way, end - start);
            travelled += length;
        }
    }

    private static Point2 Along(Point2 from, Point2 way, double distance) =>
        new(from.X + (way.X * distance), from.Y + (way.Y * distance));

    private static Point2[] HalfCircle(double radius, int pieces) =>
        [.. Enumerable.Range(0, pieces + 1).Select(i => Math.SinCos(Math.PI * i / pieces))
            .Select(a => new Point2(radius * a.Sin, radius * a.Cos))];

    private void Dashes(Point2 from, Point2 way, double length, double phase)
    {
        for (double at = -phase; at < length; at += 2 * dash)
        {
            double start = Math.Max(at, 0), end = Math.Min(at + dash, length);
            if (start < end)
                Stroke(Along(from, way, start), way, end - start);
        }
    }

    private void Stroke(Point2 from, Point2 way, double length)
    {
        Point2 to = Along(from, way, length);
        Span<Point2> ring = stackalloc Point2[2 * cap.Length];
        for (int i = 0; i < cap.Length; i++)
        {
            double x = (cap[i].X * way.X) - (cap[i].Y * way.Y), y = (cap[i].X * way.Y) + (cap[i].Y * way.X);
            ring[i] = new Point2(to.X + x, to.Y + y);
            ring[cap.Length + i] = new Point2(from.X - x, from.Y - y);
        }

        rasteriser.AddRing(ring);
    }
}

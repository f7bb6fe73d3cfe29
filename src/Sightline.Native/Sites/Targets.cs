namespace Sightline.Native.Sites;

/// <summary>Points sorted into upright strips, and by y in each, so that a view tests only those in its box.</summary>
internal sealed class Targets
{
    // Of the largest coordinate: more than the rounding of a view's corner, or of a point that was put on a slanted wall.
    private const double Rounding = 1e-13;

    private readonly SettledPoint[] points;
    private readonly int[] rows;
    private readonly double[] ys;
    private readonly (double Left, double Right)[] strips;
    private readonly int stripSize;
    private readonly double mapSize;

    public Targets(SettledPoint[] points, Box2 map)
    {
        (this.points, rows, mapSize) = (points, [.. Enumerable.Range(0, points.Length)], Magnitude(map));
        double[] xs = Array.ConvertAll(points, target => target.Point.X);
        Array.Sort(xs, rows);
        ys = Array.ConvertAll(rows, row => points[row].Point.Y);
        stripSize = (int)Math.Sqrt(points.Length) + 1;
        strips = new (double, double)[(points.Length + stripSize - 1) / stripSize];
        for (int strip = 0; strip < strips.Length; strip++)
        {
            int start = strip * stripSize, length = Math.Min(stripSize, points.Length - start);
            strips[strip] = (xs[start], xs[start + length - 1]);
            Array.Sort(ys, rows, start, length);
        }
    }

    /// <summary>Adds one to the count of each point in a view. Threads may share the counts.</summary>
    public void Count(VisibleRegion view, Span<int> counts)
    {
        (Point2 eye, double range) = (view.Viewpoint, view.Range);
        Box2 box = double.IsFinite(range)
            ? new Box2(new Point2(eye.X - range, eye.Y - range), new Point2(eye.X + range, eye.Y + range))
            : Box2.Around(view.Vertices.IsEmpty ? [eye] : view.Vertices);
        double hair = Rounding * mapSize, slack = hair + (Rounding * Magnitude(box));
        for (int strip = 0; strip < strips.Length && strips[strip].Left <= box.Max.X + slack; strip++)
        {
            if (strips[strip].Right < box.Min.X - slack)
                continue;
            int start = strip * stripSize, end = Math.Min(start + stripSize, rows.Length);
            for (int i = FirstAbove(box.Min.Y - slack, start, end); i < end && ys[i] <= box.Max.Y + slack; i++)
            {
                // A point on a thin wall is a hair to one side of it, but is seen from both.
                SettledPoint target = points[rows[i]];
                if (target.Fit == PointFit.BetweenSides ? view.Touches(target.Point, hair) : view.Contains(target.Point))
                    Interlocked.Increment(ref counts[rows[i]]);
            }
        }
    }

    private static double Magnitude(Box2 box) => Math.Max(Math.Max(-box.Min.X, box.Max.X), Math.Max(-box.Min.Y, box.Max.Y));

    private int FirstAbove(double y, int start, int end)
    {
        while (start < end)
        {
            int middle = start + ((end - start) / 2);
            (start, end) = ys[middle] < y ? (middle + 1, end) : (start, middle);
        }

        return start;
    }
}

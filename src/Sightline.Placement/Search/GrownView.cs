namespace Sightline.Placement.Search;

/// <summary>A view as a fan of triangles, each grown by a margin that is more than the rounding of its corners.</summary>
internal sealed class GrownView
{
    private readonly Point2[] fan;
    private readonly double margin;

    public GrownView(VisibleRegion view, double margin)
    {
        (fan, this.margin) = (new Point2[view.GetFanSize()], margin);
        view.TryWriteFan(fan, out _);
        Box = Mounts.Grown(Box2.Around([view.Viewpoint, .. fan]), margin);
    }

    public Box2 Box { get; }

    /// <summary>Lists in order the stretches of a line that lie in each triangle, as shares of its length.</summary>
    public void Clip(Segment2 line, Box2 box, List<(double From, double To)> stretches)
    {
        stretches.Clear();
        for (int at = 1; at + 1 < fan.Length; at++)
        {
            (Point2 a, Point2 b, Point2 c) = (fan[0], fan[at], fan[at + 1]);
            double left = Least(a.X, b.X, c.X) - margin, right = margin - Least(-a.X, -b.X, -c.X);
            double bottom = Least(a.Y, b.Y, c.Y) - margin, top = margin - Least(-a.Y, -b.Y, -c.Y);
            if (left > box.Max.X || right < box.Min.X || bottom > box.Max.Y || top < box.Min.Y)
                continue;

            // Moving its sides out would make a thin triangle far longer, so it is also kept to its box.
            (double From, double To) kept = (0, 1);
            if (KeepLeftOf(a, b, line, ref kept) && KeepLeftOf(c, a, line, ref kept) && KeepLeftOf(b, c, line, ref kept) &&
                Keep(line.Start.X - left, line.End.X - left, ref kept) &&
                    Keep(right - line.Start.X, right - line.End.X, ref kept) &&
                Keep(line.Start.Y - bottom, line.End.Y - bottom, ref kept) &&
                Keep(top - line.Start.Y, top - line.End.Y, ref kept))
            {
                stretches.Add(kept);
            }
        }

        if (stretches.Count > 1)
            stretches.Sort();
    }

    private static double Least(double a, double b, double c) => a < b ? (a < c ? a : c) : (b < c ? b : c);

    private bool KeepLeftOf(Point2 from, Point2 to, Segment2 line, ref (double From, double To) kept)
    {
        double x = to.X - from.X, y = to.Y - from.Y, slack = margin * (Math.Abs(x) + Math.Abs(y));
        double Height(Point2 point) => (x * (point.Y - from.Y)) - (y * (point.X - from.X)) + slack;
        return Keep(Height(line.Start), Height(line.End), ref kept);
    }

    // Keeps the stretch where a linear function, given at the line's two ends, is not negative.
    private static bool Keep(double first, double last, ref (double From, double To) kept)
    {
        if (first < 0 && last < 0)
            return false;
        if (first < 0)
            kept.From = Math.Max(kept.From, first / (first - last));
        else if (last < 0)
            kept.To = Math.Min(kept.To, first / (first - last));
        return kept.From <= kept.To;
    }
}

namespace Sightline.IO.Drawing;

/// <summary>A line chart, as a panel of fixed proportions whose axes show the values.</summary>
internal static class LinePlot
{
    private const double Width = 5.5, Height = 1;

    public static PicturePanel Of(string title, (double X, double Y)[] values)
    {
        (double X, double Y)[] known = Array.FindAll(values, IsKnown);
        (double left, double across) = Spread(known.Select(value => value.X));
        (double bottom, double up) = Spread(known.Select(value => value.Y).Append(0));
        PicturePanel panel = new(new Box2(default, new Point2(Width, Height)))
        {
            Title = title,
            StartsRow = true,
            Axes = point => new Point2(left + (across * point.X / Width), bottom + (up * point.Y / Height)),
        };

        List<List<Point2>> runs = [[]];
        foreach ((double x, double y) in values)
        {
            if (IsKnown((x, y)))
                runs[^1].Add(new Point2(Width * (x - left) / across, Height * (y - bottom) / up));
            else
                runs.Add([]);
        }

        panel.Lines(runs.Select(run => run.ToArray()), PictureTheme.Route with { Width = 1.8 });
        foreach (List<Point2> alone in runs.Where(run => run.Count == 1))
            panel.Dot(alone[0], new MarkStyle(PictureTheme.Blue), 2);
        return panel;
    }

    private static bool IsKnown((double X, double Y) value) => double.IsFinite(value.X) && double.IsFinite(value.Y);

    private static (double Least, double Extent) Spread(IEnumerable<double> values)
    {
        double least = values.DefaultIfEmpty().Min(), extent = values.DefaultIfEmpty().Max() - least;
        return (least, extent > 0 ? extent : 1);
    }
}

using System.Globalization;

namespace Sightline.IO.Drawing;

/// <summary>A panel's frame and grid, with round numbers in the file's coordinates, for reading off a viewpoint.</summary>
internal static class Axes
{
    private const double TextSize = 11;

    /// <summary>The room that the numbers on the left need.</summary>
    public static double Gutter(Box2 plane, Func<Point2, Point2> shown) => Math.Ceiling(
        10 + Ticks(plane, shown, isX: false).Select(tick => Width(tick.Label)).DefaultIfEmpty().Max());

    public static void Paint(ICanvas canvas, Viewport view, Func<Point2, Point2> shown)
    {
        Box2 frame = view.Pixels;
        List<Point2[]> grid = [];
        double lastEnd = 0;
        foreach ((double share, string label) in Ticks(view.Plane, shown, isX: true))
        {
            double x = frame.Min.X + (share * frame.Width), half = Width(label) / 2;
            grid.Add([new(x, frame.Min.Y), new(x, frame.Max.Y + 4)]);
            if (x - half < lastEnd || x + half > frame.Max.X + 22)
                continue;
            canvas.Text(new Point2(x, frame.Max.Y + 18), label, new Lettering(PictureTheme.Muted, TextSize, LabelAnchor.Middle));
            lastEnd = x + half + 10;
        }

        foreach ((double share, string label) in Ticks(view.Plane, shown, isX: false))
        {
            double y = frame.Min.Y + ((view.YDown ? share : 1 - share) * frame.Height);
            grid.Add([new(frame.Min.X - 4, y), new(frame.Max.X, y)]);
            canvas.Text(new Point2(frame.Min.X - 8, y + 4), label, new Lettering(PictureTheme.Muted, TextSize, LabelAnchor.End));
        }

        canvas.Path(grid, false, new MarkStyle(Stroke: PictureTheme.Muted.Faded(0.3), Width: 0.6));
        canvas.Path([Viewport.Corners(frame)], true, new MarkStyle(Stroke: PictureTheme.Muted, Width: 0.8));
    }

    /// <summary>The least of 1, 2 or 5 times a power of ten that is no less than a positive number.</summary>
    public static double RoundUp(double rough)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    private static double Width(string label) => Lettering.RoughWidth(label, TextSize);

    // Each tick's share of the way along the axis. Over the extent of a map, a projection is as good as linear.
    private static IEnumerable<(double Share, string Label)> Ticks(Box2 plane, Func<Point2, Point2> shown, bool isX)
    {
        double middleX = (plane.Min.X + plane.Max.X) / 2, middleY = (plane.Min.Y + plane.Max.Y) / 2;
        double least = isX ? shown(new Point2(plane.Min.X, middleY)).X : shown(new Point2(middleX, plane.Min.Y)).Y;
        double greatest = isX ? shown(new Point2(plane.Max.X, middleY)).X : shown(new Point2(middleX, plane.Max.Y)).Y;
        double share = (isX ? plane.Width : plane.Height) / Math.Max(plane.Width, plane.Height);
        double rough = (greatest - least) / Math.Max(14 * share, 6);
        if (!(rough > 0))
            yield break;

        double step = RoundUp(rough), first = Math.Ceiling(least / step);
        for (int i = 0; i < 20 && (first + i) * step <= greatest; i++)
        {
            double value = ((first + i) * step) + 0.0;
            yield return ((value - least) / (greatest - least), value.ToString("G14", CultureInfo.InvariantCulture));
        }
    }
}

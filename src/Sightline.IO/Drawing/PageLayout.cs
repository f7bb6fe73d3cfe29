namespace Sightline.IO.Drawing;

/// <summary>Lays a picture out in pixels, from the top down, and paints it.</summary>
internal sealed class PageLayout
{
    private const double Widest = 1000, Narrowest = 600, TallestPanel = 800, Margin = 24, LineHeight = 24;

    /// <summary>No panel is more than this many times as long as it is broad; its view is widened instead.</summary>
    private const double MostSlender = 6;

    private readonly List<Action<ICanvas>> steps = [];
    private readonly Func<string, Lettering, double> widthOf;

    /// <param name="picture">The picture.</param>
    /// <param name="widthOf">How wide the back end will set a text.</param>
    public PageLayout(MapPicture picture, Func<string, Lettering, double> widthOf)
    {
        this.widthOf = widthOf;
        Width = picture is { Panels: [var only], Plots: [] }
            ? Math.Max(Narrowest, Size(only, Widest - Margin).X + Gutter(only) + (2 * Margin))
            : Widest;
        Height = Margin - 6;
        Heading(picture.Title, new Lettering(PictureTheme.Ink, 18, IsBold: true));
        Heading(picture.Caption, new Lettering(PictureTheme.Muted));

        PicturePanel[] all = [.. picture.Panels, .. picture.Plots];
        for (int start = 0, end; start < all.Length; start = end)
        {
            end = Array.FindIndex(all, start + 1, panel => panel.StartsRow) is > 0 and int next ? next : all.Length;
            int columns = end - start <= 3 ? end - start : end - start == 4 ? 2 : 3;
            foreach (PicturePanel[] row in all[start..end].Chunk(columns))
                Row(row, columns);
        }

        Legend(picture.Legend);
        Height = Math.Ceiling(Height + Margin - 6);
    }

    public double Width { get; }

    public double Height { get; private set; }

    public void Paint(ICanvas canvas)
    {
        canvas.Path([Viewport.Corners(Box(0, 0, Width, Height))], true, new MarkStyle(PictureTheme.Paper));
        foreach (Action<ICanvas> step in steps)
            step(canvas);
    }

    private static Box2 Box(double x, double y, double width, double height) =>
        new(new Point2(x, y), new Point2(x + width, y + height));

    // The panel's bounds with a margin, which also gives a lone point or a straight line some room.
    private static Box2 View(PicturePanel panel)
    {
        Box2 box = panel.Bounds;
        if (panel.IsCropped && 10 * MostSlender * Math.Min(box.Width, box.Height) > Math.Max(box.Width, box.Height))
            return box;

        double side = Math.Max(box.Width, box.Height), least = 1e-12 * Math.Max(Math.Abs(box.Min.X), Math.Abs(box.Min.Y));
        side = Math.Max(side > 1e-300 ? side : 1, least);
        double x = Math.Max(side / 50, ((side / MostSlender) - box.Width) / 2);
        double y = Math.Max(side / 50, ((side / MostSlender) - box.Height) / 2);
        return Box(box.Min.X - x, box.Min.Y - y, box.Width + (2 * x), box.Height + (2 * y));
    }

    private static double Gutter(PicturePanel panel) => panel.Axes is null ? 0 : Axes.Gutter(View(panel), panel.Axes);

    private static Point2 Size(PicturePanel panel, double cell)
    {
        Box2 view = View(panel);
        double width = Math.Floor(Math.Min(cell - Margin - Gutter(panel), TallestPanel * view.Width / view.Height));
        return new Point2(width, width * view.Height / view.Width);
    }

    private string Shortened(string text, Lettering lettering, double room)
    {
        int length = Math.Min(text.Length, (int)room);
        while (length > 1 && widthOf(text[..length], lettering) > room)
            length--;
        return length == text.Length ? text : text[..(length - 1)] + "…";
    }

    private void Heading(string? text, Lettering lettering)
    {
        if (text is null)
            return;
        Text(Margin, Height + lettering.Size, Shortened(text, lettering, Width - (2 * Margin)), lettering);
        Height += lettering.Size + 8;
    }

    private void Row(PicturePanel[] row, int columns)
    {
        double top = Height + (row.Any(panel => panel.Title is not null) ? LineHeight : 0) + 6;
        for (int i = 0; i < row.Length; i++)
            Place(row[i], (Widest - Margin) / columns, (Margin / 2) + ((i + 0.5) * (Width - Margin) / columns), top);

        foreach (IGrouping<ColourScale, double[]> heat in row.Where(panel => panel.Heat is not null)
            .GroupBy(panel => panel.Heat!.Value.Scale, panel => panel.Heat!.Value.Values))
        {
            ColourBar bar = new(heat.Key, [.. heat.SelectMany(values => values)]);
            Point2 place = new(Math.Round(Width / 2), Height);
            steps.Add(canvas => bar.Paint(canvas, place));
            Height += bar.Height;
        }
    }

    private void Place(PicturePanel panel, double cell, double centre, double top)
    {
        Point2 size = Size(panel, cell);
        Viewport view =
            new(View(panel), Box(Math.Round(centre - ((size.X - Gutter(panel)) / 2)), top, size.X, size.Y), panel.YDown);
        Lettering lettering = new(PictureTheme.Ink, 14, LabelAnchor.Middle);
        if (panel.Title is { } title)
            Text(centre, top - 8, Shortened(title, lettering, cell), lettering);

        steps.Add(canvas => canvas.Clipped(view.Pixels, () => panel.Paint(canvas, view)));
        if (panel.Axes is { } shown)
            steps.Add(canvas => Axes.Paint(canvas, view, shown));
        Height = Math.Max(Height, Math.Ceiling(view.Pixels.Max.Y) + (panel.Axes is null ? 4 : LineHeight + 4));
        if (panel.ScaleBarUnit is { } unit)
            ScaleBar(view, unit, view.Pixels.Max.Y + (panel.Axes is null ? 14 : 14 + LineHeight));
    }

    private void ScaleBar(Viewport view, string unit, double y)
    {
        double length = Axes.RoundUp(view.Plane.Width / 10);
        double left = view.Pixels.Min.X + 2, right = left + (length * view.Scale);
        Point2[] bar = [new(left, y - 5), new(left, y), new(right, y), new(right, y - 5)];
        steps.Add(canvas => canvas.Path([bar], false, new MarkStyle(Stroke: PictureTheme.Ink, Width: 1.2)));
        Text(right + 8, y + 2, $"{Readable.Number(length)} {unit}".TrimEnd(), new Lettering(PictureTheme.Muted, 12));
        Height = Math.Max(Height, Math.Ceiling(y) + 4);
    }

    private void Legend(List<(string Label, MarkStyle Style, LegendSwatch Swatch)> entries)
    {
        double x = double.PositiveInfinity;
        foreach ((string label, MarkStyle style, LegendSwatch swatch) in entries)
        {
            double width = 28 + widthOf(label, new Lettering(PictureTheme.Muted));
            if (x + width > Width - Margin)
                (x, Height) = (Margin, Height + LineHeight);

            Box2 box = Box(x, Height - 15, 20, 12);
            Point2 middle = new(x + 10, Height - 9);
            steps.Add(swatch switch
            {
                LegendSwatch.Area => canvas => canvas.Path([Viewport.Corners(box)], true, style with { Glow = null }),
                LegendSwatch.Line => canvas =>
                    canvas.Path([[middle with { X = box.Min.X }, middle with { X = box.Max.X }]], false, style),
                _ => canvas => canvas.Circle(middle, 5.5, style),
            });
            Text(x + 28, Height - 4.5, label, new Lettering(PictureTheme.Muted));
            x += width + Margin;
        }
    }

    private void Text(double x, double y, string text, Lettering lettering) =>
        steps.Add(canvas => canvas.Text(new Point2(x, y), text, lettering));
}

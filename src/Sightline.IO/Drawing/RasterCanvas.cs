namespace Sightline.IO.Drawing;

/// <summary>Paints into a bitmap, anti-aliased, with <paramref name="zoom"/> of its pixels to each of the picture's.</summary>
internal sealed class RasterCanvas(double width, double height, double zoom) : ICanvas
{
    private readonly Rasteriser rasteriser = new((int)(width * zoom), (int)(height * zoom));

    public Bitmap Bitmap { get; } = new((int)(width * zoom), (int)(height * zoom));

    public void Path(IReadOnlyList<Point2[]> parts, bool isClosed, Style style)
    {
        Point2[][] zoomed = [.. parts.Select(part => Array.ConvertAll(part, Zoomed))];
        if (isClosed && style.Fill.A > 0)
        {
            foreach (Point2[] ring in zoomed)
                rasteriser.AddRing(ring);
            Glow? glow = style.Glow is { } given ? given with { Centre = Zoomed(given.Centre), Radius = given.Radius * zoom } : null;
            Fill(evenOdd: true, style.Fill, glow);
        }

        if (style.Stroke.A > 0)
        {
            Pen pen = new(rasteriser, style.Width * zoom, style.Dash * zoom);
            foreach (Point2[] part in zoomed)
                pen.Trace(part, isClosed);
            Fill(evenOdd: false, style.Stroke, null);
        }
    }

    public void Circle(Point2 centre, double radius, Style style) => Path([Pen.Circle(centre, radius, 0.02)], true, style);

    public void Text(Point2 position, string text, Lettering lettering) => Path(
        StrokeFont.Strokes(text, position, lettering),
        isClosed: false,
        new Style(Stroke: lettering.Colour, Width: lettering.Size * (lettering.IsBold ? 0.12 : 0.085)));

    public void Image(Box2 box, Bitmap bitmap)
    {
        Box2 area = new(Zoomed(box.Min), Zoomed(box.Max));
        rasteriser.AddRing(Pen.Corners(area));
        rasteriser.Fill(evenOdd: true, (row, first, coverage) =>
        {
            Span<Colour> source = bitmap.Row(Cell(row, area.Min.Y, area.Height, bitmap.Height)), target = Bitmap.Row(row)[first..];
            for (int i = 0; i < coverage.Length; i++)
                Blend(ref target[i], source[Cell(first + i, area.Min.X, area.Width, bitmap.Width)], coverage[i]);
        });
    }

    public void Clipped(Box2 box, Action paint)
    {
        Box2 whole = rasteriser.Clip;
        rasteriser.Clip = new Box2(Zoomed(box.Min), Zoomed(box.Max));
        paint();
        rasteriser.Clip = whole;
    }

    private static int Cell(int pixel, double start, double extent, int count) =>
        (int)Math.Clamp((pixel + 0.5 - start) / extent * count, 0, count - 1);

    // Pictures start with opaque paper, so the result is always opaque.
    private static void Blend(ref Colour pixel, Colour colour, float coverage)
    {
        if (coverage > 0.999f && colour.A == byte.MaxValue)
            pixel = colour;
        else if (coverage > 0.001f)
            pixel = pixel.Towards(colour, Math.Min(coverage, 1) * colour.A / 255.0) with { A = byte.MaxValue };
    }

    private Point2 Zoomed(Point2 point) => new(point.X * zoom, point.Y * zoom);

    private void Fill(bool evenOdd, Colour colour, Glow? glow) => rasteriser.Fill(evenOdd, (row, first, coverage) =>
    {
        Span<Colour> target = Bitmap.Row(row)[first..];
        for (int i = 0; i < coverage.Length; i++)
        {
            Colour shade = glow is null
                ? colour
                : colour.Towards(
                    glow.Rim, Math.Min(1, glow.Centre.DistanceTo(new Point2(first + i + 0.5, row + 0.5)) / glow.Radius));
            Blend(ref target[i], shade, coverage[i]);
        }
    });
}

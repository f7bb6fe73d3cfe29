using System.Runtime.InteropServices;
using Sightline.IO;
using Sightline.IO.Drawing;
using SkiaSharp;

namespace Sightline.Pictures;

/// <summary>Paints with Skia, on a bitmap or on a PDF's page.</summary>
internal sealed class SkiaCanvas(SKCanvas canvas, Typesetter typesetter) : ICanvas
{
    /// <summary>Skia works in single precision, so what lies further off than this is cut away first.</summary>
    private const double Reach = 10_000;

    public void Path(IReadOnlyList<Point2[]> parts, bool isClosed, MarkStyle style)
    {
        using SKPathBuilder builder = new() { FillType = SKPathFillType.EvenOdd };
        foreach (Point2[] part in parts)
        {
            Point2[] line = WithinReach(isClosed && part.Length > 0 ? [.. part, part[0]] : part);
            builder.AddPoly(Array.ConvertAll(line, ToSkia), isClosed);
        }

        using SKPath path = builder.Detach();
        Paint(isClosed ? style : style with { Fill = default }, paint => canvas.DrawPath(path, paint));
    }

    public void Circle(Point2 centre, double radius, MarkStyle style) =>
        Paint(style, paint => canvas.DrawCircle(ToSkia(centre), (float)radius, paint));

    public void Text(Point2 position, string text, Lettering lettering)
    {
        using SKTextBlob? line = typesetter.Set(text, lettering, out float width);
        if (line is null)
            return;

        float x = (float)position.X - (width * (int)lettering.Anchor / 2), y = (float)position.Y;
        if (lettering.HasHalo)
            Paint(new MarkStyle(Stroke: PictureTheme.Paper, Width: 3), paint => canvas.DrawText(line, x, y, paint));
        Paint(new MarkStyle(lettering.Colour), paint => canvas.DrawText(line, x, y, paint));
    }

    public void Image(Box2 box, PixelGrid bitmap)
    {
        SKImageInfo layout = new(bitmap.Width, bitmap.Height, SKColorType.Rgba8888, SKAlphaType.Unpremul);
        using var image = SKImage.FromPixelCopy(layout, MemoryMarshal.AsBytes(bitmap.Pixels.AsSpan()));
        canvas.DrawImage(image, ToSkia(box), new SKSamplingOptions(SKFilterMode.Nearest));
    }

    public void Clipped(Box2 box, Action paint)
    {
        using SKAutoCanvasRestore restore = new(canvas);
        canvas.ClipRect(ToSkia(box));
        paint();
    }

    private static SKPoint ToSkia(Point2 point) => new((float)point.X, (float)point.Y);

    private static SKRect ToSkia(Box2 box) => new((float)box.Min.X, (float)box.Min.Y, (float)box.Max.X, (float)box.Max.Y);

    private static SKColor ToSkia(Colour colour) => new(colour.R, colour.G, colour.B, colour.A);

    // Each pass flattens what lies beyond one side of the reach onto that side, and then gives the plane a quarter turn.
    private static Point2[] WithinReach(Point2[] line)
    {
        if (Array.TrueForAll(line, point => Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) <= Reach))
            return line;

        for (int side = 0; side < 4; side++)
        {
            List<Point2> kept = [];
            for (int i = 0; i < line.Length; i++)
            {
                (Point2 from, Point2 to) = (line[Math.Max(i - 1, 0)], line[i]);
                if (from.X > Reach != to.X > Reach)
                    kept.Add(new Point2(-(from.Y + ((to.Y - from.Y) * (Reach - from.X) / (to.X - from.X))), Reach));
                kept.Add(new Point2(-to.Y, Math.Min(to.X, Reach)));
            }

            line = [.. kept];
        }

        return line;
    }

    private static void Paint(MarkStyle style, Action<SKPaint> draw)
    {
        if (style.Fill.A > 0)
        {
            using SKShader? shader = style.Glow is not { } glow ? null : SKShader.CreateRadialGradient(
                ToSkia(glow.Centre), (float)glow.Radius, [ToSkia(style.Fill), ToSkia(glow.Rim)], SKShaderTileMode.Clamp);
            using SKPaint fill = new() { IsAntialias = true, Color = ToSkia(style.Fill), Shader = shader };
            draw(fill);
        }

        if (style.Stroke.A > 0)
        {
            using SKPathEffect? dashes = style.Dash > 0
                ? SKPathEffect.CreateDash([(float)style.Dash, (float)style.Dash], 0)
                : null;
            using SKPaint stroke = new()
            {
                IsAntialias = true,
                IsStroke = true,
                Color = ToSkia(style.Stroke),
                StrokeWidth = (float)style.Width,
                StrokeCap = SKStrokeCap.Round,
                StrokeJoin = SKStrokeJoin.Round,
                PathEffect = dashes,
            };
            draw(stroke);
        }
    }
}

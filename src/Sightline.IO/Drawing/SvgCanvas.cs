using System.Text;
using Sightline.IO.Writing;

namespace Sightline.IO.Drawing;

/// <summary>Paints as SVG.</summary>
internal sealed class SvgCanvas : ICanvas
{
    private readonly Utf8Text svg = new();
    private int definitionCount;

    public SvgCanvas(double width, double height, string? title)
    {
        svg.Add("<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""u8);
        Attribute("width", width).Attribute("height", height);
        svg.Add(" viewBox=\"0 0 "u8).Add(width).Add(' ').Add(height)
            .Add("\" stroke-linecap=\"round\" stroke-linejoin=\"round\""u8);
        svg.Add(" fill-rule=\"evenodd\" font-family=\"Inter, 'Segoe UI', Helvetica, Arial, sans-serif\">\n"u8);
        if (title is not null)
            svg.Add("<title>"u8).Add(Escaped(title)).Add("</title>\n"u8);
    }

    /// <summary>The font is the reader's, so this errs on the wide side. East Asian letters are square.</summary>
    public static double EstimateWidth(string text, Lettering lettering) => lettering.Size * (lettering.IsBold ? 1.08 : 1) *
        text.Sum(letter => letter >= '\u2E80' ? 1 : char.IsLetterOrDigit(letter) ? char.IsLower(letter) ? 0.55 : 0.66 : 0.36);

    public void Path(IReadOnlyList<Point2[]> parts, bool isClosed, MarkStyle style)
    {
        string? fill = isClosed ? DefineGlow(style) : "none";
        svg.Add("<path d=\""u8);
        ReadOnlySpan<byte> separator = [];
        foreach (Point2[] part in parts)
        {
            svg.Add(separator);
            for (int i = 0; i < part.Length; i++)
                svg.Add(i == 0 ? 'M' : i == 1 ? 'L' : ' ').Add(Rounded(part[i].X)).Add(' ').Add(Rounded(part[i].Y));

            svg.Add(isClosed ? "Z"u8 : []);
            separator = "\n"u8;
        }

        svg.Add('"');
        Paint(style, fill);
    }

    public void Circle(Point2 centre, double radius, MarkStyle style)
    {
        string? fill = DefineGlow(style);
        Open("circle").Attribute("cx", centre.X).Attribute("cy", centre.Y).Attribute("r", radius).Paint(style, fill);
    }

    public void Text(Point2 position, string text, Lettering lettering)
    {
        Open("text").Attribute("x", position.X).Attribute("y", position.Y).Attribute("font-size", lettering.Size);
        Attribute("fill", "fill-opacity", lettering.Colour);
        if (lettering.Anchor != LabelAnchor.Start)
            Attribute("text-anchor", lettering.Anchor == LabelAnchor.End ? "end" : "middle");
        if (lettering.IsBold)
            Attribute("font-weight", "600");
        if (lettering.HasHalo)
            Attribute("stroke", "#FFFFFF").Attribute("stroke-width", 3).Attribute("paint-order", "stroke");
        svg.Add('>').Add(Escaped(text)).Add("</text>\n"u8);
    }

    public void Image(Box2 box, PixelGrid bitmap)
    {
        Open("image").Place(box).Attribute("preserveAspectRatio", "none");
        Attribute("image-rendering", "optimizeSpeed").Attribute("style", "image-rendering:pixelated");
        Attribute("xlink:href", "data:image/png;base64," + Convert.ToBase64String(bitmap.ToPng()));
        svg.Add("/>\n"u8);
    }

    public void Clipped(Box2 box, Action paint)
    {
        string id = NewId("clip");
        svg.Add($"<clipPath id=\"{id}\"><rect");
        Place(box);
        svg.Add($"/></clipPath>\n<g clip-path=\"url(#{id})\">\n");
        paint();
        svg.Add("</g>\n"u8);
    }

    public void Finish(Stream stream) => stream.Write(svg.Add("</svg>\n"u8).Span);

    private static double Rounded(double pixels) => Math.Round(pixels * 100) / 100;

    private static string Escaped(string text)
    {
        StringBuilder escaped = new();
        foreach (Rune letter in text.EnumerateRunes())
        {
            escaped.Append(letter.Value switch
            {
                '<' => "&lt;",
                '>' => "&gt;",
                '&' => "&amp;",
                < ' ' or 0xFFFE or 0xFFFF => " ",
                _ => letter.ToString(),
            });
        }

        return escaped.ToString();
    }

    private string NewId(string kind) => FormattableString.Invariant($"{kind}{++definitionCount}");

    private string? DefineGlow(MarkStyle style)
    {
        if (style.Glow is not { } glow)
            return null;

        string id = NewId("glow");
        Open("radialGradient").Attribute("id", id).Attribute("gradientUnits", "userSpaceOnUse");
        Attribute("cx", glow.Centre.X).Attribute("cy", glow.Centre.Y).Attribute("r", glow.Radius);
        svg.Add("><stop offset=\"0\""u8);
        Attribute("stop-color", "stop-opacity", style.Fill);
        svg.Add("/><stop offset=\"1\""u8);
        Attribute("stop-color", "stop-opacity", glow.Rim);
        svg.Add("/></radialGradient>\n"u8);
        return $"url(#{id})";
    }

    // Ends an element. The fill, where given, replaces the style's.
    private void Paint(MarkStyle style, string? fill)
    {
        if (fill is not null || style.Fill.A == 0)
            Attribute("fill", fill ?? "none");
        else
            Attribute("fill", "fill-opacity", style.Fill);

        if (style.Stroke.A > 0)
            Attribute("stroke", "stroke-opacity", style.Stroke).Attribute("stroke-width", style.Width);
        if (style.Dash > 0)
            Attribute("stroke-dasharray", style.Dash);
        svg.Add("/>\n"u8);
    }

    private SvgCanvas Open(string element)
    {
        svg.Add('<').Add(element);
        return this;
    }

    private SvgCanvas Place(Box2 box) =>
        Attribute("x", box.Min.X).Attribute("y", box.Min.Y).Attribute("width", box.Width).Attribute("height", box.Height);

    private SvgCanvas Attribute(string name, string opacityName, Colour colour)
    {
        Attribute(name, "#" + Convert.ToHexString([colour.R, colour.G, colour.B]));
        return colour.A == byte.MaxValue ? this : Attribute(opacityName, colour.A / 255.0);
    }

    private SvgCanvas Attribute(string name, double value)
    {
        svg.Add(' ').Add(name).Add("=\""u8).Add(Rounded(value)).Add('"');
        return this;
    }

    private SvgCanvas Attribute(string name, string value)
    {
        svg.Add(' ').Add(name).Add("=\""u8).Add(value).Add('"');
        return this;
    }
}

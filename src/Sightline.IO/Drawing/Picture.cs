namespace Sightline.IO.Drawing;

/// <summary>What a legend's entry shows beside its text.</summary>
internal enum Swatch
{
    Area,
    Line,
    Dot,
}

/// <summary>The values at the two ends of <see cref="Theme.Heat"/>.</summary>
internal sealed record ColourScale(string Label, double Least, double Greatest)
{
    public Colour ColourOf(double value) => Theme.Heat(Greatest > Least ? (value - Least) / (Greatest - Least) : 0.5);
}

/// <summary>A drawing that can be written as SVG or as PNG: a heading, panels side by side, and a legend.</summary>
/// <example>
/// <code>
/// var panel = new Panel(room.Bounds);
/// panel.Polygons([room], Theme.Floor with { Stroke = Theme.Ink });
/// new Picture(panel) { Title = "A room" }.Key("floor", Theme.Floor).WritePng(stream);
/// </code>
/// </example>
internal sealed class Picture(params Panel[] panels)
{
    /// <summary>A PNG has this many pixels to each of the SVG's, to stay sharp on dense screens.</summary>
    private const double PngZoom = 2;

    public List<Panel> Panels { get; } = [.. panels];

    /// <summary>The first panel, which is often the only one.</summary>
    public Panel Panel => Panels[0];

    public string? Title { get; set; }

    /// <summary>A line of smaller text under the title.</summary>
    public string? Caption { get; set; }

    public List<(string Label, Style Style, Swatch Swatch)> Legend { get; } = [];

    public ColourScale? Scale { get; set; }

    /// <summary>Adds an entry to the legend. By default it shows an area if the style has a fill, and otherwise a line.</summary>
    public Picture Key(string label, Style style, Swatch? swatch = null)
    {
        Legend.Add((label, style, swatch ?? (style.Fill.A > 0 ? Swatch.Area : Swatch.Line)));
        return this;
    }

    public void WriteSvg(Stream stream)
    {
        Page page = new(this);
        SvgCanvas canvas = new(page.Width, page.Height, Title);
        page.Paint(canvas);
        canvas.Finish(stream);
    }

    public void WritePng(Stream stream)
    {
        Page page = new(this);
        RasterCanvas canvas = new(page.Width, page.Height, PngZoom);
        page.Paint(canvas);
        canvas.Bitmap.WritePng(stream);
    }
}

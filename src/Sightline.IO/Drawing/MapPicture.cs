using Sightline.IO.Drawing;

namespace Sightline.IO;

/// <summary>What a legend's entry shows beside its text.</summary>
public enum LegendSwatch
{
    /// <summary>A small filled box.</summary>
    Area,

    /// <summary>A short line.</summary>
    Line,

    /// <summary>A dot.</summary>
    Dot,
}

/// <summary>
/// A drawing with a heading, panels side by side, and a legend. The package Sightline.Pictures writes it as PNG or PDF too.
/// </summary>
/// <example>
/// <code>
/// var picture = new MapPicture { Title = "From the door" };
/// picture.AddMap(map).DrawView(view.ToPolygons(), view.Viewpoint);
/// picture.Key("seen", PictureTheme.Seen).WriteSvg(stream);
/// </code>
/// </example>
/// <param name="panels">Its first panels.</param>
public sealed class MapPicture(params PicturePanel[] panels)
{
    /// <summary>The panels, in reading order, up to three in a row.</summary>
    public IList<PicturePanel> Panels { get; } = [.. panels];

    /// <summary>The first panel, which is often the only one.</summary>
    public PicturePanel Panel => Panels[0];

    /// <summary>The heading.</summary>
    public string? Title { get; set; }

    /// <summary>A line of smaller text under the title.</summary>
    public string? Caption { get; set; }

    internal List<(string Label, MarkStyle Style, LegendSwatch Swatch)> Legend { get; } = [];

    internal List<PicturePanel> Plots { get; } = [];

    /// <summary>Adds an entry to the legend. By default it shows an area if the style has a fill, and otherwise a line.</summary>
    public MapPicture Key(string label, MarkStyle style, LegendSwatch? swatch = null)
    {
        ArgumentNullException.ThrowIfNull(label);
        ArgumentNullException.ThrowIfNull(style);
        Legend.Add((label, style, swatch ?? (style.Fill.A > 0 ? LegendSwatch.Area : LegendSwatch.Line)));
        return this;
    }

    /// <summary>Adds a line chart with axes, below the panels.</summary>
    /// <param name="title">What it shows, such as "Area by distance".</param>
    /// <param name="values">The line's points, in order. A y that is not finite breaks the line.</param>
    public MapPicture AddPlot(string title, IEnumerable<(double X, double Y)> values)
    {
        Plots.Add(LinePlot.Of(title, [.. values]));
        return this;
    }

    /// <summary>Writes the picture as SVG. Its text is set by whatever shows it.</summary>
    public void WriteSvg(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        PageLayout page = new(this, SvgCanvas.EstimateWidth);
        SvgCanvas canvas = new(page.Width, page.Height, Title);
        page.Paint(canvas);
        canvas.Finish(stream);
    }
}

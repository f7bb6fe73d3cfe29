using Sightline.IO.Drawing;

namespace Sightline.IO;

/// <summary>Colours a panel by a value at each of many points. A grid's cells reach the panel's walls, and stop there.</summary>
/// <example>
/// <code>
/// var picture = new MapPicture();
/// picture.AddMap(map).DrawHeat(ColourScale.Fit("area", samples.Select(sample => sample.Value)), samples, step: 0.5);
/// picture.WriteSvg(stream);
/// </code>
/// </example>
public static class HeatMap
{
    /// <summary>Draws a heat map, with its scale below. Panels in one row that have the same scale share its legend.</summary>
    /// <param name="panel">The panel, with its map already in it.</param>
    /// <param name="scale">The colours.</param>
    /// <param name="samples">
    /// Points of the plane and their values. One that is not finite is <see cref="PictureTheme.Blank"/>.
    /// </param>
    /// <param name="step">The spacing of the grid that the points lie on, or null to draw each as a dot.</param>
    public static void DrawHeat(
        this PicturePanel panel, ColourScale scale, IReadOnlyCollection<(Point2 Point, double Value)> samples, double? step)
    {
        ArgumentNullException.ThrowIfNull(panel);
        ArgumentNullException.ThrowIfNull(scale);
        ArgumentNullException.ThrowIfNull(samples);
        if (samples.Count == 0)
            return;

        panel.Heat = (scale, [.. samples.Select(sample => sample.Value).Where(double.IsFinite)]);
        if (step is { } spacing)
        {
            HeatCells cells = new(samples, spacing, scale, panel.Barriers);
            panel.Include(cells.Centres.Min, cells.Centres.Max);
            panel.Cells(cells.Box, cells.Pixels);
            return;
        }

        double radius = Math.Clamp(300 / Math.Sqrt(samples.Count), 1, 6);
        foreach ((Point2 point, double value) in samples)
        {
            panel.Include(point);
            panel.Dot(point, new MarkStyle(scale.ColourOf(value)), radius, PictureLayer.Areas);
        }
    }

    /// <summary>A grid's cells alone, to lay over a map: a PNG with row 0 at the least y, and the box that it covers.</summary>
    /// <inheritdoc cref="DrawHeat" path="/param"/>
    public static (Box2 Box, byte[] Png) ToPng(
        PicturePanel panel, ColourScale scale, IReadOnlyCollection<(Point2 Point, double Value)> samples, double step)
    {
        ArgumentNullException.ThrowIfNull(panel);
        HeatCells cells = new(samples, step, scale, panel.Barriers);
        return (cells.Box, cells.Pixels.ToPng());
    }
}

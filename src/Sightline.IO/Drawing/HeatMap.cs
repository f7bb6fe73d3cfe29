using Sightline.IO.Drawing;

namespace Sightline.IO;

/// <summary>Colours a picture's first panel by a value at each of many points, and gives it a colour scale.</summary>
public static class HeatMap
{
    /// <summary>Finer grids are thinned to this many cells a side, which is more than a picture has pixels.</summary>
    private const int MostCells = 4096;

    /// <summary>Coarse grids are enlarged to about this many pixels, since some SVG viewers blur what they stretch.</summary>
    private const int SharpPixels = 900;

    /// <summary>Draws the heat map.</summary>
    /// <param name="picture">The picture to draw on.</param>
    /// <param name="label">What the values are.</param>
    /// <param name="samples">Points of the plane and their values. Those with no finite value are left out.</param>
    /// <param name="step">The spacing of the grid that the points lie on, or null to draw each as a dot.</param>
    public static void Draw(MapPicture picture, string label, IReadOnlyCollection<(Point2 Point, double Value)> samples, double? step)
    {
        IEnumerable<(Point2 Point, double Value)> valued = samples.Where(sample => double.IsFinite(sample.Value));
        if (!valued.Any())
            return;

        ColourScale scale = new(label, valued.Min(sample => sample.Value), valued.Max(sample => sample.Value));
        picture.Scales.Add(scale);
        Box2 box = BoxRound(valued);
        picture.Panel.Include(box.Min, box.Max);
        if (step is not { } spacing)
        {
            double radius = Math.Clamp(300 / Math.Sqrt(samples.Count), 1, 6);
            foreach ((Point2 point, double value) in valued)
                picture.Panel.Dot(point, new MarkStyle(scale.ColourOf(value)), radius, PictureLayer.Areas);
            return;
        }

        (Box2 covered, PixelGrid cells) = Paint(valued, spacing, scale);
        picture.Panel.Cells(covered, cells);
    }

    /// <summary>The cells of a grid as pixels, with row 0 at the least y, and the box that the pixels cover.</summary>
    public static (Box2 Box, byte[] Png) ToPng(IEnumerable<(Point2 Point, double Value)> valued, double spacing, ColourScale scale)
    {
        (Box2 box, PixelGrid cells) = Paint(valued, spacing, scale);
        return (box, cells.ToPng());
    }

    internal static (Box2 Box, PixelGrid Cells) Paint(
        IEnumerable<(Point2 Point, double Value)> valued, double spacing, ColourScale scale)
    {
        Box2 box = BoxRound(valued);
        double size = spacing * Math.Ceiling(((Math.Max(box.Width, box.Height) / spacing) + 1) / MostCells);
        Point2 corner = new(box.Min.X - (spacing / 2), box.Min.Y - (spacing / 2));
        int columns = (int)((box.Max.X - corner.X) / size) + 1, rows = (int)((box.Max.Y - corner.Y) / size) + 1;
        int zoom = Math.Max(1, SharpPixels / Math.Max(columns, rows));
        PixelGrid cells = new(columns * zoom, rows * zoom);
        foreach ((Point2 point, double value) in valued)
        {
            int column = (int)((point.X - corner.X) / size), row = (int)((point.Y - corner.Y) / size);
            for (int line = 0; line < zoom; line++)
                cells.Row((row * zoom) + line).Slice(column * zoom, zoom).Fill(scale.ColourOf(value));
        }

        return (new Box2(corner, new Point2(corner.X + (columns * size), corner.Y + (rows * size))), cells);
    }

    private static Box2 BoxRound(IEnumerable<(Point2 Point, double Value)> samples)
    {
        Point2 first = samples.First().Point;
        return samples.Aggregate(new Box2(first, first), (all, sample) => all.Including(sample.Point));
    }
}

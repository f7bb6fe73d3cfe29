namespace Sightline.IO.Writing;

/// <summary>Some values, NaN at first, at even steps from an origin, within a box. Row 0 lies at the least y.</summary>
internal sealed class ValueGrid
{
    /// <summary>They take 800 MB.</summary>
    private const long MostValues = 100_000_000;

    private readonly double[] values;
    private readonly int bands;
    private readonly Point2 first;

    public ValueGrid(Box2 bounds, Point2 step, int bands, Point2 origin = default)
    {
        if (!(step.X > 0 && step.Y > 0) || bands < 1)
            throw new ArgumentException("A raster needs a step above zero, and at least one band.");
        first = new Point2(
            origin.X + (step.X * Math.Round((bounds.Min.X - origin.X) / step.X)),
            origin.Y + (step.Y * Math.Round((bounds.Min.Y - origin.Y) / step.Y)));
        double width = Math.Round((bounds.Max.X - first.X) / step.X) + 1;
        double height = Math.Round((bounds.Max.Y - first.Y) / step.Y) + 1;
        if (!(width * height * bands <= MostValues))
        {
            throw new ArgumentException(
                $"A raster of {Readable.Number(width)} by {Readable.Number(height)} pixels and {Readable.Count(bands, "band")} " +
                $"is past the limit of {Readable.Count(MostValues, "value")}. Take a coarser grid or smaller bounds.");
        }

        (Width, Height, Step, this.bands) = ((int)width, (int)height, step, bands);
        values = new double[Width * Height * bands];
        Array.Fill(values, double.NaN);
    }

    public int Width { get; }

    public int Height { get; }

    public Point2 Step { get; }

    /// <summary>What the cells cover, to their outer edges.</summary>
    public Box2 Box => new(Centre(-0.5, -0.5), Centre(Width - 0.5, Height - 0.5));

    public Span<double> Row(int row) => values.AsSpan(row * Width * bands, Width * bands);

    /// <summary>The values of the cell that holds a point. There are none outside the grid.</summary>
    public Span<double> At(Point2 point)
    {
        double column = Math.Round((point.X - first.X) / Step.X), row = Math.Round((point.Y - first.Y) / Step.Y);
        return column >= 0 && column < Width && row >= 0 && row < Height ? Row((int)row).Slice((int)column * bands, bands) : [];
    }

    /// <summary>The same values on a grid of longitude and latitude, whose cells match these in the middle.</summary>
    public ValueGrid InDegrees(CoordinateSystem coordinates)
    {
        // Longitudes are counted on from the middle's, so that a map across 180° stays in one piece.
        double meridian = coordinates.ToFile(Centre(Width / 2, Height / 2)).X;
        Point2 middle = Degrees(Width / 2, Height / 2);
        Point2 step = new(Degrees((Width / 2) + 1, Height / 2).X - middle.X, Degrees(Width / 2, (Height / 2) + 1).Y - middle.Y);
        double[] columns = [0, Width / 2, Width - 1], rows = [0, Height - 1];
        Box2 bounds = Box2.Around([.. columns.SelectMany(column => rows.Select(row => Degrees(column, row)))]);
        ValueGrid turned = new(bounds, step, bands, middle);
        for (int i = 0; i < turned.Width * turned.Height; i++)
        {
            Point2 place = turned.Centre(i % turned.Width, i / turned.Width);
            if (coordinates.TryToPlane(place with { X = Math.IEEERemainder(place.X, 360) }, out Point2 planar))
                At(planar).CopyTo(turned.At(place));
        }

        return turned;

        Point2 Degrees(double column, double row)
        {
            Point2 place = coordinates.ToFile(Centre(column, row));
            return place with { X = meridian + Math.IEEERemainder(place.X - meridian, 360) };
        }
    }

    private Point2 Centre(double column, double row) => new(first.X + (column * Step.X), first.Y + (row * Step.Y));
}

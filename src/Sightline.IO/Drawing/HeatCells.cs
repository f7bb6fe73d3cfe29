namespace Sightline.IO.Drawing;

/// <summary>A grid's cells as pixels. Near a wall, a pixel takes the colour of the nearest centre on its own side.</summary>
/// <remarks>It works in the grid's own units, where a cell is the unit square at its column and row.</remarks>
internal sealed class HeatCells
{
    /// <summary>Finer grids are thinned to this many cells a side, which is more than a picture has pixels.</summary>
    private const int MostCells = 4096;

    /// <summary>Coarse grids are enlarged to at least this many pixels, so that a wall's stroke hides their steps.</summary>
    private const int SharpPixels = 1100;

    private readonly PixelGrid cells;
    private readonly Dictionary<(int Column, int Row), List<Segment2>> walls = [];
    private readonly int zoom;

    // Cells stretch to walls, but not out into the open beyond the last of them.
    private Box2 reach;

    public HeatCells(
        IEnumerable<(Point2 Point, double Value)> samples, double step, ColourScale scale, IEnumerable<Point2[]> barriers)
    {
        if (step is not (> 0 and <= Point2.MaxCoordinate))
            throw new ArgumentOutOfRangeException(nameof(step), "The grid's step must be above zero.");

        // There is one cell to spare all round, for the strips between the last centres and the walls.
        Centres = Box2.Around([.. samples.Select(sample => sample.Point)]);
        double size = step * Math.Ceiling(((Math.Max(Centres.Width, Centres.Height) / step) + 1) / MostCells);
        Point2 corner = new(Centres.Min.X - (step / 2) - size, Centres.Min.Y - (step / 2) - size);
        cells = new PixelGrid((int)InGrid(Centres.Max).X + 2, (int)InGrid(Centres.Max).Y + 2);
        Box = new Box2(corner, new Point2(corner.X + (cells.Width * size), corner.Y + (cells.Height * size)));
        foreach ((Point2 point, double value) in samples)
            cells.Row((int)InGrid(point).Y)[(int)InGrid(point).X] = scale.ColourOf(value);
        reach = new Box2(new Point2(1, 1), new Point2(cells.Width - 1, cells.Height - 1));
        foreach (Point2[] line in barriers)
        {
            for (int i = 1; i < line.Length; i++)
                AddWall(InGrid(line[i - 1]), InGrid(line[i]));
        }

        zoom = 1 + (SharpPixels / Math.Max(cells.Width, cells.Height));
        Pixels = new PixelGrid(cells.Width * zoom, cells.Height * zoom);
        for (int y = 0; y < Pixels.Height; y++)
        {
            for (int column = 0; column < cells.Width; column++)
                Pixels.Row(y).Slice(column * zoom, zoom).Fill(cells.Row(y / zoom)[column]);
        }

        foreach ((int column, int row) in walls.Keys.SelectMany(Around).Union(Rim()))
        {
            if (walls.ContainsKey((column, row)) || cells.Row(row)[column].A == 0)
                FitToWalls(column, row);
        }

        Point2 InGrid(Point2 point) => new((point.X - corner.X) / size, (point.Y - corner.Y) / size);
    }

    /// <summary>The box round the samples.</summary>
    public Box2 Centres { get; }

    /// <summary>The box that the pixels cover.</summary>
    public Box2 Box { get; }

    /// <summary>Row 0 lies at the least y.</summary>
    public PixelGrid Pixels { get; }

    private static bool IsBlocked(Point2 from, Point2 to, Segment2[] near)
    {
        foreach ((Point2 a, Point2 b) in near)
        {
            if (Side(a, b, from) != Side(a, b, to) && Side(from, to, a) != Side(from, to, b))
                return true;
        }

        return false;

        static bool Side(Point2 a, Point2 b, Point2 c) => (b.X - a.X) * (c.Y - a.Y) > (b.Y - a.Y) * (c.X - a.X);
    }

    private IEnumerable<(int Column, int Row)> Around((int Column, int Row) cell) =>
        from row in Enumerable.Range(cell.Row - 1, 3)
        from column in Enumerable.Range(cell.Column - 1, 3)
        where row >= 0 && row < cells.Height && column >= 0 && column < cells.Width
        select (column, row);

    // The spare cells, so that a crop is filled to its edge and an open map ends in a straight line.
    private IEnumerable<(int Column, int Row)> Rim() =>
        Enumerable.Range(0, cells.Width).SelectMany(column => new[] { (column, 0), (column, cells.Height - 1) })
            .Concat(Enumerable.Range(0, cells.Height).SelectMany(row => new[] { (0, row), (cells.Width - 1, row) }));

    // Lists the wall in each cell that it passes through, a column at a time.
    private void AddWall(Point2 a, Point2 b)
    {
        reach = reach.Including(a).Including(b);
        (a, b) = a.X <= b.X ? (a, b) : (b, a);
        for (int column = (int)Math.Clamp(a.X, 0, cells.Width); column < cells.Width && column <= b.X; column++)
        {
            double enters = column <= a.X ? a.Y : At(column), leaves = column + 1 >= b.X ? b.Y : At(column + 1);
            int first = (int)Math.Clamp(Math.Min(enters, leaves), 0, cells.Height);
            for (int row = first; row < cells.Height && row <= Math.Max(enters, leaves); row++)
            {
                if (!walls.TryAdd((column, row), [new Segment2(a, b)]))
                    walls[(column, row)].Add(new Segment2(a, b));
            }
        }

        double At(double x) => a.Y + ((b.Y - a.Y) * (x - a.X) / (b.X - a.X));
    }

    private void FitToWalls(int column, int row)
    {
        (Point2 Centre, Colour Colour)[] choices = [.. Around((column, row))
            .Select(cell => (Centre: new Point2(cell.Column + 0.5, cell.Row + 0.5), Colour: cells.Row(cell.Row)[cell.Column]))
            .Where(cell => cell.Colour.A > 0)];
        if (choices.Length == 0)
            return;

        Segment2[] near = [.. Around((column, row)).SelectMany(cell => walls.GetValueOrDefault(cell, [])).Distinct()];
        Span<double> distances = stackalloc double[choices.Length];
        for (int i = 0; i < zoom * zoom; i++)
        {
            (int x, int y) = ((column * zoom) + (i % zoom), (row * zoom) + (i / zoom));
            Point2 pixel = new((x + 0.5) / zoom, (y + 0.5) / zoom);
            if (!reach.Contains(pixel))
                continue;
            for (int choice = 0; choice < choices.Length; choice++)
                distances[choice] = pixel.DistanceTo(choices[choice].Centre);
            distances.Sort(choices.AsSpan());

            int seen = 0;
            while (seen < choices.Length && IsBlocked(pixel, choices[seen].Centre, near))
                seen++;
            Pixels.Row(y)[x] = seen < choices.Length ? choices[seen].Colour : default;
        }
    }
}

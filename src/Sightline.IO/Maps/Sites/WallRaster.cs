namespace Sightline.IO.Maps;

/// <summary>One bit for each cell of a fine grid: whether any wall comes near it. It spares most points a search.</summary>
internal sealed class WallRaster
{
    // So few bits stay in the cache, and leave most of the floor unmarked.
    private const double CellsPerWall = 128, FewestCells = 1 << 16, MostCells = 1 << 27;

    // Far above the rounding of a coordinate, which the margin then hides.
    private const double ShareOfCoordinate = 1e-9, LeastCell = 1e-290;

    private readonly ulong[] marked;
    private readonly Point2 origin;
    private readonly double perUnit, margin;
    private readonly int columns, rows;

    public WallRaster(Segment2[] walls, Box2 bounds)
    {
        double cells = Math.Clamp(CellsPerWall * walls.Length, FewestCells, MostCells);
        double cell = Math.Sqrt(bounds.Width) * Math.Sqrt(bounds.Height / cells);

        // Cells are larger where the walls are so long that marking them would take more steps than there are cells.
        cell = Math.Max(cell, (bounds.Width + bounds.Height + walls.Sum(wall => wall.Length)) / cells);
        cell = Math.Max(cell, Math.Max(ShareOfCoordinate * bounds.Magnitude(), LeastCell));

        // There is a spare cell all round.
        (perUnit, margin, origin) = (1 / cell, cell / 8, new Point2(bounds.Min.X - cell, bounds.Min.Y - cell));
        (columns, rows) = ((int)(bounds.Width * perUnit) + 3, (int)(bounds.Height * perUnit) + 3);
        marked = new ulong[(((long)columns * rows) + 63) / 64];
        foreach ((Point2 start, Point2 end) in walls)
        {
            int pieces = (int)(start.DistanceTo(end) * perUnit) + 1;
            Point2 from = start;
            for (int piece = 1; piece <= pieces; piece++)
            {
                double share = (double)piece / pieces;
                Point2 to = new(start.X + (share * (end.X - start.X)), start.Y + (share * (end.Y - start.Y)));
                Mark(Box2.Around([from, to]));
                from = to;
            }
        }
    }

    /// <summary>True only if no wall is within reach of a point. False means that one may be.</summary>
    public bool IsClear(Point2 point, double reach)
    {
        if (!(reach <= margin / 2))
            return false;
        double x = (point.X - origin.X) * perUnit, y = (point.Y - origin.Y) * perUnit;
        if (!(x >= 0 && x < columns && y >= 0 && y < rows))
            return true;
        int bit = ((int)y * columns) + (int)x;
        return (marked[bit / 64] & (1UL << (bit % 64))) == 0;
    }

    private void Mark(Box2 piece)
    {
        for (int row = Cell(piece.Min.Y - margin - origin.Y); row <= Cell(piece.Max.Y + margin - origin.Y); row++)
        {
            for (int column = Cell(piece.Min.X - margin - origin.X); column <= Cell(piece.Max.X + margin - origin.X); column++)
            {
                int bit = (row * columns) + column;
                marked[bit / 64] |= 1UL << (bit % 64);
            }
        }

        int Cell(double offset) => (int)(offset * perUnit);
    }
}

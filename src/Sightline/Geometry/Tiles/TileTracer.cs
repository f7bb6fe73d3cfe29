namespace Sightline.Geometry;

/// <summary>Walks round the free cells of a grid, keeping them on the left.</summary>
/// <remarks>
/// Every ring passes down the low-x end of some run, and a region's first run is on its outer ring. Where two free cells
/// touch only at a corner, the walk stays with its own cell if they are in different regions, and crosses to the other if
/// they are in the same one. Either way no ring touches itself.
/// </remarks>
internal readonly ref struct TileTracer
{
    private readonly ReadOnlySpan<bool> isFree;
    private readonly int columns, rows;
    private readonly double cellSize;
    private readonly Point2 origin;
    private readonly TileRuns runs;
    private readonly bool[] passed;

    public TileTracer(ReadOnlySpan<bool> isFree, int columns, double cellSize, Point2 origin)
    {
        this.isFree = isFree;
        this.columns = columns;
        this.cellSize = cellSize;
        this.origin = origin;
        rows = isFree.Length / columns;
        runs = new TileRuns(isFree, columns);
        passed = new bool[runs.Count];
    }

    public List<Polygon2> Trace()
    {
        List<List<List<Point2>>> regions = [];
        Dictionary<int, List<List<Point2>>> byFirstRun = [];
        for (int row = 0; row < rows; row++)
        {
            for (int run = runs.FirstOfRow(row); run < runs.FirstOfRow(row + 1); run++)
            {
                if (passed[run])
                    continue;
                int first = runs.RegionOf(run);
                if (first == run)
                    regions.Add(byFirstRun[run] = []);
                byFirstRun[first].Add(Ring(runs.StartOf(run), row + 1, first));
            }
        }

        return regions.ConvertAll(rings => new Polygon2(rings[0], rings.Skip(1)));
    }

    private List<Point2> Ring(int startX, int startY, int region)
    {
        List<Point2> corners = [];
        int x = startX, y = startY, dx = 0, dy = -1;
        do
        {
            if (dy < 0)
                passed[runs.RunAt(x, y - 1)] = true;
            x += dx;
            y += dy;

            // The cells ahead of the grid point, on the left and on the right.
            int leftX = x + ((dx - dy - 1) / 2), leftY = y + ((dy + dx - 1) / 2);
            int rightX = leftX + dy, rightY = leftY - dx;
            bool left = IsFree(leftX, leftY), right = IsFree(rightX, rightY);
            if (left && !right)
                continue;

            corners.Add(new Point2(origin.X + (x * cellSize), origin.Y + (y * cellSize)));
            bool turnsRight = right && (left || runs.RegionOf(runs.RunAt(rightX, rightY)) == region);
            (dx, dy) = turnsRight ? (dy, -dx) : (-dy, dx);
        }
        while (x != startX || y != startY || dy >= 0);
        return corners;
    }

    private bool IsFree(int column, int row) =>
        (uint)column < (uint)columns && (uint)row < (uint)rows && isFree[(row * columns) + column];
}

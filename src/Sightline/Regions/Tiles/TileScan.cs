using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>
/// Finds the tile centres inside a rounded outline, by the even-odd rule: each side flips a bit where it crosses a row. It lists
/// the centres so near a side that rounding could matter, and the caller corrects those by an exact test.
/// </summary>
/// <remarks>It works in tiles from the centre of tile (0, 0), so centres are at whole numbers.</remarks>
internal sealed class TileScan
{
    // A view's corner is out by at most 2^-39 of its distance from the viewpoint, and by a few roundings of its coordinates.
    private const double ShareOfDistance = 1e-10, ShareOfCoordinate = 4e-15;

    [ThreadStatic]
    private static TileScan? current;

    private readonly Buffer<(int Column, int Row)> doubtful = new();

    // A bit for each tile and one past each row's end. All are clear between uses.
    private ulong[] flips = [];
    private Point2 origin;
    private double scale, leastDoubt;
    private int columns, rows, wordsPerRow, firstRow, lastRow, firstColumn, lastColumn;

    public ReadOnlySpan<(int Column, int Row)> Doubtful => doubtful.Span;

    /// <summary>Gives this thread's scan, for an outline whose corners were constructed from a point.</summary>
    public static TileScan Begin(in TileLayout layout, Point2 source)
    {
        TileScan scan = current ??= new TileScan();
        (scan.columns, scan.rows, scan.wordsPerRow) = (layout.Columns, layout.Rows, (layout.Columns >> 6) + 1);
        if (scan.flips.Length < scan.wordsPerRow * layout.Rows)
            scan.flips = new ulong[scan.wordsPerRow * layout.Rows];
        (scan.origin, scan.scale) = (layout.Centre(0, 0), 1 / layout.CellSize);
        (scan.firstRow, scan.lastRow, scan.firstColumn, scan.lastColumn, scan.doubtful.Count) =
            (layout.Rows, -1, layout.Columns, 0, 0);
        scan.leastDoubt =
            (ShareOfCoordinate * Size(scan.origin) * scan.scale) + (ShareOfDistance * (1 + Size(scan.InTiles(source))));
        return scan;
    }

    public void AddSegment(Point2 start, Point2 end)
    {
        (Point2 low, Point2 high) = start.Y < end.Y ? (InTiles(start), InTiles(end)) : (InTiles(end), InTiles(start));
        double doubt = leastDoubt + (ShareOfDistance * (Size(low) + Size(high)));
        (int first, int last) = Rows(low.Y - doubt, high.Y + doubt);
        if (first > last)
            return;

        (double left, double right) = low.X < high.X ? (low.X, high.X) : (high.X, low.X);
        Cover(left - doubt, right + doubt);
        double slope = high.Y - low.Y > doubt ? (high.X - low.X) / (high.Y - low.Y) : 0;
        double slack = high.Y - low.Y > doubt ? 2 * doubt * (1 + Math.Abs(slope)) : right - left + doubt;
        for (int row = first; row <= last; row++)
            Cross(row, low.X + (slope * (row - low.Y)), slack, row >= low.Y && row < high.Y);
    }

    /// <summary>Adds a counter-clockwise arc, in parts that only rise or only fall.</summary>
    public void AddArc(Point2 start, Point2 end, Point2 centre, double radius, double sweep)
    {
        (Point2 from, Point2 to, Point2 middle, double reach) = (InTiles(start), InTiles(end), InTiles(centre), radius * scale);
        int half = from.X >= middle.X ? 1 : -1, lastHalf = to.X >= middle.X ? 1 : -1;

        // Within one half, an arc that goes the long way round ends behind its start.
        bool goesRound = sweep > 1.5 * Math.PI || (sweep > Math.PI / 2 && half * (to.Y - from.Y) < 0);
        double y = from.Y;
        for (int turns = half != lastHalf ? 1 : goesRound ? 2 : 0; turns > 0; turns--, half = -half)
        {
            double extreme = middle.Y + (half * reach);
            AddHalf(y, extreme, middle, reach, half);
            y = extreme;
        }

        AddHalf(y, to.Y, middle, reach, half);
    }

    /// <summary>Makes one of the doubtful tiles inside or outside, once all sides are in.</summary>
    public void Correct(int column, int row, bool isInside)
    {
        int start = row * wordsPerRow;
        ulong before = flips[start + (column >> 6)] << (63 - column);
        for (int word = firstColumn >> 6; word < column >> 6; word++)
            before ^= flips[start + word];
        if ((Bits.Count(before) & 1) == 1 == isInside)
            return;

        flips[start + (column >> 6)] ^= 1UL << column;
        flips[start + ((column + 1) >> 6)] ^= 1UL << (column + 1);
    }

    public void Fill<T>(Span<T> tiles, T value)
    {
        ulong[] all = flips;
        for (int row = firstRow, firstWord = firstColumn >> 6, lastWord = lastColumn >> 6; row <= lastRow; row++)
        {
            for (int word = firstWord, from = -1; word <= lastWord; word++)
            {
                ref ulong stored = ref all[(row * wordsPerRow) + word];
                for (ulong bits = stored; bits != 0; bits &= bits - 1)
                {
                    int at = (row * columns) + (word << 6) + (int)Bits.TrailingZeros(bits);
                    if (from >= 0)
                        tiles.Slice(from, at - from).Fill(value);
                    from = from < 0 ? at : -1;
                }

                stored = 0;
            }
        }
    }

    private static double Size(Point2 point) => Math.Abs(point.X) + Math.Abs(point.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Clamp(double whole, int least, int most) => whole > least ? whole < most ? (int)whole : most : least;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point2 InTiles(Point2 point) => new((point.X - origin.X) * scale, (point.Y - origin.Y) * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, int Last) Rows(double low, double high)
    {
        int first = Clamp(Math.Ceiling(low), 0, rows), last = Clamp(Math.Floor(high), -1, rows - 1);
        (firstRow, lastRow) = (Math.Min(firstRow, first), Math.Max(lastRow, last));
        return (first, last);
    }

    // Notes that bits between two places may be flipped.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cover(double left, double right) =>
        (firstColumn, lastColumn) =
            (Math.Min(firstColumn, Clamp(left - 4, 0, columns)), Math.Max(lastColumn, Clamp(right + 5, 0, columns)));

    private void AddHalf(double fromY, double toY, Point2 centre, double radius, int half)
    {
        (double low, double high) = fromY < toY ? (fromY, toY) : (toY, fromY);
        double doubt = leastDoubt + (ShareOfDistance * (Size(centre) + radius));
        double band = 4 * doubt * (radius + doubt), widest = Math.Sqrt(band);
        (int first, int last) = Rows(low - doubt, high + doubt);
        Cover(centre.X - radius - widest, centre.X + radius + widest);
        for (int row = first; row <= last; row++)
        {
            double square = (radius - (row - centre.Y)) * (radius + (row - centre.Y)), width = square > 0 ? Math.Sqrt(square) : 0;
            Cross(row, centre.X + (half * width), width > 1 && band < 1 ? band : widest, row >= low && row < high);
        }
    }

    // The true outline passes the row within some slack of x, or comes near it there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cross(int row, double x, double slack, bool isCrossing)
    {
        double next = Math.Ceiling(x - slack);
        if (isCrossing)
        {
            int column = Clamp(next, 0, columns);
            flips[(row * wordsPerRow) + (column >> 6)] ^= 1UL << column;
        }

        if (next <= x + slack)
            Doubt(row, next, x + slack);
    }

    private void Doubt(int row, double from, double to)
    {
        Cover(from, to);
        for (int column = Clamp(from, 0, columns); column < columns && column <= to; column++)
            doubtful.Add((column, row));
    }
}

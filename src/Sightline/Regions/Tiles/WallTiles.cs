namespace Sightline.Regions;

/// <summary>Finds the tiles that lie just right of a stretch of wall, along some of its length.</summary>
internal static class WallTiles
{
    public static void Fill<T>(Span<T> tiles, in TileLayout layout, T value, Point2 start, Point2 end)
    {
        (Point2 low, Point2 high) = start.Y < end.Y ? (start, end) : (end, start);
        (int first, int last) = Between(low.Y, high.Y, end.X < start.X, layout.Origin.Y, layout.CellSize, layout.Rows);
        for (int row = first; row <= last; row++)
        {
            double bottom = layout.Origin.Y + (row * layout.CellSize), top = layout.Origin.Y + ((row + 1) * layout.CellSize);
            double from = bottom > low.Y ? XAt(bottom) : low.X, to = top < high.Y ? XAt(top) : high.X;
            (int left, int right) =
                Between(Math.Min(from, to), Math.Max(from, to), end.Y > start.Y, layout.Origin.X, layout.CellSize,
                    layout.Columns);
            if (left <= right)
                tiles.Slice((row * layout.Columns) + left, right - left + 1).Fill(value);
        }

        double XAt(double y) => low.X + ((high.X - low.X) * (y - low.Y) / (high.Y - low.Y));
    }

    // The tiles along one axis that share some length with a range. A range of no length on a grid line takes one side's.
    private static (int First, int Last) Between(double low, double high, bool takesUpper, double origin, double size, int count)
    {
        int first = TileAt(low, low < high || takesUpper), last = low < high ? TileAt(high, false) : first;
        return (Math.Max(first, 0), Math.Min(last, count - 1));

        // Grid lines are worked out as a tile map's walls are, so a wall is exactly on its line.
        int TileAt(double place, bool isUpperOnLine)
        {
            int line = (int)Math.Max(0, Math.Min(Math.Round((place - origin) / size), count));
            double at = origin + (line * size);
            return place > at || (place == at && isUpperOnLine) ? line : line - 1;
        }
    }
}

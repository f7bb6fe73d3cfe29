using Sightline.Geometry;

namespace Sightline;

/// <summary>
/// Where a grid of square tiles lies, as in <c>SceneBuilder.AddTiles</c>. Its tiles are stored a row at a time.
/// </summary>
public readonly record struct TileLayout
{
    /// <summary>Tile (c, r) covers c to c + 1 in x and r to r + 1 in y, times the size, from the origin.</summary>
    /// <exception cref="ArgumentException">The grid is empty or too large, or the size or the origin is not legal.</exception>
    public TileLayout(int columns, int rows, double cellSize = 1, Point2 origin = default)
    {
        if (columns <= 0 || rows <= 0 || (long)columns * rows > int.MaxValue)
            throw Require.Refuse($"A grid has from 1 to {int.MaxValue:N0} tiles, but this is {columns} by {rows}.");
        if (!(cellSize > 0))
            throw Require.Refuse($"The cell size must be above zero, but is {cellSize}.");

        Require.Legal(origin, "The grid's origin");
        Require.Legal(new Point2(origin.X + (columns * cellSize), origin.Y + (rows * cellSize)), "The grid's far corner");
        (Columns, Rows, CellSize, Origin) = (columns, rows, cellSize, origin);
    }

    /// <summary>The number of tiles in a row.</summary>
    public int Columns { get; }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The length of a tile's side.</summary>
    public double CellSize { get; }

    /// <summary>The corner of tile (0, 0) with the least x and y.</summary>
    public Point2 Origin { get; }

    /// <summary>The middle of a tile.</summary>
    public Point2 Centre(int column, int row) => new(Origin.X + ((column + 0.5) * CellSize), Origin.Y + ((row + 0.5) * CellSize));
}

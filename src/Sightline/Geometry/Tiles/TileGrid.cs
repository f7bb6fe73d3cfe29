using Sightline.Geometry;

namespace Sightline;

/// <summary>Turns a grid of free and solid cells into floors.</summary>
/// <example>
/// <code>
/// bool[] isFree = [true, true, true, false];
/// Polygon2 corner = TileGrid.Floors(isFree, columns: 2)[0];
/// </code>
/// </example>
public static class TileGrid
{
    /// <summary>
    /// One valid polygon for each set of free cells that join along their sides; cells that touch only at a corner do not join.
    /// A straight run of cell sides is one edge. All that lies outside the grid is solid.
    /// </summary>
    /// <param name="isFree">
    /// The cells, a row at a time. Cell (c, r) covers c to c + 1 in x and r to r + 1 in y, times the size.
    /// </param>
    /// <param name="columns">The number of cells in a row.</param>
    /// <param name="cellSize">The length of a cell's side.</param>
    /// <param name="origin">Where the corner of cell (0, 0) with the least x and y lies.</param>
    /// <exception cref="ArgumentException">The cells do not make whole rows, or the size or the origin is not legal.</exception>
    public static IReadOnlyList<Polygon2> Floors(
        ReadOnlySpan<bool> isFree, int columns, double cellSize = 1, Point2 origin = default)
    {
        if (columns <= 0 || isFree.Length % columns != 0)
            throw new ArgumentException($"{isFree.Length} cells do not make whole rows of {columns}.", nameof(columns));
        if (!(cellSize > 0))
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The cell size must be above zero, but is {cellSize}."), nameof(cellSize));
        }

        Require.Legal(origin, "The grid's origin");
        Require.Legal(new Point2(origin.X + (columns * cellSize), origin.Y + (isFree.Length / columns * cellSize)),
            "The grid's far corner");
        return new TileTracer(isFree, columns, cellSize, origin).Trace();
    }
}

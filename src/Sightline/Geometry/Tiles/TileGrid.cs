namespace Sightline.Geometry;

/// <summary>Turns a grid of free and solid cells into floors.</summary>
internal static class TileGrid
{
    /// <summary>
    /// One valid polygon for each set of free cells that join along their sides; cells that touch only at a corner do not join.
    /// A straight run of cell sides is one edge. All that lies outside the grid is solid.
    /// </summary>
    /// <remarks>The arguments are those of SceneBuilder.AddTiles.</remarks>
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

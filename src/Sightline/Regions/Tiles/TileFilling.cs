using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline;

/// <summary>Marks the tiles of a caller's grid that a view or a region covers.</summary>
public static class TileFilling
{
    /// <summary>Sets each tile whose centre the view contains, and leaves the rest. It allocates nothing once warm.</summary>
    /// <param name="view">The view.</param>
    /// <param name="tiles">The grid, a row at a time.</param>
    /// <param name="layout">Where the grid lies.</param>
    /// <param name="value">What to set them to.</param>
    /// <param name="withWalls">
    /// Whether to set the tiles just behind each wall that ends the view: on a tile map, the walls it lights.
    /// </param>
    /// <exception cref="ArgumentException">The grid has another number of tiles than the layout.</exception>
    /// <example><c>view.FillTiles(lit, new TileLayout(64, 64), true, withWalls: true);</c></example>
    public static void FillTiles<T>(this VisibleRegion view, Span<T> tiles, in TileLayout layout, T value, bool withWalls = false)
    {
        Check(tiles.Length, layout);
        TileScan scan = TileScan.Begin(layout, Require.NotNull(view, nameof(view)).Viewpoint);
        bool hasArcs = !double.IsPositiveInfinity(view.Range);
        ReadOnlySpan<Point2> corners = hasArcs ? default : view.Vertices;
        for (int i = 0, before = corners.Length - 1; i < corners.Length; before = i++)
            scan.AddSegment(corners[before], corners[i]);
        foreach (ref readonly RegionSide side in hasArcs || withWalls ? view.Sides : default)
        {
            if (side.Kind == RegionSideKind.Arc)
                scan.AddArc(side.Start, side.End, view.Viewpoint, view.Range, side.Sweep);
            else if (hasArcs)
                scan.AddSegment(side.Start, side.End);
            if (withWalls && side.Kind == RegionSideKind.Wall)
                WallTiles.Fill(tiles, layout, value, side.Start, side.End);
        }

        foreach ((int column, int row) in scan.Doubtful)
            scan.Correct(column, row, view.Contains(layout.Centre(column, row)));
        scan.Fill(tiles, value);
    }

    /// <summary>
    /// Sets each tile whose centre the region contains, and leaves the rest. Only a region's first call allocates.
    /// </summary>
    /// <param name="region">The region.</param>
    /// <param name="tiles">The grid, a row at a time.</param>
    /// <param name="layout">Where the grid lies.</param>
    /// <param name="value">What to set them to.</param>
    /// <param name="withWalls">Whether to set the tiles just behind each wall among its sides.</param>
    /// <exception cref="ArgumentException">The grid has another number of tiles than the layout.</exception>
    public static void FillTiles<T>(this Region2 region, Span<T> tiles, in TileLayout layout, T value, bool withWalls = false)
    {
        ReadOnlySpan<Region2Side> sides = Require.NotNull(region, nameof(region)).Sides;
        PieceIndex index = region.Index;
        Check(tiles.Length, layout);
        TileScan scan = TileScan.Begin(layout, layout.Origin);
        foreach (ref readonly Region2Side side in sides)
        {
            if (side.Kind != RegionSideKind.Arc)
                scan.AddSegment(side.Start, side.End);
            else if (side.Sweep > 0)
                scan.AddArc(side.Start, side.End, side.Centre, side.Radius, side.Sweep);
            else
                scan.AddArc(side.End, side.Start, side.Centre, side.Radius, -side.Sweep);
            if (withWalls && side.Kind == RegionSideKind.Wall)
                WallTiles.Fill(tiles, layout, value, side.Start, side.End);
        }

        foreach ((int column, int row) in scan.Doubtful)
            scan.Correct(column, row, index.Contains(layout.Centre(column, row)));
        scan.Fill(tiles, value);
    }

    private static void Check(int count, in TileLayout layout)
    {
        if (count == 0 || count != layout.Columns * layout.Rows)
            throw Require.Refuse($"The layout has {layout.Columns} by {layout.Rows} tiles, but the grid has {count}.");
    }
}

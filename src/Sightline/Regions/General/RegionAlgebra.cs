using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Unions, intersections and differences of regions, a cell at a time.</summary>
/// <remarks>
/// A region with no cells is cut along those of the first that has some. When none has, all are overlaid in one box.
/// </remarks>
internal static class RegionAlgebra
{
    public static Region2 Combine(IReadOnlyList<Region2> regions, OverlayRule rule, int depth, CancellationToken cancellation)
    {
        IRegionCells? cells = regions.Select(region => region.Cells).FirstOrDefault(cells => cells is not null);
        Buffer<(RegionPiece Piece, int Owner)> all = new();
        HashSet<HalfPlane> walls = [];
        for (int owner = 0; owner < regions.Count; owner++)
        {
            cancellation.ThrowIfCancellationRequested();
            Region2 region = regions[owner];
            walls.UnionWith(region.Walls);
            if (region.Cells is null)
                walls.UnionWith(LabelledEdges(region));
            foreach (RegionPiece piece in PiecesOn(cells, region))
                all.Add((piece, owner));
        }

        long[] order = new long[all.Count];
        for (int i = 0; i < order.Length; i++)
            order[i] = ((long)all[i].Piece.Cell << 32) | (uint)i;
        Array.Sort(order);

        CellOverlay overlay = new();
        Buffer<RegionPiece> pieces = new();
        Buffer<(RegionPiece Piece, int Owner)> inCell = new();
        for (int i = 0; i < order.Length; i++)
        {
            inCell.Add(all[(int)order[i]]);
            if (i + 1 < order.Length && order[i + 1] >> 32 == order[i] >> 32)
                continue;

            if (inCell[0].Owner != inCell.Last.Owner)
            {
                Load(overlay, cells, inCell.Span);
                overlay.Solve(rule, depth, default, pieces, cancellation);
            }
            else if (rule == OverlayRule.FirstAlone ? inCell[0].Owner == 0 : depth == 1)
            {
                foreach ((RegionPiece piece, _) in inCell.Span)
                    pieces.Add(piece);
            }

            inCell.Clear();
        }

        return new Region2(cells, pieces.Span.ToArray(), [.. walls]);
    }

    /// <summary>A region's pieces, cut along some cells unless they already are, and then in no order.</summary>
    public static RegionPiece[] PiecesOn(IRegionCells? cells, Region2 region)
    {
        if (cells is null || cells.Mesh == region.Cells?.Mesh)
            return region.Pieces;

        ConvexCutter cutter = new();
        DiscCutter discs = new(cutter);
        PieceWriter writer = new(cutter, discs);
        CellClipping clipping = new(cells, cutter);
        Buffer<RegionPiece> pieces = new();
        foreach (RegionPiece piece in region.Pieces)
        {
            Band band = piece.Load(region.Cells, cutter);
            foreach ((int cell, CutPolygon part) in clipping.Cut(band.Polygon))
                writer.Add(discs.Tidy(band with { Polygon = part }), cell);
            writer.Flush(pieces);
        }

        return pieces.Span.ToArray();
    }

    private static IEnumerable<HalfPlane> LabelledEdges(Region2 region) => region.Pieces
        .SelectMany(piece => Enumerable.Range(0, piece.EdgeCount).Select(edge => piece.Edge(null, edge)))
        .Where(edge => edge.Wall != HalfPlane.NoWall);

    private static void Load(CellOverlay overlay, IRegionCells? cells, ReadOnlySpan<(RegionPiece Piece, int Owner)> shapes)
    {
        int cell = shapes[0].Piece.Cell;
        Box2? box = null;
        for (int i = 0; i < shapes.Length && cells?.IsBounded(cell) != true; i++)
        {
            Box2 next = PieceIndex.BoxRound(overlay.Cutter, shapes[i].Piece.Load(cells, overlay.Cutter));
            box = box?.Union(next) ?? next;
        }

        overlay.Begin(cells, cell, box, HalfPlane.NoWall);
        foreach ((RegionPiece piece, int owner) in shapes)
            overlay.AddShape(owner, piece);
    }
}

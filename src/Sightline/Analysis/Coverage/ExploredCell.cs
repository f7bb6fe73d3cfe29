using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Analysis;

/// <summary>
/// What has been explored of one triangle, in a tree of boxes. A box gathers the slices that views add; when they are many it unites
/// them, and if they are still many it is halved. So a view meets few pieces even in a triangle that holds a long walk.
/// </summary>
internal sealed class ExploredCell
{
    private const int MostPieces = 12;

    // A power of two beyond all that legal points and ranges can reach, so that halving it rounds nothing.
    private const double OpenPlane = 1.4965776766268446e51;

    private readonly Tools tools;
    private readonly int cell;
    private ExploredBox root;

    public ExploredCell(Tools tools, int cell)
    {
        (this.tools, this.cell) = (tools, cell);
        Box2 all = new(new Point2(-OpenPlane, -OpenPlane), new Point2(OpenPlane, OpenPlane));
        root = new ExploredBox(tools.Cells.IsBounded(cell) ? tools.Boxed(new RegionPiece(cell, 0)).Box : all);
    }

    public bool IsWhole => root.Pieces is [{ Piece.IsWholeCell: true }];

    /// <summary>Adds pieces that do not overlap each other, and returns whether any part of them is new.</summary>
    public bool TryAdd(ReadOnlySpan<RegionPiece> pieces, ref double gained)
    {
        tools.Adding.Clear();
        foreach (ref readonly RegionPiece piece in pieces)
            tools.Adding.Add(tools.Boxed(piece));
        if (root.Pieces is { Count: 0 } first)
        {
            first.AddRange(tools.Adding);
            gained += first.Sum(added => added.Piece.Area);
            return true;
        }

        bool isNew = false;
        foreach (ExploredBox leaf in Leaves(Around(tools.Adding)))
            isNew |= TryAdd(leaf, ref gained);
        if (pieces[0].IsWholeCell)
            root = new ExploredBox(root.Box) { Pieces = [tools.Adding[0]] };
        return isNew;
    }

    public bool Contains(Point2 point) => Contains(root, point);

    public IEnumerable<RegionPiece> Pieces() => Leaves(root.Box).SelectMany(leaf => leaf.Pieces!, (_, boxed) => boxed.Piece);

    private static bool Overlap(in Box2 a, in Box2 b) => a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y;

    private static Box2 Around(List<BoxedPiece> pieces) => pieces.Aggregate(pieces[0].Box, (box, piece) => box.Union(piece.Box));

    // The tree is no deeper than twice the bits of a double's range.
    private bool Contains(ExploredBox node, Point2 point)
    {
        if (!node.Box.Contains(point))
            return false;
        if (node.Pieces is null)
            return Contains(node.Lower!, point) || Contains(node.Upper!, point);

        foreach (BoxedPiece boxed in node.Pieces)
        {
            if (boxed.Box.Contains(point) && boxed.Piece.Side(tools.Cells, point) >= 0)
                return true;
        }

        return false;
    }

    private List<ExploredBox> Leaves(in Box2 box)
    {
        List<ExploredBox> leaves = [];
        for (Stack<ExploredBox> pending = new([root]); pending.Count > 0;)
        {
            ExploredBox node = pending.Pop();
            if (node.Pieces is not null)
                leaves.Add(node);
            if (node.Lower is { } lower && Overlap(lower.Box, box))
                pending.Push(lower);
            if (node.Upper is { } upper && Overlap(upper.Box, box))
                pending.Push(upper);
        }

        return leaves;
    }

    private bool TryAdd(ExploredBox leaf, ref double gained)
    {
        List<BoxedPiece> slices = Overlay(leaf.Box, tools.Adding, leaf.Pieces!, OverlayRule.FirstAlone);
        gained += slices.Sum(slice => slice.Piece.Area);
        leaf.Pieces!.AddRange(slices);
        if (leaf.Pieces.Count > leaf.Limit)
            Tidy(leaf);
        return slices.Count > 0;
    }

    private void Tidy(ExploredBox leaf)
    {
        List<BoxedPiece> pieces = leaf.Pieces = United(leaf.Box, leaf.Pieces!);
        if (pieces.Count <= leaf.Limit / 2)
            return;

        // Halves that hold nothing cost no overlay, so go down until the pieces are parted.
        Box2 around = PieceIndex.Common(Around(pieces), leaf.Box);
        while (leaf.TryHalve())
        {
            (ExploredBox lower, ExploredBox upper) = (leaf.Lower!, leaf.Upper!);
            if (Overlap(lower.Box, around) && Overlap(upper.Box, around))
            {
                (lower.Pieces, upper.Pieces) = (United(lower.Box, pieces), United(upper.Box, pieces));
                return;
            }

            leaf = Overlap(lower.Box, around) ? lower : upper;
            leaf.Pieces = pieces;
        }

        leaf.Limit = 2 * pieces.Count;
    }

    private List<BoxedPiece> United(in Box2 box, List<BoxedPiece> pieces) => Overlay(box, pieces, [], OverlayRule.AtDepth);

    // The first list within a box: united, or less the second.
    private List<BoxedPiece> Overlay(Box2 box, List<BoxedPiece> first, List<BoxedPiece> second, OverlayRule rule)
    {
        box = PieceIndex.Common(box, Around(first));
        if (!(box.Width > 0 && box.Height > 0) || !tools.Overlay.Begin(tools.Cells, cell, box, HalfPlane.NoWall))
            return [];

        for (int owner = 0; owner < 2; owner++)
        {
            foreach (BoxedPiece boxed in owner == 0 ? first : second)
            {
                if (Overlap(boxed.Box, box))
                    tools.Overlay.AddShape(owner, boxed.Piece);
            }
        }

        tools.Found.Clear();
        tools.Overlay.Solve(rule, rule == OverlayRule.AtDepth ? 1 : 2, default, tools.Found, default);
        List<BoxedPiece> found = new(tools.Found.Count);
        foreach (ref readonly RegionPiece piece in tools.Found.Span)
            found.Add(tools.Boxed(piece));
        return found;
    }

    internal readonly record struct BoxedPiece(RegionPiece Piece, Box2 Box);

    /// <summary>The working memory that all cells share.</summary>
    internal sealed class Tools(IRegionCells cells)
    {
        public IRegionCells Cells => cells;

        public CellOverlay Overlay { get; } = new();

        public List<BoxedPiece> Adding { get; } = [];

        public Buffer<RegionPiece> Found { get; } = new();

        public BoxedPiece Boxed(in RegionPiece piece) => new(piece, PieceIndex.BoxRound(Overlay.Cutter, piece.Load(cells, Overlay.Cutter)));
    }

    /// <summary>A box with either pieces or two halves.</summary>
    private sealed class ExploredBox(Box2 box)
    {
        public Box2 Box => box;

        public List<BoxedPiece>? Pieces { get; set; } = [];

        public ExploredBox? Lower { get; private set; }

        public ExploredBox? Upper { get; private set; }

        public int Limit { get; set; } = MostPieces;

        /// <summary>Cuts across the longer side, unless no double is left between its ends.</summary>
        public bool TryHalve()
        {
            (Point2 min, Point2 max) = box;
            Point2 middle = new((min.X + max.X) / 2, (min.Y + max.Y) / 2);
            (Point2 lowerMax, Point2 upperMin) = box.Width > box.Height
                ? (max with { X = middle.X }, min with { X = middle.X })
                : (max with { Y = middle.Y }, min with { Y = middle.Y });
            if (lowerMax == max || upperMin == min)
                return false;

            (Pieces, Lower, Upper) = (null, new ExploredBox(new Box2(min, lowerMax)), new ExploredBox(new Box2(upperMin, max)));
            return true;
        }
    }
}

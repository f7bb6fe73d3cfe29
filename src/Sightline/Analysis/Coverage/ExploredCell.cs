using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Analysis;

/// <summary>
/// What has been explored of one triangle, in a tree of boxes. A box is full, or keeps the pieces of views that added something
/// to it, uncut. When those are many it drops the ones that later views have covered, and if they are still many it is halved. So
/// a view meets few pieces, even in a triangle that holds a long walk.
/// </summary>
internal sealed class ExploredCell
{
    private const int MostPieces = 10;

    // A power of two beyond all that legal points and ranges can reach, so that halving it rounds nothing.
    private const double OpenPlane = 1.4965776766268446e51;

    private readonly Tools tools;
    private readonly int cell;
    private readonly ExploredBox root;

    public ExploredCell(Tools tools, int cell)
    {
        (this.tools, this.cell) = (tools, cell);
        Box2 all = new(new Point2(-OpenPlane, -OpenPlane), new Point2(OpenPlane, OpenPlane));
        root = new ExploredBox(tools.Cells.IsBounded(cell) ? tools.Boxed(new RegionPiece(cell, 0)).Box : all);
    }

    public bool IsWhole => root.IsFull;

    /// <summary>Adds pieces that do not overlap each other, and returns whether any part of them is new.</summary>
    public bool TryAdd(ReadOnlySpan<RegionPiece> pieces, ref double gained)
    {
        tools.Adding.Clear();
        foreach (ref readonly RegionPiece piece in pieces)
            tools.Adding.Add(tools.Boxed(piece));
        return TryAdd(root, Around(tools.Adding), ref gained);
    }

    /// <summary>For a point of the triangle.</summary>
    public bool Contains(Point2 point) => Contains(root, point);

    /// <summary>Appends pieces that do not overlap.</summary>
    public void Write(Buffer<RegionPiece> pieces) => Write(root, pieces);

    private static bool Overlap(in Box2 a, in Box2 b) =>
        a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y;

    private static Box2 Around(List<BoxedPiece> pieces) => pieces.Aggregate(pieces[0].Box, (box, piece) => box.Union(piece.Box));

    // Each level halves a side, so the tree is never deeper than twice the bits in a double's range.
    private bool TryAdd(ExploredBox node, in Box2 around, ref double gained)
    {
        if (node.IsFull || !Overlap(node.Box, around))
            return false;
        if (node.Halves is var (lower, upper))
        {
            bool isNew = TryAdd(lower, around, ref gained) | TryAdd(upper, around, ref gained);
            if (lower.IsFull && upper.IsFull)
                node.Fill();
            return isNew;
        }

        int known = node.Pieces.Count;
        foreach (BoxedPiece boxed in tools.Adding)
        {
            tools.Found.Clear();
            if (BeginDifference(node, boxed, known))
                tools.Overlay.Solve(OverlayRule.FirstAlone, 2, default, tools.Found, default);
            foreach (ref readonly RegionPiece slice in tools.Found.Span)
                gained += slice.Area;
            if (tools.Found.Count > 0)
                node.Pieces.Add(boxed);
        }

        if (node.Pieces.Count == known)
            return false;
        node.United = null;
        Tidy(node);
        return true;
    }

    private void Tidy(ExploredBox leaf)
    {
        if (!BeginDifference(leaf, new BoxedPiece(new RegionPiece(cell, 0), leaf.Box), leaf.Pieces.Count) ||
            !tools.Overlay.KeepsAny())
        {
            leaf.Fill();
        }

        if (leaf.Pieces.Count <= leaf.Limit)
            return;

        Prune(leaf);
        while (leaf.Pieces.Count > leaf.Limit * 2 / 3)
        {
            List<BoxedPiece> pieces = leaf.Pieces;
            if (leaf.Halve() is not var (lower, upper))
            {
                leaf.Limit = 2 * pieces.Count;
                return;
            }

            lower.Pieces.AddRange(pieces.Where(boxed => Overlap(boxed.Box, lower.Box)));
            upper.Pieces.AddRange(pieces.Where(boxed => Overlap(boxed.Box, upper.Box)));
            if (lower.Pieces.Count > 0 && upper.Pieces.Count > 0)
            {
                Prune(lower);
                Prune(upper);
                return;
            }

            leaf = lower.Pieces.Count > 0 ? lower : upper;
        }
    }

    // Drops each piece that the others cover in the box, the oldest first.
    private void Prune(ExploredBox leaf)
    {
        for (int left = leaf.Pieces.Count; left > 0; left--)
        {
            BoxedPiece oldest = leaf.Pieces[0];
            leaf.Pieces.RemoveAt(0);
            if (BeginDifference(leaf, oldest, leaf.Pieces.Count) && tools.Overlay.KeepsAny())
                leaf.Pieces.Add(oldest);
        }
    }

    // Sets up a piece's part in a box, less the first few of the box's own. Returns false if it surely has none there.
    private bool BeginDifference(ExploredBox leaf, in BoxedPiece boxed, int count)
    {
        Box2 box = PieceIndex.Common(leaf.Box, boxed.Box);
        if (!Overlap(leaf.Box, boxed.Box) || !tools.Overlay.Begin(tools.Cells, cell, box, HalfPlane.NoWall))
            return false;

        tools.Overlay.AddShape(0, boxed.Piece);
        for (int i = count - 1; i >= 0; i--)
        {
            if (Overlap(leaf.Pieces[i].Box, box))
                tools.Overlay.AddShape(1, leaf.Pieces[i].Piece);
        }

        return true;
    }

    private bool Contains(ExploredBox node, Point2 point)
    {
        if (!node.Box.Contains(point))
            return false;
        if (node.Halves is var (lower, upper))
            return Contains(lower, point) || Contains(upper, point);

        foreach (BoxedPiece boxed in node.Pieces)
        {
            if (boxed.Box.Contains(point) && boxed.Piece.Side(tools.Cells, point) >= 0)
                return true;
        }

        return node.IsFull;
    }

    private void Write(ExploredBox node, Buffer<RegionPiece> pieces)
    {
        if (node.Halves is var (lower, upper))
        {
            Write(lower, pieces);
            Write(upper, pieces);
        }
        else if (node.IsFull || node.Pieces.Count > 0)
        {
            (node.United ??= Unite(node)).CopyTo(pieces.Extend(node.United.Length));
        }
    }

    private RegionPiece[] Unite(ExploredBox leaf)
    {
        tools.Found.Clear();
        if (tools.Overlay.Begin(
            tools.Cells, cell, leaf.IsFull ? leaf.Box : PieceIndex.Common(leaf.Box, Around(leaf.Pieces)), HalfPlane.NoWall))
        {
            leaf.Pieces.ForEach(boxed => tools.Overlay.AddShape(0, boxed.Piece));
            tools.Overlay.Solve(OverlayRule.AtDepth, 1, (leaf.IsFull ? 1 : 0, 0), tools.Found, default);
        }

        return tools.Found.Span.ToArray();
    }

    internal readonly record struct BoxedPiece(RegionPiece Piece, Box2 Box);

    /// <summary>The working memory that all cells share.</summary>
    internal sealed class Tools(IRegionCells cells)
    {
        public IRegionCells Cells => cells;

        public CellOverlay Overlay { get; } = new();

        public List<BoxedPiece> Adding { get; } = [];

        public Buffer<RegionPiece> Found { get; } = new();

        public BoxedPiece Boxed(in RegionPiece piece) =>
            new(piece, PieceIndex.BoxRound(Overlay.Cutter, piece.Load(cells, Overlay.Cutter)));
    }

    /// <summary>A box that is full, or has pieces, or has two halves.</summary>
    private sealed class ExploredBox(Box2 box)
    {
        public Box2 Box => box;

        public bool IsFull { get; private set; }

        public List<BoxedPiece> Pieces { get; private set; } = [];

        public (ExploredBox Lower, ExploredBox Upper)? Halves { get; private set; }

        /// <summary>The union of the pieces within the box, if it has been asked for since they changed.</summary>
        public RegionPiece[]? United { get; set; }

        public int Limit { get; set; } = MostPieces;

        public void Fill() => (IsFull, Pieces, Halves, United) = (true, [], null, null);

        /// <summary>Gives it empty halves across its longer side, unless no double is left between that side's ends.</summary>
        public (ExploredBox Lower, ExploredBox Upper)? Halve()
        {
            (Point2 min, Point2 max) = box;
            Point2 middle = new((min.X + max.X) / 2, (min.Y + max.Y) / 2);
            (Point2 lowerMax, Point2 upperMin) = box.Width > box.Height
                ? (max with { X = middle.X }, min with { X = middle.X })
                : (max with { Y = middle.Y }, min with { Y = middle.Y });
            if (lowerMax == max || upperMin == min)
                return null;

            Pieces = [];
            return Halves = (new ExploredBox(new Box2(min, lowerMax)), new ExploredBox(new Box2(upperMin, max)));
        }
    }
}

using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Finds, with no arithmetic, the edges that two pieces in neighbouring cells share from end to end.</summary>
/// <remarks>
/// Most seams are such, where a beam crosses from one cell to the next. Both its sides then go on along their lines, so a
/// shadow that crosses many cells becomes one edge, and only its two ends need be constructed.
/// <code>
///          \ seam /
///     ------\----/------&gt;   this edge goes on as that one
///       one  \  /  other
/// </code>
/// </remarks>
internal sealed class WholeSeams
{
    // Where a cell has more pieces than this, trying each pair would cost more than it saves.
    private const int MostPieces = 8;

    private const int Cancelled = -1;

    private readonly IRegionCells? cells;
    private readonly RegionPiece[] pieces;
    private readonly bool findsParts;
    private readonly DisjointSets joined;

    // Edges are numbered piece by piece. Each has one more than the piece that it goes on in, or Cancelled, or 0.
    private readonly int[] firstEdge, nextPiece, nextEdge;
    private readonly bool[] goesOnFromAnother;
    private readonly int[]? firstPiece;

    /// <summary>Joins the pieces at such seams.</summary>
    /// <param name="region">The region.</param>
    /// <param name="findsParts">Whether a wall that stops sight keeps its seam. Edges are then not strung together.</param>
    /// <param name="joined">A set for each piece.</param>
    public WholeSeams(Region2 region, bool findsParts, DisjointSets joined)
    {
        (cells, pieces, this.findsParts, this.joined) = (region.Cells, region.Pieces, findsParts, joined);
        firstEdge = new int[pieces.Length];
        for (int piece = 0; piece < pieces.Length; piece++)
            (firstEdge[piece], EdgesLeft) = (EdgesLeft, EdgesLeft + pieces[piece].EdgeCount);
        (nextPiece, nextEdge, goesOnFromAnother) = (new int[EdgesLeft], new int[EdgesLeft], new bool[EdgesLeft]);
        if (cells is null || pieces.Length == 0)
            return;

        // A small part of a large mesh searches instead.
        if (pieces[pieces.Length - 1].Cell <= 64L * pieces.Length)
        {
            firstPiece = new int[pieces[pieces.Length - 1].Cell + 1];
            for (int piece = pieces.Length - 1; piece >= 0; piece--)
                firstPiece[pieces[piece].Cell] = piece;
        }

        for (int first = 0, end; first < pieces.Length; first = end)
        {
            end = EndOfCell(first, int.MaxValue);
            for (int side = 0; side < 3 && end - first <= MostPieces; side++)
                Cross(first, end, side);
        }
    }

    /// <summary>How many edges <see cref="Starts"/> holds for.</summary>
    public int EdgesLeft { get; private set; }

    /// <summary>Whether an edge is neither such a seam nor the going on of another.</summary>
    public bool Starts(int piece, int edge) =>
        nextPiece[firstEdge[piece] + edge] != Cancelled && !goesOnFromAnother[firstEdge[piece] + edge];

    /// <summary>The last of the edges that one goes on as.</summary>
    public (int Piece, int Edge) Last(int piece, int edge)
    {
        for (int at = firstEdge[piece] + edge; nextPiece[at] > 0; at = firstEdge[piece] + edge)
            (piece, edge) = (nextPiece[at] - 1, nextEdge[at]);
        return (piece, edge);
    }

    private static bool Passes(in HalfPlane line, Point2 point) => (line.A == point || line.B == point) && !line.IsRadical;

    // A piece's edge along a side of its cell, or −1. One with an arc is left to the tracer.
    private static int EdgeOn(in RegionPiece piece, int side, in HalfPlane line)
    {
        if (piece.Block is not { } block)
            return side;
        for (int edge = 0; edge < piece.EdgeCount && piece.FirstDisc < 0; edge++)
        {
            if (block.Lines[block.Edges[piece.FirstEdge + edge] >> 1].IsGivenAs(line))
                return edge;
        }

        return -1;
    }

    private int EndOfCell(int first, int most)
    {
        int end = first + 1;
        while (end < pieces.Length && end - first <= most && pieces[end].Cell == pieces[first].Cell)
            end++;
        return end;
    }

    // A cell's first piece, if it has any, given that it comes before some piece.
    private int Search(int cell, int before)
    {
        int low = 0, high = before;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = pieces[middle].Cell < cell ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    // Pairs a cell's pieces with those across one side, if that cell came earlier.
    private void Cross(int first, int end, int side)
    {
        int cell = pieces[first].Cell, neighbour = cells!.Neighbour(cell, side);
        if (neighbour < 0 || neighbour >= cell)
            return;
        int others = firstPiece?[neighbour] ?? Search(neighbour, first);
        if (pieces[others].Cell != neighbour)
            return;

        int othersEnd = EndOfCell(others, MostPieces), back = 0;
        while (cells.Neighbour(neighbour, back) != cell)
            back++;
        if (othersEnd - others > MostPieces)
            return;
        if (findsParts && (cells.Side(cell, side).IsOpaque || cells.Side(neighbour, back).IsOpaque))
            return;
        if (pieces[first].IsWholeCell && pieces[others].IsWholeCell)
        {
            Cancel(first, side, others, back);
            return;
        }

        HalfPlane line = cells.Side(cell, side);
        for (int one = first; one < end; one++)
        {
            int edge = EdgeOn(pieces[one], side, line);
            for (int other = others; edge >= 0 && other < othersEnd; other++)
            {
                if (EdgeOn(pieces[other], back, line) is >= 0 and int facing && TryCancel(one, edge, other, facing, line))
                    break;
            }
        }
    }

    private bool TryCancel(int one, int edge, int other, int facing, in HalfPlane line)
    {
        int before = Turn(one, edge, -1), after = Turn(other, facing, 1);
        int beyond = Turn(one, edge, 1), behind = Turn(other, facing, -1);
        if (!EndAlike(one, before, other, after, line.A, out bool goesOut))
            return false;
        if (!EndAlike(other, behind, one, beyond, line.B, out bool goesIn))
            return false;

        Cancel(one, edge, other, facing);
        if (goesOut)
            GoOn(one, before, other, after);
        if (goesIn)
            GoOn(other, behind, one, beyond);
        return true;
    }

    // Whether an edge reaches the seam where another leaves it: at the cell's corner, or on one line.
    private bool EndAlike(int from, int arriving, int to, int leaving, Point2 corner, out bool goesOn)
    {
        HalfPlane first = pieces[from].Edge(cells, arriving), second = pieces[to].Edge(cells, leaving);
        goesOn = false;
        if (Passes(first, corner))
            return Passes(second, corner);
        goesOn = !findsParts && first.Wall == second.Wall;
        return first.IsGivenAs(second);
    }

    private int Turn(int piece, int edge, int step) =>
        edge + step < 0 ? pieces[piece].EdgeCount - 1 : edge + step == pieces[piece].EdgeCount ? 0 : edge + step;

    private void Cancel(int one, int edge, int other, int facing)
    {
        nextPiece[firstEdge[one] + edge] = nextPiece[firstEdge[other] + facing] = Cancelled;
        joined.Join(one, other);
        EdgesLeft -= 2;
    }

    private void GoOn(int from, int arriving, int to, int leaving)
    {
        (nextPiece[firstEdge[from] + arriving], nextEdge[firstEdge[from] + arriving]) = (to + 1, leaving);
        goesOnFromAnother[firstEdge[to] + leaving] = true;
        EdgesLeft--;
    }
}

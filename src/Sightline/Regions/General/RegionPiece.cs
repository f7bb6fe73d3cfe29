using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>The triangles that regions of one scene share. Each is overlaid by itself.</summary>
internal interface IRegionCells
{
    /// <summary>The same object for all cells that are numbered alike.</summary>
    object Mesh { get; }

    /// <summary>One of a cell's three sides, counter-clockwise, with the cell on its left.</summary>
    HalfPlane Side(int cell, int side);

    int Neighbour(int cell, int side);

    /// <summary>False for a cell of the open plane, which is too large to be used without a box.</summary>
    bool IsBounded(int cell);

    /// <summary>A cell at or near any point.</summary>
    int CellNear(Point2 point);

    /// <summary>The area of a bounded cell.</summary>
    double Area(int cell);
}

/// <summary>
/// The lines and discs that some pieces share. An edge is a line's number, doubled, and odd when it is flipped.
/// </summary>
internal sealed record PieceBlock(Point2 Origin, HalfPlane[] Lines, int[] Edges, Disc[] Discs);

/// <summary>
/// A stored <see cref="Band"/>: a connected piece of a region, in one cell. With no block it is the whole cell.
/// </summary>
internal readonly record struct RegionPiece(int Cell, double Area)
{
    public PieceBlock? Block { get; init; }

    public int FirstEdge { get; init; }

    public int EdgeCount { get; init; } = 3;

    /// <summary>Where its two discs are in the block, or −1 when it has neither.</summary>
    public int FirstDisc { get; init; } = -1;

    /// <summary>What the overlay that made it found there.</summary>
    public int Value { get; init; }

    public bool IsWholeCell => Block is null;

    public Disc Within => FirstDisc < 0 ? default : Block!.Discs[FirstDisc];

    public Disc Without => FirstDisc < 0 ? default : Block!.Discs[FirstDisc + 1];

    public HalfPlane Edge(IRegionCells? cells, int index)
    {
        if (Block is null)
            return cells!.Side(Cell, index);

        int line = Block.Edges[FirstEdge + index];
        return (line & 1) == 0 ? Block.Lines[line >> 1] : Block.Lines[line >> 1].Flipped;
    }

    /// <summary>The nearest doubles to where an edge starts. One past the last edge is the first.</summary>
    public Point2 Corner(IRegionCells? cells, int index)
    {
        index = index == EdgeCount ? 0 : index;
        if (Block is null)
            return cells!.Side(Cell, index).A;

        HalfPlane before = Edge(cells, (index == 0 ? EdgeCount : index) - 1), edge = Edge(cells, index);
        return LineCrossings.TryGiven(before, edge, out Point2 given) ? given : LineCrossings.Rounded(before, edge);
    }

    /// <summary>Resets a cutter and puts the piece in it.</summary>
    public Band Load(IRegionCells? cells, ConvexCutter cutter)
    {
        cutter.Reset(Block?.Origin ?? cells!.Side(Cell, 0).A);
        for (int i = 0; i < EdgeCount; i++)
            cutter.AddLine(Edge(cells, i));
        return new Band(cutter.CloseLines(EdgeCount), Within, Without);
    }

    /// <summary>1 when a point is strictly inside, 0 on the boundary, −1 outside.</summary>
    public int Side(IRegionCells? cells, Point2 point)
    {
        int side = 1, edgesAtPoint = 0;
        for (int i = 0; i < EdgeCount; i++)
        {
            int here = Edge(cells, i).Side(point);
            if (here < 0)
                return -1;
            edgesAtPoint += 1 - here;
        }

        if (Within.Radius > 0)
            side = -Math.Sign(Predicates.CompareDistance(Within.Centre, point, Within.Radius));
        if (Without.Radius > 0 && side >= 0)
        {
            int beyond = Math.Sign(Predicates.CompareDistance(Without.Centre, point, Without.Radius));
            side = beyond == 0 && edgesAtPoint > 1 && PointsIntoDisc(point) ? -1 : Math.Min(side, beyond);
        }

        return edgesAtPoint > 0 ? Math.Min(side, 0) : side;
    }

    // Whether both edges at a corner on the inner circle lead into its disc, so that none of the piece is near the corner.
    private bool PointsIntoDisc(Point2 corner)
    {
        int leaving = 0;
        while (Edge(null, leaving).Side(corner) != 0 || Edge(null, (leaving + EdgeCount - 1) % EdgeCount).Side(corner) != 0)
            leaving++;

        using (Exact.Open())
        {
            Offset<Exact> inwards = new(corner, Without.Centre);
            LineEquation<Exact> after = new(Edge(null, leaving), corner);
            LineEquation<Exact> before = new(Edge(null, (leaving + EdgeCount - 1) % EdgeCount), corner);
            return inwards.Cross(new Offset<Exact>(after.A, after.B)).Sign > 0 &&
                inwards.Cross(new Offset<Exact>(before.A, before.B)).Sign < 0;
        }
    }
}

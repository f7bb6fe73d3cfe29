using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>Walks the trapezoids, and joins the cells that are cut off into a <see cref="Subdivision"/> in linear time.</summary>
/// <remarks>
/// Cells arrive from the lowest curvature up, so each is laid on the ceilings of earlier ones. The ceilings on one curve
/// arrive from the high launches down, and so do the floors that cover them: a queue for each curve pairs them off.
/// </remarks>
internal sealed class DiagramWalk(Launches launches, Trapezoids trapezoids) : TrapezoidWalk(launches, trapezoids)
{
    // Node 0 heads a list of all nodes. Those that cross any one gap in the cells' order come in falling order of launch.
    private readonly Buffer<BorderNode> nodes = new(1) { Count = 1 };
    private readonly Buffer<(int Head, int Tail)> queues = new();
    private readonly List<int> edgeOfCell = [Subdivision.BeyondInfinity];
    private int lastLaunch;

    public Subdivision Build()
    {
        Walk();
        int back = Ring.Start < 0 ? Subdivision.Seam : Launches.Tangent(Ring.Inward, Ring.Inward, Launches[lastLaunch].Angle - 1);
        return new Subdivision(Launches, MergedBorders(), [.. edgeOfCell], lastLaunch)
        {
            TurnBack = Launches.Compare(back, Subdivision.Seam) > 0 ? back : null,
        };
    }

    protected override void OnLaunch(in CurvePiece straight)
    {
        AddCeiling(straight, cell: 0, after: 0);
        lastLaunch = straight.To;
    }

    protected override void OnCell(int edge, in Survivors arcs)
    {
        // The parts of one edge's cell follow one another, so giving them one number merges them.
        if (edge != edgeOfCell[edgeOfCell.Count - 1])
            edgeOfCell.Add(edge);

        int cell = edgeOfCell.Count - 1, last = 0;
        for (int i = arcs.FarCount - 1; i >= 0; i--)
            last = AddFloor(Chains.PieceOf(arcs, isNear: false, i), cell);
        for (int i = arcs.NearCount - 1; i >= 0; i--)
            last = AddCeiling(Chains.PieceOf(arcs, isNear: true, i), cell, last);
    }

    private int AddCeiling(in CurvePiece piece, int cell, int after)
    {
        int node = Insert(after, new Border(piece.Site, piece.From, piece.To, Below: cell, Above: -1));
        ref (int Head, int Tail) queue = ref queues.Reserve(piece.Curve + 1)[piece.Curve];
        if (queue.Head == 0)
            queue.Head = node;
        else
            nodes[queue.Tail].NextOnCurve = node;
        queue.Tail = node;
        return node;
    }

    // Returns the last node covered, having cut off any part of it that the piece does not reach.
    private int AddFloor(in CurvePiece piece, int cell)
    {
        while (true)
        {
            int node = queues[piece.Curve].Head, rest = nodes[node].NextOnCurve;
            Border border = nodes[node].Border;
            int order = Launches.Compare(border.From, piece.From);
            if (order < 0)
            {
                rest = Insert(node, border with { To = piece.From });
                nodes[rest].NextOnCurve = nodes[node].NextOnCurve;
            }

            nodes[node].Border = border with { From = order < 0 ? piece.From : border.From, Above = cell };
            queues[piece.Curve].Head = rest;
            if (order <= 0)
                return node;
        }
    }

    private int Insert(int after, in Border border)
    {
        if (nodes.Count == LongWalk)
            nodes.Reserve(4 * Ring.Count);
        nodes.Add(new BorderNode { Border = border, Next = nodes[after].Next });
        return nodes[after].Next = nodes.Count - 1;
    }

    // Drops the borders inside a cell, and joins those that only a trapezoid's side had parted.
    private Border[] MergedBorders()
    {
        Buffer<Border> borders = new(nodes.Count) { Count = 1 };
        int[] lastFloor = new int[edgeOfCell.Count];
        for (int node = nodes[0].Next; node != 0; node = nodes[node].Next)
        {
            Border border = nodes[node].Border;
            if (border.Below == border.Above)
                continue;

            ref Border last = ref borders[lastFloor[border.Above]];
            if (last.Above == border.Above && last.Below == border.Below && last.Site == border.Site &&
                Launches.Compare(last.From, border.To) == 0)
            {
                last = last with { From = border.From };
                continue;
            }

            lastFloor[border.Above] = borders.Count;
            borders.Add(border);
        }

        borders.Span.Slice(1).Reverse();
        return borders.Span.Slice(1).ToArray();
    }

    private struct BorderNode
    {
        public Border Border;
        public int Next, NextOnCurve;
    }
}

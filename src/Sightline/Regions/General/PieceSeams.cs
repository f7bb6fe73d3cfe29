using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>A stretch of a piece's boundary on a carrier. Its sign is 1 when the piece is on the carrier's left.</summary>
internal readonly record struct SeamRun(int Carrier, Station Low, Station High, int Sign, int Piece, int Edge, bool IsWholeEdge);

/// <summary>A wall or a side of a box, where it lies on a carrier.</summary>
internal readonly record struct SeamLabel(int Carrier, Station Low, Station High, int Wall);

/// <summary>Lays the boundaries of a region's pieces out along their lines and circles, and finds which pieces join.</summary>
internal sealed class PieceSeams
{
    private readonly IRegionCells? cells;
    private readonly RegionPiece[] pieces;
    private readonly bool findsParts;
    private readonly CarrierTable table;
    private readonly Buffer<SeamRun> found;
    private readonly Buffer<int> blockCarriers = new();
    private readonly WholeSeams whole;
    private readonly int[] starts;
    private readonly SeamRun[] runs;

    /// <summary>Lays them out.</summary>
    /// <param name="region">The region.</param>
    /// <param name="findsParts">
    /// Whether pieces join exactly, and not through a wall that stops sight. Otherwise they join as their rounded outlines do.
    /// </param>
    public PieceSeams(Region2 region, bool findsParts)
    {
        (cells, pieces, this.findsParts) = (region.Cells, region.Pieces, findsParts);
        for (int piece = 0; piece < pieces.Length; piece++)
            Joined.Add();
        whole = new WholeSeams(region, findsParts, Joined);
        int edges = whole.EdgesLeft;
        (found, table, Labels) = (new(edges), new CarrierTable(edges / 2), new(findsParts ? 0 : edges / 2));
        PieceTracer tracer = new();
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            if (pieces[piece].Block is { } block && (piece == 0 || !ReferenceEquals(block, pieces[piece - 1].Block)))
            {
                blockCarriers.Clear();
                blockCarriers.Extend(block.Lines.Length).Fill(-1);
            }

            if (pieces[piece].FirstDisc < 0)
                AddPolygon(piece);
            else
                AddCurved(piece, tracer);
        }

        foreach (HalfPlane wall in findsParts ? [] : region.Walls)
            AddLabel(table.Of(wall), wall);

        (starts, runs) = GroupByCarrier();
        JoinAll();
    }

    public DisjointSets Joined { get; } = new();

    public Buffer<Carrier> Carriers => table.Carriers;

    public Buffer<SeamLabel> Labels { get; }

    /// <summary>A carrier's runs, in order of their low ends.</summary>
    public Span<SeamRun> RunsOn(int carrier) => runs.AsSpan(starts[carrier], starts[carrier + 1] - starts[carrier]);

    private void AddPolygon(int piece)
    {
        (int known, Point2 corner) = (-1, default);
        for (int edge = 0; edge < pieces[piece].EdgeCount; edge++)
        {
            if (!whole.Starts(piece, edge))
                continue;

            (int lastPiece, int lastEdge) = whole.Last(piece, edge);
            Point2 from = known == edge ? corner : pieces[piece].Corner(cells, edge);
            (known, corner) = (lastPiece == piece ? edge + 1 : -1, pieces[lastPiece].Corner(cells, lastEdge + 1));
            HalfPlane plane = pieces[piece].Edge(cells, edge);
            AddEdge(piece, CarrierOf(pieces[piece], edge, plane), plane, new TracedEdge(edge, from, corner, true, true));
        }
    }

    private void AddCurved(int piece, PieceTracer tracer)
    {
        tracer.Trace(cells, pieces[piece]);
        foreach (ref readonly TracedEdge edge in tracer.Edges.Span)
        {
            HalfPlane plane = pieces[piece].Edge(cells, edge.Edge);
            AddEdge(piece, CarrierOf(pieces[piece], edge.Edge, plane), plane, edge);
        }

        foreach (ref readonly TracedArc arc in tracer.Arcs.Span)
            AddArc(piece, arc);
    }

    private int CarrierOf(in RegionPiece piece, int edge, in HalfPlane plane)
    {
        if (piece.Block is not { } block)
            return table.Of(plane);
        ref int carrier = ref blockCarriers[block.Edges[piece.FirstEdge + edge] >> 1];
        return carrier < 0 ? carrier = table.Of(plane) : carrier;
    }

    private void AddEdge(int piece, int carrier, in HalfPlane plane, in TracedEdge edge)
    {
        Station from = Carriers[carrier].StationOf(edge.From), to = Carriers[carrier].StationOf(edge.To);
        (int x, int y) = plane.Heading;
        bool isForwards = from == to ? (x != 0 ? x : y) > 0 : from.CompareTo(to) < 0;
        found.Add(new SeamRun(
            carrier, isForwards ? from : to, isForwards ? to : from, isForwards ? 1 : -1, piece, edge.Edge,
            edge.StartsAtCorner && edge.EndsAtCorner));
        if (plane.Wall != HalfPlane.NoWall && !findsParts)
            AddLabel(carrier, plane);
    }

    private void AddLabel(int carrier, in HalfPlane plane)
    {
        Station a = Carriers[carrier].StationOf(plane.A), b = Carriers[carrier].StationOf(plane.B);
        Labels.Add(new SeamLabel(carrier, Station.Min(a, b), Station.Max(a, b), plane.Wall));
    }

    private void AddArc(int piece, TracedArc arc)
    {
        int carrier = table.Of(arc.Circle);
        Carrier circle = Carriers[carrier];
        Station from = circle.StationOf(arc.From), to = circle.StationOf(arc.To);

        // Rounding can turn a tiny arc backwards, and so take it through the circle's start the other way.
        int turns = (int)Math.Round((from.Angle + arc.Sweep - to.Angle) / (2 * Math.PI));
        for (int way = Math.Sign(turns); turns != 0; turns -= way)
        {
            Add(from, circle.Seam(way));
            from = circle.Seam(-way);
        }

        Add(from, to);

        void Add(Station start, Station end)
        {
            int order = end.CompareTo(start);
            if (order != 0)
            {
                found.Add(new SeamRun(
                    carrier, Station.Min(start, end), Station.Max(start, end), order * arc.Side, piece, -1, false));
            }
        }
    }

    private (int[] Starts, SeamRun[] Runs) GroupByCarrier()
    {
        int[] next = new int[Carriers.Count + 2];
        SeamRun[] grouped = new SeamRun[found.Count];
        foreach (ref readonly SeamRun run in found.Span)
            next[run.Carrier + 2]++;
        for (int i = 2; i < next.Length; i++)
            next[i] += next[i - 1];
        foreach (ref readonly SeamRun run in found.Span)
            grouped[next[run.Carrier + 1]++] = run;
        return (next, grouped);
    }

    private void JoinAll()
    {
        Buffer<int> open = new();
        Buffer<(int One, int Other)> touching = new();
        for (int carrier = 0; carrier < Carriers.Count; carrier++)
        {
            HeapSort.Sort(RunsOn(carrier), default(ByLowEnd));
            open.Clear();
            for (int run = starts[carrier]; run < starts[carrier + 1]; run++)
            {
                for (int i = open.Count - 1; i >= 0; i--)
                {
                    if (runs[open[i]].High.CompareTo(runs[run].Low) < 0)
                        open[i] = open.Pop();
                    else if (!TryJoin(runs[open[i]], runs[run]) && findsParts && runs[open[i]].Sign != runs[run].Sign)
                        touching.Add((open[i], run));
                }

                open.Add(run);
            }
        }

        // A seam shorter than a rounding still joins two pieces. By now most of those that touch are joined some other way.
        foreach ((int one, int other) in touching.Span)
        {
            ref readonly SeamRun a = ref runs[one];
            ref readonly SeamRun b = ref runs[other];
            if (a.IsWholeEdge && b.IsWholeEdge && Joined.Find(a.Piece) != Joined.Find(b.Piece) &&
                Reaches(a, b, 1) && Reaches(a, b, -1) && !IsWalled(a, b, b.Low))
            {
                Joined.Join(a.Piece, b.Piece);
            }
        }
    }

    // Returns whether the two overlap by more than a rounded point.
    private bool TryJoin(in SeamRun earlier, in SeamRun later)
    {
        Station end = Station.Min(earlier.High, later.High);
        if (end == later.Low)
            return false;
        if (!findsParts || !IsWalled(earlier, later, end))
            Joined.Join(earlier.Piece, later.Piece);
        return true;
    }

    private bool IsWalled(in SeamRun earlier, in SeamRun later, in Station end)
    {
        Point2 from = Carriers[later.Carrier].PointAt(later.Low), to = Carriers[later.Carrier].PointAt(end);
        return later.Edge >= 0 &&
            (Spans(pieces[earlier.Piece].Edge(cells, earlier.Edge)) || Spans(pieces[later.Piece].Edge(cells, later.Edge)));

        bool Spans(in HalfPlane edge) =>
            edge.IsOpaque && Predicates.InBox(edge.A, edge.B, from) && Predicates.InBox(edge.A, edge.B, to);
    }

    // Two edges run opposite ways along a line. They overlap when each one's start, and each one's end, is on the inner side of
    // the edge that makes the other's.
    private bool Reaches(in SeamRun one, in SeamRun other, int step)
    {
        HalfPlane line = Edge(one, 0), corner = Edge(one, step), limit = Edge(other, step);
        return (LineCrossings.TryGiven(line, corner, out Point2 point)
            ? limit.Side(point)
            : LineCrossings.Side(line, corner, limit)) > 0;

        HalfPlane Edge(in SeamRun run, int offset) =>
            pieces[run.Piece].Edge(cells, (run.Edge + offset + pieces[run.Piece].EdgeCount) % pieces[run.Piece].EdgeCount);
    }

    private readonly struct ByLowEnd : IComparer<SeamRun>
    {
        public int Compare(SeamRun x, SeamRun y) => x.Low.CompareTo(y.Low);
    }
}

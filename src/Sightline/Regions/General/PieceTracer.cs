using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>A stretch of one of a piece's edges, with the piece on its left.</summary>
internal readonly record struct TracedEdge(int Edge, Point2 From, Point2 To, bool StartsAtCorner, bool EndsAtCorner);

/// <summary>
/// A counter-clockwise arc, with the piece inside (1) or outside (−1) it. A whole circle starts at its leftmost point.
/// </summary>
internal readonly record struct TracedArc(Disc Circle, Point2 From, Point2 To, double Sweep, int Side);

/// <summary>Constructs one piece's boundary, with every point correctly rounded.</summary>
internal sealed class PieceTracer
{
    private readonly ConvexCutter cutter = new();
    private readonly DiscCutter discs;
    private readonly Buffer<Point2> corners = new();
    private readonly Buffer<TracedEdge> outer = new(), inner = new();

    public PieceTracer() => discs = new DiscCutter(cutter);

    public Buffer<TracedEdge> Edges { get; } = new();

    public Buffer<TracedArc> Arcs { get; } = new();

    /// <summary>The smallest box round the latest piece.</summary>
    public Box2 Bounds
    {
        get
        {
            Point2 first = Edges.Count > 0 ? Edges[0].From : Arcs[0].From;
            Box2 box = new(first, first);
            foreach (ref readonly TracedEdge edge in Edges.Span)
                box = box.Including(edge.From).Including(edge.To);
            foreach (((Point2 centre, double radius), Point2 from, Point2 to, double sweep, _) in Arcs.Span)
            {
                box = box.Including(from).Including(to);
                double start = Math.Atan2(from.Y - centre.Y, from.X - centre.X) / (Math.PI / 2);
                for (double quarter = Math.Ceiling(start); quarter <= start + (sweep / (Math.PI / 2)); quarter++)
                {
                    double x = Math.Round(Math.Cos(quarter * Math.PI / 2)), y = Math.Round(Math.Sin(quarter * Math.PI / 2));
                    box = box.Including(new Point2(centre.X + (x * radius), centre.Y + (y * radius)));
                }
            }

            return box;
        }
    }

    public void Trace(IRegionCells? cells, in RegionPiece piece)
    {
        corners.Count = outer.Count = inner.Count = Edges.Count = Arcs.Count = 0;
        for (int i = 0; i < piece.EdgeCount; i++)
            corners.Add(piece.Corner(cells, i));

        Band band = piece.FirstDisc < 0 ? default : piece.Load(cells, cutter);
        Buffer<TracedEdge> whole = band.HasWithout ? outer : Edges;
        if (band.HasWithin)
            AddChords(band.Polygon, band.Within, 1, whole);
        for (int i = 0; i < corners.Count && !band.HasWithin; i++)
            whole.Add(new TracedEdge(i, corners[i], corners[(i + 1) % corners.Count], true, true));
        if (!band.HasWithout)
            return;

        AddChords(band.Polygon, band.Without, -1, inner);
        SubtractChords();
    }

    private void AddChords(CutPolygon polygon, Disc disc, int side, Buffer<TracedEdge> found)
    {
        ReadOnlySpan<EdgeChord> chords = discs.Chords(polygon, disc);
        foreach (ref readonly EdgeChord chord in chords)
        {
            HalfPlane line = cutter.Plane(cutter[polygon][chord.Edge].Edge);
            found.Add(new TracedEdge(
                chord.Edge,
                chord.StartsAtCorner ? corners[chord.Edge] : LineCrossings.Rounded(line, disc, -1),
                chord.EndsAtCorner ? corners[(chord.Edge + 1) % corners.Count] : LineCrossings.Rounded(line, disc, 1),
                chord.StartsAtCorner,
                chord.EndsAtCorner));
        }

        for (int i = 0; i < chords.Length; i++)
        {
            if (chords[i].HasArc)
                Arcs.Add(new TracedArc(disc, found[i].To, found[(i + 1) % chords.Length].From, chords[i].Sweep, side));
        }

        Point2 leftmost = new(disc.Centre.X - disc.Radius, disc.Centre.Y);
        if (chords.IsEmpty)
            Arcs.Add(new TracedArc(disc, leftmost, leftmost, 2 * Math.PI, side));
    }

    // Both lists are in order of edge. The stretches always close up with the arcs, even where rounding has dropped a chord.
    private void SubtractChords()
    {
        for (int kept = 0, removed = 0; kept < outer.Count || removed < inner.Count;)
        {
            int order = kept == outer.Count ? 1 : removed == inner.Count ? -1 : outer[kept].Edge - inner[removed].Edge;
            if (order < 0)
            {
                Edges.Add(outer[kept++]);
                continue;
            }

            TracedEdge hole = inner[removed++], all = order == 0 ? outer[kept++] : hole with { To = hole.From };
            if (all.From != hole.From)
                Edges.Add(all with { To = hole.From, EndsAtCorner = false });
            if (all.To != hole.To)
                Edges.Add(all with { From = hole.To, StartsAtCorner = false });
        }
    }
}

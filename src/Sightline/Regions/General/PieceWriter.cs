using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Stores a cutter's bands as pieces, with only the lines that they use.</summary>
internal sealed class PieceWriter(ConvexCutter cutter, DiscCutter discs)
{
    private readonly Buffer<RegionPiece> pending = new();
    private readonly Buffer<HalfPlane> lines = new();
    private readonly Buffer<int> edges = new();
    private readonly Buffer<Disc> bandDiscs = new();

    // For each of the cutter's lines, one more than its place among the kept lines.
    private readonly Buffer<int> places = new();

    /// <summary>Notes a tidy band. One that its inner disc cuts apart becomes a piece for each part.</summary>
    public void Add(in Band band, int cell, int value = 0)
    {
        if (band.HasWithout)
            StoreParts(band, cell, value);
        else
            Store(band, cell, value);
    }

    /// <summary>Appends the pieces noted since the last call. It must come before the cutter is reset.</summary>
    public void Flush(Buffer<RegionPiece> pieces)
    {
        if (pending.Count == 0)
            return;

        PieceBlock block = new(cutter.Origin, lines.Span.ToArray(), edges.Span.ToArray(), bandDiscs.Span.ToArray());
        foreach (ref readonly RegionPiece piece in pending.Span)
            pieces.Add(piece with { Block = block });
        pending.Count = lines.Count = edges.Count = bandDiscs.Count = places.Count = 0;
    }

    private void StoreParts(Band band, int cell, int value)
    {
        for (int cuts = band.Polygon.Count; cuts > 0 && TrySeparate(band, out HalfPlane between); cuts--)
        {
            (CutPolygon rest, CutPolygon part) = cutter.Split(band.Polygon, cutter.AddLine(between));
            Store(discs.Tidy(band with { Polygon = part }), cell, value);
            band = discs.Tidy(band with { Polygon = rest });
        }

        Store(band, cell, value);
    }

    // The line between the middles of the chords at an arc's two ends runs inside the disc, and has that arc alone on its right.
    private bool TrySeparate(in Band band, out HalfPlane between)
    {
        ReadOnlySpan<EdgeChord> chords = band.HasWithout ? discs.Chords(band.Polygon, band.Without) : default;
        int arcs = 0, last = 0;
        for (int i = 0; i < chords.Length; i++)
        {
            if (chords[i].HasArc)
                (arcs, last) = (arcs + 1, i);
        }

        between = arcs > 1 ? new HalfPlane(Middle(chords[last]), Middle(chords[(last + 1) % chords.Length])) : default;
        return between.A != between.B;
    }

    private Point2 Middle(in EdgeChord chord) =>
        new(cutter.Origin.X + ((chord.From.X + chord.To.X) / 2), cutter.Origin.Y + ((chord.From.Y + chord.To.Y) / 2));

    private void Store(in Band band, int cell, int value)
    {
        if (band.IsEmpty)
            return;

        bool hasDisc = band.HasWithin || band.HasWithout;
        pending.Add(new RegionPiece(cell, discs.Area(band))
        {
            FirstEdge = edges.Count,
            EdgeCount = band.Polygon.Count,
            FirstDisc = hasDisc ? bandDiscs.Count : -1,
            Value = value,
        });
        if (hasDisc)
        {
            bandDiscs.Add(band.Within);
            bandDiscs.Add(band.Without);
        }

        if (places.Count < cutter.LineCount)
            places.Extend(cutter.LineCount - places.Count).Clear();
        foreach (ref readonly CutCorner corner in cutter[band.Polygon])
        {
            ref int place = ref places[corner.Edge >> 1];
            if (place == 0)
            {
                lines.Add(cutter.Given(corner.Edge));
                place = lines.Count;
            }

            edges.Add((2 * (place - 1)) + (corner.Edge & 1));
        }
    }
}

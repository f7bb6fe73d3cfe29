namespace Sightline.Regions;

/// <summary>Looks for a double that is strictly inside a piece, and well away from its boundary where it can be.</summary>
internal sealed class InnerPoints
{
    // Tries in a sliver, where a point's rounding decides whether it is inside.
    private const int Tries = 16;

    private readonly ConvexCutter cutter = new();
    private readonly DiscCutter discs;

    public InnerPoints() => discs = new DiscCutter(cutter);

    public Point2? Of(IRegionCells? cells, in RegionPiece piece)
    {
        Band band = piece.Load(cells, cutter);
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            // The golden ratio spreads the shares evenly, starting from a half.
            double share = (0.5 + (attempt * 0.6180339887498949)) % 1;
            Point2? found = Tried(band.HasWithin ? WithinArcs(band, share) : Mean(band, attempt, share), cells, piece) ??
                (band.HasWithout ? Tried(BeyondArc(band, share), cells, piece) : null);
            if (found is not null)
                return found;
        }

        return null;
    }

    private static Point2 Between(Point2 a, Point2 b, double share) =>
        new(a.X + (share * (b.X - a.X)), a.Y + (share * (b.Y - a.Y)));

    private static Point2 Turned(Point2 centre, Point2 point, double angle) =>
        Flattening.PieceStart(centre, new RegionSide(RegionSideKind.Arc, point, point, sweep: 2 * angle), 1, 2);

    private Point2? Tried(Point2 offset, IRegionCells? cells, in RegionPiece piece)
    {
        Point2 point = new(cutter.Origin.X + offset.X, cutter.Origin.Y + offset.Y);
        return point.IsLegal && piece.Side(cells, point) > 0 ? point : null;
    }

    private Point2 Mean(in Band band, int attempt, double share)
    {
        ReadOnlySpan<CutCorner> corners = cutter[band.Polygon];
        Point2 mean = default;
        for (int i = 0; i < corners.Length; i++)
            mean = Between(mean, new Point2(corners[i].X, corners[i].Y), 1.0 / (i + 1));
        ref readonly CutCorner towards = ref corners[attempt % corners.Length];
        return attempt == 0 ? mean : Between(mean, new Point2(towards.X, towards.Y), share);
    }

    private Point2 WithinArcs(in Band band, double share)
    {
        Point2 centre = discs.Centre(band.Within), mean = centre;
        int count = 0;
        foreach (ref readonly EdgeChord chord in discs.Chords(band.Polygon, band.Within))
        {
            mean = Between(mean, Between(chord.From, chord.To, share), 1.0 / ++count);
            if (chord.HasArc)
                mean = Between(mean, Turned(centre, chord.To, share * chord.Sweep), 1.0 / ++count);
        }

        return mean;
    }

    // Half way out from a point of the inner arc, along the radius.
    private Point2 BeyondArc(in Band band, double share)
    {
        Point2 centre = discs.Centre(band.Without);
        Point2 onArc = Turned(centre, new Point2(centre.X + band.Without.Radius, centre.Y), 2 * Math.PI * share);
        foreach (ref readonly EdgeChord chord in discs.Chords(band.Polygon, band.Without))
        {
            if (chord.HasArc)
                onArc = Turned(centre, chord.To, share * chord.Sweep);
        }

        double x = (onArc.X - centre.X) / band.Without.Radius, y = (onArc.Y - centre.Y) / band.Without.Radius;
        double reach = double.PositiveInfinity;
        foreach (ref readonly CutCorner corner in cutter[band.Polygon])
        {
            ConvexCutter.Coefficients line = cutter.Equation(corner.Edge);
            if ((line.A * x) + (line.B * y) is < 0 and double slope)
                reach = Math.Min(reach, ((line.A * onArc.X) + (line.B * onArc.Y) + line.C) / -slope);
        }

        if (band.HasWithin)
        {
            Point2 outer = discs.Centre(band.Within);
            double along = (x * (outer.X - onArc.X)) + (y * (outer.Y - onArc.Y)), distance = outer.DistanceTo(onArc);
            double room = (band.Within.Radius - distance) * (band.Within.Radius + distance);
            reach = Math.Min(reach, along + Math.Sqrt(Math.Max(0, (along * along) + room)));
        }

        return new Point2(onArc.X + (x * reach / 2), onArc.Y + (y * reach / 2));
    }
}

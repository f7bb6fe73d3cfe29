namespace Sightline.IO.Maps;

/// <summary>A circular arc among straight pieces. It is found by its shape, so it may come from any format or curve.</summary>
/// <param name="Hinge">Its centre.</param>
/// <param name="Ends">Its two ends, and for a half turn its middle, where a door that swings both ways is shut.</param>
/// <param name="First">Its first piece.</param>
/// <param name="Count">How many pieces it has.</param>
internal sealed record SwingArc(Point2 Hinge, Point2[] Ends, int First, int Count)
{
    private const double Degree = Math.PI / 180;

    // A bend between pieces that is sharper than this is a corner. Pieces of one curve differ in length by under Unevenness.
    private const double SharpestBend = 35 * Degree, Unevenness = 3, OutOfRound = 0.03;

    public double Radius => Hinge.DistanceTo(Ends[0]);

    public static IEnumerable<SwingArc> FindAll(Segment2[] pieces)
    {
        for (int first = 0, end; first < pieces.Length; first = end)
        {
            double turn = 0;
            for (end = first + 1; end < pieces.Length && Bend(pieces[end - 1], pieces[end]) is { } bend &&
                bend * turn >= 0; end++)
            {
                turn += bend;
            }

            double sweep = Math.Abs(turn) * (end - first) / Math.Max(1, end - first - 1);
            if (end - first >= 3 && sweep is > 10 * Degree and < 200 * Degree && Fit(pieces, first, end, sweep) is { } arc)
                yield return arc;
        }
    }

    // Null where one piece does not go on smoothly from the other.
    private static double? Bend(Segment2 before, Segment2 after)
    {
        double x1 = before.End.X - before.Start.X, y1 = before.End.Y - before.Start.Y;
        double x2 = after.End.X - after.Start.X, y2 = after.End.Y - after.Start.Y;
        double bend = Math.Atan2((x1 * y2) - (y1 * x2), (x1 * x2) + (y1 * y2));
        return before.End == after.Start && Math.Abs(bend) < SharpestBend &&
            after.Length / before.Length is > 1 / Unevenness and < Unevenness
            ? bend
            : null;
    }

    // The circle through the ends and the middle, if the rest keep to it.
    private static SwingArc? Fit(Segment2[] pieces, int first, int end, double sweep)
    {
        Point2 a = pieces[first].Start, b = pieces[(first + end) / 2].Start, c = pieces[end - 1].End;
        double bx = b.X - a.X, by = b.Y - a.Y, cx = c.X - a.X, cy = c.Y - a.Y, twice = 2 * ((bx * cy) - (by * cx));
        double toB = (bx * bx) + (by * by), toC = (cx * cx) + (cy * cy);
        var hinge = new Point2(a.X + (((cy * toB) - (by * toC)) / twice), a.Y + (((bx * toC) - (cx * toB)) / twice));
        double radius = hinge.DistanceTo(a);
        if (!hinge.IsLegal ||
            pieces[first..end].Any(piece => Math.Abs(hinge.DistanceTo(piece.End) - radius) > OutOfRound * radius))
        {
            return null;
        }

        var chord = new Segment2(a, c);
        double side = -Math.Sign(twice), sag = radius - (Math.Cos(sweep / 2) * radius);
        return new SwingArc(hinge, sweep > 150 * Degree ? [a, c, chord.At(0.5, side * sag)] : [a, c], first, end - first);
    }
}

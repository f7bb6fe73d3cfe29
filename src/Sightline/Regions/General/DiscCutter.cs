using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>
/// A convex polygon's part inside one disc and outside another. Either may be missing, and then has no radius. Within the polygon
/// the second lies inside the first, so their circles do not cross there.
/// </summary>
internal record struct Band(CutPolygon Polygon, Disc Within = default, Disc Without = default)
{
    public readonly bool IsEmpty => Polygon.IsEmpty;

    public readonly bool HasWithin => Within.Radius > 0;

    public readonly bool HasWithout => Without.Radius > 0;
}

/// <summary>The part of a polygon's edge that is in a disc. Its ends are counted from the cutter's origin.</summary>
internal struct EdgeChord
{
    public int Edge;
    public Point2 From, To;
    public bool StartsAtCorner, EndsAtCorner;

    /// <summary>Whether an arc leads to the next chord, and its angle.</summary>
    public bool HasArc;

    public double Sweep;
}

/// <summary>
/// Cuts a <see cref="ConvexCutter"/>'s polygons by discs. Which corners and edges a disc reaches is decided exactly.
/// </summary>
internal sealed class DiscCutter(ConvexCutter cutter)
{
    private readonly Buffer<int> beyond = new();
    private readonly Buffer<EdgeChord> chords = new();

    /// <summary>1 when all of a polygon is in a disc, −1 when none of its interior is, and 0 when the circle cuts it.</summary>
    public int Side(CutPolygon polygon, Disc disc)
    {
        (bool hasInside, bool hasOutside) = Classify(polygon, disc);
        if (!hasOutside || hasInside)
            return hasOutside ? 0 : 1;

        for (int edge = 0; edge < polygon.Count; edge++)
        {
            if (HasChord(polygon, edge, disc))
                return 0;
        }

        Point2 centre = Centre(disc);
        foreach (ref readonly CutCorner corner in cutter[polygon])
        {
            // With no chord, a disc that is inside keeps its centre a whole radius from every edge.
            ConvexCutter.Coefficients line = cutter.Equation(corner.Edge);
            if ((line.A * centre.X) + (line.B * centre.Y) + line.C < -line.Norm * disc.Radius - line.Error ||
                cutter.Plane(corner.Edge).Side(disc.Centre) <= 0)
            {
                return -1;
            }
        }

        return 0;
    }

    /// <summary>Drops a disc that does not cut the polygon, or empties the band.</summary>
    public Band Tidy(in Band band)
    {
        if (band.IsEmpty || !(band.HasWithin || band.HasWithout))
            return band;

        int within = band.HasWithin ? Side(band.Polygon, band.Within) : 1;
        int without = band.HasWithout && within >= 0 ? Side(band.Polygon, band.Without) : -1;
        return within < 0 || without > 0
            ? default
            : new Band(band.Polygon, within == 0 ? band.Within : default, without == 0 ? band.Without : default);
    }

    /// <summary>The area of a tidy band.</summary>
    public double Area(in Band band) => Math.Max(
        0, (band.HasWithin ? Area(band.Polygon, band.Within) : cutter.Area(band.Polygon)) -
        (band.HasWithout ? Area(band.Polygon, band.Without) : 0));

    /// <summary>The chords of a disc that cuts a polygon, in order, until the next call. With none, the disc is inside.</summary>
    public ReadOnlySpan<EdgeChord> Chords(CutPolygon polygon, Disc disc)
    {
        Classify(polygon, disc);
        chords.Clear();
        for (int edge = 0; edge < polygon.Count; edge++)
        {
            if (HasChord(polygon, edge, disc))
                chords.Add(ChordOf(polygon, edge, disc));
        }

        for (int i = 0; i < chords.Count; i++)
            SetArc(polygon, Centre(disc), ref chords[i], chords[(i + 1) % chords.Count]);
        return chords.Span;
    }

    /// <summary>A disc's centre, counted from the cutter's origin.</summary>
    public Point2 Centre(Disc disc) => new(disc.Centre.X - cutter.Origin.X, disc.Centre.Y - cutter.Origin.Y);

    private static double Turn(Point2 centre, Point2 from, Point2 to)
    {
        double ax = from.X - centre.X, ay = from.Y - centre.Y, dx = to.X - from.X, dy = to.Y - from.Y;
        return Math.Atan2((ax * dy) - (ay * dx), (ax * (to.X - centre.X)) + (ay * (to.Y - centre.Y)));
    }

    private double Area(CutPolygon polygon, Disc disc)
    {
        ReadOnlySpan<EdgeChord> all = Chords(polygon, disc);
        double square = disc.Radius * disc.Radius, twice = all.IsEmpty ? 2 * Math.PI * square : 0;
        for (int i = 0; i < all.Length; i++)
        {
            Point2 pole = all[0].From, from = all[i].From, to = all[i].To, next = all[(i + 1) % all.Length].From;
            twice += ((from.X - next.X) * (to.Y - pole.Y)) - ((from.Y - next.Y) * (to.X - pole.X));
            if (all[i].HasArc)
                twice += square * Flattening.Bulge(all[i].Sweep);
        }

        return twice / 2;
    }

    // The edges outside the circle turn about its centre by as much as the arc does, which tells a tiny arc from a whole turn.
    private void SetArc(CutPolygon polygon, Point2 centre, ref EdgeChord chord, EdgeChord next)
    {
        int corner = (chord.Edge + 1) % polygon.Count;
        chord.HasArc = !(chord.EndsAtCorner && next.StartsAtCorner && next.Edge == corner);
        if (!chord.HasArc)
            return;

        Point2 at = chord.To;
        for (bool isLast = false; !isLast; corner = (corner + 1) % polygon.Count)
        {
            Point2 reached = new(cutter[polygon][corner].X, cutter[polygon][corner].Y);
            chord.Sweep += Turn(centre, at, reached);
            (at, isLast) = (reached, corner == next.Edge);
        }

        chord.Sweep = Math.Max(0, chord.Sweep + Turn(centre, at, next.From));
    }

    private (bool HasInside, bool HasOutside) Classify(CutPolygon polygon, Disc disc)
    {
        Span<CutCorner> corners = cutter[polygon];
        int[] signs = beyond.Reserve(corners.Length);
        Point2 centre = Centre(disc);
        double square = disc.Radius * disc.Radius, slip = 2 * Bounded.Roundoff * (Math.Abs(centre.X) + Math.Abs(centre.Y));
        bool hasInside = false, hasOutside = false;
        for (int i = 0; i < corners.Length; i++)
        {
            ref readonly CutCorner corner = ref corners[i];
            double x = corner.X - centre.X, y = corner.Y - centre.Y, error = corner.Error + slip, distance = (x * x) + (y * y);
            double doubt = (2 * error * (Math.Abs(x) + Math.Abs(y) + error)) + (4 * Bounded.Roundoff * (distance + square));
            int sign = signs[i] = Math.Abs(distance - square) > doubt + Bounded.Underflow ? distance > square ? 1 : -1
                : corner.IsGiven ? Math.Sign(Predicates.CompareDistance(disc.Centre, corner.Point, disc.Radius))
                : LineCrossings.Beyond(cutter.PlaneBefore(polygon, i), cutter.Plane(corner.Edge), disc);
            hasInside |= sign < 0;
            hasOutside |= sign > 0;
        }

        return (hasInside, hasOutside);
    }

    // With no end inside, an edge can only dip into the circle round its nearest point. Rounding can misplace that point only
    // where the chord is itself no longer than a rounding.
    private bool HasChord(CutPolygon polygon, int edge, Disc disc)
    {
        int next = edge + 1 == polygon.Count ? 0 : edge + 1, first = beyond[edge], second = beyond[next];
        if (first < 0 || second < 0 || first + second == 0)
            return true;

        ref readonly CutCorner start = ref cutter[polygon][edge];
        ref readonly CutCorner end = ref cutter[polygon][next];
        ConvexCutter.Coefficients line = cutter.Equation(start.Edge);
        Point2 centre = Centre(disc);
        return (line.B * (centre.X - start.X)) - (line.A * (centre.Y - start.Y)) > 0 &&
            (line.B * (centre.X - end.X)) - (line.A * (centre.Y - end.Y)) < 0 &&
            LineCrossings.Cuts(cutter.Plane(start.Edge), disc);
    }

    private EdgeChord ChordOf(CutPolygon polygon, int edge, Disc disc)
    {
        int next = edge + 1 == polygon.Count ? 0 : edge + 1;
        ref readonly CutCorner start = ref cutter[polygon][edge];
        ref readonly CutCorner end = ref cutter[polygon][next];
        EdgeChord chord = new()
        {
            Edge = edge,
            From = new Point2(start.X, start.Y),
            To = new Point2(end.X, end.Y),
            StartsAtCorner = beyond[edge] <= 0,
            EndsAtCorner = beyond[next] <= 0,
        };
        if (chord.StartsAtCorner && chord.EndsAtCorner)
            return chord;

        // Positions run along the line from the foot of the perpendicular, which is `height` from the centre.
        ConvexCutter.Coefficients line = cutter.Equation(start.Edge);
        Point2 centre = Centre(disc);
        double a = line.A / line.Norm, b = line.B / line.Norm, length = Math.Sqrt((a * a) + (b * b)), x = b / length;
        double y = -a / length;
        double height = ((a * centre.X) + (b * centre.Y) + (line.C / line.Norm)) / length;
        double half = Math.Sqrt(Math.Max(0, (disc.Radius - height) * (disc.Radius + height)));
        double first = (x * (start.X - centre.X)) + (y * (start.Y - centre.Y));
        double last = (x * (end.X - centre.X)) + (y * (end.Y - centre.Y));
        if (!chord.StartsAtCorner)
            chord.From = At(Math.Min(Math.Max(-half, first), last));
        if (!chord.EndsAtCorner)
            chord.To = At(Math.Max(Math.Min(half, last), first));
        return chord;

        Point2 At(double position) => new(centre.X + (height * y) + (position * x), centre.Y - (height * x) + (position * y));
    }
}

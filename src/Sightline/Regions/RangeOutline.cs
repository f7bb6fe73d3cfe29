using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>
/// Constructs the corners of a view with a range: those that <see cref="SideTracer"/> gives, with no angle worked out. An arc is
/// only noted, as its two ends less the viewpoint, for when the area is asked for.
/// </summary>
internal ref struct RangeOutline(SectorFan fan, double radius, Buffer<Point2> corners, Buffer<Point2> arcEnds)
{
    // An arc's angle is good to a few roundings of a radian, so an area above this share of the radius squared is good to 2^-39.
    private const double LeastSharePerArc = 1.0 / 4096;

    // Nearer to no turn than this, the ends of an arc do not tell it from a whole turn.
    private const double LeastAngle = 1e-6;

    private readonly Point2 viewpoint = fan.Viewpoint;
    private Point2 last = new(double.NaN, double.NaN);
    private bool hasClosedArc;

    /// <summary>Adds the area between arcs and their chords. Returns false if only the traced sides give it well.</summary>
    public static bool TryAddArcs(ReadOnlySpan<Point2> arcEnds, double radius, ref double area)
    {
        // The whole circle has a start and no end.
        double sweep = arcEnds.Length == 1 ? 2 * Math.PI : 0, squared = radius * radius, chords = 0;
        for (int i = 1; i < arcEnds.Length; i += 2)
        {
            Point2 from = arcEnds[i - 1], to = arcEnds[i];
            double across = Cross(from, to), angle = Math.Atan2(across, (from.X * to.X) + (from.Y * to.Y));
            if (Math.Abs(angle) < LeastAngle)
                return false;
            chords += across;
            sweep += angle < 0 ? angle + (2 * Math.PI) : angle;
        }

        area += ((squared * sweep) - chords) / 2;
        return squared > Sector.SmallestTrusted && area > LeastSharePerArc * squared * (arcEnds.Length / 2);
    }

    /// <summary>Fills the empty lists from an arranged fan. Returns false if an arc's ends are rounded to one point.</summary>
    public bool TryTrace(out double ringArea)
    {
        ReadOnlySpan<Sector> sectors = fan.Sectors.Span;
        double area = 0;
        bool isOnArc = false, startsOnArc = false;
        RangeCut cut = default;
        for (int i = 0; i < sectors.Length; i++)
        {
            ref readonly Sector sector = ref sectors[i];
            if (sector.StartsWedge)
            {
                if (isOnArc)
                    EndArc(RangeCut.OnCircle(viewpoint, sectors[i - 1].Left, radius));
                Add(viewpoint);
                isOnArc = false;
            }

            if (sector.Wall == Sector.Open || !cut.TryCut(viewpoint, sector, radius))
            {
                if (!isOnArc)
                    StartArc(RangeCut.OnCircle(viewpoint, sector.Right, radius));
                (isOnArc, startsOnArc) = (true, startsOnArc | i == 0);
                continue;
            }

            if (cut.CutsRight)
            {
                if (!isOnArc)
                    StartArc(RangeCut.OnCircle(viewpoint, sector.Right, radius));
                EndArc(cut.StartOffset);
                startsOnArc |= i == 0;
            }
            else
            {
                if (isOnArc)
                    EndArc(RangeCut.OnCircle(viewpoint, sectors[i - 1].Left, radius));
                Add(cut.Start);
            }

            Add(cut.End);
            isOnArc = cut.CutsLeft;
            if (isOnArc)
                arcEnds.Add(cut.EndOffset);
            area += cut.Area;
        }

        if (isOnArc && startsOnArc && !sectors[0].StartsWedge)
            JoinArcs();
        else if (isOnArc)
            EndArc(RangeCut.OnCircle(viewpoint, sectors[sectors.Length - 1].Left, radius));
        corners.Count -= corners.Count > 1 && last == corners[0] ? 1 : 0;
        for (int i = 1; i < arcEnds.Count; i += 2)
            area += Cross(arcEnds[i - 1], arcEnds[i]) / 2;
        ringArea = area;
        return !hasClosedArc && (corners.Count > 1 || arcEnds.Count == 1);
    }

    private static double Cross(Point2 from, Point2 to) => (from.X * to.Y) - (from.Y * to.X);

    // The last arc runs on into the first, which then starts where the last did.
    private void JoinArcs()
    {
        if (arcEnds.Count == 1)
            corners[0] = new Point2(viewpoint.X + radius, viewpoint.Y);
        if (arcEnds.Count == 1 || hasClosedArc)
            return;
        (arcEnds[0], corners[0]) = (arcEnds.Pop(), last);
        hasClosedArc = last == corners[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartArc(Point2 offset)
    {
        arcEnds.Add(offset);
        Add(new Point2(viewpoint.X + offset.X, viewpoint.Y + offset.Y));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndArc(Point2 offset)
    {
        Point2 end = new(viewpoint.X + offset.X, viewpoint.Y + offset.Y);
        hasClosedArc |= end == last;
        arcEnds.Add(offset);
        corners.Add(last = end);
    }

    // A corner that repeats the last is taken back, since a branch could not guess which do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in Point2 corner)
    {
        corners.Add(corner);
        corners.Count -= corner.X == last.X & corner.Y == last.Y ? 1 : 0;
        last = corner;
    }
}

using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>
/// Cuts segments down to their parts in a view. Which sectors each meets is decided exactly; the cuts are rounded.
/// </summary>
internal sealed class SegmentClip(SectorFan fan, double range)
{
    private readonly List<(double From, double To)> shares = [];

    public void AddParts(Segment2 segment, List<Segment2> parts)
    {
        shares.Clear();
        (double From, double To) inRange = InRange(segment);
        foreach (ref readonly Sector sector in fan.Sectors.Span)
        {
            (double From, double To) share = inRange;
            if (Clip(segment, fan.Viewpoint, sector.Right, ref share) && Clip(segment, sector.Left, fan.Viewpoint, ref share) &&
                (sector.Wall == Sector.Open || Clip(segment, sector.A, sector.B, ref share)))
            {
                shares.Add(share);
            }
        }

        shares.Sort();
        for (int i = 0; i < shares.Count;)
        {
            (double from, double to) = shares[i];
            while (++i < shares.Count && shares[i].From <= to)
                to = Math.Max(to, shares[i].To);
            parts.Add(new Segment2(At(segment, from), At(segment, to)));
        }
    }

    private static Point2 At(Segment2 segment, double share) => share == 1 ? segment.End : new Point2(
        segment.Start.X + (share * (segment.End.X - segment.Start.X)),
        segment.Start.Y + (share * (segment.End.Y - segment.Start.Y)));

    // Keeps what is on or left of the line ab, and returns whether some length is left.
    private static bool Clip(Segment2 segment, Point2 a, Point2 b, ref (double From, double To) share)
    {
        int start = Predicates.Orient(a, b, segment.Start), end = Predicates.Orient(a, b, segment.End);
        if (start * end >= 0)
            return start + end >= 0 && share.From < share.To;

        // Neighbouring sectors must get the very same cut, though they name their ray either way round.
        if (start < 0)
            (a, b) = (b, a);
        double before = Determinant.Value(a, b, a, segment.Start), after = Determinant.Value(a, b, a, segment.End);
        double cut = before / (before - after);
        share = start < 0 ? (Math.Max(share.From, cut), share.To) : (share.From, Math.Min(share.To, cut));
        return share.From < share.To;
    }

    private (double From, double To) InRange(Segment2 segment)
    {
        (Point2 start, Point2 end) = segment;
        Point2 eye = fan.Viewpoint;
        if (double.IsPositiveInfinity(range))
            return (0, 1);

        double length = segment.Length, height = Math.Abs(Determinant.Value(start, end, start, eye)) / length;
        double foot = (((eye.X - start.X) * (end.X - start.X)) + ((eye.Y - start.Y) * (end.Y - start.Y))) / length;
        double half = Math.Sqrt(Math.Max(range - height, 0) * (range + height));
        return (Math.Max((foot - half) / length, 0), Math.Min((foot + half) / length, 1));
    }
}

using System.Globalization;
using Sightline.Geometry;

namespace Sightline.IO.Maps;

/// <summary>The gaps that look like slips of the hand rather than openings, and the views that escape through them.</summary>
internal sealed class NearMisses
{
    // A gap is a slip when it is narrow beside the map, its typical wall and the line that ends there (so posts in a row
    // have none). Corners must come closer than loose ends, since furniture stands near walls on purpose.
    private const double ShareOfMap = 1.0 / 200, ShareOfWall = 1.0 / 50, ShareOfLine = 1.0 / 10, CornerShare = 1.0 / 20;

    // A beam has escaped once it is this many times as long as its gap is wide.
    private const double EscapeLength = 30;

    private readonly Dictionary<Point2, MapGap> byEnd = [];
    private readonly double rounding;

    public NearMisses(MapGeometry geometry)
    {
        if (geometry.Walls.Count == 0)
            return;

        Box2 bounds = geometry.Bounds();
        rounding = Snapping.RoundingWidth(bounds);
        Gaps = Find(geometry, bounds);
        foreach (MapGap gap in Gaps)
        {
            byEnd.TryAdd(gap.Start, gap);
            byEnd.TryAdd(gap.End, gap);
        }

        SuggestedSnap = Gaps.Count == 0 ? null : RoundUp(Math.Max(Gaps[^1].Width, rounding));
    }

    public IReadOnlyList<MapGap> Gaps { get; } = [];

    public double? SuggestedSnap { get; }

    /// <summary>Looks for a long shadow that starts at a gap, and has only a sliver of the view beside it.</summary>
    public MapGap? FindLeak(VisibleRegion view)
    {
        if (byEnd.Count == 0)
            return null;

        Point2 eye = view.Viewpoint;
        foreach (ref readonly RegionSide side in view.Sides)
        {
            if (side.Kind != RegionSideKind.Shadow)
                continue;
            bool isOutward = eye.DistanceTo(side.Start) < eye.DistanceTo(side.End);
            (Point2 near, Point2 far) = isOutward ? (side.Start, side.End) : (side.End, side.Start);
            if (near == eye || !byEnd.TryGetValue(near, out MapGap gap))
                continue;

            double width = Math.Max(gap.Width, rounding);
            if (near.DistanceTo(far) < EscapeLength * width)
                continue;

            // Half way along the shadow, step sideways into the view by twice what the gap lets through.
            double x = ((near.X + far.X) / 2) - eye.X, y = ((near.Y + far.Y) / 2) - eye.Y;
            double turn = (isOutward ? 2 : -2) * width / eye.DistanceTo(near);
            if (!view.Contains(new Point2(eye.X + x - (turn * y), eye.Y + y + (turn * x))))
                return gap;
        }

        return null;
    }

    private static MapGap[] Find(MapGeometry geometry, Box2 bounds)
    {
        Segment2[] segments = geometry.Segments();
        double reach = Math.Min(ShareOfMap * bounds.Min.DistanceTo(bounds.Max), ShareOfWall * TypicalLength(segments));
        var finder = new GapFinder(geometry, segments);
        HashSet<MapGap> gaps = [];
        List<MapGap> found = [];

        for (int first = 0, end; first < geometry.DrawnWallCount; first = end)
        {
            double length = segments[first].Length;
            for (end = first + 1; end < geometry.DrawnWallCount && finder.Continues(end); end++)
                length += segments[end].Length;

            double lineReach = Math.Min(reach, ShareOfLine * length);
            Visit(first, segments[first].Start, lineReach);
            for (int i = first; i < end; i++)
                Visit(i, segments[i].End, i + 1 == end ? lineReach : CornerShare * lineReach);
        }

        return gaps.Count == 0 ? [] : [.. gaps.OrderBy(gap => gap.Width)];

        void Visit(int index, Point2 vertex, double within)
        {
            finder.Find(index, vertex, within, found);
            if (found.Count == 0)
                return;
            (bool isEnd, bool isCorner) = finder.Classify(index, vertex);
            MapGap gap = found[0];
            if ((isEnd || (isCorner && gap.Width < CornerShare * reach)) && !gaps.Contains(new MapGap(gap.End, gap.Start)))
                gaps.Add(gap);
        }
    }

    // Half of all the walls' length is in longer ones. A plain median would be that of the pieces of curves.
    private static double TypicalLength(Segment2[] segments)
    {
        Ranked[] lengths = Array.ConvertAll(segments, segment => new Ranked(segment.Length, 0));
        BucketSort.Sort(lengths, 0, lengths.Length);
        double total = 0;
        foreach (Ranked length in lengths)
            total += length.Key;
        double rest = total / 2;
        return Array.Find(lengths, length => (rest -= length.Key) <= 0).Key;
    }

    // The least of 1, 2 or 5 times a power of ten that is clearly more than the width.
    private static double RoundUp(double width)
    {
        int power = (int)Math.Floor(Math.Log10(width *= 1.001));
        double leading = width / Math.Pow(10, power);
        return double.Parse(
            FormattableString.Invariant($"{(leading < 2 ? 2 : leading < 5 ? 5 : 10)}e{power}"), CultureInfo.InvariantCulture);
    }
}

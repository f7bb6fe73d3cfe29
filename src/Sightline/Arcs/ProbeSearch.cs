using Sightline.Geometry;

namespace Sightline.Arcs;

/// <summary>Finds where a probe can turn from its straight move into its arc, for a target that is out of sight.</summary>
/// <remarks>
/// The target lies in a pocket behind one window of the start's view. Every arc from the view crosses that window, and it is
/// no longer to go straight to the crossing. So the turn is on the window, where arcs from the target reach it. The outline of
/// their reach cuts the window into stretches, and one point of each speaks for it.
/// </remarks>
internal sealed class ProbeSearch(Polygon2 polygon, Scene scene, Segment2 ends, Turning turning, double minRadius)
{
    // Halvings of a stretch in search of a shorter way. Each costs up to two searches for an arc.
    private const int Halvings = 10;

    // A few roundings, as a share of a coordinate.
    private const double Hair = 1e-15;

    private readonly Point2 from = ends.Start, to = ends.End;

    /// <summary>The ways found, of which there is one for each window that has any.</summary>
    public IEnumerable<ProbeWay?> Ways()
    {
        Arc2[] outline = Outline();
        return Windows().Select(window => Search(window, outline));
    }

    private static Point2 At(Segment2 window, double share) => share == 1 ? window.End : new Point2(
        window.Start.X + (share * (window.End.X - window.Start.X)), window.Start.Y + (share * (window.End.Y - window.Start.Y)));

    // Where a window's line meets a side's line or circle, as shares of the window. Some may not be numbers.
    private static double[] Meetings(Segment2 window, Arc2 side)
    {
        (double x, double y) = (window.End.X - window.Start.X, window.End.Y - window.Start.Y);
        (double u, double v) = (window.Start.X - side.Start.X, window.Start.Y - side.Start.Y);
        if (side.Centre is not { } centre)
        {
            (double dx, double dy) = (side.End.X - side.Start.X, side.End.Y - side.Start.Y);
            return [((u * dy) - (v * dx)) / ((y * dx) - (x * dy))];
        }

        // Measuring from the side's start keeps a nearly straight arc accurate. A circle that misses is taken to touch.
        (double cx, double cy) = (centre.X - side.Start.X, centre.Y - side.Start.Y);
        double a = (x * x) + (y * y), b = (x * (u - cx)) + (y * (v - cy)), c = (u * (u - (2 * cx))) + (v * (v - (2 * cy)));
        double far = -b - ((b < 0 ? -1 : 1) * Math.Sqrt(Math.Max((b * b) - (a * c), 0)));
        return [far / a, c / far];
    }

    private static bool MayHold(Arc2 side, Point2 point) =>
        side.Start.DistanceTo(point) + point.DistanceTo(side.End) <= 1.01 * side.Length;

    // The sides of all that arcs reach from the target, turning the other way.
    private Arc2[] Outline()
    {
        CircularView view = new(polygon, to, turning switch
        {
            Turning.Clockwise => Turning.CounterClockwise,
            Turning.CounterClockwise => Turning.Clockwise,
            _ => turning,
        });
        return minRadius == 0
            ? [.. view.Region.Sides.Select(side => side.Arc)]
            : [.. new CircularReach(view, minRadius).Region.Sides.ToArray().Select(side => side.Kind == RegionSideKind.Arc
                ? Arc2.On(side.Centre, side.Radius, side.Start, side.End, side.Sweep)
                : Arc2.Straight(side.Start, side.End))];
    }

    // The window carries on the first leg of the shortest path. From a point with two sides, a pocket may have two windows.
    private IEnumerable<Segment2> Windows()
    {
        if (scene.ShortestPath(from, to).Points.ToArray() is [_, Point2 corner, _, ..])
            yield return new Segment2(corner, scene.CastRay(from, corner)?.Point ?? corner);
        foreach (RegionSide side in HasTwoSides(from) ? scene.View(from).Sides.ToArray() : [])
        {
            if (side.Kind == RegionSideKind.Shadow)
                yield return new Segment2(side.Start, side.End);
        }
    }

    private ProbeWay? Search(Segment2 window, Arc2[] outline)
    {
        double[] cuts =
        [
            .. outline.SelectMany(side => Meetings(window, side).Where(at => at is > 0 and < 1 && MayHold(side, At(window, at))))
                .Concat([0, 1]).Distinct().OrderBy(at => at),
        ];
        (ProbeWay? Way, double Share, double Step) best = default;
        for (int i = 0; i + 1 < cuts.Length; i++)
            Try((cuts[i] + cuts[i + 1]) / 2, (cuts[i + 1] - cuts[i]) / 2);
        for (int round = 0; round < Halvings && best.Way is not null; round++)
        {
            (double share, double step) = (best.Share, best.Step /= 2);
            if (!Try(share - step, step))
                Try(share + step, step);
        }

        // The reach may only touch the window.
        foreach (double cut in cuts)
            Try(cut, 0);
        return best.Way;

        bool Try(double share, double step)
        {
            ProbeWay? way = Near(window, At(window, share));
            bool isShorter = way?.Length < (best.Way?.Length ?? double.MaxValue);
            best = isShorter ? (way, share, step) : best;
            return isShorter;
        }
    }

    // Rounding may put a point of the window on its dark side. And to turn on a thin wall would be to pass through it.
    private ProbeWay? Near(Segment2 window, Point2 point)
    {
        double hair = Hair * (point.DistanceTo(default) + window.Start.DistanceTo(default)) / from.DistanceTo(window.Start);
        (double x, double y) = (hair * (from.Y - window.Start.Y), hair * (window.Start.X - from.X));
        Point2[] near = hair < double.MaxValue ? [point, new(point.X + x, point.Y + y), new(point.X - x, point.Y - y)] : [];
        foreach (Point2 turn in near.Where(turn => scene.Sees(from, turn) && !HasTwoSides(turn)))
        {
            if (scene.ShortestArc(turn, to, turning, minRadius) is { } arc)
                return new ProbeWay(new Segment2(from, turn), arc);
        }

        return null;
    }

    private bool HasTwoSides(Point2 point)
    {
        ReadOnlySpan<Point2> ring = polygon.Outer;
        int passes = 0;
        for (int end = 0, start = ring.Length - 1; end < ring.Length; start = end++)
            passes += ring[end] != point && Predicates.OnSegment(ring[start], ring[end], point) ? 1 : 0;
        return passes > 1;
    }
}

namespace Sightline.Tests.Scenes;

/// <summary>Long runs of edits on degenerate grids, with each answer beside that of a scene built afresh.</summary>
public class LiveScenePropertyTests
{
    private readonly VisibleRegion actual = new();
    private readonly VisibleRegion expected = new();
    private int compared;

    [Fact]
    public void Views() => Run(90, (edits, fresh, ignore, isExact) =>
    {
        Random random = edits.Random;
        Point2 eye = edits.AnyPoint();
        ViewLimits limits = new(
            random.Next(3) == 0 ? random.Next(1, 9) / 2.0 : null, random.Next(8) * Math.PI / 4,
            random.Next(2) == 0 ? random.Next(1, 16) * Math.PI / 8 : null);
        if (!isExact && !IsGeneric(eye))
            return;

        string what = $"view from {eye}, {limits}";
        Check(fresh.TryView(eye, expected, limits) == edits.Live.TryView(eye, actual, limits, edits.Doors, ignore), what);
        Check(Math.Abs(expected.Area - actual.Area) < 1e-9 && expected.IsClipped == actual.IsClipped, $"area of {what}");
        for (int i = 0; i < 4; i++)
        {
            Point2 probe = edits.AnyPoint();
            Check(!(isExact || IsGeneric(probe)) || expected.Contains(probe) == actual.Contains(probe), $"{probe} in {what}");
        }

        Check(!isExact || Math.Abs(WallLength(expected) - WallLength(actual)) < 1e-9, $"walls of {what}");
        foreach (RegionSide side in actual.Sides.ToArray().Where(side => side.Kind == RegionSideKind.Wall))
        {
            Wall wall = edits.Live.GetWall(side.Wall);
            Check(Holds(wall, side.Start) && Holds(wall, side.End) && (wall.Id is null || wall.Id != ignore), $"{side} in {what}");
        }
    });

    [Fact]
    public void SightLinesAndRays() => Run(90, (edits, fresh, ignore, isExact) =>
    {
        Point2 from = edits.AnyPoint(), to = edits.AnyPoint();
        if (!isExact && !(IsGeneric(from) && IsGeneric(to)))
            return;

        string what = $"line {from} {to}";
        Check(fresh.TrySees(from, to, out bool isSeen) == edits.Live.TrySees(from, to, out bool isSeenLive, edits.Doors, ignore), what);
        Check(isSeen == isSeenLive, $"sight on {what}");
        Check(fresh.TryCastRay(from, to, out RayHit? hit) == edits.Live.TryCastRay(from, to, out RayHit? cast, edits.Doors, ignore), what);
        Check(hit is null == cast is null && !(hit?.Point.DistanceTo(cast.Value.Point) > 1e-9), $"{hit} or {cast} on {what}");
        if (cast is not { Distance: > 0 } stop)
            return;

        Check(Holds(edits.Live.GetWall(stop.Wall), stop.Point), $"wall of {what}");
        Point2 back = new(stop.Point.X + ((from.X - stop.Point.X) / 1024), stop.Point.Y + ((from.Y - stop.Point.Y) / 1024));
        Check(!isExact || (fresh.TrySees(back, stop.RicochetStart, out bool isNear) && isNear) || !fresh.IsFree(back), $"ricochet from {stop.RicochetStart} on {what}");
    });

    [Fact]
    public void PathsAndDistances() => Run(40, (edits, fresh, ignore, isExact) =>
    {
        Point2 from = edits.AnyPoint(), to = edits.AnyPoint();
        if (ignore is not null || !isExact)
            return;

        Route one = new(), other = new();
        double radius = edits.Random.Next(2) * 0.2;
        string what = $"path {from} {to} of radius {radius}";
        Check(
            new Walker(fresh, radius).TryShortestPath(from, to, one) ==
            new Walker(edits.Live, radius).TryShortestPath(from, to, other, edits.Doors), what);
        Check(!one.Found || Math.Abs(one.Length - other.Length) <= 1e-9 + (0.02 * radius * one.Length), $"length of {what}");
        Check(!(Math.Abs(fresh.DistanceToWall(from) - edits.Live.DistanceToWall(from, edits.Doors)) > 1e-9), $"distance in {what}");
    });

    [Fact]
    public void Scans() => Run(20, (edits, fresh, ignore, isExact) =>
    {
        Pose2 pose = new(edits.AnyPoint(), isExact ? 0 : 0.1);
        RangeScanner scanner = new(16, range: edits.Random.Next(2) == 0 ? 3.3 : null);
        double[] one = new double[16], other = new double[16];
        if (!isExact && !IsGeneric(pose.Position))
            return;

        Check(scanner.TryScan(fresh, pose, one) == scanner.TryScan(edits.Live, pose, other, edits.Doors, ignore), $"scan {pose}");
        Check(!one.Zip(other).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-9), $"beams of {pose}");
    });

    private static bool IsGeneric(Point2 point) => 2 * point.X % 1 != 0;

    private static bool Holds(Wall wall, Point2 point) => new Segment2(wall.Start, wall.End).DistanceTo(point) < 1e-9;

    private static double WallLength(VisibleRegion region) =>
        region.Sides.ToArray().Where(side => side.Kind == RegionSideKind.Wall).Sum(side => side.Start.DistanceTo(side.End));

    private void Check(bool holds, string what)
    {
        compared++;
        if (!holds)
            throw new InvalidDataException(what);
    }

    // Where no crossing is rounded, even a grazing line has one right answer.
    private void Run(int seeds, Action<LiveEdits, Scene, string, bool> compare)
    {
        for (int seed = 0; seed < seeds * Effort.Factor; seed++)
        {
            LiveEdits edits = new(seed);
            for (int edit = 0; edit < (seed % 10 == 1 ? 150 : 12); edit++)
            {
                edits.Edit();
                string ignore = edits.Random.Next(4) == 0 ? edits.AnyId() : null;
                Scene fresh = edits.Fresh(ignore);
                for (int i = 0; i < 8; i++)
                {
                    if (Record.Exception(() => compare(edits, fresh, ignore, seed % 5 != 0)) is { } error)
                        Assert.Fail($"{error.Message}, ignoring {ignore}, {edits}\n{(error is InvalidDataException ? "" : error)}");
                }
            }
        }

        Assert.InRange(compared, 100 * seeds, int.MaxValue);
    }
}

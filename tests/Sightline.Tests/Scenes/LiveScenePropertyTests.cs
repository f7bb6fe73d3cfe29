namespace Sightline.Tests.Scenes;

/// <summary>Long runs of edits on degenerate grids, with each answer beside that of a scene built afresh.</summary>
public class LiveScenePropertyTests
{
    private readonly VisibleRegion actual = new();
    private readonly VisibleRegion expected = new();
    private readonly Route actualRoute = new();
    private readonly Route expectedRoute = new();
    private int compared;

    [Fact]
    public void Views() => Run(60, (edits, fresh, ignore) =>
    {
        Random random = edits.Random;
        Point2 eye = edits.AnyPoint();
        Box2 box = new(new(eye.X - edits.Step, eye.Y), new(eye.X + 2, eye.Y + 3));
        ViewLimits limits = new(
            random.Next(3) == 0 ? random.Next(1, 9) * edits.Step / 2 : null, random.Next(8) * Math.PI / 4,
            random.Next(2) == 0 ? random.Next(1, 16) * Math.PI / 8 : null, random.Next(8) == 0 ? box : null);
        Check(fresh.TryView(eye, expected, limits) == edits.Live.TryView(eye, actual, limits, edits.Doors, ignore), "view", eye,
            limits);
        Check(Math.Abs(expected.Area - actual.Area) < 1e-9, "area", eye, limits);
        Check(!edits.IsExact || expected.IsClipped == actual.IsClipped, "clipping", eye, limits);
        for (int i = 0; i < 4; i++)
        {
            Point2 probe = edits.AnyPoint();
            Check(expected.Contains(probe) == actual.Contains(probe), "probe", probe, eye, limits);
        }

        Check(!edits.IsExact || Math.Abs(WallLength(expected) - WallLength(actual)) < 1e-9, "walls", eye, limits);
        foreach (RegionSide side in actual.Sides.ToArray().Where(side => side.Kind == RegionSideKind.Wall))
        {
            Wall wall = edits.Live.GetWall(side.Wall);
            Check(Holds(wall, side.Start) && Holds(wall, side.End) && (wall.Id is null || wall.Id != ignore), side, eye, limits);
        }
    });

    // More movers than one word of the filter holds, on a map wide enough for most views to be far from any removal.
    [Fact]
    public void ViewsInACrowd()
    {
        for (int seed = 0; seed < 6 * Effort.Factor; seed++)
        {
            Random random = new(seed);
            bool[] tiles = [.. Enumerable.Range(0, 30 * 30).Select(_ => random.Next(9) > 0)];
            Point2 AnyPoint() => new(30 * random.NextDouble(), 30 * random.NextDouble());
            Polygon2 AnySolid() => Regular(AnyPoint(), random.NextDouble(), random.Next(9) == 0 ? 70 : random.Next(3, 9), random);
            Dictionary<string, Polygon2> solids = Enumerable.Range(0, 10).ToDictionary(i => $"{i}", _ => AnySolid());
            Scene Fresh() => solids.Aggregate(
                new SceneBuilder().AddTiles(tiles, 30), (builder, solid) => builder.AddObstacle(solid.Value, solid.Key)).Build();

            LiveScene live = new(Fresh());
            for (int frame = 0; frame < 4; frame++)
            {
                for (int i = 0; i < (seed % 2 == 0 ? 50 : 3); i++)
                {
                    string id = $"{random.Next(seed % 2 == 0 ? 150 : 12)}";
                    if (random.Next(8) == 0 && solids.Remove(id))
                        live.Remove(id);
                    else
                        live.Set(id, solids[id] = AnySolid());
                }

                int tile = random.Next(tiles.Length);
                live.SetTile(tile % 30, tile / 30, tiles[tile] ^= seed % 3 == 0);
                Scene fresh = Fresh();
                for (int i = 0; i < 200; i++)
                {
                    Point2 eye = i % 8 == 0 ? new(random.Next(31), random.Next(31)) : AnyPoint();
                    ViewLimits limits =
                        new(i % 2 == 0 ? null : 9 * random.NextDouble(), i, i % 3 == 0 ? null : 6 * random.NextDouble());
                    Check(fresh.TryView(eye, expected, limits) == live.TryView(eye, actual, limits), "view", seed, eye, limits);
                    Check(Math.Abs(expected.Area - actual.Area) < 1e-9, "area", seed, eye, limits);
                    Check(Math.Abs(WallLength(expected) - WallLength(actual)) < 1e-7, "walls", seed, eye, limits);
                    Point2 probe = new(eye.X + random.NextDouble() - 0.5, eye.Y + (6 * random.NextDouble()) - 3);
                    Check(expected.Contains(probe) == actual.Contains(probe), "probe", probe, seed, eye, limits);
                }
            }
        }
    }

    [Fact]
    public void SightLinesAndRays() => Run(60, (edits, fresh, ignore) =>
    {
        (Point2 from, Point2 to, LiveScene live) = (edits.AnyPoint(), edits.AnyPoint(), edits.Live);
        Check(fresh.TrySees(from, to, out bool isSeen) == live.TrySees(from, to, out bool isSeenLive, edits.Doors, ignore), from,
            to);
        Check(isSeen == isSeenLive, "sight", from, to);
        Check(fresh.TryCastRay(from, to, out RayHit? hit) == live.TryCastRay(from, to, out RayHit? cast, edits.Doors, ignore),
            from, to);
        Check(hit is null == cast is null && !(hit?.Point.DistanceTo(cast.Value.Point) > 1e-9), hit, cast, from, to);
        if (cast is not { Distance: > 0 } stop)
            return;

        Check(Holds(live.GetWall(stop.Wall), stop.Point), "wall", from, to);
        Point2 back = new(stop.Point.X + ((from.X - stop.Point.X) / 1024), stop.Point.Y + ((from.Y - stop.Point.Y) / 1024));
        Check(
            !edits.IsExact || !fresh.IsFree(back) || fresh.Sees(back, stop.RicochetStart), "ricochet", stop.RicochetStart, from,
            to);
    });

    [Fact]
    public void Paths() => Run(30, (edits, fresh, ignore) =>
    {
        Point2 from = edits.AnyPoint(), to = edits.AnyPoint();
        (Walker one, Walker other) = Walkers(edits, fresh, ignore);
        Check(
            one.TryShortestPath(from, to, expectedRoute) == other.TryShortestPath(from, to, actualRoute, edits.Doors),
            "path", from, to, one.Radius);
        Check(
            !(Math.Abs(expectedRoute.Length - actualRoute.Length) > 1e-9 + (0.02 * one.Radius)), "length", from, to, one.Radius);
        Check(
            one.TryPathTowards(from, to, expectedRoute) == other.TryPathTowards(from, to, actualRoute, edits.Doors),
            "way towards", from, to, one.Radius);
        Check(
            !actualRoute.Found ||
            Math.Abs(expectedRoute.Points[^1].DistanceTo(to) - actualRoute.Points[^1].DistanceTo(to)) <= 1e-9 +
            (0.01 * one.Radius),
            "shortfall", from, to, one.Radius);
    });

    [Fact]
    public void RoomForABody() => Run(30, (edits, fresh, ignore) =>
    {
        Point2 point = edits.AnyPoint();
        (Walker one, Walker other) = Walkers(edits, fresh, ignore);
        Check(one.Fits(point) == other.Fits(point, edits.Doors), "fit", point, one.Radius);
        Check(one.TryNearestFit(point, out Point2 fit) == other.TryNearestFit(point, out Point2 found, edits.Doors), point,
            one.Radius);
        Check(Math.Abs(fit.DistanceTo(point) - found.DistanceTo(point)) < 1e-9, "nearest fit", point, one.Radius, fit, found);
        Check(one.Fits(fit) == other.Fits(found, edits.Doors), "fit at", found, one.Radius);
        Check(!(Math.Abs(fresh.DistanceToWall(point) - edits.Live.DistanceToWall(point, edits.Doors, ignore)) > 1e-9), "gap",
            point);
    });

    [Fact]
    public void Scans() => Run(15, (edits, fresh, ignore) =>
    {
        Pose2 pose = new(edits.AnyPoint(), edits.IsExact ? 0 : 0.1);
        RangeScanner scanner = new(16, range: edits.Random.Next(2) == 0 ? 3.3 * edits.Step : null);
        double[] one = new double[16], other = new double[16];
        Check(scanner.TryScan(fresh, pose, one) == scanner.TryScan(edits.Live, pose, other, edits.Doors, ignore), "scan", pose);
        Check(!one.Zip(other).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-9), "beams", pose);
    });

    [Fact]
    public void SnapshotsAndCoverage() => Run(15, (edits, fresh, ignore) =>
    {
        Point2 eye = edits.AnyPoint();
        if (ignore is not null || !fresh.TryView(eye, expected, new ViewLimits(range: 4)))
            return;

        Scene snapshot = edits.Live.ToScene(edits.Doors, out DoorState doors);
        Check(Math.Abs(snapshot.View(eye, new ViewLimits(range: 4), doors).Area - expected.Area) < 1e-9, "snapshot", eye);
        if (fresh.HasFloor && edits.Random.Next(4) == 0)
        {
            Coverage coverage = edits.Live.Cover([new Viewer(eye, new ViewLimits(range: 4))], new() { Doors = edits.Doors });
            Check(Math.Abs(coverage.Seen.Area - expected.Area) < 1e-9, "coverage", eye);
        }
    });

    // A path of no width may slip through a joint that a rounding has opened.
    private static (Walker Fresh, Walker Live) Walkers(LiveEdits edits, Scene fresh, string ignore)
    {
        double radius = edits.IsExact && edits.Random.Next(2) == 0 ? 0 : 0.21 * edits.Step;
        return (new Walker(fresh, radius), new Walker(edits.Live, radius, ignore));
    }

    private static Polygon2 Regular(Point2 centre, double radius, int corners, Random random)
    {
        double start = random.NextDouble(), step = (random.Next(2) == 0 ? 2 : -2) * Math.PI / corners;
        return new([.. Enumerable.Range(0, corners).Select(i => start + (i * step))
            .Select(angle => new Point2(centre.X + (radius * Math.Cos(angle)), centre.Y + (radius * Math.Sin(angle))))]);
    }

    private static bool Holds(Wall wall, Point2 point) => new Segment2(wall.Start, wall.End).DistanceTo(point) < 1e-9;

    private static double WallLength(VisibleRegion region) =>
        region.Sides.ToArray().Where(side => side.Kind == RegionSideKind.Wall).Sum(side => side.Start.DistanceTo(side.End));

    private void Check(bool holds, params ReadOnlySpan<object> what)
    {
        compared++;
        if (!holds)
            throw new InvalidDataException(string.Join(' ', what));
    }

    private void Run(int seeds, Action<LiveEdits, Scene, string> compare)
    {
        List<string> failures = [];
        for (int seed = 0; seed < seeds * Effort.Factor; seed++)
        {
            LiveEdits edits = new(seed);
            string ignore = null;
            Exception error = Record.Exception(() =>
            {
                for (int edit = 0; edit < (seed % 10 == 1 ? 150 : 12); edit++)
                {
                    edits.Edit();
                    ignore = edits.Random.Next(4) == 0 ? edits.AnyId() : null;
                    Scene fresh = edits.Fresh(ignore);
                    for (int i = 0; i < 8; i++)
                        compare(edits, fresh, ignore);
                }
            });
            if (error is not null)
                failures.Add($"{(error is InvalidDataException ? error.Message : error)}, ignoring {ignore}, {edits}");
        }

        Assert.True(failures.Count == 0,
            $"{failures.Count} runs fail:\n{string.Join("\n\n", failures.OrderBy(text => text.Length).Take(4))}");
        Assert.InRange(compared, 20 * seeds, int.MaxValue);
    }
}

namespace Sightline.Tests.Scenes;

public class WalkerTests
{
    private static readonly double[] Radii = [0.01, 0.1, 0.25, 0.33, 0.49, 0.5, 0.7];

    [Fact]
    public void PathsKeepTheirDistanceAndAreAsShortAsABruteForceFinds()
    {
        int bent = 0, missing = 0;
        var route = new Route();
        foreach (var (item, walker, walls) in Cases(40))
        {
            DiscOracle exact = new(walls, walker.Radius * (1 - 1e-6)), wider = new(walls, walker.Radius * 1.0041);
            Point2[] ends = [.. Points(item, 12)
                .Where(point => wider.Clearance(point, point) > 1.006 * walker.Radius && item.Scene.IsFree(point)).Take(4)];
            foreach (var (from, to) in ends.Zip(ends.Skip(1)))
            {
                walker.TryShortestPath(from, to, route);
                double most = wider.PathLength(from, to);
                string context =
                    $"radius {walker.Radius} from {from} to {to} is {route.Length}, and {most} by brute force: {item}";
                Assert.True(route.Length <= most * (1 + 1e-6), context);
                Assert.True(!route.Found || route.Length >= exact.PathLength(from, to) * 0.998, context);
                AssertClear(route, exact, walker.Radius, item, context);
                (bent, missing) = (bent + (route.Points.Length > 2 ? 1 : 0), missing + (route.Found ? 0 : 1));
            }
        }

        Assert.True(bent > 15 && missing > 3, $"{bent} bent and {missing} missing");
    }

    [Fact]
    public void TheNearestFitIsAsNearAsAnyAndPathsLeaveIt()
    {
        var route = new Route();
        foreach (var (item, walker, walls) in Cases(30))
        {
            DiscOracle oracle = new(walls, walker.Radius);
            double hair = 10 * item.Placing.Tolerance;
            Point2[] rivals =
                [.. Points(item, 500).Where(point => item.Scene.IsFree(point) && oracle.Clearance(point, point) > walker.Radius)];
            foreach (Point2 point in item.Probes.Where(_ => rivals.Length > 0).Take(6))
            {
                string context = $"radius {walker.Radius} at {point}, {item}";
                Point2 fit = walker.NearestFit(point);
                Assert.True(
                    item.Scene.IsFree(fit) && walker.Fits(fit) && oracle.Clearance(fit, fit) > walker.Radius - hair, context);
                Assert.True(point.DistanceTo(fit) <= rivals.Min(point.DistanceTo) + hair, context);
                double distance = item.Scene.DistanceToWall(point),
                    expected = item.Scene.IsFree(point) ? oracle.Clearance(point, point) : 0;
                Assert.True(distance == expected || Math.Abs(distance - expected) < hair, context);

                Assert.Equal(walker.TryShortestPath(rivals[0], fit, route), walker.TryShortestPath(fit, rivals[0], route));
                AssertClear(route, oracle, walker.Radius, item, context);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheWayTowardsAGoalEndsNoFartherFromItThanAnyReachablePoint(bool isPoint)
    {
        Route route = new(), other = new();
        int stoppedShort = 0;
        foreach (var (item, body, walls) in Cases(40))
        {
            Walker walker = isPoint ? new Walker(item.Scene, 0) : body;
            Point2[] rivals = [.. Points(item, 60).Where(point => new Walker(item.Scene, 1.01 * body.Radius).Fits(point))];
            Point2[] reachable = [.. rivals.Where(point => walker.TryShortestPath(rivals[0], point, other))];
            foreach (Point2 goal in item.Probes.Concat(rivals.Except(reachable).Take(3)).Where(_ => rivals.Length > 0)
                .TakeLast(6))
            {
                string context = $"radius {walker.Radius} from {rivals[0]} to {goal}, {item}";
                Assert.True(walker.TryPathTowards(rivals[0], goal, route), context);
                Assert.True(
                    route.Points[^1].DistanceTo(goal) <= reachable.Min(goal.DistanceTo) + item.Placing.Tolerance, context);
                Assert.True(
                    walker.TryShortestPath(rivals[0], route.Points[^1], other) && other.Length <= 1.001 * route.Length, context);
                AssertClear(route, new DiscOracle(walls, walker.Radius), walker.Radius, item, context);
                stoppedShort += route.Points[^1] == goal ? 0 : 1;
            }
        }

        Assert.True(stoppedShort > 5);
    }

    [Theory]
    [InlineData(0.99, false)]
    [InlineData(1.005, true)]
    [InlineData(1.02, true)]
    public void AGapIsPassedOnlyIfItIsWiderThanTheBody(double width, bool passes)
    {
        var placing = new Placing(1, 0.5, 4e6);
        var spec = new SceneSpec([SceneSpec.Box(0, 0, 9, 9)], [SceneSpec.Box(4, 0, 5, 4), SceneSpec.Box(4, 4 + width, 5, 9)], []);
        Assert.Equal(passes, new Walker(placing.Of(spec).Build(), 0.5)
            .ShortestPath(placing.Of(new Point2(1, 1)), placing.Of(new Point2(8, 8))).Found);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.5)]
    public void ReplanningInSinglePrecisionStaysOutsideASealedSquareAndArrives(double radius)
    {
        var walker = new Walker(SceneSpec.FromWkt("LINESTRING (5 5, 15 5, 15 15, 5 15, 5 5)").Build(), radius);
        Point2 at = new(2, 6), goal = new(18, 6), inside = new(10, 10);
        double left = walker.ShortestPath(at, goal).Length;
        for (int frame = 0; at != goal; frame++)
        {
            Route route = walker.ShortestPath(at, goal);
            Assert.True(
                frame < 400 && Math.Abs(route.Length - left) < 0.01 && !walker.ShortestPath(at, inside).Found, $"at {at}");
            Point2 next = route.Points[1];
            double step = Math.Min(0.1, at.DistanceTo(next)), share = step / at.DistanceTo(next);
            (at, left) =
                (new Point2(at.X + (share * (next.X - at.X)), at.Y + (share * (next.Y - at.Y))).ToVector2(), left - step);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ABodyThatPlansAgainAtEveryStepArrivesByTheSameLength(bool isRounded)
    {
        var route = new Route();
        int steps = 0;
        foreach (var (item, walker, _) in Cases(60).Where(found => !isRounded || found.Item.Placing.Offset < 1))
        {
            Point2[] ends = [.. Points(item, 12).Where(point => walker.Fits(point)).Take(4)];
            foreach (var (from, goal) in ends.Zip(ends.Skip(1))
                .Where(pair => walker.TryShortestPath(pair.First, pair.Second, route)))
            {
                double slack = 0.004 * route.Length, left = route.Length, stride = 0.3 * item.Placing.Scale;
                for (var (at, frame) = (from, 0); at.DistanceTo(goal) > 1e-3 * stride; frame++, steps++)
                {
                    if (!walker.TryShortestPath(at, goal, route) || Math.Abs(route.Length - left) > slack || frame > 1000)
                    {
                        Assert.Fail(
                            $"Radius {walker.Radius} from {from} to {goal} has {route.Length} at {at}, not {left}: {item}");
                    }

                    Point2 next = route.Points[1];
                    double share = stride / at.DistanceTo(next);
                    next = share < 1 ? new Point2(at.X + (share * (next.X - at.X)), at.Y + (share * (next.Y - at.Y))) : next;
                    (left, at) = (left - at.DistanceTo(next), isRounded ? next.ToVector2() : next);
                }
            }
        }

        Assert.True(steps > 500, $"{steps} steps");
    }

    [Fact]
    public void AStartOnACornersCircleMayGoEitherWayRound()
    {
        Walker walker = new(new SceneBuilder().AddObstacle(SceneSpec.Box(1.5, -0.5, 2, 0)).Build(), 0.2);
        Point2 start = new(1.4547198367349703, 0.19562808288865957);
        Assert.InRange(walker.ShortestPath(start, new(3, 0.2)).Length, 1.54, 1.55);
        Assert.InRange(walker.ShortestPath(start, new(1.3, -1)).Length, 1.26, 1.28);
    }

    [Fact]
    public void APathRoundAWallsEndIsTwoTangentsAndAnArcAndDoorsCount()
    {
        Scene scene = new SceneBuilder().AddWall(new(0, -9), new(0, 0))
            .AddWall(new Wall(new(0, 0), new(0, 9)) { Kind = WallKind.Door, Id = "gate" }).Build();
        DoorState doors = scene.CreateDoorState();
        doors.Open("gate");
        var walker = new Walker(scene, 1);
        Expect.Close(4 + Math.PI, walker.ShortestPath(new(-1, -2), new(1, -2), doors).Length, tolerance: 0.002);
        Expect.Close(14 + Math.PI, walker.ShortestPath(new(-1, -2), new(1, -2)).Length, tolerance: 0.002);
        Assert.Equal((5, 3), (scene.DistanceToWall(new(3, 4), doors), scene.DistanceToWall(new(3, 4))));

        var route = new Route();
        Assert.Equal(0, Expect.BytesOnceWarm(() => walker.TryShortestPath(new(-1, -2), new(1, -2), route, doors)));
        Assert.Equal(0, Expect.BytesOnceWarm(() => walker.TryPathTowards(new(-1, -2), new(0.2, -2), route, doors)));
    }

    [Fact]
    public void ErrorsNameTheirCause()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 4, 4)).Build();
        Assert.Contains("radius must be from 0", Assert.Throws<ArgumentException>(() => new Walker(scene, -1)).Message);
        Assert.Throws<ArgumentException>(() => new Walker(scene, double.NaN));
        var error = Assert.Throws<GeometryException>(() => new Walker(scene, 1).ShortestPath(new(2, 2), new(3.5, 2)));
        Assert.Equal(GeometryError.TooNearWall, error.Kind);
        Assert.Contains("goal (3.5, 2) is 0.5 from a wall", error.Message);
        Assert.Equal(
            GeometryError.NoFreeSpace, Assert.Throws<GeometryException>(() => new Walker(scene, 3).NearestFit(new(2, 2))).Kind);
        Assert.False(new Walker(scene, 1).TryPathTowards(new(9, 9), new(2, 2), new Route()));
    }

    [CorpusFact]
    public void OnRealMapsAVerySmallBodyGoesAsFarAsAPointAndALargeOneKeepsItsDistance()
    {
        foreach (string name in Corpus.MapNames())
        {
            Polygon2 map = Corpus.Map(name);
            Scene scene = new SceneBuilder().AddFloor(map).Build();
            Walker small = new(scene, 1e-8 * map.Bounds.Width), large = new(scene, 0.002 * map.Bounds.Width);
            Point2[] ends = [.. Corpus.Views(name, "").Take(3).Select(view => view.Viewpoint)];
            foreach (var (from, to) in ends.Zip(ends.Skip(1)))
            {
                Expect.Close(scene.ShortestPath(from, to).Length, small.ShortestPath(from, to).Length, name, 1e-5);
                Route route = new();
                Assert.True(large.TryPathTowards(large.NearestFit(from), to, route), name);
                Assert.All(route.Points.ToArray(), point => Assert.True(scene.DistanceToWall(point) >= large.Radius, name));
            }
        }
    }

    private static IEnumerable<(PlacedCase Item, Walker Walker, Segment2[] Walls)> Cases(int count) =>
        from item in PlacedCase.Many(count)
        where item.Spec.Floors.Count < 2 && item.Spec.Walls.All(wall => wall.Kind != WallKind.Curtain && !wall.IsOpen)
        let radius = Radii[item.Grid.Random.Next(Radii.Length)] * item.Placing.Scale
        select (item, new Walker(item.Scene, radius), item.Spec.Segments.Where(wall => wall.Start != wall.End).ToArray());

    private static IEnumerable<Point2> Points(PlacedCase item, int count) => Enumerable.Range(0, count)
        .Select(_ => item.Placing.Of(
            new Point2(GridCase.Size * item.Grid.Random.NextDouble(), GridCase.Size * item.Grid.Random.NextDouble())));

    private static void AssertClear(Route route, DiscOracle oracle, double radius, PlacedCase item, string context)
    {
        for (int i = 1; i < route.Points.Length; i++)
        {
            if (oracle.Clearance(route.Points[i - 1], route.Points[i]) is var gap && gap < radius - item.Placing.Tolerance)
                Assert.Fail($"The leg from {route.Points[i - 1]} to {route.Points[i]} is {gap} from a wall: {context}");
        }
    }
}

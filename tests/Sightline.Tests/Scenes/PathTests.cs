namespace Sightline.Tests.Scenes;

public class PathTests
{
    [Fact]
    public void LengthsEqualDijkstrasOnDegenerateGrids()
    {
        var route = new Route();
        int bent = 0, missing = 0;
        foreach (var item in GridCase.Many(60))
        {
            foreach (var (from, to) in item.FreePoints(10).ToList().Zip(item.FreePoints(10)))
            {
                string context = $"{from} to {to}, {item}";
                double expected = item.Oracle.PathLength(from, to);
                Assert.True(item.Scene.TryShortestPath(from, to, route) == double.IsFinite(expected), context);
                missing += route.Found ? 0 : 1;
                if (!route.Found)
                    continue;

                Expect.Close(expected, route.Length, context);
                Point2[] points = route.Points.ToArray();
                Assert.Equal((from, to), (points[0], points[^1]));
                Expect.Close(route.Length, points.Zip(points.Skip(1), (a, b) => a.DistanceTo(b)).Sum(), context);
                Expect.Close(expected, item.Scene.ShortestPath(to, from).Length, context);
                Expect.Close(expected, Unprepared(item.Scene).ShortestPath(from, to).Length, context);
                bent += points.Length > 2 ? 1 : 0;
            }
        }

        Assert.True(bent > 50 && missing > 10, $"{bent} bent and {missing} missing");
    }

    [Theory]
    [InlineData("LINESTRING (0 -1, 0 4)", "-3 0, 0 -1, 3 0")]
    [InlineData("LINESTRING (0 0, 4 0)", "1 1, 0 0, 1 -1")]
    [InlineData("LINESTRING (0 0, 4 0)", "1 0, 1 -1")]
    [InlineData("LINESTRING (0 0, 4 0)", "-1 0, 5 0")]
    [InlineData("LINESTRING (0 0, 4 0)", "2 0, 2 0")]
    [InlineData("LINESTRING (1 1, 1 0, 3 0, 3 -5)", "0 0, 1 1, 4 0")]
    [InlineData("LINESTRING (-1 1, 0 0, -1 -9)", "1 0, -1 1, -1 0")]
    [InlineData("MULTILINESTRING ((1 0, 1 9), (2 0, 2 -9), (3 0, 3 9))", "0 0, 4 0")]
    [InlineData("LINESTRING (0 -1e49, 0 2e49)", "-1e50 0, 0 -1e49, 1e50 0")]
    public void PathsInTheOpenPlaneBendOnlyWhereTheyMust(string walls, string path)
    {
        Point2[] expected = Wkt.Points(path);
        Assert.Equal(expected, SceneSpec.FromWkt(walls).Build().ShortestPath(expected[0], expected[^1]).Points.ToArray());
    }

    [Fact]
    public void NoPathLeadsBetweenObstaclesThatTouchAtACorner()
    {
        Scene scene = new SceneSpec([SceneSpec.Box(0, 0, 2, 2)], [SceneSpec.Box(1, 0, 2, 1), SceneSpec.Box(0, 1, 1, 2)], [])
            .Build();
        Route route = scene.ShortestPath(new(0, 0), new(2, 2));
        Assert.Equal((false, double.PositiveInfinity, 0), (route.Found, route.Length, route.Points.Length));
        Assert.True(scene.ShortestPath(new(1, 1), new(2, 2)).Found && scene.ShortestPath(new(0, 0), new(1, 1)).Found);
    }

    [Fact]
    public void AnEndInASolidIsAnErrorThatNamesIt()
    {
        Scene scene = new SceneBuilder().AddObstacle(SceneSpec.Box(0, 0, 2, 2)).Build();
        Route route = scene.ShortestPath(new(-1, 0), new(3, 0));
        Assert.False(scene.TryShortestPath(new(1, 1), new(3, 0), route) || route.Found);
        Assert.False(scene.TryShortestPath(new(3, 0), new(double.NaN, 0), route));
        Assert.Contains(
            "start (1, 1) is inside", Assert.Throws<GeometryException>(() => scene.ShortestPath(new(1, 1), new(3, 0))).Message);
        Assert.Contains(
            "goal (1, 1) is inside", Assert.Throws<GeometryException>(() => scene.ShortestPath(new(3, 0), new(1, 1))).Message);
    }

    [Fact]
    public void APointAlongARouteFollowsItsBendsAndStopsAtItsEnd()
    {
        Route route = new SceneBuilder().AddWall(new(0, 4), new(0, -9)).Build().ShortestPath(new(-3, 0), new(3, 0));
        double[] distances = [0, 2.5, 5, 7.5, 10, double.PositiveInfinity];
        Assert.Equal([new(-3, 0), new(-1.5, 2), new(0, 4), new(1.5, 2), new(3, 0), new(3, 0)], distances.Select(route.PointAt));
        Assert.Throws<ArgumentException>(() => route.PointAt(-1));
        Assert.Throws<InvalidOperationException>(() => new Route().PointAt(1));
    }

    [Fact]
    public void AFieldOfEqualPathsDoesNotMultiplyTheWork()
    {
        var builder = new SceneBuilder();
        for (int cell = 0; cell < 40 * 40; cell++)
            builder.AddObstacle(SceneSpec.Box(3 * (cell % 40), 3 * (cell / 40), (3 * (cell % 40)) + 2, (3 * (cell / 40)) + 2));

        // Each step of the staircase runs along one side of a block and cuts across the crossroads after it.
        Scene scene = Unprepared(builder.Build());
        Route route = new();
        scene.ShortestPath(new(0, 0), new(119, 119), route);
        Assert.InRange(route.Length, 119 * Math.Sqrt(2), (40 * 4) + (39 * Math.Sqrt(2)));

        // There are some 10^22 equal staircases, and the search must not tell them apart.
        Assert.InRange(route.Search.NodesTaken, 80, 4 * scene.Walls.Count);
    }

    [Fact]
    public void AGoalBehindALongWallInAForestIsSearchedForFromBothEnds()
    {
        var random = new Random(1);
        var builder = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 150, 150)).AddWall(new(149.7, 150), new(149.7, 0.2));
        for (int tree = 0; tree < 30 * 30; tree++)
        {
            double x = (5 * (tree % 30)) + 0.5 + (4 * random.NextDouble());
            double y = (5 * (tree / 30)) + 0.5 + (4 * random.NextDouble());
            builder.AddObstacle(SceneSpec.Box(x, y, x + 0.05, y + 0.05));
        }

        (Scene scene, Route route) = (builder.Build(), new());
        Point2 start = new(1, 75), end = new(149.7, 0.2), goal = new(149.9, 149);
        scene.ShortestPath(start, goal, route);
        Assert.Equal((start, end, goal), (route.Points[0], route.Points[^2], route.Points[^1]));
        Expect.Close(scene.ShortestPath(start, end).Length + end.DistanceTo(goal), route.Length);
        Assert.InRange(route.Search.NodesTaken, 1, 3 * scene.Walls.Count);
        Assert.InRange(new Walker(scene, 0.02).ShortestPath(start, goal).Length - route.Length, 0, 0.2);
    }

    /// <summary>The same scene, in which every path is found by the plain search.</summary>
    internal static Scene Unprepared(Scene scene) => new(scene.Mesh) { IsPassing = true };
}

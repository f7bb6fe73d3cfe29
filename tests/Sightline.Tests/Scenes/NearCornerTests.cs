namespace Sightline.Tests.Scenes;

/// <summary>Corners that are constructed from rays which are all but of no length, or all but through a wall's end.</summary>
public class NearCornerTests
{
    public static TheoryData<double, double> Nudges =>
        new() { { 1e-170, 1 }, { 1e-310, 1 }, { double.Epsilon, 1 }, { 1e-280, 1e40 } };

    [Theory]
    [MemberData(nameof(Nudges))]
    public void AViewpointAHairFromAVertexSeesWhatOneALittleFartherSees(double nudge, double size)
    {
        Point2 At(double x, double y) => new(x * size, y * size);
        Point2[] room = [At(-1, -1), At(1, -1), At(1, 1), At(-1, 1)];
        var holed = new Polygon2(room, [[At(0, 0), At(0.25, -0.5), At(-0.125, -0.5)]]);
        var notched = new Polygon2([room[0], At(-0.125, -1), At(0, 0), At(0.25, -1), .. room[1..]]);
        Scene floor = new SceneBuilder().AddFloor(holed).Build(),
            open = new SceneBuilder().AddWall(new Wall(At(0, 0), At(0, -0.5))).Build();
        Func<Point2, ViewLimits, VisibleRegion>[] routes =
        [
            (from, limits) => floor.View(from, limits),
            (from, limits) => open.View(from, limits),
            (from, limits) => holed.View(from, limits),
            (from, limits) => notched.View(from, limits, ViewAlgorithm.JoeSimpson),
        ];
        ViewLimits[] allLimits =
        [
            default, new() { Range = 0.75 * size }, new() { Range = 1.25 * size }, new() { Heading = 0.25, FieldOfView = 4 },
            new() { Bounds = new Box2(At(-0.5, -0.75), At(0.75, 0.5)) },
        ];
        foreach (var (x, y) in new[] { (-1, 0), (-1, 1), (2, -1), (0, 1), (-3, -2) })
        {
            foreach (var (view, limits) in routes.SelectMany(route => allLimits.Select(limits => (route, limits))))
            {
                string context = $"route {Array.IndexOf(routes, view)}, towards ({x}, {y}), {limits}";
                VisibleRegion near = view(new Point2(x * nudge, y * nudge), limits);
                IsovistMeasures actual = near.Measure(), expected = view(new Point2(x * 1e-30, y * 1e-30), limits).Measure();
                Assert.True(near.Vertices.ToArray().All(corner => double.IsFinite(corner.X + corner.Y)), context);
                Expect.Close(expected.Area, near.Area, context);
                Expect.Close(expected.Perimeter, actual.Perimeter, context);
                Expect.Close(expected.Drift + size, actual.Drift + size, context);
            }
        }
    }

    [Fact]
    public void WhatIsSeenThroughAGapTooSmallToMultiplyKeepsItsArea()
    {
        const double Hair = 1e-170;
        Scene scene = new SceneBuilder()
            .AddFloor(new Polygon2([new(-1, -2), new(1, -2), new(1, 2), new(-1, 2)]))
            .AddWall(new Wall(new(Hair, Hair), new(Hair, 0.5)))
            .AddWall(new Wall(new(Hair, -Hair), new(Hair, -0.5)))
            .Build();
        Expect.Close(5, scene.View(default).Area, "no limits");
        Expect.Close(5, scene.View(default, new ViewLimits { Bounds = new Box2(new(-9, -9), new(9, 9)) }).Area, "bounds");
        Expect.Close(0.75 * Math.PI / 4, scene.View(default, new ViewLimits { Range = 0.5 }).Area, "three quarters of a disc");
    }

    [Fact]
    public void ARayThatGrazesAWallsEndRepeatsNoCorner()
    {
        for (int seed = 0; seed < 2000 * Effort.Factor; seed++)
        {
            // The blocker's tip is within a rounding of the line to the end of a wall that is seen nearly edge-on.
            var random = new Random(seed);
            double angle = 0.3 + random.NextDouble(), share = 0.1 + (0.2 * random.NextDouble());
            Point2 eye = new(random.NextDouble(), random.NextDouble());
            Point2 At(double reach, double turn) =>
                new(eye.X + (reach * Math.Cos(angle + turn)), eye.Y + (reach * Math.Sin(angle + turn)));
            Scene scene = new SceneBuilder()
                .AddFloor(new Polygon2([new(-1, -1), new(11, -1), new(11, 11), new(-1, 11)]))
                .AddWall(new Wall(At(9, 0), At(5, -0.001)))
                .AddWall(new Wall(At(9 * share, 0), At(9 * share, -0.2)))
                .Build();
            Point2[] corners = scene.View(eye).Vertices.ToArray();
            Assert.False(corners.Where((corner, i) => corner == corners[(i + 1) % corners.Length]).Any(), $"seed {seed}");
        }
    }
}

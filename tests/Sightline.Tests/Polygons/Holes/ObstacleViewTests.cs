namespace Sightline.Tests.Polygons;

public class ObstacleViewTests
{
    private static readonly ViewAlgorithm[] Algorithms =
        [ViewAlgorithm.Auto, ViewAlgorithm.ProfileMerge, ViewAlgorithm.ArkinMitchell];

    [Fact]
    public void StarsInTheOpenPlaneMatchTheScene()
    {
        var random = new Random(1);
        for (int i = 0; i < 20 * Effort.Factor; i++)
        {
            int size = random.Next(6, 60);
            CheckAgainstScene(random, HolesOf(HoleShapes.StarHoles(random, size, 6, 100).Rewritten(random)), Algorithms);
        }
    }

    [Fact]
    public void ObstaclesWithCourtyardsMatchTheScene()
    {
        var random = new Random(2);
        for (int i = 0; i < 20 * Effort.Factor; i++)
        {
            Polygon2 block = HoleShapes.Tangle(random, random.Next(4, 9), 100, cutLines: false).Rewritten(random);
            CheckAgainstScene(random, [block, .. Parse("20 0, 29 0, 25 7")], Algorithms[..2]);
        }

        Polygon2 cloister = new(Wkt.Points("0 0, 9 0, 9 9, 0 9"), Wkt.Points("0 4, 7 1, 7 8"));
        CheckAgainstScene(random, [.. Parse("4 4, 6 4, 6 6"), cloister], Algorithms[..2]);
        var error = Assert.Throws<GeometryException>(() => new[] { cloister }.View(default, default, ViewAlgorithm.ArkinMitchell));
        Assert.Contains("obstacle 0", error.Message);
    }

    [Fact]
    public void APartitionIntoStarsIsSeenAsTheWholeObstacle()
    {
        Polygon2[] whole = Parse("0 0, 6 0, 6 6, 4 6, 4 2, 2 2, 2 6, 0 6");
        Polygon2[] parts = Parse("0 0, 3 0, 3 2, 2 2, 2 6, 0 6", "3 0, 6 0, 6 4, 4 4, 4 2, 3 2", "4 4, 6 4, 6 6, 4 6");
        parts.Validate();
        VisibleRegion expected = new(), actual = new();
        foreach (Point2 viewpoint in Enumerable.Range(0, 81).Select(i => new Point2((i % 9) - 1, (i / 9) - 1)))
        {
            Assert.Equal(whole.TryView(viewpoint, expected),
                parts.TryView(viewpoint, actual, default, ViewAlgorithm.ArkinMitchell));
            Expect.Close(expected.Area, actual.Area, $"{viewpoint}");
            Expect.Close(expected.Measure().Occlusivity, actual.Measure().Occlusivity, $"{viewpoint}");
        }
    }

    [Fact]
    public void SidesCountThroughTheObstaclesEdges()
    {
        RegionSide[] sides = Parse("-2 -1, -2 1, -3 0", "2 0, 3 0, 3 1, 2 1").View(default, new ViewLimits { Range = 9 })
            .Sides.ToArray();
        Assert.Equal([0, 3, 6], sides.Where(side => side.Kind == RegionSideKind.Wall).Select(side => side.Wall).Order());
    }

    [Fact]
    public void NoObstaclesLeaveTheWholeDisc() =>
        Assert.All(Algorithms, algorithm =>
            Expect.Close(4 * Math.PI, Parse().View(new(3, 4), new ViewLimits { Range = 2 }, algorithm).Area));

    [Fact]
    public void FaultsNameTheObstacles()
    {
        const string Square = "0 0, 4 0, 4 4, 0 4";
        Assert.Contains("edge 1 of obstacle 0 meets edge 0 of obstacle 1",
            Assert.Throws<GeometryException>(Parse(Square, "3 1, 6 1, 3 2").Validate).Message);
        Assert.Contains("obstacle 1 is inside obstacle 0",
            Assert.Throws<GeometryException>(Parse(Square, "1 1, 2 1, 2 2").Validate).Message);
        Assert.Contains("inside obstacle 0", Assert.Throws<GeometryException>(() => Parse(Square).View(new Point2(1, 1))).Message);
        Assert.Contains("Obstacle 0 is null", Assert.Throws<ArgumentException>(() => new Polygon2[1].View(default)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => Parse(Square).View(default, default, ViewAlgorithm.JoeSimpson));

        Polygon2 strayed = new(Wkt.Points("7 0, 9 0, 9 2"), Wkt.Points("1 1, 2 1, 2 2"));
        Assert.Contains("Obstacle 1 is not valid",
            Assert.Throws<GeometryException>(new[] { Parse(Square)[0], strayed }.Validate).Message);
    }

    [Fact]
    public void AReusedRegionAllocatesNothing()
    {
        List<Polygon2> stars = [.. HolesOf(HoleShapes.InterlockingStars(10, 300))];
        var region = new VisibleRegion();
        Assert.All(Algorithms, algorithm =>
            Assert.Equal(0, Expect.BytesOnceWarm(() => stars.View(default, region, default, algorithm))));
    }

    private static Polygon2[] Parse(params string[] rings) => [.. rings.Select(ring => new Polygon2(Wkt.Points(ring)))];

    private static Polygon2[] HolesOf(Polygon2 polygon) => [.. Oracle.RingsOf(polygon).Skip(1).Select(ring => new Polygon2(ring))];

    private static void CheckAgainstScene(Random random, Polygon2[] obstacles, ViewAlgorithm[] algorithms)
    {
        obstacles.Validate();
        Scene scene = obstacles.Aggregate(new SceneBuilder(), (builder, obstacle) => builder.AddObstacle(obstacle)).Build();
        string text = string.Join("; ", obstacles.Select(Wkt.Write));
        VisibleRegion expected = new(), actual = new();
        foreach (Point2 corner in obstacles.SelectMany(obstacle => obstacle.Points))
        {
            Point2 nearby = new(corner.X + (random.Next(-6, 7) / 2.0), corner.Y + (random.Next(-6, 7) / 2.0));
            foreach (var (viewpoint, algorithm) in algorithms.SelectMany(each => new[] { (corner, each), (nearby, each) }))
            {
                ViewLimits limits = random.Next(2) == 0 ? default : new ViewLimits { Range = random.Next(1, 30) };
                Assert.Equal(scene.TryView(viewpoint, expected, limits), obstacles.TryView(viewpoint, actual, limits, algorithm));
                Expect.Close(expected.Area, actual.Area, $"{algorithm} from {viewpoint} within {limits.Range} among {text}");
                Assert.Equal(expected.IsClipped, actual.IsClipped);
            }
        }
    }
}

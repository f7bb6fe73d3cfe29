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
        var error =
            Assert.Throws<GeometryException>(() => new[] { cloister }.View(default, default, ViewAlgorithm.ArkinMitchell));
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
    public void ACoverByStarsThatOverlapMatchesBruteForce()
    {
        Random random = new(3);
        VisibleRegion region = new();
        for (int i = 0; i < 25 * Effort.Factor; i++)
        {
            Placing placing = i % 2 == 0 ? new Placing(1) : Placing.Any(random);
            Polygon2[] stars =
            [
                .. Enumerable.Range(0, random.Next(2, 6)).SelectMany(_ => HolesOf(HoleShapes.StarHoles(random, 10, 2, 20)))
                    .Select(star => placing.IfValid(star.Rewritten(random)))
                    .Where(star => star?.Kernel().Shape > KernelShape.Empty),
            ];
            Polygon2 room = new Polygon2(Wkt.Points("1 -1, 11 1, 9 11, -1 9")).Moved(placing.Of);
            Polygon2 whole = new(room.Points, stars.Select(star => star.Points)) { HolesMayOverlap = true };
            Scene scene = stars.Aggregate(new SceneBuilder(), (builder, star) => builder.AddObstacle(star)).Build();
            Scene inRoom = new SceneBuilder(scene).AddFloor(room).Build();
            for (int j = 0; j < 12; j++)
            {
                // A scene bends walls where they cross, which can move a viewpoint that is within a rounding of one.
                Point2 grid = Trials.GridPoint(random, 10);
                Point2 viewpoint = placing.Of(i % 2 == 0 ? grid : new Point2(grid.X + 0.2718, grid.Y + 0.3141));
                string context = $"{viewpoint} among {string.Join("; ", stars.Select(Wkt.Write))}";
                VisibleRegion expected = new();
                foreach (ViewAlgorithm algorithm in Algorithms)
                {
                    Assert.True(
                        scene.TryView(viewpoint, expected) == stars.TryView(viewpoint, region, default, algorithm), context);
                    Expect.Close(expected.Area, region.Area, context, 1e-7);
                    Assert.True(
                        inRoom.TryView(viewpoint, expected) == whole.TryView(viewpoint, region, default, algorithm), context);
                    Expect.Close(expected.Area, region.Area, context, 1e-7);
                }

                // Points are seen when the sight line crosses no edge and stays outside every star.
                Point2 target = placing.Of(new Point2(10 * random.NextDouble(), 10 * random.NextDouble()));
                if (i % 2 == 1 && stars.TryView(viewpoint, region, new ViewLimits { Range = 20 * placing.Scale }, Algorithms[2]))
                {
                    bool isBlocked = stars.SelectMany(Oracle.Edges).Any(edge => Cross(edge, new Segment2(viewpoint, target)));
                    Assert.True(isBlocked != region.Contains(target), $"{target} from {context}");
                }
            }
        }

        static bool Cross(Segment2 a, Segment2 b) => Parts(a, b) && Parts(b, a);

        static bool Parts(Segment2 line, Segment2 ends) => Side(line, ends.Start) * Side(line, ends.End) < 0;

        static int Side(Segment2 line, RationalPoint point) =>
            ((RationalPoint)line.End - line.Start).Cross(point - line.Start).Sign;
    }

    [Fact]
    public void AnObstacleRoundTheViewpointIsTheRoomOfACover()
    {
        Polygon2 room = new(Wkt.Points("-9 -9, 19 -9, 19 19, -9 19"), Wkt.Points("-2 -2, 9 -1, 8 9, 3 7, -1 9"));
        Polygon2[] whole = [room, .. Parse("0 0, 6 0, 6 6, 4 6, 4 2, 2 2, 2 6, 0 6")];
        Polygon2[] cover = [room, .. Parse("0 0, 6 0, 6 2, 0 2", "0 0, 2 1, 2 6, 0 6", "4 1, 6 0, 6 6, 4 6")];
        foreach (Point2 viewpoint in Wkt.Points("3 5, 3 2, 7 1, -1 -1"))
            Expect.Close(whole.View(viewpoint).Area, cover.View(viewpoint, default, ViewAlgorithm.ArkinMitchell).Area);
    }

    [Fact]
    public void LargeConvexObstaclesAreSearchedRightAsTheyComeAndGo()
    {
        Random random = new(4);
        Polygon2[] shapes =
            [.. Parse("0 0, 8 0, 8 8, 0 8", "4 0, 8 4, 4 8, 0 4", "0 0, 8 0, 0 8", "2 0, 6 0, 8 2, 8 6, 4 8, 0 6, 0 2")];
        Polygon2[] obstacles = [.. Enumerable.Range(0, 4).Select(Make)];
        for (int i = 0; i < 6 * Effort.Factor; i++)
        {
            obstacles[i % 4] = Make(i % 4);
            CheckAgainstScene(random, obstacles, Algorithms);
        }

        // Each side is cut into many edges, so that tangents run along several at once.
        Polygon2 Make(int place) => new Polygon2(Oracle.Edges(shapes[random.Next(shapes.Length)]).SelectMany(edge =>
            Enumerable.Range(0, 16).Where(k => k == 0 || random.Next(4) > 0).Select(k => new Point2(
                edge.Start.X + ((edge.End.X - edge.Start.X) * k / 16) + (place % 2 * 8),
                edge.Start.Y + ((edge.End.Y - edge.Start.Y) * k / 16) + (place / 2 * 10))))).Rewritten(random);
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
        Assert.Contains(
            "inside obstacle 0", Assert.Throws<GeometryException>(() => Parse(Square).View(new Point2(1, 1))).Message);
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

    private static Polygon2[] HolesOf(Polygon2 polygon) =>
        [.. Oracle.RingsOf(polygon).Skip(1).Select(ring => new Polygon2(ring))];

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
                if (obstacles[0].VertexCount > 32)
                    Expect.Close(expected.Measure().Occlusivity, actual.Measure().Occlusivity, $"{viewpoint} among {text}");
            }
        }
    }
}

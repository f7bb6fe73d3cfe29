namespace Sightline.Tests.Polygons;

/// <summary>The algorithms for holes against the oracle, the scene and the corpus.</summary>
public class HoleViewTests
{
    private static readonly ViewAlgorithm[] ForAnyShape = [ViewAlgorithm.Auto, ViewAlgorithm.ProfileMerge];
    private static readonly ViewAlgorithm[] ForStars = [.. ForAnyShape, ViewAlgorithm.ArkinMitchell];

    [Fact]
    public void ConvexHoles() => CheckMany(1, 30, ForStars, random => HoleShapes.ConvexHoles(random, random.Next(4, 20), 50));

    [Fact]
    public void StarsOnSmallGrids() =>
        CheckMany(2, 25, ForStars, random => HoleShapes.StarHoles(random, random.Next(6, 16), 6, 120));

    [Fact]
    public void StarsWithLongSpikes() => CheckMany(3, 12, ForStars, random => HoleShapes.StarHoles(random, 120, 8, 300));

    [Fact]
    public void InterlockingStars()
    {
        foreach (var (holes, vertices) in new[] { (3, 36), (7, 700), (60, 2400), (2, 4000) })
        {
            Polygon2 stars = HoleShapes.InterlockingStars(holes, vertices);
            stars.Validate();
            var random = new Random(holes);
            var inside = Enumerable.Range(0, 30).Select(_ => new Point2((6 * random.NextDouble()) - 3, 3 * random.NextDouble()));
            Check(stars, [default, .. inside], ForStars, withOracle: holes == 3);
        }
    }

    [Fact]
    public void RingsThatTouchAndCutLines() =>
        CheckMany(
            4, 40, ForAnyShape, random => HoleShapes.Tangle(random, random.Next(4, 12), 100, cutLines: random.Next(2) == 0));

    [Fact]
    public void HolesThatWindRoundTheViewpoint() => CheckMany(
        5, 40, ForAnyShape, random => HoleShapes.AsHole(random.Next(5) switch
        {
            0 => Shapes.SquareSpiral(random.Next(1, 5), random.Next(2) == 0),
            1 => Shapes.DoubleSpiral(random.Next(1, 4), 6, random.Next(2) == 0),
            2 => Shapes.Maze(random, 4, 3, thinWalls: random.Next(2) == 0),
            _ => Shapes.RandomGrid(random, 40, random.Next(6, 20)),
        }));

    [Fact]
    public void RoomsOfAnyShape() => CheckMany(6, 30, ForStars, random =>
        (random.Next(2) == 0 ? Trials.Simple(random, 1) : Trials.Touching(random, 1)).First());

    [Fact]
    public void SpokeThatGapCheckLoses()
    {
        // Seen from far below, the edge from (9, 5) to (2, 1) shows between x = 2 and 3. Gap-Check reports hole 1 there.
        Polygon2 room = HoleShapes.InRoom(new Box2(new(-9, -2000), new(19, 19)), [
            Wkt.Points("5 0, 4 -2, 3 -1"), Wkt.Points("6 5, 1 5, 5 6"), Wkt.Points("9 5, 2 1, 8 5, 0 8")]);
        Point2 below = new(2.5, -1000);
        VisibleRegion view = room.View(below, default, ViewAlgorithm.ArkinMitchell);
        Assert.Equal(10,
            Assert.Single(view.Sides.ToArray(), side => side.Start.X > 2.5 && side.End.X < 2.5 && side.End.Y > 0).Wall);

        // With a notch in each, the triangles go through the sweep too, and not among the convex holes.
        Polygon2 notched = HoleShapes.InRoom(room.Bounds, [
            Wkt.Points("5 0, 4 -2, 3 -1, 4 -0.625"), Wkt.Points("6 5, 1 5, 3 5.375, 5 6"), room.GetHole(2).ToArray()]);
        Assert.All([room, notched], polygon => Check(polygon, [below], ForStars));
        Assert.All([room, notched], polygon => Check(polygon.Mirrored(), [new(2.5, 1000)], ForStars));
    }

    [Theory]
    [InlineData("(0 2, 0 1, 3 3, 0 2, 2 4)", "2 4.5")] // A cut line leaves the hole's first tangent, in front of it.
    [InlineData("(1 1, 3 1, 2 2), (1 1, 2 0, 3 1)", "2 -3")] // Two holes with one chord.
    [InlineData("(1 1, 2 0, 3 1), (1 1, 3 1, 2 2)", "2 -3")]
    [InlineData("(0 0, 2 1, 1 2), (0 0, -2 1, -2 -1), (0 0, 0 -9, 1 -2)", "0 0")] // Three holes meet at the viewpoint.
    [InlineData("(0 0, 2 -1, 2 1, 0 0, -2 1, -2 -1)", "0 0")] // One hole touches itself there.
    [InlineData("(0 0, -2 2, 3 2, 3 -2, -2 -2, 0 0, 2 -1, 2 1)", "1 0")] // The hole closes round the viewpoint.
    public void DegenerateHoles(string holes, string viewpoint) =>
        Check(Wkt.Polygon($"POLYGON ((-9 -9, 9 -9, 9 9, -9 9, -9 -9), {Closed(holes)})"), [Wkt.Point(viewpoint)], ForAnyShape);

    [Fact]
    public void LimitsGiveTheScenesAnswer()
    {
        var random = new Random(7);
        Polygon2 room = HoleShapes.StarHoles(random, 200, 30, 400);
        Scene scene = new SceneBuilder().AddFloor(room).Build();
        foreach (Point2 viewpoint in Shapes.Viewpoints(random, room, 40))
        {
            var limits =
                new ViewLimits { Range = random.Next(1, 150), Heading = random.Next(7), FieldOfView = random.Next(1, 7) };
            double expected = scene.View(viewpoint, limits).Area;
            Assert.All(ForStars, algorithm =>
                Expect.Close(expected, room.View(viewpoint, limits, algorithm).Area, $"{viewpoint} {limits}"));
        }
    }

    [CorpusFact]
    public void CorpusMaps()
    {
        var region = new VisibleRegion();
        foreach (string name in Corpus.MapNames())
        {
            Polygon2 map = Corpus.Map(name);
            foreach (var (viewpoint, area) in Corpus.Views(name))
            {
                foreach (ViewAlgorithm algorithm in ForAnyShape)
                {
                    map.View(viewpoint, region, default, algorithm);
                    Expect.Close(area, region.Area, $"{name} from {viewpoint} by {algorithm}");
                }
            }
        }
    }

    [CorpusFact]
    public void CorpusCases()
    {
        foreach (var line in Corpus.Cases("papers/point-visibility.jsonl").Concat(Corpus.Cases("cgal/cases.jsonl")))
        {
            Polygon2 polygon = Wkt.Polygon(line.GetProperty("wkt").GetString());
            Point2 viewpoint = line.GetProperty("viewpoint").ToPoint();
            Assert.All(ForAnyShape, algorithm => Expect.Close(
                line.GetProperty("expected_area").GetDouble(), polygon.View(viewpoint, default, algorithm).Area,
                    $"{line.GetProperty("name")}"));
        }
    }

    private static string Closed(string rings) =>
        System.Text.RegularExpressions.Regex.Replace(rings, @"\(([^,]+),([^)]*)\)", "($1,$2, $1)");

    private static void CheckMany(int seed, int count, ViewAlgorithm[] algorithms, Func<Random, Polygon2> make)
    {
        var random = new Random(seed);
        for (int i = 0; i < count * Effort.Factor; i++)
        {
            Polygon2 polygon = make(random).Rewritten(random);
            Box2 box = polygon.Bounds;
            double Along(double least, double extent) => least + (random.Next((int)(2 * extent)) / 2.0);
            List<Point2> viewpoints =
                [.. Shapes.Viewpoints(random, polygon, 1), .. polygon.Points.Where(_ => random.Next(3) == 0)];
            while (viewpoints.Count < 60)
                viewpoints.Add(new Point2(Along(box.Min.X, box.Width), Along(box.Min.Y, box.Height)));
            Check(polygon, viewpoints, algorithms);

            // Rounding bends straight runs, and may leave a star with no kernel or make touching rings cross.
            Polygon2 rounded = Trials.InTenths(random, polygon, out var move);
            if (HoleShapes.IsValid(rounded))
                Check(rounded, [.. viewpoints.Select(move)], ForAnyShape, withOracle: false);
        }
    }

    // The oracle is slow, so it judges the first viewpoint, and the scene judges them all.
    private static void Check(Polygon2 polygon, List<Point2> viewpoints, ViewAlgorithm[] algorithms, bool withOracle = true)
    {
        Scene scene = new SceneBuilder().AddFloor(polygon).Build();
        List<Segment2> edges = Oracle.Edges(polygon);
        string text = Wkt.Write(polygon);
        double first = withOracle ? Oracle.Area(polygon, viewpoints[0]) : 0;
        VisibleRegion expected = new(), actual = new();
        foreach (Point2 viewpoint in viewpoints)
        {
            bool isFree = scene.TryView(viewpoint, expected);
            foreach (ViewAlgorithm algorithm in algorithms)
            {
                string context = $"{algorithm} from {viewpoint}";
                bool agrees = isFree == polygon.TryView(viewpoint, actual, default, algorithm) &&
                    Math.Abs(expected.Area - actual.Area) <= 1e-10 * expected.Area &&
                    viewpoints.All(point => expected.Contains(point) == actual.Contains(point));
                if (!agrees)
                    Assert.Fail($"{context} gives {actual.Area}, and the scene {expected.Area}, in {text}");
                if (withOracle && viewpoint == viewpoints[0])
                    Expect.Close(first, actual.Area, $"{context} in {text}");
                foreach (var sector in actual.Data.Fan.Sectors.Span)
                    Assert.Contains(edges[sector.Wall], new Segment2[] { new(sector.A, sector.B), new(sector.B, sector.A) });
            }
        }
    }
}

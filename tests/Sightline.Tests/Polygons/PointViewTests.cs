namespace Sightline.Tests.Polygons;

public class PointViewTests
{
    private static readonly ViewAlgorithm[] Algorithms = [ViewAlgorithm.JoeSimpson, ViewAlgorithm.WindingRemoval];

    [Theory]
    [InlineData("-2 -1, 3 0, 0 2, 0 1, 1 1")] // RETARD takes an edge in line with z for a window.
    [InlineData("0 0, 3 1, 11 0, 1 8, 6 2, 7 3, 6 1, 0 3")] // SCAN ends at once, on the far end of its window.
    [InlineData("-4 -4, 4 -4, 4 0, 1 0, 4 0, 4 4, -4 4")] // A cut line along the first ray.
    [InlineData("-4 -4, 0 -4, 0 1, -1 2, 1 2, 0 1, 0 -4, 4 -4, 4 4, -4 4")] // On the cut line to an island.
    [InlineData("0 0, 2 -1, 2 1, 0 0, -2 1, -2 -1")] // Where two rooms touch.
    [InlineData(
        "-3 0, 1 4, 1 -4, -7 -4, -3 -2, 1 -4, -1 0, -3 -2, -7 4, -3 0, -3 -2, -3 0")] // A cut line's tip touches a corner.
    [InlineData(
        "-1 1, -3 -1, -1 1, 2 -4, 2 1, -3 1, -3 -4, 2 -4, -1 1, -1 0, 1 -3, -2 -3, -1 1, -2 -3, -1 0, -1 1")] // Many tips meet.
    public void CasesThatThePrintedPaperMissesMatchTheOracle(string ring)
    {
        Polygon2 polygon = new(Wkt.Points(ring));
        Assert.All([polygon, polygon.Reversed(), polygon.Mirrored()], shape => CheckAgainstOracle(shape, default));
    }

    [Fact]
    public void SimplePolygonsMatchTheOracle()
    {
        var random = new Random(1);
        foreach (Polygon2 polygon in Trials.Simple(random, 70))
            Assert.All(Shapes.Viewpoints(random, polygon, 3), viewpoint => CheckAgainstOracle(polygon, viewpoint));
    }

    [Fact]
    public void CutLinesAndTouchesMatchTheOracle()
    {
        var random = new Random(2);
        foreach (Polygon2 polygon in Trials.Touching(random, 30))
            Assert.All(Shapes.Viewpoints(random, polygon, 6), viewpoint => CheckAgainstOracle(polygon, viewpoint));
    }

    [Fact]
    public void MeandersMatchTheOracle() =>
        Assert.All(Trials.Meanders(new Random(5), 40), polygon => CheckAgainstOracle(polygon, default));

    [Fact]
    public void EveryGridPointSeesWhatItDoesInAScene()
    {
        var random = new Random(6);
        VisibleRegion expected = new(), region = new();
        Point2[] halfGrid = [.. Enumerable.Range(0, 169).Select(i => new Point2(i % 13 / 2.0, i / 13 / 2.0))];
        foreach (Polygon2 polygon in Trials.Simple(random, 150).Concat(Trials.Touching(random, 60))
            .Concat(Trials.Meanders(random, 40)))
        {
            Scene scene = new SceneBuilder().AddFloor(polygon).Build();
            foreach (Point2 point in halfGrid.Concat(polygon.Outer.ToArray()))
            {
                scene.TryView(point, expected);
                foreach (ViewAlgorithm algorithm in Algorithms)
                {
                    polygon.TryView(point, region, default, algorithm);
                    if (Math.Abs(region.Area - expected.Area) > 1e-9 || Math.Abs(region.Perimeter - expected.Perimeter) > 1e-9)
                        Assert.Fail($"{algorithm} from {point} in {Wkt.Write(polygon)}: {region.Area}, not {expected.Area}");
                }
            }
        }
    }

    [Fact]
    public void RoundedCoordinatesMatchTheOracle()
    {
        var random = new Random(3);
        foreach (Polygon2 whole in Trials.Simple(random, 30))
        {
            Polygon2 polygon = Trials.InTenths(random, whole, out var move);
            Assert.All(Shapes.Viewpoints(random, whole, 2), viewpoint => CheckAgainstOracle(polygon, move(viewpoint)));
        }
    }

    [Fact]
    public void SidesNameEdgesAsTheUserNumberedThem()
    {
        Polygon2 clockwise = new(Wkt.Points("0 0, 0 4, 0 4, 4 4, 4 0"));
        foreach (ViewAlgorithm algorithm in Algorithms)
        {
            RegionSide[] sides = clockwise.View(new Point2(1, 1), algorithm: algorithm).Sides.ToArray();
            Assert.Equal([0, 2, 3, 4], sides.Select(side => side.Wall).Order());
            Assert.All(sides, side => Assert.Equal(clockwise.Outer[side.Wall], side.End));
        }
    }

    [Fact]
    public void RangeAndConeApply()
    {
        var torch = new ViewLimits { Range = 1, Heading = 1, FieldOfView = 2 };
        Assert.All(Algorithms, algorithm => Expect.Close(1, Shapes.Spiral(2).View(default, torch, algorithm).Area));
    }

    [Fact]
    public void RefusalsSayWhere()
    {
        Polygon2 room = new(Wkt.Points("0 0, 9 0, 9 9")), holed = new(room.Outer.ToArray(), Wkt.Points("5 1, 7 1, 7 3"));
        foreach (ViewAlgorithm algorithm in Algorithms)
        {
            Assert.Contains(
                "(1, 5) is outside", Assert.Throws<GeometryException>(() => room.View(new(1, 5), default, algorithm)).Message);
            Assert.Equal(
                new Point2(5, 1), Assert.Throws<GeometryException>(() => holed.View(new(2, 1), default, algorithm)).Location);
            Assert.Contains(
                "NaN", Assert.Throws<GeometryException>(() => room.View(new(double.NaN, 5), default, algorithm)).Message);
        }
    }

    [Fact]
    public void AReusedRegionAllocatesNothing()
    {
        Polygon2 spiral = Shapes.SquareSpiral(5);
        var region = new VisibleRegion();
        foreach (ViewAlgorithm algorithm in Algorithms)
        {
            foreach (Point2 viewpoint in new Point2[] { new(4, 2), new(-1, 0), new(3, 1) })
                Assert.Equal(0, Expect.BytesOnceWarm(() => spiral.View(viewpoint, region, default, algorithm)));
        }
    }

    [Fact]
    public void RingsThatCrossThemselvesEndWithoutAnException()
    {
        var random = new Random(4);
        var region = new VisibleRegion();
        foreach (Polygon2 scribble in Trials.Scribbles(random, 2000))
        {
            foreach (ViewAlgorithm algorithm in Algorithms)
                Assert.Equal(scribble.TryView(Trials.GridPoint(random, 5), region, default, algorithm), region.Sides.Length > 0);
        }
    }

    [CorpusFact]
    public void CorpusCasesMatch()
    {
        foreach (var line in Corpus.Cases("papers/point-visibility.jsonl").Concat(Corpus.Cases("cgal/cases.jsonl")))
        {
            Polygon2 polygon = Wkt.Polygon(line.GetProperty("wkt").GetString());
            foreach (ViewAlgorithm algorithm in polygon.HoleCount == 0 ? Algorithms : [])
            {
                double area = polygon.View(line.GetProperty("viewpoint").ToPoint(), default, algorithm).Area;
                Expect.Close(line.GetProperty("expected_area").GetDouble(), area, $"{line.GetProperty("name")} by {algorithm}");
            }
        }
    }

    [CorpusFact]
    public void CorpusMapsMatch()
    {
        foreach (string name in Corpus.MapNames().Where(name => name.StartsWith("simple_", StringComparison.Ordinal)))
        {
            Polygon2 map = Corpus.Map(name);
            foreach (var (viewpoint, area) in Corpus.Views(name))
            {
                Assert.All(Algorithms,
                    algorithm => Expect.Close(area, map.View(viewpoint, default, algorithm).Area, $"{name} {viewpoint}"));
            }
        }
    }

    private static void CheckAgainstOracle(Polygon2 polygon, Point2 viewpoint)
    {
        double expected = Oracle.Area(polygon, viewpoint);
        var region = new VisibleRegion();
        foreach (ViewAlgorithm algorithm in Algorithms)
        {
            polygon.TryView(viewpoint, region, default, algorithm);
            Expect.Close(expected, region.Area, $"{algorithm} from {viewpoint} in {Wkt.Write(polygon)}");
        }
    }
}

using Sightline.Mesh;

namespace Sightline.Tests.Scenes;

public class SceneViewTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ViewsOnDegenerateGridsMatchTheOracle(bool octilinear)
    {
        var region = new VisibleRegion();
        foreach (var (spec, scene, viewpoint, context) in Cases(100, octilinear))
        {
            double expected = Oracle.Area(spec.View(viewpoint), viewpoint);
            Assert.True(scene.TryView(viewpoint, region) == expected > 0, context);
            Expect.Close(expected, region.Area, context);
        }
    }

    [Fact]
    public void ViewsAreExactForTheRoundedArrangement()
    {
        foreach (var (spec, scene, grid, context) in Cases(15, false))
        {
            // Off every input wall, and so close to the grid that rays pass within a rounding of its corners.
            var viewpoint = new Point2(grid.X + (Math.PI * 1e-14), grid.Y + (Math.E * 1e-14));
            if (!scene.IsFree(viewpoint) || spec.Segments.Any(wall => ((RationalPoint)viewpoint).IsOn(wall.Start, wall.End)))
                continue;

            Triangulation mesh = scene.Mesh.Triangles;
            var pieces =
                Enumerable.Range(0, mesh.EdgeCount).Where(edge => mesh.Edges[edge].Tag >= 0 && edge < mesh.Edges[edge].Twin)
                .Select(edge => new Segment2(mesh.Start(edge), mesh.End(edge)));
            var expected = Oracle.View(pieces, viewpoint, _ => true);
            VisibleRegion view = scene.View(viewpoint);
            Expect.Close(Oracle.Area(expected, viewpoint), view.Area, context);
            foreach (Point2 probe in mesh.Points.Take(mesh.VertexCount))
                Assert.True(Oracle.Contains(expected, viewpoint, probe) == view.Contains(probe), $"{probe}, {context}");
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e6)]
    public void TurnedGridsWhoseWallsAllButTouchAndCoincideMatchTheOracle(double shift)
    {
        var region = new VisibleRegion();
        for (int seed = 0; seed < 40 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var (sin, cos) = Math.SinCos(random.NextDouble() * 7);
            Point2 Turn(Point2 p) =>
                new(shift + ((p.X - 3) * cos) - ((p.Y - 3) * sin), ((p.X - 3) * sin) + ((p.Y - 3) * cos) - shift);
            var spec = SceneSpec.OnGrid(random, 6, seed % 2 == 0).Map(Turn);
            Scene scene = spec.Build();
            Point2 viewpoint = Turn(new Point2(random.NextDouble() * 6, random.NextDouble() * 6));
            scene.TryView(viewpoint, region);
            Assert.True(
                Math.Abs(Oracle.Area(spec.View(viewpoint), viewpoint) - region.Area) < 1e-11 + (shift * 1e-12), $"seed {seed}");

            // From a corner the answer hangs on roundings, but it is still a polygon on the floor with the area that it claims.
            foreach (Segment2 wall in spec.Segments.Where(wall => scene.TryView(wall.Start, region)))
            {
                Assert.True(region.Area < 36.001 && Math.Abs(region.ToPolygons().Sum(part => part.Area) - region.Area) < 1e-6,
                    $"seed {seed}");
            }
        }
    }

    [Fact]
    public void AnOpenViewIsTheViewInItsBounds()
    {
        var region = new VisibleRegion();
        foreach (var (spec, _, grid, context) in Cases(40, false))
        {
            var viewpoint = new Point2((2 * grid.X) - 3, (2 * grid.Y) - 3);
            Box2 bounds = new Box2(new(1, 1), new(5, 4)).Including(viewpoint);
            var boxed = spec with { Floors = [SceneSpec.Box(bounds.Min.X, bounds.Min.Y, bounds.Max.X, bounds.Max.Y)] };
            (spec with { Floors = [] }).Build().TryView(viewpoint, region, new ViewLimits { Bounds = bounds });
            Assert.True(Math.Abs(Oracle.Area(boxed.View(viewpoint), viewpoint) - region.Area) < 1e-11, context);
        }
    }

    [Fact]
    public void EachSideIsWallExactlyWhereAWallLies()
    {
        foreach (var (spec, scene, viewpoint, context) in Cases(100, true).Where(item => item.Scene.IsFree(item.Viewpoint)))
        {
            VisibleRegion view = scene.View(viewpoint);
            RegionSide[] sides = view.Sides.ToArray();
            Expect.Close(view.Perimeter, sides.Sum(side => side.Start.DistanceTo(side.End)), context);
            for (int i = 0; i < sides.Length; i++)
            {
                RegionSide side = sides[i];
                Assert.Equal(side.End, sides[(i + 1) % sides.Length].Start);
                if (side.Kind == RegionSideKind.Wall)
                    Assert.True(IsNear(spec.Segments[side.Wall], side.Start) && IsNear(spec.Segments[side.Wall], side.End), context);
                else
                    Assert.False(spec.Segments.Any(wall => Overlaps(wall, side)), $"{side}, {context}");
            }
        }
    }

    [Theory]
    [InlineData(-1, 1, 0)]
    [InlineData(1073741824, 1073741824, 0)]
    [InlineData(1.0 / 1073741824, -1.0 / 1073741824, 0)]
    [InlineData(1, 1, 1e7)]
    public void NoDecisionChangesWhenAMapIsMirroredScaledOrMoved(double scaleX, double scaleY, double shift)
    {
        Point2 Move(Point2 point) => new((point.X * scaleX) + shift, (point.Y * scaleY) + shift);
        VisibleRegion before = new(), after = new();

        // Moving a map changes how its crossings round, unless they need no rounding.
        foreach (var (spec, scene, viewpoint, context) in Cases(100, shift != 0))
        {
            Assert.Equal(scene.TryView(viewpoint, before), spec.Map(Move).Build().TryView(Move(viewpoint), after));
            Expect.Close(before.Area * Math.Abs(scaleX * scaleY), after.Area, context, 1e-13);
            Assert.True(Decisions(before, Move).SetEquals(Decisions(after, point => point)), context);
        }
    }

    [Fact]
    public void ThreadsSharingASceneGetTheSameBitsAsOne()
    {
        var random = new Random(2);
        Scene scene = Forest(random, 20);
        var points = Enumerable.Range(0, 3000).Select(_ => new Point2(random.Next(-5, 200), random.Next(200))).ToList();
        static (double, string) Measure(VisibleRegion region) => (region.Area, Wkt.Write(region.Vertices.ToArray().Take(9)));
        var alone = points.Select(point => Measure(scene.IsFree(point) ? scene.View(point) : new VisibleRegion()));
        Assert.Equal(alone, scene.ViewEach(points, Measure, options: new ParallelOptions { MaxDegreeOfParallelism = 4 }));
    }

    [Fact]
    public void AReusedRegionAllocatesNothing()
    {
        var cases = Cases(30, false).ToList();
        var region = new VisibleRegion();
        double total = 0;
        Assert.Equal(0, Expect.BytesOnceWarm(() =>
        {
            foreach (var item in cases)
                total += item.Scene.TryView(item.Viewpoint, region) ? region.Area + region.Sides.Length : 0;
        }));
        Assert.True(total > 0);
    }

    [Fact]
    public void ACorridorOfAHundredThousandTrianglesIsSeenEndToEnd()
    {
        const int Length = 50_000;
        var steps = Enumerable.Range(0, Length + 1).ToList();
        var corridor = new Polygon2(steps.Select(x => new Point2(x, 0)).Concat(steps.Select(x => new Point2(Length - x, 1))));
        Scene scene = new SceneBuilder().AddFloor(corridor).Build();
        Expect.Close(Length, scene.View(new Point2(0.25, 0.5)).Area);
        Expect.Close(Length, scene.View(new Point2(0, 0)).Area);
    }

    internal static IEnumerable<(SceneSpec Spec, Scene Scene, Point2 Viewpoint, string Context)> Cases(int count, bool octilinear)
    {
        for (int seed = 0; seed < count * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var spec = SceneSpec.OnGrid(random, 6, octilinear);
            Scene scene = spec.Build();
            for (int i = 0; i < 6; i++)
            {
                var viewpoint = new Point2(random.Next(13) / 2.0, random.Next(13) / 2.0);
                yield return (spec, scene, viewpoint, $"seed {seed} from {viewpoint}: {spec}");
            }
        }
    }

    // Small scattered boxes: waves far wider than one bit mask.
    internal static Scene Forest(Random random, int rows)
    {
        var builder = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 10 * rows, 10 * rows));
        for (int i = 0; i < rows * rows; i++)
        {
            double x = (10 * (i % rows)) + random.Next(8), y = (10 * (i / rows)) + random.Next(8);
            builder.AddObstacle(SceneSpec.Box(x, y, x + 0.5, y + 0.25));
        }

        return builder.Build();
    }

    // Which piece of which wall is seen in each sector.
    private static HashSet<(int, Point2)> Decisions(VisibleRegion region, Func<Point2, Point2> move) =>
        [.. region.Data.Fan.Sectors.Span.ToArray()
            .SelectMany(sector => new[] { (sector.Wall, move(sector.A)), (sector.Wall, move(sector.B)) })];

    private static bool IsNear(Segment2 wall, Point2 point) =>
        wall.Start.DistanceTo(point) + point.DistanceTo(wall.End) - wall.Length < 1e-12;

    private static bool Overlaps(Segment2 wall, RegionSide side)
    {
        var shadow = new Segment2(side.Start, side.End);
        var shared = new[] { wall.Start, wall.End, side.Start, side.End }.Where(end => IsNear(wall, end) && IsNear(shadow, end))
            .ToList();
        return shared.Any(end => end.DistanceTo(shared[0]) > 1e-5);
    }
}

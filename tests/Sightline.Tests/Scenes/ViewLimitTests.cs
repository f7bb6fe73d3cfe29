namespace Sightline.Tests.Scenes;

public class ViewLimitTests
{
    [Fact]
    public void ConesThatTileTheCircleAddUpToTheFullView()
    {
        foreach (var item in GridCase.Many(400))
        {
            foreach (Point2 eye in item.FreePoints(4))
            {
                // Eighths of a turn put the cones' edges through vertices and along walls.
                var whole = new ViewLimits { Range = item.Random.Next(2) == 0 ? null : item.Random.Next(1, 12) / 2.0 };
                bool isAligned = item.Random.Next(2) == 0;
                double[] cuts = [.. Enumerable.Range(0, item.Random.Next(1, 6))
                    .Select(_ => isAligned ? item.Random.Next(8) * Math.PI / 4 : item.Random.NextDouble() * Math.Tau)
                        .Distinct().Order()];
                double sum = cuts.Zip(cuts.Skip(1).Append(cuts[0] + Math.Tau))
                    .Sum(c => item.Scene.View(eye,
                        whole with { Heading = (c.First + c.Second) / 2, FieldOfView = c.Second - c.First }).Area);
                Expect.Close(item.Scene.View(eye, whole).Area, sum, $"from {eye} cut at {string.Join(' ', cuts)}: {item}");
            }
        }
    }

    [Fact]
    public void ALimitedViewHoldsThePointsThatAreSeenInRangeAndInTheCone()
    {
        foreach (var item in GridCase.Many(300))
        {
            foreach (Point2 eye in item.FreePoints(3))
            {
                double range = item.Random.Next(1, 12) / 2.0, heading = item.Random.Next(-32, 32) * Math.PI / 8;
                double field = item.Random.Next(1, 9) * Math.PI / 4;
                var region = item.Scene.View(eye, new ViewLimits { Range = range, Heading = heading, FieldOfView = field });
                AssertSidesCloseUp(region, $"from {eye}, {range} {heading} {field}: {item}");
                for (int i = 0; i < 20; i++)
                {
                    double angle = (item.Random.NextDouble() - 0.5) * Math.Tau, distance = item.Random.NextDouble() * range * 1.2;
                    var point = new Point2(
                        eye.X + (distance * Math.Cos(heading + angle)), eye.Y + (distance * Math.Sin(heading + angle)));
                    if (region.Contains(
                        point) != (distance < range && Math.Abs(angle) < field / 2 && item.Scene.Sees(eye, point)))
                    {
                        Assert.Fail($"{point} from {eye}, {range} {heading} {field}: {item}");
                    }
                }
            }
        }
    }

    [Fact]
    public void ARangeGivesTheAreaOfTheOraclesTrianglesCutToACircle()
    {
        for (int seed = 0; seed < 40 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var spec = SceneSpec.OnGrid(random, 6, seed % 2 == 0);
            var eye = new Point2(random.Next(13) / 2.0, random.Next(13) / 2.0);
            var sectors = spec.View(eye);
            Scene scene = spec.Build();
            var region = new VisibleRegion();
            foreach (double range in new[] { 0.5, 1, 1.5, 2, 2.5, 3, 5, Math.Sqrt(2), Math.Sqrt(5), 1e-7, 1e9, random.NextDouble() * 6 })
            {
                scene.TryView(eye, region, new ViewLimits { Range = range });
                double expected =
                    sectors.Sum(sector => AreaInCircle((sector.Start - eye).Round(), (sector.End - eye).Round(), range));
                Expect.Close(expected, region.Area, $"from {eye} to {range}: {spec}");
                if (range > 1e-3)
                    AssertSidesCloseUp(region, $"from {eye} to {range}: {spec}");
                if (range == 1e9 && expected > 0)
                    Expect.Close(scene.View(eye).Perimeter, region.Perimeter, $"from {eye}: {spec}");
            }
        }
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1)]
    [InlineData(Math.PI)]
    [InlineData(5)]
    [InlineData(Math.Tau - 1e-9)]
    public void AConeInTheOpenIsASectorOfACircle(double field)
    {
        var region = new SceneBuilder().Build().View(new(5e6, 3), new ViewLimits { Range = 4, Heading = 2, FieldOfView = field });
        Expect.Close(8 * field, region.Area, tolerance: field < 1 ? 1e-6 : 1e-12);
        Expect.Close(8 + (4 * field), region.Perimeter);
    }

    [Theory]
    [InlineData(-1, 1, 0, "The range must be greater than 0")]
    [InlineData(double.NaN, 1, 0, "The range")]
    [InlineData(1, 0, 0, "The field of view must be greater than 0")]
    [InlineData(1, 90, 0, "at most 2π radians, but is 90")]
    [InlineData(1, 1, double.PositiveInfinity, "The heading")]
    public void ABadLimitIsAnErrorThatNamesIt(double range, double field, double heading, string message)
    {
        Scene scene = new SceneBuilder().Build();
        var limits = new ViewLimits { Range = range, FieldOfView = field, Heading = heading };
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => scene.View(new(0, 0), limits)).Message);
        Assert.False(scene.TryView(new(0, 0), new VisibleRegion(), limits));
    }

    // Each side starts where the last ended, each arc's sweep fits its ends, and together they enclose the area.
    private static void AssertSidesCloseUp(VisibleRegion region, string context)
    {
        RegionSide[] sides = region.Sides.ToArray();
        Point2 eye = region.Viewpoint;
        double area = 0;
        for (int i = 0; i < sides.Length; i++)
        {
            var (start, end) = (sides[i].Start, sides[i].End);
            double cross = ((start.X - eye.X) * (end.Y - eye.Y)) - ((start.Y - eye.Y) * (end.X - eye.X)),
                square = region.Range * region.Range;
            Assert.True(end == sides[(i + 1) % sides.Length].Start, context);
            Assert.True(
                sides[i].Kind != RegionSideKind.Arc || Math.Abs(cross - (square * Math.Sin(sides[i].Sweep))) < 1e-7, context);
            area += (sides[i].Kind == RegionSideKind.Arc ? square * sides[i].Sweep : cross) / 2;
        }

        Assert.True(Math.Abs(area - region.Area) < 1e-7, context);
    }

    // In polar form a wall at height h lies at h / cos θ, so the triangle is inside the circle while cos θ > h / r.
    private static double AreaInCircle(Point2 a, Point2 b, double radius)
    {
        double length = a.DistanceTo(b), height = ((a.X * b.Y) - (a.Y * b.X)) / length;
        double Angle(Point2 p) => Math.Atan2(((p.X * (b.X - a.X)) + (p.Y * (b.Y - a.Y))) / length, height);
        double limit = Math.Acos(Math.Min(1, height / radius));
        double from = Math.Clamp(Angle(a), -limit, limit), to = Math.Clamp(Angle(b), -limit, limit);
        return ((height * height * (Math.Tan(to) - Math.Tan(from))) +
            (radius * radius * (from - Angle(a) + (Angle(b) - to)))) / 2;
    }
}

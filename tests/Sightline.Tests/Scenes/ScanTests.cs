namespace Sightline.Tests.Scenes;

public class ScanTests
{
    [Fact]
    public void EveryBeamGivesWhatItsRayDoes()
    {
        foreach (var item in PlacedCase.Many(120))
        {
            Random random = item.Grid.Random;
            double? field = random.Next(3) == 0 ? null : random.Next(1, 9) * Math.PI / 4;
            double? range = random.Next(2) == 0 ? null : 2.71 * item.Placing.Scale;
            var scanner = new RangeScanner(new[] { 1, 3, 8, 9, 25, 64, 73 }[random.Next(7)], field, range);
            double[] distances = new double[scanner.Beams];
            foreach (Point2 eye in item.Free)
            {
                // Beams that follow the grid graze its corners and run along its walls.
                double heading = random.Next(2) == 0
                    ? item.Placing.Turn + (random.Next(8) * Math.PI / 4)
                    : 9 * random.NextDouble();
                scanner.Scan(item.Scene, new Pose2(eye, heading), distances);
                for (int beam = 0; beam < scanner.Beams; beam++)
                {
                    double ray = item.Scene.CastRay(eye, heading + scanner.AngleOf(beam))?.Distance ?? double.PositiveInfinity;
                    double expected = ray > range ? double.PositiveInfinity : ray;
                    if (distances[beam] != expected && !(Math.Abs(distances[beam] - expected) <= item.Placing.Tolerance))
                        Assert.Fail($"Beam {beam} of {scanner.Beams} from {eye} at {heading} is {distances[beam]}, not {expected}: {item}");
                }
            }
        }
    }

    [Fact]
    public void ManyPosesKeepTheirOrderAndOneInASolidGivesNaN()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 200, 4)).Build();
        var scanner = new RangeScanner(9, Math.PI, range: 50);
        Pose2[] poses = [.. Enumerable.Range(0, 210).Select(x => new Pose2(new Point2(x + 0.5, 1), 0))];
        double[] all = new double[poses.Length * 9], one = new double[9];
        scanner.ScanEach(scene, poses, all);
        for (int x = 0; x < 200; x++)
        {
            Assert.Equal(1, all[9 * x], 12);
            Assert.Equal(x < 150 ? double.PositiveInfinity : 199.5 - x, all[(9 * x) + 4], 12);
            Assert.Equal(3, all[(9 * x) + 8], 12);
        }

        Assert.All(all[1800..], distance => Assert.True(double.IsNaN(distance)));
        Assert.Equal(0, Expect.BytesOnceWarm(() => scanner.Scan(scene, poses[7], one)));
        Assert.Contains(
            "room for 8", Assert.Throws<ArgumentException>(() => scanner.Scan(scene, poses[7], new double[8])).Message);
        Assert.Contains("off the floor", Assert.Throws<GeometryException>(() => scanner.Scan(scene, poses[205], one)).Message);
        Assert.Contains("this has 0", Assert.Throws<ArgumentException>(() => new RangeScanner(0)).Message);
    }

    [Fact]
    public void ARayWithinADistanceIsTheWholeRayCutThere()
    {
        foreach (var item in PlacedCase.Many(60))
        {
            foreach (var (from, to) in item.Pairs)
            {
                RayHit? whole = item.Scene.CastRay(from, to);
                double range = whole?.Distance > 0 && item.Grid.Random.Next(2) == 0
                    ? whole.Value.Distance
                    : 2 * item.Placing.Scale;
                if ((whole?.Distance <= range ? whole : null) != item.Scene.CastRayWithin(from, to, range))
                    Assert.Fail($"{from} through {to} within {range}: {item}");
            }
        }
    }

    [Fact]
    public void ARicochetNeverLeavesARoomOfThinWalls()
    {
        for (int seed = 0; seed < 40 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var placing = Placing.Any(random);
            Scene scene = placing.Of(SceneSpec.FromWkt("MULTILINESTRING ((0 0, 3 0, 6 0, 6 3, 3 3, 3 6, 0 6, 0 0), (1 4, 2 5))"))
                .Build();
            Point2 first = placing.Of(new Point2(1, 2)), at = first;
            double heading = placing.Turn + (seed % 2 == 0 ? random.Next(8) * Math.PI / 4 : 7 * random.NextDouble());
            for (int bounce = 0; bounce < 100; bounce++)
            {
                RayHit hit = scene.CastRay(at, heading) ?? throw new InvalidOperationException($"It left from {at}: {placing}");
                Wall wall = scene.Walls[hit.Wall];
                double along = ((wall.End.X - wall.Start.X) * hit.Normal.X) + ((wall.End.Y - wall.Start.Y) * hit.Normal.Y);
                Assert.True(Math.Abs(along) <= placing.Tolerance && hit.Point.DistanceTo(hit.RicochetStart) <= placing.Tolerance);
                Assert.True((Math.Cos(heading) * hit.Normal.X) + (Math.Sin(heading) * hit.Normal.Y) <= 1e-9);
                (at, heading) = (hit.RicochetStart, hit.Reflect(heading));
            }

            Assert.True(scene.ShortestPath(first, at).Found);
        }
    }

    [Fact]
    public void AHitHasItsNormalAndItsReflection()
    {
        RayHit hit = new SceneBuilder().AddWall(new(2, -9), new(2, 9)).Build().CastRay(default, Math.PI / 6)!.Value;
        Assert.Equal(new Point2(-1, 0), hit.Normal);
        Assert.Equal(5 * Math.PI / 6, hit.Reflect(Math.PI / 6), 12);
        Assert.InRange(hit.RicochetStart.X, 2 - 1e-14, Math.BitDecrement(2));
    }
}

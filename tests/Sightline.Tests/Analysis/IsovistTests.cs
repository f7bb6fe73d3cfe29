using Sightline.Analysis;

namespace Sightline.Tests.Analysis;

public class IsovistTests
{
    private static readonly Scene Room = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 10, 6)).Build();

    [Fact]
    public void AnEmptyRoomIsAllWall()
    {
        IsovistMeasures measures = Room.View(new Point2(2, 5)).Measure();
        AssertClose([60, 32, 0, 3, -2, 1, Math.Sqrt(89)], measures);
        Expect.Close(4 * Math.PI * 60 / 1024, measures.Compactness);
        Expect.Close((2 * Math.PI) - Math.Atan2(2, 3), measures.DriftAngle);
    }

    [Fact]
    public void ADiscIsPerfectlyCompact()
    {
        IsovistMeasures measures = Room.View(new Point2(5, 3), new ViewLimits { Range = 2 }).Measure();
        AssertClose([4 * Math.PI, 4 * Math.PI, 4 * Math.PI, 0, 0, 2, 2], measures);
        Expect.Close(1, measures.Compactness);
        Assert.Equal((0, 0), (measures.Drift, measures.DriftAngle));
    }

    [Fact]
    public void AHalfDiscOnAWallTouchesIt() => AssertClose(
        [2 * Math.PI, (2 * Math.PI) + 4, 2 * Math.PI, 0, 8 / (3 * Math.PI), 0, 2],
        Room.View(new Point2(5, 0), new ViewLimits { Range = 2 }).Measure());

    [Fact]
    public void AConesEdgesAreOpenButNotNearest() => AssertClose(
        [4, 4 + (2 * Math.Sqrt(8)), 2 * Math.Sqrt(8), 4.0 / 3, 0, 2, Math.Sqrt(8)],
        Room.View(new Point2(8, 3), new ViewLimits { FieldOfView = Math.PI / 2 }).Measure());

    [Fact]
    public void TwoWedgesAreMeasuredTogether()
    {
        Scene bowTie = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 2, 2)).AddFloor(SceneSpec.Box(-1, -1, 0, 0)).Build();
        AssertClose([5, 12, 0, 0.7, 0.7, 0, Math.Sqrt(8)], bowTie.View(default).Measure());
    }

    [Fact]
    public void AWallSeenEdgeOnIsNoShadow()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 10, 6)).AddObstacle(SceneSpec.Box(4, 0, 7, 3)).Build();
        Expect.Close(3, scene.View(new Point2(1, 3)).Measure().Occlusivity);
    }

    [Fact]
    public void BoundsAreNotWall()
    {
        var limits = new ViewLimits { Bounds = new Box2(new(-1, 1), new(4, 4)) };
        AssertClose([12, 14, 11, 1, 0.5, 1, Math.Sqrt(13)], Room.View(new Point2(1, 2), limits).Measure());
    }

    [Fact]
    public void AnEmptyRegionMeasuresNothing()
    {
        IsovistMeasures measures = new VisibleRegion().Measure();
        Assert.Equal((default, 0, 0), (measures, measures.Compactness, measures.DriftAngle));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3.0)]
    public void MeasuringAllocatesNothing(double? range)
    {
        var region = new VisibleRegion();
        Assert.Equal(0, Expect.BytesOnceWarm(() =>
        {
            Room.View(new Point2(1, 1), region, new ViewLimits { Range = range });
            region.Measure();
        }));
    }

    [Fact]
    public void ArcsMatchAFinelyFlattenedRegion()
    {
        for (int seed = 0; seed < 60 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            Scene scene = SceneSpec.OnGrid(random, 6, false).Build();
            var viewpoint = new Point2(6 * random.NextDouble(), 6 * random.NextDouble());
            double? field = seed % 2 == 0 ? null : 1 + (seed % 5);
            var limits = new ViewLimits { Range = 0.5 + (4 * random.NextDouble()), Heading = seed, FieldOfView = field };
            var region = new VisibleRegion();
            if (!scene.TryView(viewpoint, region, limits))
                continue;

            var shape = Wkt.Read(Wkt.Write(region.ToPolygons(1e-6).Single()));
            IsovistMeasures measures = region.Measure();
            Assert.Equal(shape.Length, measures.Perimeter, 1e-4);
            Assert.Equal(shape.Centroid.X - viewpoint.X, measures.Drift * Math.Cos(measures.DriftAngle), 1e-4);
            Assert.Equal(shape.Centroid.Y - viewpoint.Y, measures.Drift * Math.Sin(measures.DriftAngle), 1e-4);
            Assert.Equal(Wkt.Points(shape).Max(viewpoint.DistanceTo), measures.MaxRadial, 1e-9);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6e6)]
    public void CornersAloneGiveWhatTheSidesDoWithOrWithoutVectors(double offset)
    {
        int shortcuts = 0;
        for (int seed = 0; seed < 300 * Effort.Factor; seed++)
        {
            // Some viewpoints are a hair from being in line with walls, which then look much like shadows.
            var random = new Random(seed);
            double Coordinate() => offset + random.Next(1, 6) + Math.Pow(0.1, random.Next(1, 17) * random.NextDouble());
            var region = new VisibleRegion();
            Scene scene = SceneSpec.OnGrid(random, 6, seed % 2 == 0).Map(p => new Point2(p.X + offset, p.Y + offset)).Build();
            if (!scene.TryView(new Point2(Coordinate(), Coordinate()), region))
                continue;

            double[] expected = InOrder(Isovist.OfSides(region));
            AssertClose(expected, region.Measure(), $"seed {seed}");
            var plain = new BoundarySums(region.Viewpoint);
            if (!region.Data.MayHaveEdgeOnWalls &&
                plain.AddRing(region.Vertices, useVectors: false) == region.Data.Fan.Sectors.Count)
            {
                AssertClose(expected, plain.ToMeasures(region.Area, region.Range), $"seed {seed}");
                shortcuts++;
            }
        }

        Assert.InRange(shortcuts, 100 * Effort.Factor, 290 * Effort.Factor);
    }

    /// <summary>The order is area, perimeter, occlusivity, drift along x and y, and the least and greatest radial.</summary>
    internal static void AssertClose(double[] expected, IsovistMeasures measures, string context = "")
    {
        double[] actual = InOrder(measures);
        Assert.True(
            expected.Zip(actual).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9),
            $"Expected {string.Join(' ', expected)} but got {string.Join(' ', actual)}. {context}");
    }

    private static double[] InOrder(IsovistMeasures measures) =>
    [
        measures.Area, measures.Perimeter, measures.Occlusivity, measures.Drift * Math.Cos(measures.DriftAngle),
        measures.Drift * Math.Sin(measures.DriftAngle), measures.MinRadial, measures.MaxRadial,
    ];
}

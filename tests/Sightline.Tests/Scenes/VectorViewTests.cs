using Sightline.Geometry;
using Sightline.Numerics;
using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline.Tests.Scenes;

/// <summary>The vector waves, the scalar ones and the outline from beams, against exact steps and plain arithmetic.</summary>
public class VectorViewTests
{
    private const double AreaError = 2 * Bounded.Roundoff / Sector.NarrowestPlain;

    private readonly VisibleRegion vector = new();
    private readonly VisibleRegion exact = new();
    private readonly Buffer<Point2> corners = new();
    private int steps;
    private readonly Dictionary<Stepping, int> closeCallsBy = new() { [Stepping.Vectors] = 0, [Stepping.Scalars] = 0 };

    [Fact]
    public void DegenerateGrids()
    {
        var random = new Random(1);
        foreach (var (_, scene, viewpoint, context) in SceneViewTests.Cases(1500, false))
            Compare(scene, viewpoint, random.Next(2) == 0 ? default : AnyLimits(random, viewpoint, 6), context);
    }

    [Fact]
    public void ViewsWithNoLimitsAgreeInOrderAndToTwelveDigits()
    {
        var random = new Random(1);
        Scene forest = SceneViewTests.Forest(random, 40);
        var inForest = Enumerable.Range(0, 300)
            .Select(_ => (forest, new Point2(random.NextDouble() * 400, random.NextDouble() * 400)));
        var onGrids = SceneViewTests.Cases(2000, false).Select(item => (item.Scene, item.Viewpoint));
        foreach (var (scene, viewpoint) in onGrids.Concat(inForest))
        {
            if (!scene.TryView(viewpoint, vector))
                continue;

            Expansion.TryView(scene.Mesh, viewpoint, default, null, exact.Data, Stepping.Exact);
            Assert.Equal(exact.Data.Fan.Sectors.Span.ToArray(), vector.Data.Fan.Sectors.Span.ToArray());
            Expect.Close(PlainOutline.Corners(exact.Data.Fan, corners), vector.Area, tolerance: 1e-12);
            Assert.Equal(corners.Span.ToArray(), vector.Vertices.ToArray());
        }
    }

    [Fact]
    public void WideViewsAreNearlyAllVectorSteps()
    {
        var random = new Random(1);
        Scene forest = SceneViewTests.Forest(random, 40);
        for (int i = 0; i < 100 * Effort.Factor; i++)
            Compare(forest, new Point2(random.NextDouble() * 400, random.NextDouble() * 400), default, $"view {i}");
        Assert.All(closeCallsBy.Values, calls => Assert.InRange(calls, 0, steps / 100));
        Assert.InRange(steps, 100_000, int.MaxValue);
    }

    [Theory]
    [InlineData(true, 100, 0)]
    [InlineData(false, 50, 2)]
    public void OnlyAClosedDoorTakesAnExactStep(bool isOpen, double area, int exactSteps)
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 10, 10))
            .AddWall(new Wall(new(5, 0), new(5, 10)) { Kind = WallKind.Door, IsOpen = !isOpen }).Build();
        DoorState doors = scene.CreateDoorState();
        doors.SetAll(isOpen);
        Compare(scene, new Point2(1.1, 2.3), default, "through the door", doors);
        Expect.Close(area, vector.Area);
        Assert.Equal(exactSteps, closeCallsBy.Values.Sum());
    }

    [Fact]
    public void RangesAndConesAreCutFromTheRing()
    {
        var random = new Random(2);
        Scene forest = SceneViewTests.Forest(random, 20);
        int cut = 0;
        for (int i = 0; i < 2000 * Effort.Factor; i++)
        {
            Point2 viewpoint = new(60 + (random.NextDouble() * 80), 60 + (random.NextDouble() * 80));
            ViewLimits limits = new(50 * Math.Pow(0.01, random.NextDouble()), i, i % 2 == 0 ? null : 6.2 * random.NextDouble());
            vector.Data.Packed.Entries.Clear();
            Compare(forest, viewpoint, limits, $"view {i}");
            cut += vector.Data.Packed.Entries.Count > 0 || !forest.IsFree(viewpoint) ? 1 : 0;
        }

        Assert.InRange(cut, 1900 * Effort.Factor, int.MaxValue);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(3e-7)]
    [InlineData(3e-6)]
    [InlineData(1e-4)]
    public void GridsShakenByAboutOneStepOfTheSketch(double shake)
    {
        for (int seed = 0; seed < 150 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var moved = new Dictionary<Point2, Point2>();
            Point2 Shake(Point2 p) =>
                new(p.X + (shake * (random.NextDouble() - 0.5)), p.Y + (shake * (random.NextDouble() - 0.5)));
            Scene scene = SceneSpec.OnGrid(random, 6, seed % 2 == 0).Map(p => moved[p] = moved.GetValueOrDefault(p, Shake(p)))
                .Build();
            for (int i = 0; i < 10; i++)
            {
                Point2 viewpoint = Shake(new Point2(random.Next(13) / 2.0, random.Next(13) / 2.0));
                Compare(scene, viewpoint, i % 2 == 0 ? default : new(random.Next(1, 9) / 2.0), $"seed {seed}, view {i}");
            }
        }

#if !PORTABLE_LIBRARY
        Assert.True(!Lanes.AreFast || closeCallsBy[Stepping.Vectors] > 0, "No shake was small enough to give a close call.");
#endif
        Assert.InRange(closeCallsBy.Values.Sum(), 0, 2 * steps);
    }

    [Theory]
    [InlineData(true, 1, 0, 0)]
    [InlineData(false, 1, 0, 0)]
    [InlineData(true, 1, 1e9, 0)]
    [InlineData(true, 1e-40, 0, 0)]
    [InlineData(false, 1e40, 0, 0)]
    [InlineData(false, 1, 0, 1e5)]
    [InlineData(false, 1, 0, 1e12)]
    public void WallsDoorsAndWindowsAtAnyScale(bool hasFloor, double scale, double shift, double outlier)
    {
        for (int seed = 0; seed < 40 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            Point2 At(double x, double y) => new(shift + (x * scale), shift + (y * scale));
            var builder = new SceneBuilder();
            if (hasFloor)
                builder.AddFloor(new Polygon2([At(0, 0), At(100, 0), At(100, 100), At(0, 100)]));
            if (outlier > 0)
                builder.AddWall(new Wall(At(outlier, 0), At(outlier, 1)));
            for (int i = random.Next(1, 80); i > 0; i--)
            {
                double x = random.NextDouble() * 100, y = random.NextDouble() * 100;
                Point2 end = At(x + random.Next(-9, 10), y + random.Next(1, 10));
                builder.AddWall(new Wall(At(x, y), end) { Kind = (WallKind)Math.Max(0, random.Next(-4, 3)) });
            }

            Scene scene = builder.Build();
            DoorState doors = scene.CreateDoorState();
            foreach (int door in Enumerable.Range(0, scene.Walls.Count).Where(wall => scene.Walls[wall].Kind == WallKind.Door))
                doors.Set(door, random.Next(2) == 0);
            for (int i = 0; i < 20; i++)
            {
                // Some are outside the sketch.
                double reach = i % 5 == 0 ? 1000 : 100;
                Point2 viewpoint = i % 7 == 0 ? scene.Walls[random.Next(scene.Walls.Count)].End
                    : At(50 + (reach * (random.NextDouble() - 0.5)), 50 + (reach * (random.NextDouble() - 0.5)));
                ViewLimits limits = i % 2 == 0 ? default : AnyLimits(random, viewpoint, 100 * scale);
                Compare(scene, viewpoint, limits, $"seed {seed}, view {i}", i % 3 == 0 ? null : doors);
            }
        }

        Assert.InRange(steps, 1000, int.MaxValue);
    }

    [Fact]
    public void ARegionsPastLeavesNoMarkOnItsBits()
    {
        foreach (var (_, scene, viewpoint, context) in SceneViewTests.Cases(500, false)
            .Where(item => item.Scene.TryView(item.Viewpoint, vector)))
        {
            VisibleRegion fresh = scene.View(viewpoint);
            Assert.True(fresh.Area == vector.Area && fresh.Vertices.SequenceEqual(vector.Vertices), context);
            Assert.True(fresh.Measure() == vector.Measure() && fresh.Sides.SequenceEqual(vector.Sides), context);
        }
    }

    [Fact]
    public void ThreadsMayBeTheFirstToReadARegionTogether()
    {
        var random = new Random(3);
        Scene forest = SceneViewTests.Forest(random, 20);
        Point2[] probes =
            [.. Enumerable.Range(0, 16).Select(_ => new Point2(random.NextDouble() * 200, random.NextDouble() * 200))];
        foreach (Point2 viewpoint in probes.Where(probe => forest.TryView(probe, vector)))
        {
            bool[] seen = new bool[probes.Length];
            Parallel.For(0, probes.Length, i => seen[i] = vector.Contains(probes[i]));
            Assert.Equal(probes.Select(probe => forest.Sees(viewpoint, probe)), seen);
        }
    }

    private static ViewLimits AnyLimits(Random random, Point2 viewpoint, double size) => random.Next(7) switch
    {
        4 => new ViewLimits { Range = size * random.Next(1, 12) / 12 },
        5 => new ViewLimits(size * random.Next(1, 12) / 12, random.Next(8) * Math.PI / 4, random.Next(1, 8) * Math.PI / 4),
        6 => new ViewLimits(size * (0.02 + random.NextDouble()), random.NextDouble() * 7, 0.01 + (random.NextDouble() * 6.2)),
        0 => new ViewLimits { Range = size * (0.05 + random.NextDouble()) },
        1 => new ViewLimits { Heading = random.Next(8) * Math.PI / 4, FieldOfView = random.Next(1, 8) * Math.PI / 4 },
        2 => new ViewLimits { Heading = random.NextDouble() * 7, FieldOfView = 0.01 + (random.NextDouble() * 6) },
        _ => new ViewLimits { Bounds = new Box2(new(viewpoint.X - size, viewpoint.Y - (size / 4)), new(viewpoint.X + (size / 2), viewpoint.Y + size)) },
    };

    private void Compare(Scene scene, Point2 viewpoint, ViewLimits limits, string context, DoorState doors = null)
    {
        bool isFree = Expansion.TryView(scene.Mesh, viewpoint, limits, doors, exact.Data, Stepping.Exact);
        steps += Expansion.ExactSteps;
        foreach (Stepping stepping in new[] { Stepping.Vectors, Stepping.Scalars })
        {
            Assert.True(isFree == Expansion.TryView(scene.Mesh, viewpoint, limits, doors, vector.Data, stepping), context);
            closeCallsBy[stepping] += Expansion.ExactSteps;
            if (isFree && limits.HasRange)
                CompareWithinRange(limits.Radius, $"{stepping}, {limits}, {context}");
            else if (isFree)
                CompareWithoutRange($"{stepping}, {limits}, {context}");
        }
    }

    private void CompareWithoutRange(string context)
    {
        Point2[] expected = exact.Vertices.ToArray();
        double area = exact.Area;
        if (expected.Length > 0)
            (area, expected) = (PlainOutline.Corners(exact.Data.Fan, corners), corners.Span.ToArray());
        Assert.True(Math.Abs(area - vector.Area) <= AreaError * area, context);
        Assert.True(expected.SequenceEqual(vector.Vertices), context);
        Assert.True(exact.Data.SectorsAllRound == vector.Data.SectorsAllRound, context);
        Assert.True(exact.Data.Fan.Sectors.Span.ToArray().SequenceEqual(vector.Data.Fan.Sectors.Span.ToArray()), context);
        Assert.True(exact.Sides.SequenceEqual(vector.Sides), context);
    }

    // The sketch prunes a little later, so the sectors may differ beyond the range.
    private void CompareWithinRange(double range, string context)
    {
        Buffer<RegionSide> sides = new();
        double area = new SideTracer(exact.Data.Fan, range, null, sides).Trace();
        Point2[] expected = [.. sides.Span.ToArray().Select(side => side.Start)];
        Assert.True(expected.SequenceEqual(exact.Vertices) && expected.SequenceEqual(vector.Vertices), context);
        Assert.True(Math.Abs(area - vector.Area) <= AreaError * area && Math.Abs(area - exact.Area) <= AreaError * area, context);
        Assert.True(exact.Sides.Length == vector.Sides.Length, context);
        foreach ((RegionSide one, RegionSide other) in exact.Sides.ToArray().Zip(vector.Sides.ToArray()))
        {
            Assert.True((one.Kind, one.Start, one.End, one.Wall) == (other.Kind, other.Start, other.End, other.Wall), context);
            Assert.True(Math.Abs(one.Sweep - other.Sweep) < 1e-12, context);
        }
    }
}

using Sightline.Analysis;

namespace Sightline.Tests.Analysis;

public class GraphAnalysisTests
{
    private static readonly Workers TwoThreads = new(2, null, default);

    public enum Layout
    {
        WholeNumbers,
        Slanted,
        Tenths,
        FarAway,
        OpenPlane,
        Openings,
        Scattered,
    }

    [Theory]
    [InlineData(Layout.WholeNumbers)]
    [InlineData(Layout.Slanted)]
    [InlineData(Layout.Tenths)]
    [InlineData(Layout.FarAway)]
    [InlineData(Layout.OpenPlane)]
    [InlineData(Layout.Openings)]
    [InlineData(Layout.Scattered)]
    public void EveryMeasureEqualsBruteForceOverSightLines(Layout layout)
    {
        int judged = 0;
        for (int seed = 0; seed < 20 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var (spec, step) = Plan(random, layout);
            Scene scene = spec.Build();
            DoorState doors = scene.CreateDoorState();
            doors.SetAll(seed % 2 == 0);
            var area = new WalkableArea(
                scene, doors: doors, bounds: layout == Layout.OpenPlane ? new Box2(new(-1, -1), new(7, 7)) : null);
            Point2[] cells = layout != Layout.Scattered
                ? [.. area.Cells(step)]
                : [.. Enumerable.Range(0, 150).Select(i => new Point2(Coordinate(random), Coordinate(random)))
                    .Where(area.Contains)];
            AssertEqualsBruteForce(scene, cells, doors, (a, b) => scene.Sees(a, b, doors), $"seed {seed}: {spec}");

            // Rationals are slow, so they judge some of the cells. They round no crossing, and so may differ on a grazing line.
            LineOracle oracle = new(spec with { Walls = [.. spec.Walls.Select(wall => wall with { IsOpen = seed % 2 == 0 })] });
            random.Shuffle(cells);
            if (oracle.Walls.IsExact)
                AssertEqualsBruteForce(scene, [.. cells.Take(14)], doors, oracle.Sees, $"seed {seed}, in rationals: {spec}");
            judged += oracle.Walls.IsExact ? 1 : 0;
        }

        Assert.InRange(judged, 1, int.MaxValue);

        static double Coordinate(Random random) => random.Next(2) == 0 ? random.Next(7) : 6 * random.NextDouble();
    }

    [Fact]
    public void ADeepMazeOfSeveralBatchesEqualsBruteForce()
    {
        Scene scene = new SceneBuilder().AddFloor(Shapes.Maze(new Random(1), 7, 7)).Build();
        var area = new WalkableArea(scene);
        Point2[] cells = [.. area.Cells(area.StepFor(1200))];
        Assert.InRange(cells.Length, 600, 1200);
        AssertEqualsBruteForce(scene, cells, null, (a, b) => scene.Sees(a, b), "maze");
    }

    [Fact]
    public void ASightLineOfNoWidthJoinsTwoCells()
    {
        // The line y = 1 grazes a wall below it and then one above it.
        Scene scene = SceneSpec.FromWkt(
            "GEOMETRYCOLLECTION (POLYGON ((0 0, 6 0, 6 2, 0 2, 0 0)), MULTILINESTRING ((2 0, 2 1), (4 1, 4 2)))").Build();
        Point2[] cells = [new(1, 1), new(5, 1)];
        Assert.False(scene.View(cells[0]).Contains(cells[1]));
        Assert.All(
            GraphAnalysis.Run(scene, cells, cancellationToken: TestContext.Current.CancellationToken),
            cell => Assert.Equal(1, cell.Connectivity));
    }

    [Theory]
    [InlineData(WallKind.Solid, false, 0)]
    [InlineData(WallKind.OneWay, false, 0)]
    [InlineData(WallKind.Door, false, 0)]
    [InlineData(WallKind.Door, true, 1)]
    [InlineData(WallKind.Window, false, 1)]
    public void CellsAreJoinedWhenEachSeesTheOther(WallKind kind, bool isOpen, int connectivity)
    {
        Scene scene = new SceneBuilder().AddWall(new Wall(new(0, -1), new(0, 1)) { Kind = kind, IsOpen = isOpen }).Build();
        Assert.All(Run(scene, new(-5, 0), new(5, 0)), cell => Assert.Equal(connectivity, cell.Connectivity));
    }

    [Fact]
    public void APathOfThreeAndALoneCellAreMeasuredApart()
    {
        Scene scene = SceneSpec.FromWkt("MULTIPOLYGON (((0 0, 9 0, 9 2, 2 2, 2 9, 0 9, 0 0)), ((5 5, 7 5, 7 7, 5 7, 5 5)))")
            .Build();
        double[][] measures = [.. Run(scene, new(8, 1), new(1, 1), new(1, 8), new(6, 6)).Select(GraphOracle.InOrder)];
        const double None = double.NaN;
        AssertClose([3, 1.5, (3 * Math.Log2(5.0 / 3)) - 2, 1, 1, None, 0.5, 0.5], measures[0], "end");
        AssertClose([3, 1, None, 0, 2, 0, 2, 2], measures[1], "corner");
        AssertClose([1, None, None, None, 0, None, 0, None], measures[3], "alone");
    }

    [Fact]
    public void NoCellsGiveNoMeasures() => Assert.Empty(Run(new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 1, 1)).Build()));

    [Theory]
    [InlineData(0, "on a wall")]
    [InlineData(-1, "off the floor")]
    [InlineData(double.NaN, "not a number")]
    public void ABadCellIsNamed(double x, string cause)
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 4, 4)).Build();
        Assert.Contains(
            cause, Assert.Throws<GeometryException>(() => Run(scene, new(1, 1), new(x, 2))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void VectorsAndThreadsChangeNoBit()
    {
        Scene scene = SceneSpec.OnGrid(new Random(5), 12, false).Build();
        var order = new CellOrder([.. new WalkableArea(scene).Cells(0.25)]);
        BitGraph graph = GraphAnalysis.Connect(scene, null, order, TwoThreads);
        Assert.True(graph.Count > 1500);
        var plain = DepthSearch.Run<PlainLanes>(graph, new Workers(1, null, default), 1);
#if PORTABLE_LIBRARY
        Assert.Equal(plain, DepthSearch.Run<PlainLanes>(graph, new Workers(5, null, default), 1));
#else
        Assert.Equal(plain, DepthSearch.Run<VectorLanes>(graph, new Workers(5, null, default), 1));
#endif
    }

    [Fact]
    public void EveryWayOfCountingBitsAgrees()
    {
        var random = new Random(1);
        ulong[] a = Row(), b = Row(), allBlocks = [ulong.MaxValue, 0b111111];
        int shared = a.Zip(b, (x, y) => (int)ulong.PopCount(x & y)).Sum();
        Assert.Equal(shared, BitRows.CountShared(a, allBlocks, b, allBlocks));
        Assert.Equal(shared, BitRows.CountSharedByWords(a, allBlocks, b, allBlocks));
        Assert.All(Enumerable.Range(1, 255), small => Assert.Equal(int.Log2(small), BitSet.HighestBySmearing((uint)small)));

        ulong[] Row() => [.. Enumerable.Range(0, 70 * BitRows.BlockWords)
            .Select(i => i % 3 == 0 ? ulong.MaxValue : (ulong)random.NextInt64() << random.Next(64) >> random.Next(64))];
    }

    [Fact]
    public void ProgressRisesToOneAndCancellingStops()
    {
        Scene scene = new SceneBuilder().AddFloor(Shapes.Comb(5)).Build();
        Point2[] cells = [.. new WalkableArea(scene).Cells(0.2)];
        List<double> shares = [];
        GraphAnalysis.Run(scene, cells, null, new Listener(shares.Add), TestContext.Current.CancellationToken);
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);

        foreach (double limit in new[] { 0, 0.4, 0.8 })
        {
            using var stop = new CancellationTokenSource();
            var canceller = new Listener(share => (share > limit ? stop : null)?.Cancel());
            Assert.Throws<OperationCanceledException>(() => GraphAnalysis.Run(scene, cells, null, canceller, stop.Token));
        }
    }

    [Fact]
    public void FiftyThousandCellsAreAllowedInTwoGigabytes()
    {
        Assert.InRange(GraphAnalysis.CellsWithin(0.75 * 2e9), 50_000, Math.Sqrt(0.75 * 2e9 * 8));
        Assert.Equal(0, GraphAnalysis.CellsWithin(0));
    }

    private static GraphMeasures[] Run(Scene scene, params Point2[] cells) => GraphAnalysis.Run(scene, cells);

    private static (SceneSpec Spec, double Step) Plan(Random random, Layout layout)
    {
        var spec =
            SceneSpec.OnGrid(random, 6, layout == Layout.WholeNumbers || (layout != Layout.Slanted && random.Next(2) == 0));
        return layout switch
        {
            Layout.Tenths => (spec.Map(p => new Point2(p.X * 2 / 10, p.Y * 2 / 10)), 0.1),
            Layout.FarAway => (spec.Map(p => new Point2(((p.X * 2) + 5e6) / 10, ((p.Y * 2) - 6e7) / 10)), 0.1),
            Layout.OpenPlane => (spec with { Floors = [] }, random.Next(1, 3) / 2.0),
            Layout.Openings =>
                (spec with { Walls = [.. spec.Walls.Select(wall => wall with { Kind = (WallKind)random.Next(4) })] }, 0.5),
            _ => (spec, 0.5),
        };
    }

    private static void AssertEqualsBruteForce(
        Scene scene, Point2[] cells, DoorState doors, Func<Point2, Point2, bool> sees, string context)
    {
        int[][] graph = GraphOracle.Connect(cells, sees);
        GraphMeasures[] measures = GraphAnalysis.Run(scene, cells, doors);
        for (int i = 0; i < cells.Length; i++)
        {
            AssertClose(
                [.. GraphOracle.Global(graph, i), .. GraphOracle.Local(graph, i)],
                GraphOracle.InOrder(measures[i]),
                $"{cells[i]}, {context}");
        }
    }

    private static void AssertClose(double[] expected, double[] actual, string context)
    {
        if (!expected.Zip(actual, (a, b) => a.Equals(b) || Math.Abs(a - b) <= 1e-11 * Math.Abs(a)).All(isClose => isClose))
            Assert.Fail($"Expected {string.Join(' ', expected)} but got {string.Join(' ', actual)} at {context}");
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}

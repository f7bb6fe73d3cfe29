namespace Sightline.Tests.Analysis;

public class IsovistFieldTests
{
    private static readonly Scene Room =
        new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 10, 6)).AddObstacle(SceneSpec.Box(4, 2, 5, 3)).Build();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EveryMeasureEqualsTheExactOracle(bool octilinear)
    {
        for (int seed = 0; seed < 30 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var spec = SceneSpec.OnGrid(random, 6, octilinear);
            Scene scene = spec.Build();

            // Slanted walls cross at rounded points, and a viewpoint in line with one is then no longer quite in line.
            var area = new WalkableArea(scene);
            var cells = octilinear
                ? area.Cells(1)
                : area.Cells(0.5).Select(cell => new Point2(cell.X + 0.0123, cell.Y + 0.0311)).Where(area.Contains);
            cells = cells.Where(_ => random.Next(octilinear ? 3 : 20) == 0);
            foreach ((Point2 cell, IsovistMeasures? measures) in scene.MeasureEach(cells, cancellationToken: Token))
                IsovistTests.AssertClose(IsovistOracle.Measure(spec, cell), measures.Value, $"seed {seed} from {cell}: {spec}");
        }
    }

    [Fact]
    public void ResultsKeepTheirOrderAndMarkPointsWithNoView()
    {
        var limits = new ViewLimits { Range = 3 };
        Point2[] points = [.. Enumerable.Range(0, 20_000).Select(i => new Point2(i * 0.0005, 2.5)), new(double.NaN, 0)];
        Assert.Equal(
            points.Select(point => Room.IsFree(point) ? Room.View(point, limits).Measure() : (IsovistMeasures?)null),
            Room.MeasureEach(points, limits, cancellationToken: Token).Select(cell => cell.Measures));
    }

    [Fact]
    public void AHugeFieldIsReadOnlyAsFarAsItIsUsed()
    {
        long read = 0;
        var cells = new WalkableArea(Room).Cells(0.001).Where(_ => ++read > 0);
        Assert.Equal(new Point2(0.001, 0.001), Room.MeasureEach(cells, cancellationToken: Token).First().Point);
        Assert.InRange(read, 1, 5000 * Environment.ProcessorCount);
    }

    [Fact]
    public void CancellingStopsAField() => Assert.Throws<OperationCanceledException>(
        () => Room.MeasureEach(new WalkableArea(Room).Cells(0.001), cancellationToken: new CancellationToken(true)).Count());

    [Fact]
    public void BadLimitsAreRefusedBeforeAnyResultIsRead() =>
        Assert.Throws<ArgumentException>(() => Room.MeasureEach([], new ViewLimits { Range = -1 }, cancellationToken: Token));
}

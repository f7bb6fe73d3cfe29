using Sightline.Tests.Scenes;

namespace Sightline.Tests.Analysis;

public class CellGraphTests
{
    [Fact]
    public void EveryMeasureEqualsBruteForceOverTheOraclesSightLines()
    {
        foreach (GridCase item in GridCase.Unrounded(14))
        {
            Point2[] cells = [.. item.FreePoints(50).Where(new WalkableArea(item.Scene).Contains).Distinct()];
            Point2[] origins = [.. item.FreePoints(2), .. cells.Take(item.Seed % 2)];
            (double? range, int? radius) = (item.Seed % 3 == 0 ? null : 2.5, item.Seed % 4 == 0 ? null : item.Seed % 4);
            int[][] lists = GraphOracle.Connect(cells, Sees);
            var graph = new CellGraph(item.Scene, cells, range);

            Assert.Equal(StepDepths(), graph.StepDepths(origins));
            Assert.Equal(ThroughVision(cells, lists, 0.5), graph.ThroughVision(0.5));
            Assert.Equal(cells.Select((_, i) => (int)GraphOracle.Global(lists, i)[0]), graph.PartSizes());
            foreach ((int i, GraphMeasures measures) in graph.Measure(radius).Index())
            {
                Assert.Equal(
                    [.. GraphOracle.Global(lists, i, radius ?? int.MaxValue), .. GraphOracle.Local(lists, i)],
                    GraphOracle.InOrder(measures),
                    (a, b) => a.Equals(b) || Math.Abs(a - b) <= 1e-11);
            }

            bool Sees(Point2 a, Point2 b) => !(a.DistanceTo(b) > range) && item.Oracle.Sees(a, b);

            double[] StepDepths()
            {
                double[] depths = [.. cells.Select(cell => origins.Contains(cell) ? 0
                    : origins.Any(origin => Sees(origin, cell) && Sees(cell, origin)) ? 1 : double.NaN)];
                for (int round = 0; round < cells.Length; round++)
                {
                    depths = [.. lists.Select(
                        (others, i) => others.Select(j => depths[j] + 1).Aggregate(depths[i], double.MinNumber))];
                }

                return depths;
            }
        }
    }

    [Fact]
    public void ARangeAndARadiusHoldAcrossManyGroupsAndBatches()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(-1, -1, 40, 30)).Build();
        Point2[] cells = [.. new WalkableArea(scene).Cells(1)];
        int[][] lists = GraphOracle.Connect(cells, (a, b) => a.DistanceTo(b) <= 13);
        GraphMeasures[] measures = new CellGraph(scene, cells, range: 13).Measure(radius: 2);
        Assert.Equal(lists.Select(others => others.Length), measures.Select(cell => cell.Connectivity));
        for (int i = 0; i < cells.Length; i += 37)
            Assert.Equal(GraphOracle.Global(lists, i, 2)[1], measures[i].MeanDepth, 11);
    }

    [Fact]
    public void NoCellLiesOnACurtainToJoinItsSides()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 4, 2))
            .AddWall(new Wall(new(2, 0), new(2, 2)) { Kind = WallKind.Curtain }).Build();
        Assert.Equal([1, 1], new CellGraph(scene, new WalkableArea(scene).Cells(1)).PartSizes());
    }

    [Fact]
    public void BadArgumentsSayWhy()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 4, 4)).Build();
        var graph = new CellGraph(scene, [new(1, 1), new(2.5, 1)]);
        Assert.Contains("radius", Assert.Throws<ArgumentException>(() => graph.Measure(0)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "needs a grid", Assert.Throws<ArgumentException>(() => graph.ThroughVision(1)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "memory", Assert.Throws<ArgumentException>(() => graph.ThroughVision(1e-12)).Message, StringComparison.Ordinal);
        Assert.ThrowsAny<ArgumentException>(() => new CellGraph(scene, [], range: -1));
        Assert.Empty(new CellGraph(scene, []).ThroughVision(1));
    }

    // On these small grids the doubles' products are exact.
    private static long[] ThroughVision(Point2[] cells, int[][] lists, double step) =>
        [.. cells.Select(cell => cells.SelectMany((from, i) => lists[i].Select(j => (From: from, To: cells[j]))).LongCount(line =>
        {
            (double x, double y) = (line.To.X - line.From.X, line.To.Y - line.From.Y);
            (double u, double v) = (cell.X - line.From.X, cell.Y - line.From.Y);
            (x, y, u, v) = Math.Abs(x) >= Math.Abs(y) ? (x, y, u, v) : (y, x, v, u);
            return u / x is > 0 and < 1 && Math.Abs((v * x) - (u * y)) <= Math.Abs(x) * step / 2;
        }))];
}

using Sightline.Tests.Scenes;

namespace Sightline.Tests.Analysis;

public class CellWalksTests
{
    [Theory]
    [InlineData(WalkCost.Length)]
    [InlineData(WalkCost.Turning)]
    public void DepthsAndTheirMeansEqualBruteForce(WalkCost cost)
    {
        foreach (GridCase item in GridCase.Unrounded(9))
        {
            Point2[] cells = [.. item.FreePoints(11).Distinct()];
            Point2[] origins = [.. item.FreePoints(3)];
            TurningOracle turning = cost == WalkCost.Turning ? new(item.Oracle, [.. cells, .. origins]) : null;
            var walks = new CellWalks(item.Scene, cells);

            double[][] fromEach = [.. origins.Select(Expected)];
            double[] depths = walks.Depths(origins, cost), means = walks.MeanDepths(cost);
            for (int i = 0; i < cells.Length; i++)
            {
                double least = fromEach.Select(from => from[i]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min();
                AssertClose(least, depths[i], $"{cells[i]} from {string.Join(' ', origins)}, {item}");
                AssertClose(Mean(Expected(cells[i])), means[i], $"mean at {cells[i]} of {string.Join(' ', cells)}, {item}");
            }

            double[] Expected(Point2 from) => turning?.From(from) is { } turns
                ? [.. cells.Select(cell => turns.GetValueOrDefault(cell, double.NaN))]
                : [.. cells.Select(cell => item.Oracle.PathLength(from, cell))];
        }
    }

    [Fact]
    public void LengthsEqualShortestPathsOffTheGridAndWithDoorsChanged()
    {
        // In case 216, a curtain's crossing decides whether a joint is open by a rounding.
        foreach (GridCase item in GridCase.Many(30).Append(GridCase.Many(217).ElementAt(216)))
        {
            var placing = Placing.Any(item.Random);
            Scene scene = placing.Of(item.Spec).Build();
            DoorState doors = scene.CreateDoorState();
            doors.SetAll(item.Seed % 2 == 0);
            Point2[] cells = [.. Enumerable.Range(0, 30)
                .Select(_ =>
                    placing.Of(new Point2(GridCase.Size * item.Random.NextDouble(), GridCase.Size * item.Random.NextDouble())))
                .Where(new WalkableArea(scene, doors: doors).Contains)];
            double[] means = new CellWalks(scene, cells, doors).MeanDepths(WalkCost.Length);
            foreach ((Point2 cell, double mean) in cells.Zip(means))
            {
                double expected = Mean(cells.Select(other => scene.ShortestPath(cell, other, doors))
                    .Select(route => route.Found ? route.Length : double.NaN));
                Assert.True(
                    expected.Equals(mean) || Math.Abs(expected - mean) <= 10 * placing.Tolerance, $"{expected}, {mean}: {item}");
            }
        }
    }

    // Many groups of neighbours, where most ways to a cell are ruled out by their spans.
    [Theory]
    [InlineData(WalkCost.Length)]
    [InlineData(WalkCost.Turning)]
    public void AMeanIsThatOfTheCellsOwnDepths(WalkCost cost)
    {
        Scene scene = SceneSpec.OnGrid(new Random(5), 12, false).Build();
        Point2[] cells = [.. new WalkableArea(scene).Cells(0.4)];
        var walks = new CellWalks(scene, cells);
        double[] means = walks.MeanDepths(cost);
        for (int i = 0; i < cells.Length; i += 7)
            AssertClose(Mean(walks.Depths([cells[i]], cost)), means[i], $"{cells[i]}");

        Point2[] many = [.. cells.Where((_, i) => i % 5 == 0).Take(70)];
        Assert.Equal(70, many.Length);
        Assert.Equal(
            walks.Depths(many[..35], cost).Zip(walks.Depths(many[35..], cost), double.MinNumber), walks.Depths(many, cost));
    }

    [Theory]
    [InlineData(WallKind.Window, 10, 0.8193310587965338)]
    [InlineData(WallKind.OneWay, 10, 0.8193310587965338)]
    [InlineData(WallKind.Curtain, 8, 0)]
    public void GlassStopsAWalkAndACurtainDoesNot(WallKind kind, double length, double turning)
    {
        Scene scene = new SceneBuilder().AddWall(new Wall(new(0, -3), new(0, 3)) { Kind = kind }).Build();
        var walks = new CellWalks(scene, [new(4, 0)]);
        Assert.Equal(length, walks.Depths([new(-4, 0)], WalkCost.Length)[0], 12);
        Assert.Equal(turning, walks.Depths([new(-4, 0)], WalkCost.Turning)[0], 12);
    }

    [Fact]
    public void ABadOriginIsNamedAndNothingGivesNothing()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 4, 4)).Build();
        var walks = new CellWalks(scene, [new(1, 1)]);
        Assert.Equal(
            GeometryError.OffFloor, Assert.Throws<GeometryException>(() => walks.Depths([new(9, 9)], WalkCost.Length)).Kind);
        Assert.Equal([double.NaN], walks.Depths([], WalkCost.Turning));
        Assert.Empty(new CellWalks(scene, []).MeanDepths(WalkCost.Length));
        Assert.Throws<OperationCanceledException>(() => walks.MeanDepths(WalkCost.Length, null, new CancellationToken(true)));
    }

    private static double Mean(IEnumerable<double> costs) =>
        costs.Where(double.IsFinite).ToArray() is { Length: > 1 } reached ? reached.Average() : double.NaN;

    private static void AssertClose(double expected, double actual, string context) =>
        Assert.True(
            expected.Equals(actual) || Math.Abs(expected - actual) <= 1e-11, $"Expected {expected}, got {actual} at {context}");
}

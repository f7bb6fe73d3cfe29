namespace Sightline.Tool.Tests.Commands;

public class FieldDepthTests
{
    // A strip with a window across its lower two thirds, at x = 2.5.
    private const string Glazed = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"kind": "floor"},
           "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [5, 0], [5, 2], [0, 2], [0, 0]]]}},
          {"type": "Feature", "properties": {"kind": "window"},
              "geometry": {"type": "LineString", "coordinates": [[2.5, 0], [2.5, 1.5]]}}]}
        """;

    private const string Field = "field --coordinates planar --format csv --graph ";

    [Fact]
    public void SightPassesGlassAndWalksGoRoundIt()
    {
        var run = ToolRun.On(
            Glazed, Field + "--grid 1 --from 2,1 --measure through_vision --measure mean_distance --measure angular_mean_depth");
        double near = Math.Sqrt(0.5), far = Math.Sqrt(2.5), slope = Math.Atan2(0.5, 1.5) / (Math.PI / 2);
        Assert.Equal([1, 0, 1, 1], run.Numbers("step_depth"));
        Assert.Equal([0, 4, 4, 0], run.Numbers("through_vision"));
        Assert.Equal([1, 0, 2 * near, near + far], run.Numbers("metric_depth"), IsClose);
        Assert.Equal([0, 0, 1, 0.5 + slope], run.Numbers("angular_depth"), IsClose);
        Assert.Equal(run.Numbers("metric_depth").Average(), run.Numbers("mean_distance")[1], IsClose);
        Assert.Equal(run.Numbers("angular_depth").Average(), run.Numbers("angular_mean_depth")[1], IsClose);
    }

    [Fact]
    public void DepthIsFromTheNearestOfSeveralPointsWhichMayBeOnWalls() =>
        Assert.Equal([1, 2, 2, 1], ToolRun.On(Glazed, Field + "--grid 1 --from 0,1 --from 5,1").Numbers("metric_depth"));

    [Fact]
    public void ARadiusLimitsTheGlobalMeasuresAndIsNoCauseToWarnOfParts()
    {
        var run = ToolRun.On("POLYGON ((0 0, 6 0, 6 2, 0 2, 0 0))", Field + "--grid 1 --range 1 --radius 2 --from 1,1");
        Assert.Equal([3, 4, 5, 4, 3], run.Numbers("node_count"));
        Assert.Equal([0, 1, 2, 3, 4], run.Numbers("step_depth"));
        Assert.Equal("", run.Error);
    }

    [Fact]
    public void CellsThatAreExactlyTheRangeApartAreAllJoined() => Assert.All(
        ToolRun.On("POLYGON ((0 0, 3 0, 3 0.2, 0 0.2, 0 0))", Field + "--grid 0.1 --range 0.3").Numbers("connectivity")[3..^3],
        neighbours => Assert.Equal(6, neighbours));

    [Fact]
    public void WalksKeepWithinTheBoundsOnWhichCellsMayLie()
    {
        var run = ToolRun.On("LINESTRING (0.5 -1, 0.5 3)", Field + "--grid 1 --bounds 0,0:1,1 --from 0,0");
        Assert.Equal([0, double.NaN, 1, double.NaN], run.Numbers("metric_depth"));
    }

    private static bool IsClose(double a, double b) => Math.Abs(a - b) <= 1e-12;
}

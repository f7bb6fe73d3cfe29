namespace Sightline.Tool.Tests.Commands;

/// <summary>The slips that a newcomer makes, and what the tool says to them.</summary>
public sealed class FirstUseTests
{
    private const string Pinched = "POLYGON((0 0, 10 0, 10 10, 6 10, 5 0, 4 10, 0 10, 0 0))";
    private const string ProjectedWall = "LINESTRING(223800 6758100, 223900 6758100)";
    private const string TwoRooms = "MULTILINESTRING((0 0, 8 0, 8 4, 0 4, 0 0), (4 0, 4 4))";

    [Theory]
    [InlineData("view --from -3.36,47.75 --range 100", true)]
    [InlineData("view --from 6758110,223850 --range 100", true)]
    [InlineData("path --from 223850,6758110 --to -3.36,47.75", true)]
    [InlineData("view --from 223850,6758500 --range 100", false)]
    public void APointFarFromAnOpenMapGetsAWarning(string call, bool warns) => Assert.Equal(
        warns,
        ToolRun.On(ProjectedWall, call)
            .Succeeded().Error.Contains("far from the map, which spans 223800,", StringComparison.Ordinal));

    [Fact]
    public void RowsFarFromAnOpenMapShareOneWarning()
    {
        using Scratch scratch = new();
        string points = scratch.Write("points.csv", "x,y\n-3.36,47.75\n223850,6758110\n-3.37,47.75\n");
        ToolRun run = ToolRun.On(ProjectedWall, "view --range 5 --format csv --points", points);
        Assert.Equal(3, run.Rows.Length);
        Assert.Contains("has 2 rows far from the map", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void APointInASolidIsToldTheWayOut() => ToolRun
        .On("POLYGON((0 0, 9 0, 9 9, 0 9, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))", "view --from 4.25,5")
        .Failed(1, "inside a solid", "The nearest free space starts at 4,5.");

    [Fact]
    public void PartOfALayersNameGetsTheWhole() => ToolRun
        .On("""{"type":"Feature","properties":{"layer":"plan$0$A-WALL"},"geometry":{"type":"LineString","coordinates":[[0,0],[1,1]]}}""",
            "info --layer a-wall")
        .Failed(1, "Did you mean 'plan$0$A-WALL'?", "single quotes");

    [Fact]
    public void AWrongCallNamesTheRightOne()
    {
        ToolRun.On(TwoRooms, "kernel --from 1,1").Failed(2, "--inside X,Y");
        ToolRun.Of("plan.dxf").Failed(2, "sightline info plan.dxf");
    }

    [Fact]
    public void NoPathSaysWhetherOpeningDoorsWouldHelp()
    {
        string shut = ToolRun.OnFile(ToolRun.Sample("gallery.geojson"), "path --from 1,12 --to 21,1 --doors closed").Output;
        Assert.Contains("a closed door is in the way", shut, StringComparison.Ordinal);
        Assert.Contains("no path: walls", ToolRun.On(TwoRooms, "path --from 1,1 --to 7,1").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ADrawingsUnitsAreDoubted() =>
        Assert.Contains("says the header", ToolRun.OnFile(ToolRun.Sample("office.dxf"), "info").Output, StringComparison.Ordinal);

    [Theory]
    [InlineData(Pinched, "strong", "0.5")]
    [InlineData("POLYGON((10 0, 0 0, 0 10, 4 10, 5 0, 6 10, 10 10, 10 0))", "strong", "0.5")]
    [InlineData("POLYGON((0 0, 10 0, 10 9, 7 0, 5 9, 3 0, 0 9, 0 0))", "weak", "")]
    [InlineData("POLYGON((0 0, 10 0, 10 10, 6 10, 9 8, 5 0, 0 10, 0 0))", "none", "")]
    public void AnEdgeTouchedPartWayIsAnsweredAndDrawn(string map, string visibility, string post)
    {
        Dictionary<string, string> row = Assert.Single(ToolRun.On(map, "edge --edge 0 --format csv").Rows);
        Assert.Equal((visibility, post, post), (row["visibility"], row["strong_from"], row["strong_to"]));
        string picture = ToolRun.On(map, "edge --edge 0 --intercepts --format svg").Succeeded().Output;
        Assert.Contains(">seen<", picture, StringComparison.Ordinal);
    }

    [Fact]
    public void AViewThroughAPinchIsWrittenAsItsLobes()
    {
        var seen = Wkt.Read(ToolRun.On(Pinched, "view --along 0,0:10,0 --format wkt").Succeeded().Output);
        Assert.Equal((true, 2, 90), (seen.IsValid, seen.NumGeometries, seen.Area));
    }

    [Theory]
    [InlineData("kernel")]
    [InlineData("edge")]
    public void APictureShowsWhichRoomWasTaken(string command)
    {
        Assert.Contains(
            ">the room<", ToolRun.On(TwoRooms, command + " --inside 1,1 --format svg").Output, StringComparison.Ordinal);
        Assert.DoesNotContain(
            ">the room<", ToolRun.On(Pinched, command + " --format svg").Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void EdgeNumbersHaveRoomBesideThePolygon()
    {
        string svg = ToolRun.On("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))", "circular --from 3,3 --region --format svg").Output;
        Assert.All("0123", edge => Assert.Contains($">{edge}<", svg, StringComparison.Ordinal));
    }
}

namespace Sightline.Tool.Tests.Commands;

public class SimplePolygonCommandTests
{
    private const string Ell = "POLYGON ((0 0, 4 0, 4 2, 2 2, 2 6, 0 6, 0 0))";
    private const string Cup = "POLYGON ((0 0, 6 0, 6 4, 4 4, 4 2, 2 2, 2 4, 0 4, 0 0))";
    private const string Hook = "POLYGON ((0 0, 9 0, 9 9, 3 9, 3 4, 4 4, 4 8, 8 8, 8 1, 1 1, 1 9, 0 9, 0 0))";

    public static TheoryData<string> Calls =>
        ["kernel", "edge", "edge --edge 0 --intercepts", "edge --external",
            "unwind --from 1,1", "unwind --along 1,1:1,0.5"];

    [Theory]
    [InlineData("cave.wkt", "edge --external", "convex hull", "pocket, in the dark", "hidden stretch")]
    [InlineData("spiral.wkt", "unwind --from 1,1", "cutting line", "cut away")]
    [InlineData("hall.wkt", "kernel", "edge that shapes it", "its line")]
    [InlineData("cave.wkt", "kernel", "edges that no point of it faces together")]
    public void APictureShowsTheCauseOfItsAnswer(string map, string call, params string[] keys)
    {
        string svg = ToolRun.OnFile(ToolRun.Sample(map), call + " --format svg").Succeeded().Output;
        Assert.All(keys, key => Assert.Contains($">{key}<", svg, StringComparison.Ordinal));
    }

    [Fact]
    public void EdgeListsEveryEdgeAsItWasNumbered()
    {
        ToolRun run = ToolRun.On(Ell, "edge --format csv");
        Assert.Equal(["strong", "none", "strong", "strong", "none", "strong"], run.Rows.Select(row => row["visibility"]));
        Assert.Equal([0, double.NaN, 1, 0, double.NaN, 2 / 3.0], run.Numbers("strong_from"));
        Assert.Equal([0.5, double.NaN, 1, 0, double.NaN, 1], run.Numbers("strong_to"));
        Assert.Equal(6, run.Numbers("hidden_y")[1]);
        Assert.Equal("weak", Assert.Single(ToolRun.On(Cup, "edge --edge 0 --format csv").Rows)["visibility"]);
    }

    [Fact]
    public void InterceptsGiveARowForEachVertex()
    {
        ToolRun run = ToolRun.On(Ell, "edge --edge 0 --intercepts --format csv");
        Assert.Equal([0, 1, 2, 3, 4, 5], run.Numbers("vertex"));
        Assert.Equal([1, 1, 1, 1, 0.5, 0.75], run.Numbers("right"));
    }

    [Fact]
    public void ExternalNamesAHiddenVertex()
    {
        Assert.Equal("true", Assert.Single(ToolRun.On(Cup, "edge --external --format csv").Rows)["visible"]);
        Assert.Contains("not visible: vertex", ToolRun.On(Hook, "edge --external").Succeeded().Output);
    }

    [Theory]
    [InlineData(Ell, 4, "POLYGON")]
    [InlineData(Cup, 0, "POLYGON EMPTY")]
    [InlineData("POLYGON ((0 0, 2 0, 2 1, 3 1, 3 2, 1 2, 1 1, 0 1, 0 0))", 0, "LINESTRING")]
    [InlineData("POLYGON ((1 0, 3 0, 0 1, 0 3, -1 0, -3 0, 0 -1, 0 -3, 1 0))", 0, "POINT (0 0)")]
    public void AKernelIsWrittenAsWhatItIs(string map, double area, string shape)
    {
        Assert.Equal(area, ToolRun.On(map, "kernel --format csv").Number("area"));
        Assert.StartsWith(shape, ToolRun.On(map, "kernel --format wkt").Succeeded().Output);
        Assert.Contains("<svg", ToolRun.On(map, "kernel --format svg").Succeeded().Output);
    }

    [Fact]
    public void UnwindCutsOffTheFarArm()
    {
        ToolRun run = ToolRun.On(Cup, "unwind --from 1,3 --format csv");
        Assert.Equal((8, 18), (run.Number("vertices"), run.Number("area")));
    }

    [Theory]
    [InlineData("POLYGON ((0 0, 5 0, 5 6, 5 0, 10 0, 10 10, 0 10, 0 0))", "8,8", 235 / 3.0)]
    [InlineData("POLYGON ((0 0, 7 3, 0 0, 10 0, 10 10, 0 10, 0 0))", "5,1", 24)]
    [InlineData("POLYGON ((0 0, 5 0, 4 2, 6 2, 5 0, 10 0, 10 10, 0 10, 0 0))", "5,10", 95.5)]
    public void AnUnwoundMapKeepsItsThinWallsAndIslands(string map, string from, double area)
    {
        string once = ToolRun.On(map, $"unwind --from {from} --format wkt").Succeeded().Output;
        string twice = ToolRun.On(once, $"unwind --from {from} --format wkt").Succeeded().Output;
        Assert.All(
            [map, once, twice], text => Expect.Close(area, ToolRun.On(text, $"view --from {from} --format csv").Number("area")));
    }

    [Fact]
    public void ViewAlongWorksInTheRoomRoundTheSegment()
    {
        ToolRun run = ToolRun.On("LINESTRING (0 0, 4 0, 4 2, 2 2, 2 6, 0 6, 0 0)", "view --along 4,0:3,1 --format csv");
        Expect.Close(10, run.Number("area"));
        Expect.Close(12 + Math.Sqrt(8), run.Number("perimeter"));
    }

    [Theory]
    [MemberData(nameof(Calls))]
    [InlineData("view --along 1,1:1,0.5")]
    public void EveryFormatIsWritten(string call)
    {
        Assert.Contains("1 floor", ToolRun.On(Ell, call).Succeeded().Output);
        Assert.Contains("\"coordinates\"", ToolRun.On(Ell, call + " --format geojson").Succeeded().Output);
        Assert.Contains("</svg>", ToolRun.On(Ell, call + " --format svg").Succeeded().Output);
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void APolygonThatIsNotSimpleIsRefusedByPlace(string call)
    {
        ToolRun.On("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", call).Failed(1, "crosses itself at (2, 2)");
        ToolRun.On("POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (5 5, 6 5, 6 6, 5 5))", call)
            .Failed(1, "without holes", "(5, 5)", "On any map, 'sightline ");
    }

    [Theory]
    [InlineData("edge --edge 6", 1, "no edge 6")]
    [InlineData("edge --intercepts", 2, "needs --edge")]
    [InlineData("unwind", 2, "--from")]
    [InlineData("unwind --from 3,3", 1, "(3, 3) is outside")]
    [InlineData("view --along 3,1:1,5", 1, "at (2.5, 2)")]
    [InlineData("view --along 1,1:2,1 --fov 90", 2, "needs --every")]
    public void MistakesAreNamed(string call, int exitCode, string phrase) => ToolRun.On(Ell, call).Failed(exitCode, phrase);
}

namespace Sightline.Tool.Tests.Serving;

public sealed class ViewerModeTests : IDisposable
{
    private readonly ViewerClient viewer = new(RunningViewer.TwoRooms);

    private string Opened => $"toggled={viewer.Get("maps/given").Json["doors"][0]["index"]}";

    [Theory]
    [InlineData("", "100")]
    [InlineData("&range=2", "12.566")]
    [InlineData("&fov=90&heading=180", "25")]
    public void TheViewKeepsToItsLimits(string limits, string area) =>
        Assert.Equal(area, viewer.Get("maps/given/view?at=5,5" + limits).Fact("area"));

    [Fact]
    public void AnOpenDoorLetsThroughLightAndPathsForThatRequestAlone()
    {
        Assert.Equal(140, new Polygon2(viewer.Get($"maps/given/view?at=5,5&{Opened}").Mark("seen")).Area, 9);
        Assert.Equal(Wkt.Points("6 1, 10 4, 14 1"), viewer.Get($"maps/given/path?from=6,1&at=14,1&{Opened}").Mark("route"));
        Assert.Equal(
            "140", $"{viewer.Get($"maps/given/view?at=5,5&format=geojson&{Opened}").Json["features"][0]["properties"]["area"]}");
        Assert.Equal("100", viewer.Get("maps/given/view?at=5,5").Fact("area"));
        Assert.StartsWith("no path", viewer.Get("maps/given/path?from=6,1&at=14,1").Fact("length"), StringComparison.Ordinal);
    }

    [Fact]
    public void TogglingStartsFromTheCommandLinesDoors()
    {
        using ViewerClient open = new(RunningViewer.TwoRooms, "--doors", "open");
        Assert.Equal("140", open.Get("maps/given/view?at=5,5").Fact("area"));
        Assert.Equal("100", open.Get($"maps/given/view?at=5,5&{Opened}").Fact("area"));
    }

    [Fact]
    public void KeptWorkFollowsTheRoomAndTheDoors()
    {
        Assert.Equal(0, viewer.Get("maps/given/kernel?at=5,5").Mark("kernel").Min(corner => corner.X));
        Assert.Equal(10, viewer.Get("maps/given/kernel?at=15,5").Mark("kernel").Min(corner => corner.X));
        Assert.Equal("0", viewer.Get($"maps/given/kernel?at=15,5&{Opened}").Fact("area"));
        Assert.Equal("100", (string)viewer.Get("maps/given/field").Json["heat"]["greatest"]);
        Assert.NotEqual("100", (string)viewer.Get($"maps/given/field?{Opened}").Json["heat"]["greatest"]);
    }

    [Fact]
    public void EachSideOfALooseWallIsAnEdgeOfItsOwn()
    {
        Assert.Equal(Wkt.Points("10 0, 10 4"), viewer.Get($"maps/given/edge?at=9.5,2&{Opened}").Mark("edge"));
        Assert.Equal(Wkt.Points("10 4, 10 0"), viewer.Get($"maps/given/edge?at=10.5,2&{Opened}").Mark("edge"));
    }

    [Theory]
    [InlineData("counter-clockwise", 6.5)]
    [InlineData("clockwise", 3.5)]
    public void AnArcEndsOnTheFirstWall(string turning, double y) => Assert.InRange(
        viewer.Get($"maps/given/circular?from=4.5,5&at=2,5&turning={turning}")
            .Mark("arc")[^1].DistanceTo(new Point2(0, y)), 0, 1e-9);

    [Theory]
    [InlineData("gallery.geojson", "view?at=13,8.2&range=8&fov=90&heading=-45",
        "view --from 13,8.2 --range 8 --fov 90 --heading -45")]
    [InlineData("gallery.geojson", "path?from=1,12&at=30,8", "path --from 1,12 --to 30,8")]
    [InlineData("lab.yaml", "view?at=2,1", "view --from 2,1")]
    [InlineData("spiral.wkt", "unwind?at=-1,1", "unwind --from -1,1")]
    [InlineData("hall.wkt", "edge?at=6,0.5", "edge --edge 0")]
    [InlineData("hall.wkt", "kernel?at=6,1", "kernel")]
    [InlineData("hook.wkt", "circular?from=3,1.5&turning=clockwise", "circular --from 3,1.5 --clockwise")]
    public void AnExportIsWhatTheToolWrites(string sample, string question, string commandLine)
    {
        foreach (string format in new[] { "svg", "geojson" })
        {
            Assert.Equal(
                ToolRun.OnFile(ToolRun.Sample(sample), commandLine, "--format", format).Succeeded().Output,
                viewer.Get($"maps/{sample}/{question}&format={format}").Text);
        }
    }

    [Fact]
    public void AHeatMapIsExported() =>
        Assert.Contains(
            "Compactness", viewer.Get("maps/hall.wkt/field?measure=compactness&format=svg").Text, StringComparison.Ordinal);

    [Fact]
    public void AMapInDegreesIsExportedInDegrees()
    {
        var exported = viewer.Get("maps/hamlet.geojson/view?at=0,0&range=1&format=geojson").Json["features"][0]["properties"];
        var middle = IO.Map.Load(ToolRun.Sample("hamlet.geojson")).Coordinates.ToFile(default);
        Assert.Equal(middle, new Point2((double)exported["x"], (double)exported["y"]));
    }

    [Theory]
    [InlineData("gallery.geojson/unwind?at=13,8.2", 422, "without holes")]
    [InlineData("gallery.geojson/circular?from=13,8.2", 422, "without holes")]
    [InlineData("hamlet.geojson/kernel?at=0,0", 422, "no walls close round")]
    [InlineData("given/edge?at=-1,5", 422, "needs a room")]
    [InlineData("given/view?at=-1,5", 422, "(-1, 5)")]
    [InlineData("given/view?at=NaN,5", 422, "NaN")]
    [InlineData("given/view?at=5,5&toggled=-7", 422, "not a door")]
    [InlineData("given/view?at=5", 400, "must be X,Y")]
    [InlineData("given/view?at=5,5&range=0", 400, "greater than 0")]
    [InlineData("given/view?at=5,5&format=tif", 400, "svg, geojson")]
    [InlineData("given/path?at=5,5", 400, "from")]
    [InlineData("given/info", 404, "no such mode")]
    public void AQuestionThatDoesNotFitSaysWhy(string question, int status, string phrase) =>
        viewer.Get("maps/" + question).Refused(status, phrase);

    [Fact]
    public void EverySampleOpensWithAViewFromItsStart()
    {
        string[] samples = [.. viewer.Get("maps").Json["samples"].AsArray().Select(name => (string)name)];
        Assert.Contains("lab.yaml", samples);
        foreach (string sample in samples)
        {
            string start = viewer.Get("maps/" + sample).Json["start"].ToJsonString().Trim('[', ']');
            Assert.True(
                new Polygon2(viewer.Get($"maps/{sample}/view?at={Uri.EscapeDataString(start)}").Mark("seen")).Area > 0, sample);
        }
    }

    public void Dispose() => viewer.Dispose();
}

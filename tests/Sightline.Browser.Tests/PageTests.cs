using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Sightline.Browser.Tests;

/// <summary>The page in a real browser. Each map but the samples fills the box from (0, 0) to (20, 10).</summary>
public sealed class PageTests(Chromium chromium)
{
    private const string Ell = "POLYGON ((0 0, 20 0, 20 4, 4 4, 4 10, 0 10, 0 0))";

    [Fact]
    public async Task TheViewFollowsThePointerUntilItIsPinned()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        await visit.Point(5, 5);
        Assert.Equal((true, true), ((await visit.At(2, 8)).IsLit, (await visit.At(18, 8)).IsFloor));
        Assert.Equal("100", await visit.Fact("area"));
        Assert.Matches(@"^[\d.]+ (µs|ms|s)$", await visit.Fact("library"));

        await visit.Point(15, 5, steps: 10);
        Assert.Equal((true, true), ((await visit.At(2, 8)).IsFloor, (await visit.At(18, 8)).IsLit));

        await visit.Click(15, 5);
        await visit.Point(5, 5);
        Assert.True((await visit.At(18, 8)).IsLit);
    }

    [Fact]
    public async Task AClickOpensADoorAndAnotherClosesIt()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        await visit.Click(10, 5);
        Assert.Equal("Click to close the door “<b>cellar</b>”", await visit.Text("#hint"));
        await visit.Point(5, 5);
        Assert.Equal((true, true), ((await visit.At(18, 5)).IsLit, (await visit.At(12, 9)).IsFloor));

        await visit.Click(10, 5);
        await visit.Point(5, 5);
        Assert.True((await visit.At(18, 5)).IsFloor);
    }

    [Fact]
    public async Task TheRangeAndTheConeCutTheView()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        foreach (var (slider, value) in new[] { ("#range", "2.8"), ("#fov-slider", "90"), ("#heading-slider", "90") })
            await visit.Page.FillAsync(slider, value);
        await visit.Point(5, 5);
        Assert.Equal(("90", "6.1575"), (await visit.Value("#fov"), await visit.Fact("area")));
        Assert.Equal(
            (true, true, true), ((await visit.At(5, 7)).IsLit, (await visit.At(5, 9)).IsFloor, (await visit.At(5, 3)).IsFloor));
    }

    [Fact]
    public async Task DraggingPansAndTheWheelZooms()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        var (left, far) = (await visit.OnPage(2, 8), await visit.OnPage(16, 8));
        await visit.Drag(5, 5, 13, 5);
        Assert.Equal((true, false), ((await visit.At(far)).IsLit, (await visit.At(left)).IsLit));

        await visit.Press("Fit");
        await visit.Point(5, 5);
        Assert.True((await visit.At(12, 8)).IsFloor);
        var beyond = await visit.OnPage(12, 8);
        await visit.Page.Mouse.WheelAsync(0, -300);
        await visit.Settle();
        Assert.True((await visit.At(beyond)).IsLit);
    }

    [Fact]
    public async Task TheKernelAndAnEdgesViewAreDrawn()
    {
        await using var visit = await Visit.Start(chromium, Ell);
        await visit.Press("Kernel");
        await visit.Point(18, 2);
        Assert.Equal("16", await visit.Fact("area"));
        Assert.Equal(
            (true, true, true), ((await visit.At(2, 2)).IsBlue, (await visit.At(8, 2)).IsLit, (await visit.At(2, 8)).IsFloor));

        await visit.Press("Edge");
        await visit.Point(10, 0.5);
        Assert.StartsWith("strong", await visit.Fact("class"), StringComparison.Ordinal);
        Assert.Equal((true, true), ((await visit.At(15, 0)).IsBlue, (await visit.At(2, 8)).IsLit));
        await visit.Point(19.5, 2);
        Assert.StartsWith("none", await visit.Fact("class"), StringComparison.Ordinal);
        Assert.True((await visit.At(2, 8)).IsFloor);
    }

    [Fact]
    public async Task ASampleIsOfferedAndUnwound()
    {
        await using var visit = await Visit.Start(chromium, null);
        await visit.Press("spiral.wkt");
        await visit.Press("Unwind");
        await visit.Point(2, 0.4);
        Assert.Equal(
            (true, true, true),
            ((await visit.At(-3, -3)).IsLit, (await visit.At(10, 0)).IsBlue, (await visit.At(-13, 0)).IsFloor));
    }

    [Fact]
    public async Task PointingAtACentreDrawsItsArc()
    {
        await using var visit = await Visit.Start(chromium, "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))");
        await visit.Press("Circular");
        await visit.Page.Keyboard.DownAsync("Shift");
        await visit.Click(6, 5);
        await visit.Point(2, 5);
        Assert.Equal("edge 3", await visit.Fact("hits"));
        Assert.Equal(new Pixel(255, 255, 255), await visit.At(2, 9));
        Assert.NotEqual(new Pixel(255, 255, 255), await visit.At(2, 1));
        Assert.Equal((true, false), ((await visit.At(7, 4)).IsFloor, (await visit.At(15, 5)).IsFloor));

        await visit.Page.SelectOptionAsync("#turning", "clockwise");
        await visit.Settle();
        Assert.Equal(new Pixel(255, 255, 255), await visit.At(2, 1));

        // The export has the arc, as has the command's.
        await visit.Page.Keyboard.UpAsync("Shift");
        await visit.Type("#at", "2,5");
        string exported = await visit.Export("Export GeoJSON", "standard input-circular.geojson");
        var arc = JsonNode.Parse(exported)["features"].AsArray()[^1]["geometry"];
        Assert.Equal("LineString", (string)arc["type"]);
        Assert.Equal(5 - Math.Sqrt(12), (double)arc["coordinates"].AsArray()[^1][1], 0.05);
        Assert.Equal(exported, (await visit.RunCommand("--format", "geojson")).Output);
        Assert.Contains("its centre", await visit.Export("Export SVG", "standard input-circular.svg"), StringComparison.Ordinal);

        await visit.Type("#min-radius", "5");
        Assert.Contains("--min-radius 5", await visit.Command(), StringComparison.Ordinal);
        Assert.NotEqual(new Pixel(255, 255, 255), await visit.At(2, 1));
    }

    [Fact]
    public async Task ThePathBendsRoundACorner()
    {
        await using var visit = await Visit.Start(chromium, Ell);
        await visit.Press("Path");
        await visit.Page.Keyboard.DownAsync("Shift");
        await visit.Click(2, 2);
        await visit.Page.Keyboard.UpAsync("Shift");
        await visit.Drag(2, 2, 2, 8);
        await visit.Point(18, 2);
        Assert.Equal("1", await visit.Fact("turns"));
        Assert.Equal(
            (true, true, true), ((await visit.At(3, 6)).IsLit, (await visit.At(11, 3)).IsLit, (await visit.At(10, 2)).IsFloor));
    }

    [Fact]
    public async Task TheHeatMapIsBrightestWhereMostIsSeen()
    {
        await using var visit = await Visit.Start(chromium, Ell);
        await visit.Press("Heat map");
        await visit.Point(18, 2);
        Assert.Equal("104", await visit.Text("#greatest"));
        Assert.Equal(new Pixel(0xFD, 0xE7, 0x25), await visit.At(2, 2));
        Assert.InRange((await visit.At(2, 9)).Green, 0x53, 0x78);
    }

    [Fact]
    public async Task ABadFileSaysWhyAndAGoodOneReplacesTheMap()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        await visit.Drop(visit.Write("<i>bad.wkt", "POLYGON ((0 0,\n4 x"));
        Assert.StartsWith("<i>bad.wkt, line 2", await visit.Text("#error"), StringComparison.Ordinal);
        await visit.Point(5, 5);
        Assert.Equal("100", await visit.Fact("area"));

        await visit.Drop(visit.Write("<img src=x>.wkt", "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0), (9 4, 11 4, 11 6, 9 6, 9 4))"));
        await visit.Point(5, 5);
        Assert.Equal("<img src=x>.wkt", await visit.Text("#map-name"));
        Assert.False(await visit.Page.IsVisibleAsync("#error"));
        Assert.Equal((true, true), ((await visit.At(12, 9)).IsLit, (await visit.At(15, 5)).IsFloor));

        await visit.Press("Unwind");
        Assert.Contains("without holes", await visit.Text("#why"), StringComparison.Ordinal);
        Assert.True((await visit.At(12, 9)).IsFloor);
    }

    [Fact]
    public async Task ThePinnedViewIsExported()
    {
        await using var visit = await Visit.Start(chromium, Ell);
        await visit.Click(2, 2);
        var view = JsonNode.Parse(await visit.Export("Export GeoJSON", "standard input-view.geojson"))["features"][0];
        Assert.Equal(104, (double)view["properties"]["area"], 9);
        Assert.Contains(
            "area 104", XElement.Parse(await visit.Export("Export SVG", "standard input-view.svg")).Value,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task MovesMadeWhileAnAnswerIsAwaitedBecomeOneRequest()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        await visit.Point(5, 5);
        TaskCompletionSource release = new();
        int requests = 0;
        await visit.Page.RouteAsync("**/view?*", async route =>
        {
            Interlocked.Increment(ref requests);
            await release.Task;
            await route.ContinueAsync();
        });
        await visit.Page.Mouse.MoveAsync(900, 380, new() { Steps = 12 });
        release.SetResult();
        await visit.Settle();
        Assert.Equal(2, requests);
        Assert.True((await visit.At(18, 8)).IsLit);
    }
}

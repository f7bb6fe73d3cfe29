using System.Text.Json.Nodes;
using Microsoft.Playwright;

namespace Sightline.Browser.Tests;

/// <summary>Typing, keys, touch, the address, and the command.</summary>
public sealed class ControlTests(Chromium chromium)
{
    [Fact]
    public async Task ValuesAreTypedAndTheSliderStopsAtRoundOnes()
    {
        await using var visit = await Visit.Start(chromium, "POLYGON ((0 0, 200 0, 200 100, 0 100, 0 0))");
        foreach (var (field, text) in new[] { ("#at", "50 50"), ("#range", "12.5"), ("#fov", "33"), ("#heading", "-7") })
            await visit.Type(field, text);
        Assert.Equal("sightline view - --range 12.5 --heading -7 --fov 33 --from 50,50", await visit.Command());
        await visit.AgreesWithCommand("area", "area");

        await visit.Type("#range", "-3");
        Assert.Equal(("Range: It must be more than 0.", "12.5"), (await visit.Text("#error-text"), await visit.Value("#range")));
        await visit.Type("#at", "here");
        Assert.Equal((true, "50, 50"), (await visit.Page.IsVisibleAsync("#error"), await visit.Value("#at")));

        foreach (string name in new[] { "Cone", "Heading", "Range" })
            await visit.Page.GetByRole(AriaRole.Slider, new() { Name = name, Exact = true }).FocusAsync();
        List<string> stops = [];
        foreach (string key in Enumerable.Repeat("ArrowLeft", 6).Prepend("End"))
        {
            await visit.Page.Keyboard.PressAsync(key);
            stops.Add(await visit.Value("#range"));
        }

        Assert.Equal(["", "200", "150", "120", "100", "90", "80"], stops);
    }

    [Fact]
    public async Task AMapInDegreesIsTypedInDegrees()
    {
        await using var visit = await Visit.Start(chromium, File.ReadAllText(ToolRun.Sample("hamlet.geojson")));
        var start = await visit.PointIn("#at");
        Point2 typed = new(Math.Round(start.X, 5), Math.Round(start.Y, 5));
        await visit.Type("#at", Cli.Calling.Call.TextOf(typed));
        Assert.Equal(typed, await visit.PointIn("#at"));
        Assert.Equal(typed.X, (await visit.RunCommand("--format", "csv")).Number("x"), 10);
        await visit.AgreesWithCommand("area", "area");
    }

    [Fact]
    public async Task ReloadAndBackKeepTheMapItsDoorsThePinAndTheMode()
    {
        await using var visit = await Visit.Start(chromium, "POLYGON ((0 0, 5 0, 5 5, 0 0))");
        await visit.Drop(visit.Write("rooms.geojson", RunningViewer.TwoRooms));
        await visit.Click(10, 5);
        await visit.Click(5, 5);
        string view = await visit.Command();
        await visit.Press("Path");
        string path = await visit.Command();
        Assert.Contains("--open '<b>cellar</b>'", path, StringComparison.Ordinal);

        await visit.Page.ReloadAsync();
        await visit.Settle();
        await visit.Point(3, 8);
        Assert.Equal(path, await visit.Command());

        await visit.Drop(visit.Copy("hall.wkt"));
        foreach (string expected in new[] { path, view })
        {
            await visit.Page.GoBackAsync();
            await Assertions.Expect(visit.Page.Locator("#command")).ToHaveTextAsync(expected, new() { Timeout = 120_000 });
        }

        await visit.AgreesWithCommand("area", "area");
    }

    [Fact]
    public async Task KeysWorkAfterASampleIsPickedAndKeepThePointOnTheScreen()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        await visit.Press("Samples");
        await visit.Key("Escape");
        Assert.False(await visit.Page.IsVisibleAsync("#welcome"));

        await visit.Press("Samples");
        await visit.Press("hall.wkt");
        var before = await visit.PointIn("#at");
        await visit.Key("ArrowUp");
        Assert.True((await visit.PointIn("#at")).Y > before.Y);

        for (int i = 0; i < 50; i++)
            await visit.Page.Keyboard.DownAsync("ArrowUp");
        await visit.Settle();
        var (x, y) = await visit.PointIn("#at");
        Assert.InRange((await visit.OnPage(x, y)).Top - (await visit.Page.Locator("#map").BoundingBoxAsync()).Y, 5, 20);
        Assert.Equal(new Pixel(255, 255, 255), await visit.At(x, y));
    }

    [Fact]
    public async Task OnAPhoneNothingCoversTheMapAndTheHintSpeaksOfTaps()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms, isPhone: true);
        await Tap(15, 5);
        Assert.True((await visit.At(18, 8)).IsLit);
        Assert.Equal("Tap to move the point · pinch to zoom", await visit.Text("#hint"));

        await Tap(10, 10.8);
        await visit.Type("#range", "0");
        var map = await visit.Page.Locator("#map").BoundingBoxAsync();
        foreach (string banner in new[] { "#why", "#error", "#hint", "#bar" })
        {
            var box = await visit.Page.Locator(banner).BoundingBoxAsync();
            Assert.True(box.Y >= map.Y + map.Height - 1 || box.Y + box.Height <= map.Y + 1, $"{banner} covers the map.");
        }

        Assert.Equal(390, await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        async Task Tap(double x, double y)
        {
            var (left, top) = await visit.OnPage(x, y);
            await visit.Page.Touchscreen.TapAsync(left, top);
            await visit.Settle();
        }
    }

    [Fact]
    public async Task AnUnpinnedViewIsExportedFromWhereThePointerRested()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        var session = await visit.Page.Context.NewCDPSessionAsync(visit.Page);

        // The events carry their own times: a second's rest, and then a quick way out to the panel.
        double start = DateTimeOffset.UtcNow.ToUnixTimeSeconds() + 1;
        foreach (var (x, seconds) in new[] { (17, 0), (15, 0.05), (12, 1.05), (7, 1.1), (2, 1.15), (-5, 1.2) })
        {
            var (left, top) = await visit.OnPage(x, 8);
            await session.SendAsync(
                "Input.dispatchMouseEvent",
                new() { ["type"] = "mouseMoved", ["x"] = left, ["y"] = top, ["timestamp"] = start + seconds });
            await visit.Settle();
        }

        var view =
            JsonNode.Parse(await visit.Export("Export GeoJSON", "standard input-view.geojson"))["features"][0]["properties"];
        Assert.Equal(15, (double)view["x"], 0.05);
        Assert.True((await visit.At(18, 2)).IsLit);
    }

    [Fact]
    public async Task TheCommandIsCopiedAndItsNamesStayText()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        const string Doors = """
            {"type":"Feature","properties":{"kind":"door"},"geometry":{"type":"LineString","coordinates":[[10,1],[10,2]]}},
            {"type":"Feature","properties":{"kind":"door","id":"--it's \\ $HOME"},
             "geometry":{"type":"LineString","coordinates":[[10,8],[10,9]]}},
            {"type":"Feature","properties":{"kind":"door"},"geometry":{"type":"LineString","coordinates":[[10,2.5],[10,3.5]]}},
            {"type":"Feature","properties":{},
            """;
        string map = RunningViewer.TwoRooms.Replace("""{"type":"Feature","properties":{},""", Doors, StringComparison.Ordinal);
        await visit.Drop(visit.Write("Ann's $(echo plan) `id`; *.geojson", map));
        await visit.Click(10, 1.5);
        await visit.Click(10, 8.5);
        await visit.Click(5, 5);
        await visit.Press("Copy");
        string copied = await visit.Page.EvaluateAsync<string>("navigator.clipboard.readText()");
        double area = (await visit.Run(copied, "--format", "csv")).Number("area");
        Assert.True(area > 101);
        Assert.Equal(IO.Readable.Number(area, 5), await visit.Fact("area"));
    }
}

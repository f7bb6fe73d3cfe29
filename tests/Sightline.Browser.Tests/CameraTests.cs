using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Sightline.IO;

namespace Sightline.Browser.Tests;

/// <summary>The Cameras tab, whose figures are those of <c>cover</c> on the file that it saves.</summary>
public sealed class CameraTests(Chromium chromium)
{
    private const string Yard = "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0), (8 3, 12 3, 12 7, 8 7, 8 3))";

    [Fact]
    public async Task CamerasAreAddedDraggedAimedDeletedAndBroughtBack()
    {
        await using var visit = await Visit.Start(chromium, Yard);
        await visit.Press("Cameras");
        Assert.Equal(("0%", Pixel.Blind), (await visit.Text("#figure"), await visit.At(5, 5)));

        // Near a wall it hangs on the wall, and faces the room.
        await visit.Click(0.12, 5);
        Assert.Equal((0, "0"), ((await visit.PointIn("#camera-at")).X, await visit.Value("#heading")));
        await visit.Click(18, 5);
        var before = await Figures(visit);
        Assert.Equal((Pixel.SeenOnce, Pixel.Blind), (await visit.At(14, 5), await visit.At(19, 9)));

        await visit.Hold(18, 5, 19.5, 9);
        var moving = await Figures(visit);
        Assert.NotEqual(before, moving);
        Assert.Equal((Pixel.SeenOnce, Pixel.SeenTwice), (await visit.At(17, 8), await visit.At(6, 9)));
        await visit.LetGo();
        Assert.Equal((moving, moving), (await Figures(visit), await FiguresOfTool(visit)));

        var (left, top) = await visit.OnPage(19.5, 9);
        await visit.Page.Mouse.MoveAsync(left - 46, top);
        await visit.Page.Mouse.DownAsync();
        await visit.Page.Mouse.MoveAsync(left, top + 150, new() { Steps = 3 });
        await visit.LetGo();
        Assert.Equal(("270", Pixel.SeenOnce), (await visit.Value("#heading"), await visit.At(18, 2)));
        var aimed = await Figures(visit);
        Assert.Equal(aimed, await FiguresOfTool(visit));

        await visit.Key("Delete");
        Assert.Equal("1 camera", await visit.Text("#camera-count"));
        foreach (var earlier in new[] { aimed, moving, before })
        {
            await visit.Key("Control+z");
            Assert.Equal(earlier, await Figures(visit));
        }

        await visit.Press("Redo");
        Assert.Equal(moving, await Figures(visit));
    }

    [Fact]
    public async Task ASpreadsheetIsDroppedOnADrawingAndTheResultIsExported()
    {
        await using var visit =
            await Visit.Start(chromium, File.ReadAllText(ToolRun.Sample("office.dxf")), false, "--layer", "walls");
        await visit.Drop(
            visit.Write("list.csv", File.ReadAllText(ToolRun.Sample("office-cameras.csv")) + "typo,1,2,0,999,5,1\n"));
        Assert.Contains("list.csv, line 10", await visit.Text("#news"), StringComparison.Ordinal);
        Assert.True(await visit.Page.IsVisibleAsync("#needs-floor"));

        await visit.Click(10, 8);
        Assert.Equal(("8 cameras", "67.1%"), (await visit.Text("#camera-count"), await visit.Text("#figure")));
        Assert.Equal("spare redundant", await visit.Text("#camera-list button:has(small)"));
        Assert.StartsWith(
            "id,x,y,heading,fov,range,pixels\nwest,0,8,0,50,20,1920\n", await visit.Export("Save as CSV", "cameras.csv"),
            StringComparison.Ordinal);
        foreach (string format in new[] { "DXF", "GeoJSON", "SVG", "PNG" })
        {
            string extension = format.ToLowerInvariant(), name = $"standard input-cameras.{extension}";
            await visit.Export($"Export {format}", name);
            Assert.Equal(
                (await visit.RunCommand("--format", extension)).Bytes, File.ReadAllBytes(Path.Combine(visit.Folder, name)));
        }
    }

    [Fact]
    public async Task APlacementIsTheToolsAndIsUndoneAsOneStep()
    {
        await using var visit = await Visit.Start(chromium, Yard);
        await visit.Press("Cameras");
        await visit.Click(2, 5);
        foreach (var (field, text) in new[] { ("#place-amount", "100"), ("#place-fov", "360") })
            await visit.Page.FillAsync(field, text);
        await visit.Choose("#place-on", "vertices");
        await visit.Press("Place cameras");
        await visit.Page.Locator("#place-status:has-text('it is proven')").WaitForAsync();
        await visit.Settle();
        var placed = await visit.Run(await visit.Text("#place-command"), "--format", "csv");
        var saved = (await visit.Export("Save as CSV", "cameras.csv")).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(placed.Rows.Select(row => $"{row["id"]},{row["x"]},{row["y"]},,,"), saved[1..]);
        Assert.Equal("100%", await visit.Text("#figure"));

        await visit.Press("Undo");
        Assert.Equal("1 camera", await visit.Text("#camera-count"));
    }

    [Fact]
    public async Task ALongPlacementShowsItsBestSoFarUntilItIsStopped()
    {
        await using var visit = await Visit.Start(chromium, File.ReadAllText(ToolRun.Sample("gallery.geojson")));
        await visit.Press("Cameras");
        foreach (var (field, text) in new[] { ("amount", "90"), ("fov", "60"), ("range", "6"), ("time", "300") })
            await visit.Page.FillAsync($"#place-{field}", text);
        await visit.Press("Place cameras");
        await visit.Page.Locator("#place-status:has-text('Best so far')").WaitForAsync();
        await visit.Press("Stop, and keep the best");
        await visit.Page.Locator("#place-status:has-text('Stopped with the best so far')").WaitForAsync();
        await visit.Settle();
        Assert.InRange(double.Parse((await visit.Text("#figure")).TrimEnd('%'), CultureInfo.InvariantCulture), 90, 100);
        Assert.Equal(await Figures(visit), await FiguresOfTool(visit));

        // Leaving the page ends a search too.
        await visit.Press("Place cameras");
        await visit.Page.Locator("#place-status:has-text('ooking')").WaitForAsync();
        visit.Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await visit.Page.GotoAsync($"{visit.Address}icon.svg");
        using HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
        using CancellationTokenSource longBeforeItsTimeIsUp = new(TimeSpan.FromSeconds(100));
        Uri shelf = new(visit.Address, "maps");
        while ((int)JsonNode.Parse(await client.GetStringAsync(shelf, longBeforeItsTimeIsUp.Token))["working"] > 0)
            await visit.Page.EvaluateAsync("new Promise(requestAnimationFrame)");
    }

    [Fact]
    public async Task LeavingAsksFirstUntilTheCamerasAreSavedAndAReloadKeepsThem()
    {
        await using var visit = await Visit.Start(chromium, Yard);
        List<string> dialogs = [];
        visit.Page.Dialog += async (_, dialog) =>
        {
            dialogs.Add(dialog.Type);
            await dialog.AcceptAsync();
        };
        await visit.Press("Cameras");
        await visit.Click(2, 5);
        var placed = await Figures(visit);

        // They are guarded even while another map is open.
        await visit.Drop(visit.Copy("hall.wkt"));
        await visit.Page.ReloadAsync();
        await visit.Settle();
        Assert.Equal([DialogType.BeforeUnload], dialogs);
        await visit.Page.GoBackAsync();
        await visit.Page.Locator("#camera-count:text-is('1 camera')").WaitForAsync();
        await visit.Settle();
        Assert.Equal(placed, await FiguresOfTool(visit));

        await visit.Page.ReloadAsync();
        await visit.Settle();
        Assert.Equal((1, placed), (dialogs.Count, await Figures(visit)));
    }

    private static async Task<(string Share, string Spots, string Blind)> Figures(Visit visit) =>
        (await visit.Text("#figure"), await visit.Fact("blind spots"), await visit.Fact("blind area"));

    private static async Task<(string Share, string Spots, string Blind)> FiguresOfTool(Visit visit)
    {
        await visit.Export("Save as CSV", "cameras.csv");
        string[] summary = (await visit.RunCommand()).Lines;
        double blind = (await visit.RunCommand("--format", "csv")).Numbers("area")[0];
        return (After("seen"), After("blind spots"), Readable.Number(blind, 5));

        string After(string label) =>
            summary.First(line => line.StartsWith(label, StringComparison.Ordinal))[label.Length..].Trim().Split(' ', ',')[0];
    }
}

namespace Sightline.Browser.Tests;

/// <summary>People's own files: dropping them, and setting them up in the Map tab.</summary>
public sealed class MapPanelTests(Chromium chromium)
{
    [Fact]
    public async Task AFolderAndABattleMapWithItsImageAreDropped()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        await visit.Drop(visit.Copy("crypt.dd2vtt"), visit.Write("crypt.webp", "RIFF"));
        Assert.Equal("crypt.dd2vtt", await visit.Text("#map-name"));
        var start = await visit.PointIn("#at");
        Assert.True(
            start is { X: > 1 and < 7, Y: > 1 and < 9 } or { X: > 10 and < 15, Y: > 2 and < 8 }, $"{start} is in no room.");

        string folder = Directory.CreateDirectory(Path.Combine(visit.Folder, "lab", "maps")).Parent.FullName;
        File.Copy(ToolRun.Sample("lab.yaml"), Path.Combine(folder, "maps", "lab.yaml"));
        File.Copy(ToolRun.Sample("lab.pgm"), Path.Combine(folder, "maps", "lab.pgm"));
        visit.Write("lab/README.md", "The lab.");
        visit.Write("lab/.DS_Store", "?");
        await visit.Drop(folder);
        Assert.Equal(("lab.yaml", "Not used: README.md."), (await visit.Text("#map-name"), await visit.Text("#news-text")));
        Assert.False(await visit.Page.IsVisibleAsync("#error"));
    }

    [Fact]
    public async Task ADrawingsLayersGetTheirRolesAndAHeatMapKeepsToTheInside()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        await visit.Drop(visit.Copy("flat.dxf"));
        var rows = visit.Page.Locator("#layer-list li");
        Assert.Equal(
            ["A-WALL", "A-GLAZ", "A-DOOR", "A-FURN", "A-ANNO-DIMS", "A-ANNO-NOTE"],
            await rows.Locator("span").AllInnerTextsAsync());
        Assert.Equal(["5", "8", "10", "5", "3", "1"], await rows.Locator("small").AllInnerTextsAsync());
        Assert.Equal(6, (await rows.EvaluateAllAsync<string[]>(
            "rows => rows.map(row => getComputedStyle(row, '::before').backgroundColor)")).Distinct().Count());

        await visit.Press("Use the suggested roles");
        await visit.Choose("[aria-label='Role of A-FURN']", "ignore");
        await visit.Type("#inside", "6,4");
        Assert.Equal(
            "sightline info flat.dxf --layer A-WALL --role glass=A-GLAZ --role door=A-DOOR --inside 6,4", await visit.Command());
        await visit.Press("Open inner");
        Assert.DoesNotContain("No walls close", await visit.Page.TextContentAsync("#warnings"), StringComparison.Ordinal);
        await visit.Press("Open all");
        Assert.Contains("No walls close", await visit.Text("#warnings"), StringComparison.Ordinal);
        await visit.Press("Shut all");

        await visit.Press("View");
        await visit.Click(6, 4);
        await visit.AgreesWithCommand("area", "area");

        await visit.Press("Heat map");
        Assert.Equal((false, true), ((await visit.At(6.5, 4.2)).IsFloor, (await visit.At(6, -0.6)).IsFloor));
        Assert.Contains("--inside 6,4", await visit.Command(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task ShapesOnNoLayerStayAndAGroupWithinAnotherIsLeftOut()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        await visit.Drop(visit.Write("plan.svg", """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10" fill="none" stroke="black" stroke-width="0.01">
              <path d="M0 0H20V10H0Z"/>
              <g id="screens"><path d="M15 0V10"/><g id="near"><path d="M10 0V10"/></g></g>
              <g id="booth"><path d="M1 1H5V5H1Z"/></g>
            </svg>
            """));
        foreach (var (layer, role, area) in new[]
        {
            ("booth", "ignore", "100"), ("near", "ignore", "150"), ("near", "drawn", "100"), ("screens", "ignore", "200"),
            ("screens", "drawn", "100"),
        })
        {
            await visit.Choose($"[aria-label='Role of {layer}']", role);
            await visit.Press("View");
            await visit.Type("#at", "3,3");
            Assert.Equal(area, await visit.Fact("area"));
            await visit.AgreesWithCommand("area", "area");
            await visit.Press("Map");
        }

        await visit.Choose("[aria-label='Role of the shapes on no layer']", "ignore");
        Assert.Equal("sightline info plan.svg --layer screens --layer near", await visit.Command());
        Assert.Equal("2 walls", await visit.Text("#map-contents"));
    }

    [Fact]
    public async Task GapsAreMarkedAndClosedAndAClickPicksTheInside()
    {
        await using var visit =
            await Visit.Start(chromium, File.ReadAllText(ToolRun.Sample("cottage.svg")), false, "--layer", "walls");
        await visit.Press("Map");
        await visit.Click(30, 30);
        var (left, top) = await visit.OnPage(10, 10);
        Assert.Equal($"{(await visit.RunCommand("--format", "csv")).Rows.Length}", await visit.Fact("gaps"));
        Assert.True(await visit.At((left - 7.6f, top)) is { Red: > 200, Green: < 120 });
        Assert.Contains("No walls close round", await visit.Text("#warnings"), StringComparison.Ordinal);

        await visit.Press("Close the gaps, with 0.2");
        Assert.Equal(("0", "2", "0.2"), (await visit.Fact("gaps"), await visit.Fact("gaps closed"), await visit.Value("#snap")));
        Assert.False(await visit.Page.IsVisibleAsync("#show-warnings"));
        Assert.Equal((new Pixel(0x24, 0x50, 0x5C), true), (await visit.At(20, 20), (await visit.At(6, 40)).IsFloor));

        // A reading that fails leaves the map as it was.
        await visit.Choose("[aria-label='Role of walls']", "ignore");
        Assert.True(await visit.Page.IsVisibleAsync("#error"));
        Assert.Equal("drawn", await visit.Value("[aria-label='Role of walls']"));
    }

    [Fact]
    public async Task ADoorThatLeadsNowhereIsMarkedAndAGraphInPartsIsWarnedOf()
    {
        await using var visit = await Visit.Start(
            chromium, RunningViewer.TwoRooms.Replace("[10,4],[10,6]", "[20,4],[20,6]", StringComparison.Ordinal));
        await visit.Press("Map");
        var (left, top) = await visit.OnPage(20, 5);
        Assert.Equal("1", await visit.Fact("doors to nowhere"));
        Assert.True(await visit.At((left - 12.6f, top)) is { Red: > 180, Blue: > 200 });

        await visit.Press("Keep to a box…");
        await visit.Drag(1, 4, 19, 4.3);
        Assert.Equal(5.4, double.Parse(await visit.Fact("floor area"), System.Globalization.CultureInfo.InvariantCulture), 0.6);
        await visit.Press("Heat map");
        await visit.Choose("#measure", "connectivity");
        Assert.Contains("The graph falls into 2 parts", await visit.Text("#warnings"), StringComparison.Ordinal);
    }
}

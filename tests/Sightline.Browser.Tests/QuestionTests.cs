namespace Sightline.Browser.Tests;

/// <summary>Routes, buildings, bodies, the crate and depth maps, each beside the command that the page shows for it.</summary>
public sealed class QuestionTests(Chromium chromium)
{
    private const string Yard = "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0), (8 3, 12 3, 12 7, 8 7, 8 3))";

    [Fact]
    public async Task ARouteIsDrawnAndItsPointsAreDragged()
    {
        await using var visit = await Visit.Start(chromium, Yard);
        await visit.Press("Route");
        await visit.Click(2, 4);
        await visit.Click(2, 6);
        await visit.AgreesWithCommand("area", "area");
        Assert.Equal((true, true), ((await visit.At(6, 9)).IsLit, (await visit.At(13, 5)).IsFloor));

        await visit.Click(3, 9);
        await visit.Drag(3, 9, 6, 9);
        await visit.Click(18, 9);
        await visit.AgreesWithCommand("area", "area");
        Assert.True((await visit.At(13, 5)).IsLit);

        await visit.Click(2, 1);
        Assert.Contains("enters a solid", await visit.Text("#why"), StringComparison.Ordinal);
        await visit.Press("Take back a point");
        Assert.False(await visit.Page.IsVisibleAsync("#why"));
    }

    [Fact]
    public async Task ABuildingIsClickedWithOrWithoutAnId()
    {
        await using var visit = await Visit.Start(chromium, Yard);
        await visit.Press("Building");
        await visit.Click(10, 5);
        Assert.Equal(("16", "184"), (await visit.Fact("its length"), await visit.Fact("area")));
        Assert.Equal("has no id", await visit.Fact("object"));
        await visit.Type("#range", "1");
        Assert.Equal(IO.Readable.Number(16 + Math.PI, 5), await visit.Fact("area"));
        await visit.AgreesWithCommand("area", "area");

        await visit.Drop(visit.Copy("gallery.geojson"));
        var statue = IO.Map.Load(ToolRun.Sample("gallery.geojson")).Obstacles.Single(solid => solid.Id == "statue").Shape.Bounds;
        await visit.Click(statue.Min.X + (statue.Width / 2), statue.Min.Y + (statue.Height / 2));
        Assert.Equal("sightline view gallery.geojson --of statue", await visit.Command());
        await visit.AgreesWithCommand("area", "area");
    }

    [Fact]
    public async Task APathKeepsItsRadiusFromTheWalls()
    {
        await using var visit = await Visit.Start(chromium, Yard);
        await visit.Press("Path");
        await visit.Type("#from", "4,6");
        await visit.Type("#at", "16,6");
        Assert.Equal(IO.Readable.Number(4 + (2 * Math.Sqrt(17)), 5), await visit.Fact("length"));
        await visit.Type("#radius", "1");
        Assert.True((await visit.At(10, 8)).IsLit);
        await visit.AgreesWithCommand("length", "length");
        await visit.Type("#radius", "1.6");
        Assert.StartsWith("no path", await visit.Fact("length"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task ACrateCastsItsShadowAsItIsDragged()
    {
        await using var visit = await Visit.Start(chromium, RunningViewer.TwoRooms);
        await visit.Type("#at", "1,5");
        await visit.Press("Add a crate");
        await visit.Type("#crate-size", "1");
        Assert.True((await visit.At(9, 5)).IsFloor);

        await visit.Hold(2.4, 5, 5, 7);
        Assert.Equal((true, true), ((await visit.At(9, 4)).IsLit, (await visit.At(9, 9)).IsFloor));
        await visit.AgreesWithCommand("area", "area");
        await visit.LetGo();
        await visit.Press("Remove the crate");
        Assert.Equal("100", await visit.Fact("area"));
    }

    [Fact]
    public async Task ADepthMapIsTakenFromAClickAndReadAtThePointer()
    {
        // A narrow corridor that turns twice, whose cells see few others.
        await using var visit =
            await Visit.Start(chromium, "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 9.6, 19.6 9.6, 19.6 0.4, 0 0.4, 0 0))");
        await visit.Press("Heat map");
        Assert.Equal("Isovist area", await visit.Text("#scale-title"));

        // While the new choice is worked out, the old picture and its legend are gone.
        TaskCompletionSource release = new();
        await visit.Page.RouteAsync("**/field?*", async route =>
        {
            await release.Task;
            await route.ContinueAsync();
        });
        await visit.Page.SelectOptionAsync("#measure", "step_depth");
        await visit.Page.EvaluateAsync("new Promise(requestAnimationFrame)");
        Assert.Equal((false, true), (await visit.Page.IsVisibleAsync("#scale"), (await visit.At(5, 0.2)).IsFloor));
        await visit.Click(1, 0.2, settles: false);
        release.SetResult();

        await visit.Point(5, 9.8);
        Assert.Equal(
            ("Visual step depth (steps)", "3 steps"), (await visit.Text("#scale-title"), await visit.Fact("step depth")));
        var cells = await visit.RunCommand("--format", "csv");
        Assert.Equal($"{cells.Rows.Length}", await visit.Fact("cells"));
        Assert.Equal(3, cells.Numbers("step_depth")[^300]);
        await visit.Point(10, 0.2);
        Assert.Equal("1 step", await visit.Fact("step depth"));
    }
}

using Sightline.IO;

namespace Sightline.Tool.Tests.Commands;

public sealed class ViewAlongTests : IDisposable
{
    private const string Pillar = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))";
    private const string SlantedWall = "GEOMETRYCOLLECTION (POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0)), LINESTRING (0 1, 9 4))";

    private static readonly string Gallery = ToolRun.Sample("gallery.geojson"), Hamlet = ToolRun.Sample("hamlet.geojson");

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [CorpusFact]
    public void TheCorpusCasesHold() => CorpusCases.Check("along");

    [Theory]
    [InlineData(Pillar, "--along 1,4:1,5:1,6", 88)]
    [InlineData(Pillar, "--of 4,4.5:4,5.5", 40)]
    [InlineData(Pillar, "--of 0,4:0,6 --whole", 70)]
    [InlineData(Pillar, "--of 5,5", 96)]
    [InlineData(Pillar, "--of 5,5 --range 1", 8 + Math.PI)]
    [InlineData("POLYGON ((4 4, 6 4, 6 6, 4 6, 4 4))", "--polygons obstacles --of 5,5 --range 1", 8 + Math.PI)]
    [InlineData(SlantedWall, "--along 0.3,1.1:0.9,1.3:2.1,1.7", 58.5)] // On the wall's left, whichever way the decimals round.
    [InlineData(SlantedWall, "--along 2.1,1.7:0.9,1.3:0.3,1.1", 22.5)]
    [InlineData(SlantedWall, "--along 0.3,1.1:2.1,1.7:5,1", 22.5)]
    [InlineData(SlantedWall, "--along 0.3,1.1:2.1,1.7 --inside 5,1", 22.5)]
    [InlineData(SlantedWall, "--of 0.3,1.1:2.1,1.7", 81)]
    [InlineData(SlantedWall, "--of 0.3,1.1:2.1,1.7 --inside 5,1", 22.5)]
    public void KnownAreas(string map, string flags, double area) =>
        Expect.Close(area, ToolRun.On(map, $"view {flags} --format csv").Number("area"));

    [Theory]
    [InlineData("--along 1,5:9,5", 1, "enters a solid at (4, 5)")]
    [InlineData("--along 1,5:9", 2, "--along must be X,Y:X,Y")]
    [InlineData("--along 1,1:2,2 --every 1e-9", 1, "Take a longer step")]
    [InlineData("--along 1,1:2,2 --of 1,1:2,2", 2, "do not go together")]
    [InlineData("--from 1,1 --every 1", 2, "--every needs --along")]
    [InlineData("--from 1,1 --whole", 2, "--whole needs --of")]
    [InlineData("--of tower", 1, "The map has no ids")]
    [InlineData("--of 1,1", 1, "No solid holds 1,1")]
    public void BadCallsAreRefused(string flags, int exitCode, string message) =>
        ToolRun.On(Pillar, "view " + flags).Failed(exitCode, message);

    [Fact]
    public void AnUnknownIdGetsTheNearest() => ToolRun.OnFile(Gallery, "view --of cort").Failed(1, "The nearest ids: 'court'");

    [Fact]
    public void AFileGivesARowALine()
    {
        string routes = folder.Write("routes.wkt", "LINESTRING (1 4, 1 6)\nLINESTRING (1 5, 9 5)\nLINESTRING (4 4.5, 4 5.5)\n");
        ToolRun run = ToolRun.On(Pillar, "view --format csv --along", routes);
        Assert.Equal([88, double.NaN, 40], run.Numbers("area").Select(area => Math.Round(area, 9)));
        Assert.Contains("routes.wkt, route 2: The route enters a solid at (4, 5)", run.Error);
        ToolRun.On(Pillar, "view --format wkt --along", routes, "-o", routes).Failed(2);
    }

    [Fact]
    public void ATableOfPointsIsATrackForEachId()
    {
        string tracks = folder.Write("tracks.csv", "id,x,y\nann,1,4\nbo,4,4.5\nann,1,6\nbo,4,5.5\n");
        ToolRun run = ToolRun.On(Pillar, "view --format csv --along", tracks);
        Assert.Equal(["ann", "bo"], run.Rows.Select(row => row["id"]));
        Assert.Equal([88, 40], run.Numbers("area").Select(area => Math.Round(area, 9)));
    }

    [Theory]
    [InlineData("a.csv", "x;y\n1;4\n1;6\n")]
    [InlineData("a.txt", "1 4\n1 6\n")]
    [InlineData("a.json", "[[1, 4], [1, 6]]")]
    [InlineData("a.json", """[{"x": "1", "y": "4"}, {"x": "1", "y": "6"}]""")]
    [InlineData("a.csv", "name,WKT\nann,\"LINESTRING (1 4, 1 6)\"\n")]
    public void ARouteIsReadAsPeopleSaveIt(string name, string text) =>
        Expect.Close(88, ToolRun.On(Pillar, "view --format csv --along", folder.Write(name, text)).Number("area"));

    [Theory]
    [InlineData("wkt")]
    [InlineData("geojson")]
    public void APairWithNoPathKeepsItsRow(string format)
    {
        string pairs = folder.Write("pairs.csv", "x1,y1,x2,y2\n1,1,1,8\n1,8,2,8\n");
        string paths = folder.Write(
            "paths." + format, ToolRun.On(SlantedWall.Replace("0 1,", "0 2,"), "path --pairs", pairs, "--format", format).Output);
        ToolRun run = ToolRun.On(SlantedWall.Replace("0 1,", "0 2,"), "view --format csv --along", paths);
        Assert.Equal([double.NaN, 54], run.Numbers("area").Select(area => Math.Round(area, 9)));
        Assert.Contains("route 1: The line is empty", run.Error);
    }

    [Fact]
    public void ARouteThatTurnsBackBehindAWallStartsOnTheOtherSide() => Assert.All(Reading.Setting.Planar(12), setting =>
    {
        var site = new MapSite(setting.Load(
            null, setting.Box("'kind':'floor'", 0, 0, 10, 10), setting.Line("", 0, 4, 7, 4), setting.Line("", 5, 4, 5, 7)));
        Point2[] route = site.SettleRoute([setting.InFile(1, 4), setting.InFile(7, 4), setting.InFile(6, 6)]);
        Region2 seen = site.Scene.ViewAlong(route);
        Assert.True(seen.Contains(setting.InFile(1, 3)));
        Assert.False(seen.Contains(setting.InFile(4, 4.5)));
    });

    [Fact]
    public void APathInDegreesCanBeFedBack()
    {
        Map map = Map.Load(Hamlet);
        Scene scene = map.ToScene();
        var random = new Random(1);
        Point2 Any() => map.Coordinates.ToFile(scene.NearestFree(new(
            map.Bounds.Min.X + (map.Bounds.Width * random.NextDouble()),
            map.Bounds.Min.Y + (map.Bounds.Height * random.NextDouble()))));
        string pairs = folder.Write("pairs.csv", string.Concat(Enumerable.Range(0, 12).Select(_ => (From: Any(), To: Any()))
            .Select(pair => FormattableString.Invariant($"{pair.From.X},{pair.From.Y},{pair.To.X},{pair.To.Y}\n"))));
        string paths =
            folder.Write("paths.geojson", ToolRun.OnFile(Hamlet, "path --format geojson --pairs", pairs).Succeeded().Output);

        ToolRun run = ToolRun.OnFile(Hamlet, "view --range 30 --format csv --along", paths);
        Assert.True(run.Numbers("area").Count(area => area > 0) >= 10, run.Error);
        Assert.DoesNotContain("The route", run.Error);
    }

    [Fact]
    public void EveryGivesThePointViewsByDistance()
    {
        ToolRun walk = ToolRun.On(Pillar, "view --along 1,1:1,5:3.5,5 --every 2 --format csv");
        Assert.StartsWith("distance,x,y,area,perimeter,", walk.Output);
        Assert.Equal([0, 2, 4, 6, 6.5], walk.Numbers("distance"));
        Assert.Equal(ToolRun.On(Pillar, "view --from 3,5 --format csv").Number("area"), walk.Numbers("area")[3]);
        Assert.Equal(
            ToolRun.On(Pillar, "view --from 1,3 --heading 90 --fov 60 --format csv").Number("area"),
            ToolRun.On(Pillar, "view --along 1,1:1,5 --every 2 --fov 60 --format csv").Numbers("area")[1]);
        Assert.Contains("area by distance", ToolRun.On(Pillar, "view --along 1,1:1,5 --every 2 --format svg").Succeeded().Output);
    }

    [Fact]
    public void APointSeesAShareOfALine()
    {
        ToolRun run = ToolRun.On(Pillar, "view --of 10,0:10,10 --from 1,5 --format csv");
        Assert.Equal(10, run.Number("length"));
        Expect.Close(4, run.Number("seen_length"));
        Expect.Close(0.4, run.Number("share"));
    }
}

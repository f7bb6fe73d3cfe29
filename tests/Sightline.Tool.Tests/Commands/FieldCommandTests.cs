using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using BigGustave;
using Sightline.Cli.Calling;
using Sightline.Cli.Output;

namespace Sightline.Tool.Tests.Commands;

public class FieldCommandTests
{
    private const string Ell = "POLYGON ((0 0, 8 0, 8 3, 3 3, 3 7, 0 7, 0 0))";
    private const string TwoRooms = "MULTILINESTRING ((0 0, 7 0, 7 2, 0 2, 0 0), (4 0, 4 2))";

    [Fact]
    public void AGridHasTheWrittenMultiplesThatAreOnNoWall()
    {
        var run = ToolRun.On("POLYGON ((0.1 0, 0.5 0, 0.5 0.2, 0.1 0.2, 0.1 0))", "field --grid 0.1 --format csv");
        Assert.Equal(["0.2 0.1", "0.3 0.1", "0.4 0.1"], run.Rows.Select(row => $"{row["x"]} {row["y"]}"));
        Assert.All(run.Numbers("area"), area => Expect.Close(0.08, area));
        Assert.Equal("", run.Error);
    }

    [Fact]
    public void EachColumnHoldsTheLibrarysMeasure()
    {
        Scene scene = SceneSpec.FromWkt(Ell).Build();
        Point2[] cells = [.. new WalkableArea(scene).Cells(0.25)];
        GraphMeasures[] graph = GraphAnalysis.Run(scene, cells, cancellationToken: TestContext.Current.CancellationToken);
        var run = ToolRun.On(Ell, "field --grid 0.25 --graph --format csv");
        string[] columns =
            ["node_count", "mean_depth", "integration", "entropy", "connectivity", "clustering", "control", "controllability"];
        foreach ((int index, string column) in columns.Index())
            Assert.Equal(graph.Select(cell => GraphOracle.InOrder(cell)[index]), run.Numbers(column));

        using var scratch = new Scratch();
        var views = ToolRun.On(Ell, "view --format csv --points", scratch.Write("cells.csv", run.Output));
        foreach (string column in MeasureColumns.Names)
            Assert.Equal(views.Numbers(column), run.Numbers(column));
    }

    [Fact]
    public void InsideKeepsOneRoomAndWithoutItPartsAreReported()
    {
        var inside = ToolRun.On(TwoRooms, "field --grid 1 --inside 6,0.5 --graph --format csv");
        Assert.Equal([5, 6], inside.Numbers("x"));
        Assert.Equal("", inside.Error);

        var both = ToolRun.On(TwoRooms, "field --grid 1 --graph --format csv");
        Assert.Equal([3, 3, 3, 2, 2], both.Numbers("node_count"));
        Assert.All(both.Rows, row => Assert.Equal("", row["integration"]));
        Assert.Contains("falls into 2 parts", both.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ALeakIsReported() => Assert.Contains(
        "No walls close round 1,1",
        ToolRun.On("LINESTRING (0 0, 4 0, 4 4, 0 4, 0 0.0001)", "field --grid 1 --inside 1,1").Succeeded().Error,
        StringComparison.Ordinal);

    [Fact]
    public void GivenPointsKeepTheirRowsAndIds()
    {
        using var scratch = new Scratch();
        string points = scratch.Write("desks.csv", "id,x,y\nend,7,1\nwall,0,1\nout,9,9\nbad,x,1\ncorner,1,1\ntop,1,6\n");
        var run = ToolRun.On(Ell, "field --graph --format csv --points", points);
        Assert.Equal(
            ["end 1", "wall ", "out ", "bad ", "corner 2", "top 1"],
            run.Rows.Select(row => $"{row["id"]} {row["connectivity"]}"));
        Assert.Matches("(?s)line 3: .* on a wall.*line 4: .* off the floor.*line 5", run.Error);
        Assert.Equal(4, ToolRun.On(Ell, "field --format csv --points", points).Numbers("area").Count(double.IsFinite));
    }

    [Fact]
    public void ARangeLimitsEveryIsovist() =>
        Assert.All(
            ToolRun.On(Ell, "field --grid 1 --range 0.5 --format csv").Numbers("area"), area => Expect.Close(Math.PI / 4, area));

    [Fact]
    public void GeoJsonHasAPointForEachCell()
    {
        using var json = JsonDocument.Parse(
            ToolRun.On(TwoRooms, "field --grid 1 --inside 6,1 --graph --format geojson").Succeeded().Output);
        JsonElement last = json.RootElement.GetProperty("features")[1];
        Assert.Equal(new Point2(6, 1), last.GetProperty("geometry").GetProperty("coordinates").ToPoint());
        Assert.Equal(6, last.GetProperty("properties").GetProperty("area").GetDouble(), 1e-12);
        Assert.Equal(JsonValueKind.Null, last.GetProperty("properties").GetProperty("integration").ValueKind);
    }

    [Fact]
    public void TheSummaryGivesEachMeasuresSpread() =>
        Assert.Matches(
            @"(?s)5 cells, step 1\n.*\narea +6 +7\.2 +8 +\d,1\n", ToolRun.On(TwoRooms, "field --grid 1").Succeeded().Output);

    [Fact]
    public void AHeatMapColoursCellsFromDarkToLightUnderALegend()
    {
        var svg = XDocument.Parse(ToolRun.On(TwoRooms, "field --grid 1 --measure perimeter --format svg").Succeeded().Output);
        string[] texts = [.. svg.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];
        Assert.Equal(["perimeter", "10", "11", "12"], texts[^4..]);

        string link = svg.Descendants().First(element => element.Name.LocalName == "image")
            .Attributes().Single(each => each.Name.LocalName == "href").Value;
        Png cells = Png.Open(Convert.FromBase64String(link.Split(',')[1]));

        // The cells run from x = 1 to 6 with one to spare all round, and the wall is at x = 4.
        int side = cells.Height / 3;
        Assert.Equal(8 * side, cells.Width);
        Assert.True(GreenAt(1) > 200 && GreenAt(3.98) > 200 && GreenAt(4.02) < 100 && GreenAt(6) < 100);
        Assert.Equal(0, cells.GetPixel(side / 4, cells.Height / 2).A);

        int GreenAt(double x) => cells.GetPixel((int)((x + 0.5) * side), cells.Height / 2).G;
    }

    [Fact]
    public void AGraphTooLargeIsRefusedWithAStepThatFits()
    {
        var run = ToolRun.On(Ell, "field --grid 1e-7 --graph");
        run.Failed(1, "memory", "would fit");
        double step = double.Parse(Regex.Match(run.Error, @"--grid (\S+)").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.InRange(
            new WalkableArea(SceneSpec.FromWkt(Ell).Build()).Cells(step).Count(), GraphAnalysis.MaxCells / 2,
            GraphAnalysis.MaxCells);
    }

    [Theory]
    [InlineData("field", 2, "--grid STEP or --points FILE")]
    [InlineData("field --grid 0", 2, "greater than 0")]
    [InlineData("field --grid 1 --measure height", 2, "mean_depth")]
    [InlineData("field --grid 1 --measure entropy", 2, "needs --graph")]
    [InlineData("field --grid 1 --graph --fov 90", 2, "do not go together")]
    [InlineData("field --grid 1 --from 1,1", 2, "--from needs --graph")]
    [InlineData("field --grid 1 --graph --radius 0", 2, "1 or more")]
    [InlineData("field --grid 1 --graph --measure metric_depth", 2, "needs --from")]
    [InlineData("field --points p.csv --graph --measure through_vision", 2, "needs --grid")]
    [InlineData("field --grid 1 --measure area --measure drift --format svg", 2, "one measure")]
    [InlineData("field --grid 1 --graph --from 7,6", 1, "off the floor")]
    [InlineData("field --grid 100", 1, "No cell")]
    [InlineData("field --grid 1e-9 --format csv", 1, "would do")]
    [InlineData("field --grid 1 --inside 7,6", 1, "off the floor")]
    public void BadCallsSayWhy(string commandLine, int exitCode, string phrase) =>
        ToolRun.On(Ell, commandLine).Failed(exitCode, phrase);

    // Each run has a warning to give when its draft is open and its rows are not yet written. That is when the user stops it.
    [Theory]
    [InlineData("--grid 1 --graph")]
    [InlineData("--points -")]
    public void StoppingLeavesTheOldFile(string options)
    {
        using Scratch scratch = new(), maps = new();
        using CancellationTokenSource stop = new();
        string path = scratch.Write("field.csv", "old");
        int filesAtStop = 0;
        using WatchedStream error = new(line =>
        {
            if (!line.StartsWith("warning", StringComparison.Ordinal))
                return;
            filesAtStop = Directory.GetFiles(scratch.Folder).Length;
            stop.Cancel();
        });
        using MemoryStream points = new("1,1\n1,x\n"u8.ToArray());
        string[] arguments = ["field", maps.Write("map.wkt", TwoRooms), "-o", path, .. options.Split(' ')];

        Assert.Equal(130, Cli.Tool.Run(arguments, new Terminal(points, Stream.Null, error, stop.Token)));
        Assert.Equal(2, filesAtStop);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void TheProgressBarFillsAndIsWiped()
    {
        using var screen = new MemoryStream();
        using (var bar = new ProgressBar(screen, "Work", TimeSpan.Zero))
            bar.Report(0.5);
        Assert.Matches(@"^\rWork \[#{15}\.{15}\]  50%\r {42,}\r$", Encoding.UTF8.GetString(screen.ToArray()));
    }

    [Fact]
    public void ACountIsWipedOnceForAWarningAndDrawnAgain()
    {
        using var screen = new MemoryStream();
        using (var bar = new ProgressBar(screen, "row", TimeSpan.Zero))
        {
            bar.Count(1);
            bar.Wipe();
            bar.Wipe();
            bar.Count(1200);
        }

        Assert.Matches(@"^\r1 row so far\r {12,}\r\r1,200 rows so far\r {17,}\r$", Encoding.UTF8.GetString(screen.ToArray()));
    }

    private sealed class WatchedStream(Action<string> onWrite) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => onWrite(Encoding.UTF8.GetString(buffer));
    }
}

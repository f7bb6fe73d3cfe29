using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;

namespace Sightline.Tool.Tests;

public class CircularCommandTests
{
    private const string Ell = "POLYGON ((0 0, 10 0, 10 10, 6 10, 6 4, 0 4, 0 0))";
    private const string Pillar = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))";

    [Theory]
    [InlineData("", "true true true true true true")]
    [InlineData(" --both", "true true true true true true")]
    [InlineData(" --clockwise", "true true false false true true")]
    public void ATableSaysWhichEdgesAreReached(string way, string expected)
    {
        var rows = ToolRun.On(Ell, "circular --from 1,1 --format csv" + way).Rows;
        Assert.Equal("0 1 2 3 4 5", string.Join(' ', rows.Select(row => row["edge"])));
        Assert.Equal(expected, string.Join(' ', rows.Select(row => row["visible"])));
        Assert.All(rows, row => Assert.Equal(row["visible"] == "false", row["visible_to"] == ""));
    }

    [Fact]
    public void EachCentreGetsOneRowInOrder()
    {
        var rows = ToolRun.OnFile(
            ToolRun.Sample("hook.wkt"), "circular --from 3,1.5 --both --format csv --centres", ToolRun.Sample("hook-centres.csv"))
                .Rows;
        Assert.Equal(["3 2.25  ", "3 12 2 11", "4.5 5 5 10", "-4 1 10 0", "9 -3 0 9"],
            rows.Select(row => $"{row["cx"]} {row["cy"]} {row["edge"]} {row["edge_clockwise"]}"));
        Expect.Close(9 - Math.Sqrt(47.25), Number(rows[4]["hit_x"]));
    }

    [Fact]
    public void ABadCentreGetsAnEmptyRowAndAWarning()
    {
        string[] call = ["circular", ToolRun.Sample("hook.wkt"), "--from", "3,1.5", "--centres", "-", "--format", "csv"];
        ToolRun run = ToolRun.Run("3 12\n1e99 0\n9 -3\n", call, TestContext.Current.CancellationToken);
        Assert.Equal(["2", "", "0"], run.Rows.Select(row => row["edge"]));
        Assert.Contains("line 2", run.Error);
    }

    [Fact]
    public void TheArcToAPointIsDescribed()
    {
        var row = ToolRun.On(Ell, "circular --from 1,1 --to 7,7 --format csv").Rows.Single();
        Expect.Close(0.5, Number(row["cx"]));
        Expect.Close(7.5, Number(row["cy"]));
        Expect.Close(Math.Sqrt(42.5) * Number(row["sweep"]) / 180 * Math.PI, Number(row["length"]));

        row = ToolRun.On(Ell, "circular --from 1,1 --to 7,7 --clockwise --format csv").Rows.Single();
        Assert.Equal(("false", ""), (row["visible"], row["length"]));
        Assert.Contains("straight line", ToolRun.On(Ell, "circular --from 1,1 --to 9,1").Succeeded().Output);
    }

    [Fact]
    public void AnArcGoesRoundAPillarUnlessItMustBeTooFlat()
    {
        var row = ToolRun.On(Pillar, "circular --from 1,5 --to 9,5 --format csv").Rows.Single();
        Expect.Close(Math.Sqrt(65), Number(row["radius"]));
        Expect.Close(8.371, Number(row["length"]), tolerance: 1e-4);
        Assert.Equal(
            "false", ToolRun.On(Pillar, "circular --from 1,5 --to 9,5 --min-radius 8.1 --format csv").Rows.Single()["visible"]);
        Assert.Contains("tighter than", ToolRun.On(Pillar, "circular --from 1,5 --to 9,5 --min-radius 8.1").Succeeded().Output);
        Expect.Close(
            Math.Sqrt((11.5 * 11.5) + 25), ToolRun.On(Pillar, "circular --from 0,5 --to 10,5 --format csv").Number("radius"));
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --region")]
    [InlineData(" --to 9,5 --probe")]
    public void AQuestionThatTakesNoHolesNamesTheOneThatDoes(string question) =>
        ToolRun.On(Pillar, "circular --from 1,5" + question).Failed(1, "without holes", "On any map, 'sightline circular --to");

    [Theory]
    [InlineData("1,0", 5.125)]
    [InlineData("0,0", 6.5)]
    [InlineData("6,4", 4)]
    public void ArcsMayStartOnTheBoundary(string start, double radius)
    {
        // The last arc leaves along the floor and passes through the corner (6, 4). What it cuts off beyond there is not reached.
        double sweep = 2 * Math.Asin((radius - 4) / radius);
        double area = 64 - (radius * radius * (sweep - Math.Sin(sweep)) / 2);
        Expect.Close(area, ToolRun.On(Ell, $"circular --from {start} --region --format csv").Number("area"));
    }

    [Fact]
    public void ALeastRadiusLimitsTheRegionThePartsAndTheCells()
    {
        // The last arc passes through (1, 1) and the corner (6, 4), and meets the top wall.
        const string Call = "circular --from 1,1 --min-radius 10 ";
        double lean = Math.Sqrt((100 - 8.5) / 34), x = 3.5 - (3 * lean), y = 2.5 + (5 * lean);
        double top = x + Math.Sqrt(100 - ((10 - y) * (10 - y)));
        double sweep = 2 * Math.Asin(new Point2(6, 4).DistanceTo(new(top, 10)) / 20);
        double area = 64 - (3 * (top - 6)) - (50 * (sweep - Math.Sin(sweep)));
        Expect.Close(area, ToolRun.On(Ell, Call + "--region --format csv").Number("area"));
        Expect.Close(area, Wkt.Read(ToolRun.On(Ell, Call + "--region --format wkt").Succeeded().Output).Area, tolerance: 1e-3);

        var rows = ToolRun.On(Ell, Call + "--format csv").Rows;
        Expect.Close((10 - top) / 4, Number(rows[2]["visible_to"]));
        Assert.Equal("false", rows[3]["visible"]);

        var cells = ToolRun.On(Ell, Call + "--bounds -20,-10:20,30 --format wkt").Succeeded().Lines.Select(Wkt.Read);
        Expect.Close(1600 - (100 * Math.PI), cells.Sum(cell => cell.Area), tolerance: 1e-4);
    }

    [Fact]
    public void ACentreThatIsTooTightGetsAnEmptyRowAndAWarning()
    {
        ToolRun run = ToolRun.OnFile(
            ToolRun.Sample("hook.wkt"), "circular --from 3,1.5 --min-radius 5 --format csv --centres", ToolRun.Sample(
                "hook-centres.csv"));
        Assert.Equal(["", "2", "", "10", "0"], run.Rows.Select(row => row["edge"]));
        Assert.Contains("--min-radius", run.Error);
    }

    [Fact]
    public void AProbeGetsWhereNoArcDoes()
    {
        const string Call = "circular --from 1,1 --to 6.5,9 --min-radius 20 --format csv";
        Assert.Equal("false", ToolRun.On(Ell, Call).Rows.Single()["visible"]);

        var row = ToolRun.On(Ell, Call + " --probe").Rows.Single();
        string turn = $"{row["turn_x"]},{row["turn_y"]}";
        Assert.Equal("true", ToolRun.On(Ell, $"sees --from 1,1 --to {turn} --format csv").Rows.Single()["visible"]);
        double arc = ToolRun.On(Ell, $"circular --from {turn} --to 6.5,9 --min-radius 20 --format csv").Number("length");
        Expect.Close(new Point2(1, 1).DistanceTo(new(Number(row["turn_x"]), Number(row["turn_y"]))) + arc, Number(row["length"]));
    }

    [Fact]
    public void NoLabelsOverprint()
    {
        string svg = ToolRun.OnFile(ToolRun.Sample("cave.wkt"), "circular --from 9,6 --both --format svg").Succeeded().Output;
        Point2[] labels = [.. XDocument.Parse(svg).Descendants()
            .Where(mark => mark.Name.LocalName == "text" && int.TryParse(mark.Value, out _))
            .Select(mark => new Point2((double)mark.Attribute("x"), (double)mark.Attribute("y")))];
        Assert.InRange(labels.Length, 50, 100);
        Assert.All(labels, label => Assert.Single(labels, other => other.DistanceTo(label) < 12));
    }

    [Fact]
    public void CellsFillTheWindow()
    {
        var cells = ToolRun.On(Ell, "circular --from 1,1 --bounds -20,-10:20,30 --format wkt").Succeeded().Lines.Select(Wkt.Read)
            .ToList();
        Assert.All(cells, cell => Assert.True(cell.IsValid));
        Expect.Close(1600, cells.Sum(cell => cell.Area), tolerance: 1e-7);

        var features = JsonDocument.Parse(
            ToolRun.On(Ell, "circular --from 1,1 --bounds -20,-10:20,30 --format geojson").Succeeded().Output)
            .RootElement.GetProperty("features").EnumerateArray();
        Assert.Equal("0 1 2 3 4 5 null",
            string.Join(' ', features.Select(cell => cell.GetProperty("properties").GetProperty("edge").GetRawText())));
    }

    [Fact]
    public void TheRegionIsWrittenWithItsArea()
    {
        const string Call = "circular --from 1,1 --clockwise --region --format ";
        Expect.Close(44.8, Number(ToolRun.On(Ell, Call + "csv").Rows.Single()["area"]));
        Expect.Close(44.8, Wkt.Read(ToolRun.On(Ell, Call + "wkt").Succeeded().Output).Area);
    }

    [Fact]
    public void EachEdgeIsStrokedInItsCellsColour()
    {
        XElement[] marks =
            [.. XDocument.Parse(ToolRun.On(Ell, "circular --from 1,1 --format svg").Succeeded().Output).Descendants()];
        string[] edges = [.. marks.Where(mark => (string)mark.Attribute("stroke-width") == "4")
            .Select(mark => (string)mark.Attribute("stroke"))];
        Assert.Equal(6, edges.Distinct().Count());
        Assert.Equal(edges, marks.Select(mark => (string)mark.Attribute("fill")).Where(edges.Contains).Distinct());
    }

    [Theory]
    [InlineData("circular", 2, "--from")]
    [InlineData("circular --from 1,1 --both --clockwise", 2, "do not go together")]
    [InlineData("circular --from 1,1 --to 2,2 --region", 2, "do not go together")]
    [InlineData("circular --from 1,1 --probe", 2, "--probe needs --to")]
    [InlineData("circular --from 1,1 --min-radius -1", 2, "--min-radius must be")]
    [InlineData("circular --from 1,9", 1, "outside the polygon")]
    public void AWrongCallOrViewpointIsExplained(string call, int exitCode, string cause)
    {
        ToolRun run = ToolRun.On(Ell, call);
        Assert.Equal((exitCode, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}

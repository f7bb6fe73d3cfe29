using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;

namespace Sightline.Tool.Tests;

public class CircularCommandTests
{
    private const string Ell = "POLYGON ((0 0, 10 0, 10 10, 6 10, 6 4, 0 4, 0 0))";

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
            ToolRun.Sample("hook.wkt"), "circular --from 3,1.5 --both --format csv --centres", ToolRun.Sample("hook-centres.csv")).Rows;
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
    public void CellsFillTheWindow()
    {
        var cells = ToolRun.On(Ell, "circular --from 1,1 --bounds -20,-10:20,30 --format wkt").Succeeded().Lines.Select(Wkt.Read).ToList();
        Assert.All(cells, cell => Assert.True(cell.IsValid));
        Expect.Close(1600, cells.Sum(cell => cell.Area), tolerance: 1e-7);

        var features = JsonDocument.Parse(ToolRun.On(Ell, "circular --from 1,1 --bounds -20,-10:20,30 --format geojson").Succeeded().Output)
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
        XElement[] marks = [.. XDocument.Parse(ToolRun.On(Ell, "circular --from 1,1 --format svg").Succeeded().Output).Descendants()];
        string[] edges = [.. marks.Where(mark => (string)mark.Attribute("stroke-width") == "4").Select(mark => (string)mark.Attribute("stroke"))];
        Assert.Equal(6, edges.Distinct().Count());
        Assert.Equal(edges, marks.Select(mark => (string)mark.Attribute("fill")).Where(edges.Contains).Distinct());
    }

    [Theory]
    [InlineData("circular", 2, "--from")]
    [InlineData("circular --from 1,1 --both --clockwise", 2, "do not go together")]
    [InlineData("circular --from 1,1 --to 2,2 --region", 2, "do not go together")]
    [InlineData("circular --from 1,9", 1, "outside the polygon")]
    public void AWrongCallOrViewpointIsExplained(string call, int exitCode, string cause)
    {
        ToolRun run = ToolRun.On(Ell, call);
        Assert.Equal((exitCode, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}

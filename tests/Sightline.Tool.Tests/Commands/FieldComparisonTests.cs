using System.Globalization;
using System.Xml.Linq;

namespace Sightline.Tool.Tests.Commands;

public sealed class FieldComparisonTests : IDisposable
{
    private const string Open = "POLYGON ((0 0, 6 0, 6 2, 0 2, 0 0))";
    private const string Parted = $"GEOMETRYCOLLECTION ({Open}, LINESTRING (2 0, 2 2))";

    private readonly Scratch scratch = new();

    [Fact]
    public void EachCellHasBothDesignsAndTheChange()
    {
        var rows = ToolRun.On(Open, "field --grid 1 --format csv --compare", scratch.Write("b.wkt", Parted)).Rows;
        Assert.Equal(
            ["1: 12 4 -8", "2: 12  ", "3: 12 8 -4", "4: 12 8 -4", "5: 12 8 -4"],
            rows.Select(row => $"{row["x"]}: {row["area_before"]} {row["area_after"]} {row["area_change"]}"));
    }

    [Fact]
    public void DesignsInDegreesShareTheirGridThoughTheirCentresDiffer()
    {
        const string Yard = "POLYGON ((10 50, 10.0002 50, 10.0002 50.0001, 10 50.0001, 10 50))";
        var rows = ToolRun.On(
            Yard, "field --grid 2 --coordinates lonlat --polygons floor --format csv --compare",
            scratch.Write("b.wkt", Yard.Replace("10.0002", "10.0004"))).Rows.Where(row => row["area_before"] != "").ToList();
        Assert.Equal(35, rows.Count);
        Assert.All(rows, row => Assert.Equal(1, Number(row["area_change"]) / Number(row["area_before"]), 1e-4));
    }

    [Fact]
    public void ThePictureHasOneScaleForBothAndOneForTheChange()
    {
        var run = ToolRun.On(Open, "field --grid 1 --format svg --compare", scratch.Write("b.wkt", Parted)).Succeeded();
        string[] texts =
            [.. XDocument.Parse(run.Output).Descendants().Where(tag => tag.Name.LocalName == "text").Select(tag => tag.Value)];
        Assert.Equal(["area", "4", "6", "8", "10", "12"], texts.SkipWhile(text => text != "area").Take(6));
        Assert.Equal(["change in area", "-5", "0", "5"], texts.SkipWhile(text => text != "change in area").Take(4));
    }

    [Fact]
    public void DesignsThatDoNotOverlapAreRefused() => ToolRun
        .On(Open, "field --grid 1 --compare", scratch.Write("b.wkt", "POLYGON ((50 0, 56 0, 56 2, 50 2, 50 0))"))
        .Failed(1, "no cell in common");

    public void Dispose() => scratch.Dispose();

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}

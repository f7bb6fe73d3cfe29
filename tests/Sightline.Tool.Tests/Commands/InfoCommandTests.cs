using System.Xml.Linq;

namespace Sightline.Tool.Tests.Commands;

public class InfoCommandTests
{
    private const string Leaky = "LINESTRING (110 25.001, 110 30, 100 30, 100 20, 110 20, 110 25)";

    [Fact]
    public void ItSaysWhatWasRead()
    {
        string text = ToolRun.OnFile(ToolRun.Sample("gallery.geojson"), "info").Succeeded().Output;
        Assert.All(
            ["GeoJSON", "0,0 to 32,18", "12 obstacles", "5 doors", "vault", "planar"],
            phrase => Assert.Contains(phrase, text, StringComparison.Ordinal));
    }

    [Fact]
    public void ItListsGapsAndASnapThatClosesThem()
    {
        Assert.Matches(@"--snap 0.002\n +at 110,25(.001)?: 0.001 wide", ToolRun.On(Leaky, "info").Output);
        Assert.Equal("false", Assert.Single(ToolRun.On(Leaky, "info --format csv").Rows)["closed"]);
        Assert.Equal("true", Assert.Single(ToolRun.On(Leaky, "info --snap 0.002 --format csv").Rows)["closed"]);
    }

    [Fact]
    public void ItsPictureMarksAGapWhereTheAxesSayThatItIs()
    {
        var elements = XDocument.Parse(ToolRun.On(Leaky, "info --format svg").Output).Descendants().ToList();
        var mark = elements.First(element => element.Name.LocalName == "circle");
        Assert.Equal(
            (double)elements.Single(element => element.Value == "110").Attribute("x"), (double)mark.Attribute("cx"), 0.1);
        Assert.Equal(
            (double)elements.Single(element => element.Value == "25").Attribute("y") - 4, (double)mark.Attribute("cy"), 0.1);
    }

    [Fact]
    public void ADoorsIdStaysText()
    {
        const string Map = """
            {"type": "Feature", "properties": {"kind": "door", "id": "<b>\u001b[2J&"},
             "geometry": {"type": "LineString", "coordinates": [[0, 0], [5, 1]]}}
            """;
        Assert.Contains(
            XDocument.Parse(ToolRun.On(Map, "info --format svg").Output).Descendants(), element => element.Value == "<b> [2J&");
        Assert.DoesNotContain('\u001b', ToolRun.On(Map, "info").Succeeded().Output);
    }
}

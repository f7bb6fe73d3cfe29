using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using BigGustave;

namespace Sightline.Tool.Tests.Commands;

public class ViewCommandTests
{
    private const string Ell = "POLYGON ((0 0, 8 0, 8 3, 3 3, 3 7, 0 7, 0 0))";
    private const string Square = "POLYGON ((-10 -10, 10 -10, 10 10, -10 10, -10 -10))";

    // A yard in Berlin, 0.001° a side, with the block round it.
    private const string Yard = """
        {"type": "Polygon", "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}, "coordinates": [
          [[13.399, 52.499], [13.402, 52.499], [13.402, 52.502], [13.399, 52.502], [13.399, 52.499]],
          [[13.4, 52.5], [13.401, 52.5], [13.401, 52.501], [13.4, 52.501], [13.4, 52.5]]]}
        """;

    private static readonly string Gallery = ToolRun.Sample("gallery.geojson");

    [Theory]
    [InlineData("auto")]
    [InlineData("expansion")]
    [InlineData("joe-simpson")]
    [InlineData("winding-removal")]
    [InlineData("arkin-mitchell")]
    [InlineData("profile-merge")]
    public void EveryAlgorithmTakesTheLimits(string algorithm)
    {
        Expect.Close(26.7, ToolRun.On(Ell, $"view --from 8,0 --format csv --algorithm {algorithm}").Number("area"));
        var cone =
            ToolRun.On(Square, $"view --from -1,-2 --range 4 --heading -30 --fov 270 --format csv --algorithm {algorithm}");
        Expect.Close(12 * Math.PI, cone.Number("area"));
        Expect.Close(8 + (6 * Math.PI), cone.Number("perimeter"));
        Expect.Close(330, cone.Number("drift_angle"));
    }

    [Fact]
    public void APolygonAlgorithmUsesTheRoomRoundTheViewpoint() =>
        Expect.Close(35, ToolRun.OnFile(Gallery, "view --from 3,2 --algorithm joe-simpson --format csv").Number("area"));

    [Fact]
    public void TheSummarySaysHowTheMapWasRead()
    {
        string summary = ToolRun.On(Ell, "view --from 1,1").Succeeded().Output;
        Assert.Contains("read as floor", summary, StringComparison.Ordinal);
        Assert.Matches(@"\narea +36\n", summary);
    }

    [Fact]
    public void AnOpenViewSaysThatItIsClipped()
    {
        var run = ToolRun.On("LINESTRING (2 -5, 2 5)", "view --from 0,0 --bounds 3,1:-1,-1 --format csv");
        Assert.Equal(6, run.Number("area"));
        Assert.Equal("true", run.Rows[0]["clipped"]);
        Assert.Contains("clipped", run.Error, StringComparison.Ordinal);
        Assert.Contains("clipped", ToolRun.On("LINESTRING (2 -5, 2 5)", "view --from 0,0").Output, StringComparison.Ordinal);
        Assert.Equal("", ToolRun.On("LINESTRING (2 -5, 2 5)", "view --from 0,0 --range 3 --format csv").Succeeded().Error);
    }

    [Fact]
    public void AViewThatEscapesThroughAHairlineWarnsAndSnappingClosesIt()
    {
        const string Leaky = "LINESTRING (10 5.001, 10 10, 0 10, 0 0, 10 0, 10 5)";
        string warning = ToolRun.On(Leaky, "view --from 5,5 --format csv").Succeeded().Error;
        Assert.Contains("hairline gap at 10,5", warning, StringComparison.Ordinal);
        Assert.Contains("--snap 0.002", warning, StringComparison.Ordinal);

        var snapped = ToolRun.On(Leaky, "view --from 5,5 --snap 0.002 --format csv");
        Expect.Close(100, snapped.Number("area"));
        Assert.DoesNotContain("warning", snapped.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void DoorsOpenOneByOneOrAllAtOnce()
    {
        double Area(string options) => ToolRun.OnFile(Gallery, $"view --from 3,2 --format csv {options}").Number("area");
        Expect.Close(35, Area("--open vault"));
        Assert.True(Area("--open vault --open office") > 40);
        Assert.Equal(Area("--doors open"), Area("--doors closed --open office"));
        ToolRun.OnFile(Gallery, "view --from 3,2 --open attic").Failed(1, "'attic'", "office, vault");
    }

    [Fact]
    public void DegreesGoInAndComeOutWhileAreasAreInMetres()
    {
        var json = JsonElement.Parse(ToolRun.On(Yard, "view --from 13.4005,52.5005 --format geojson").Succeeded().Output);
        var feature = json.GetProperty("features")[0];
        Assert.EndsWith(
            "CRS84", json.GetProperty("crs").GetProperty("properties").GetProperty("name").GetString(), StringComparison.Ordinal);
        Expect.Close(67.91 * 111.28, feature.GetProperty("properties").GetProperty("area").GetDouble(), tolerance: 1e-3);
        var box = Box2.Around(
            [.. feature.GetProperty("geometry").GetProperty("coordinates")[0].EnumerateArray().Select(Corpus.ToPoint)]);
        Assert.True(box.Min.DistanceTo(new(13.4, 52.5)) + box.Max.DistanceTo(new(13.401, 52.501)) < 1e-11);

        ToolRun.On(Yard, "view --from 13.3995,52.5005").Failed(1, "(13.3995, 52.5005)", "inside a solid");
        ToolRun.On(Yard, "view --from 52.5005,13.4005").Failed(1, "(52.5005, 13.4005)", "Longitude comes first");
    }

    [Fact]
    public void TheToleranceSetsHowCloselyAnArcIsFollowed()
    {
        var disc = Wkt.Read(ToolRun.On(Square, "view --from 0,0 --range 5 --tolerance 0.05 --format wkt").Succeeded().Output);
        Assert.InRange(disc.Boundary.Distance(Wkt.Read("POINT (0 0)")), 4.95, 4.96);
    }

    [Fact]
    public void TheSvgAndThePngShowTheSamePicture()
    {
        var svg = XDocument.Parse(ToolRun.On(Ell, "view --from 7,1 --format svg").Succeeded().Output).Root;
        var png = Png.Open(ToolRun.On(Ell, "view --from 7,1 --format png").Succeeded().Bytes);
        var dot = svg.Descendants().First(element => element.Name.LocalName == "circle");
        int x = (int)(2 * (double)dot.Attribute("cx")), y = (int)(2 * (double)dot.Attribute("cy"));

        Assert.Equal(2 * (int)svg.Attribute("width"), png.Width);
        Assert.True(x > png.Width * 0.7 && y > png.Height * 0.7, "The viewpoint is at the bottom right, since y is up.");
        Assert.InRange(png.GetPixel(x, y).R, 0, 60);
        Assert.True(png.GetPixel(x - 60, y) is { R: 255, B: < 128 }, "What is seen is yellow.");
        Assert.True(png.GetPixel(png.Width / 5, png.Height / 4) is { R: < 240, B: > 230 }, "The hidden arm is grey.");
    }

    [Fact]
    public void TheLocaleChangesNothing()
    {
        string plain = ToolRun.On(Square, "view --from -1.5,2.25 --range 2.5").Output;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = commas;
        Assert.Equal(plain, ToolRun.On(Square, "view --from -1.5,2.25 --range 2.5").Succeeded().Output);
        Assert.Contains("19.635", plain, StringComparison.Ordinal);
    }
}

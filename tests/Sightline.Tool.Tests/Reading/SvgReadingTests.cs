using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class SvgReadingTests
{
    [Theory]
    [InlineData("<path d='m1 1 2 0v2h-2zl-1-.5'/>", "1 1, 0 0.5; 1 1, 3 1; 3 1, 3 3; 3 3, 1 3; 1 3, 1 1")]
    [InlineData("<polygon points='0,0 4,0 4,3'/>", "0 0, 4 0; 4 0, 4 3; 4 3, 0 0")]
    [InlineData("<rect x='7' height='3' style='x: 1px; width: 2px'/>", "1 0, 3 0; 3 0, 3 3; 3 3, 1 3; 1 3, 1 0")]
    [InlineData("<rect x='1' width='50%' height='1in'/>", "1 0, 51 0; 51 0, 51 96; 51 96, 1 96; 1 96, 1 0")]
    [InlineData("<g transform='translate(10) scale(2,-1)'><line x2='1' transform='rotate(90 0 1)'/></g>", "12 -1, 12 -2")]
    [InlineData("<line y2='1' transform='matrix(1 0 0 2 3 4),skewX(45)'/>", "3 4, 4 6")]
    [InlineData("<svg x='10' width='40' height='20' viewBox='1 1 2 2'><line x1='1' y1='1' x2='3' y2='3'/></svg>", "20 0, 40 20")]
    [InlineData("<defs><line id='a' x2='1'/></defs><use href='#a' x='5' transform='scale(2)'/>", "10 0, 12 0")]
    [InlineData("<symbol id='s' viewBox='0 0 1 1'><line x2='1'/></symbol><use href='#s' width='8' height='8'/>", "0 0, 8 0")]
    [InlineData("<style>.a, .b { display: none }</style><line class='x b' x2='1'/><line style='display:none' x2='2'/><line x2='3'/>", "0 0, 3 0")]
    [InlineData("<g visibility='hidden'><line x2='1'/><line x2='2' visibility='visible'/></g><clipPath><line x2='3'/></clipPath>",
        "0 0, 2 0")]
    [InlineData("<line x2='1' stroke='none'/><line x2='2' opacity='0'/><g stroke-opacity='0'><line x2='4'/></g><line x2='3'/>",
        "0 0, 3 0")]
    [InlineData("<line x2='1' style='stroke:#0000'/><line x2='2' stroke='rgba(0,0,0,0)'/><line x2='4' stroke-width='0'/><line x2='3'/>", "0 0, 3 0")]
    [InlineData("<path d='M0 0H4V3' fill='blue' stroke='none'/><path d='M0 9H4' fill='blue' stroke='none'/>",
        "0 0, 4 0; 4 0, 4 3; 4 3, 0 0")]
    [InlineData("<style>g > .a{display:none} #b{display:inline}</style><g><line class='a' x2='1'/><line class='a' id='b' x2='2'/></g>", "0 0, 2 0")]
    [InlineData("<style>line{stroke:none!important} .a{stroke:red}</style><line class='a' style='stroke:red' x2='1'/><path d='M0 0H2'/>", "0 0, 2 0")]
    [InlineData("<style>.a{display:none}</style><line class='a' style='display:inline' x2='1'/><line class='a' display='inline' x2='2'/>", "0 0, 1 0")]
    [InlineData("<style>@media print{line{display:none}} @media screen{path{display:none}}</style><line x2='1'/><path d='M0 0H2'/>", "0 0, 1 0")]
    [InlineData("<style>:root{--ink:none} .a{stroke:var(--ink)}</style><line class='a' x2='1'/><line x2='2'/>", "0 0, 2 0")]
    [InlineData(
        "<style>line{transform:translate(10%,2px) rotate(.25turn)}</style><line x2='1' transform='scale(9)'/>", "10 2, 10 3")]
    [InlineData("<line x1='4' x2='6' style='transform:scaleX(2);transform-origin:center;transform-box:fill-box'/>", "3 0, 7 0")]
    [InlineData("<clipPath id='c'><rect x='1' y='-1' width='2' height='2'/></clipPath><line x2='9' clip-path='url(#c)' transform='scale(2)'/>", "2 0, 6 0")]
    [InlineData("<clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='.5' height='1'/></clipPath>" +
        "<g style='clip-path:url(#c)'><line x2='8' y2='8'/></g>", "0 0, 4 4")]
    [InlineData("<svg width='5' height='5'><line y1='1' x2='9' y2='1'/></svg>", "0 1, 5 1")]
    public void ShapesLandWhereABrowserDrawsThem(string body, string walls) =>
        Assert.Equal(walls, Maps.Load("a.svg", Svg(body)).WallText());

    [Fact]
    public void CurvesFollowTheTolerance()
    {
        Load("M0 0Q1 0 2 4T4 16").Follows(t => new(4 * t, 16 * t * t), 0.01);
        Load("M-3-3C-2 0-1 0 0 0s2 0 3 3").Follows(t => new((6 * t) - 3, 3 * Math.Pow((2 * t) - 1, 3)), 0.01);
        Load("M2 0A2 1 0 0 1 0 1").Follows(t => new(2 * double.CosPi(t / 2), double.SinPi(t / 2)), 0.01);
        Load("M2 0a1 2 90 10-2 1").Follows(t => new(2 * double.CosPi(1.5 * t), -double.SinPi(1.5 * t)), 0.01);
        Load("M2 0A1 1 0 0 0-2 0").Follows(t => new(2 * double.CosPi(t), -2 * double.SinPi(t)), 0.01);

        static Map Load(string data) => Maps.Load("a.svg", Svg($"<path d='{data}'/>"), new MapOptions { Tolerance = 0.01 });
    }

    [Theory]
    [InlineData("<ellipse rx='40' ry='20'/>", 800 * Math.PI)]
    [InlineData("<rect x='-30' y='-20' width='60' height='40' rx='10'/>", 2000 + (100 * Math.PI))]
    public void RoundShapesAreClosed(string body, double area) =>
        Expect.Close(area, Maps.Load("a", Svg(body)).AreaFrom(1, 1), tolerance: 3e-4);

    [Fact]
    public void GroupsArePickedByLabelOrIdEvenWhenHidden()
    {
        string text = Svg("<g transform='translate(0 5)' display='none'><g id='layer1' i:label='Walls' xmlns:i='urn:editor'>" +
            "<line x2='1'/></g></g><g id='rest'><line x2='2'/><text>Hall</text></g>");
        var map = Maps.Load("a", text);
        Assert.Equal([new("Walls", 1, true, false), new("rest", 1, false, true)], map.Layers);
        Assert.Contains("1 <text>", Assert.Single(map.Warnings));
        Assert.True(map.IsYDown);
        foreach (string name in new[] { "walls", "layer1" })
            Assert.Equal("0 5, 1 5", Maps.Load("a", text, new MapOptions { Layers = [name] }).WallText());
    }

    [Fact]
    public void OutlinesCanBeFilled()
    {
        var map = Maps.Load("a", Svg("<path d='M2 2h1v1h-1z M0 0H9V9H0z'/>"), new MapOptions { Polygons = PolygonReading.Floor });
        Assert.Equal(80, Assert.Single(map.Floors).Shape.Area);
    }

    [Theory]
    [InlineData("<path d='M0 0H2L NaN 3'/>", "0 0, 2 0")]
    [InlineData("<line x2='2' transform='spin(3)'/>", "0 0, 2 0")]
    [InlineData("<line x2='1e99'/><line x2='2'/>", "0 0, 2 0")]
    public void ABadShapeCostsAWarning(string body, string walls)
    {
        Map map = Maps.Load("a.svg", Svg("\n" + body));
        Assert.Equal(walls, map.WallText());
        Assert.Contains("Line 2: ", Assert.Single(map.Warnings));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(17, 3)]
    [InlineData(-128, 0.2)]
    public void WithFillsAStrokeBlocksAsWideAsItIsDrawn(double degrees, double scale)
    {
        string text = Svg(FormattableString.Invariant(
            $"<g transform='rotate({degrees}) scale({scale} {2 * scale})'><path d='M-9 -9H9V9H-9Z' stroke-width='2'/></g>"));
        Expect.Close(2 * 16 * 16 * scale * scale, Maps.Load("a", text, new MapOptions { Fills = true }).AreaFrom(0, 0));
        Assert.Contains(Maps.Load("a", text).Notes, note => note.Contains("--fills reads their widths: 1 shape"));
    }

    [Fact]
    public void ADrawingWithNoPaintAtAllIsReadWhole() =>
        Assert.Equal("0 0, 1 0", Maps.Load("a", "<svg><line x2='1'/></svg>").WallText());

    [Fact]
    public void NothingOutsideTheFileIsRead()
    {
        using var scratch = new Scratch();
        var other = new Uri(scratch.Write("other.xml", "<line x2='9'/>"));
        var types = new Uri(scratch.Write("types.dtd", "<!ATTLIST line y2 CDATA '9'>"));
        var sheet = new Uri(scratch.Write("sheet.css", "line { display: none }"));
        string text = $"<!DOCTYPE svg SYSTEM '{types}' [<!ENTITY one '1'><!ENTITY other SYSTEM '{other}'>]>" +
            Svg($"<style>@import url('{sheet}');</style><line x2='&one;'/>&other;<use href='{other}#a'/>");
        Assert.Equal("0 0, 1 0", Map.Load(scratch.Write("a.svg", text)).WallText());
    }

    [Theory]
    [InlineData("\n<path d='M0 0 L1'/>", "needs a number")]
    [InlineData("\n<path d='M0 0 X1 1'/>", "needs a path command")]
    [InlineData("\n<line x2='1e99'/>", "past the limit")]
    [InlineData("\n<line x2='1e40' transform='scale(1e40)'/>", "past the limit")]
    [InlineData("\n<g id='a'><use href='#a'/></g>", "inside itself")]
    [InlineData("\n<g>", "XML is damaged")]
    public void DamageIsRefusedWithItsLine(string body, string phrase) => Maps.Refused("a.svg", Svg(body), 2, phrase);

    [Fact]
    public void RunawayExpansionIsRefused()
    {
        var doubling = Enumerable.Range(0, 40).Select(i => $"<g id='a{i}'><use href='#a{i + 1}'/><use href='#a{i + 1}'/></g>");
        Maps.Refused("a.svg", Svg(string.Concat(doubling)), 1, "limit of 5,000,000");
        Maps.Refused("a.svg", Svg(string.Concat(Enumerable.Repeat("<g>", 50_000))), 1, "nested deeper");
        Maps.Refused("a.svg", Svg($"<style>{string.Concat(Enumerable.Repeat(":not(", 50_000))}</style>"), 1, "nested deeper");

        var entities = Enumerable.Range(0, 20).Select(i => $"<!ENTITY e{i + 1} '&e{i};&e{i};'>");
        string types = $"<!DOCTYPE svg [<!ENTITY e0 '{new string('x', 9000)}'>{string.Concat(entities)}]>";
        Maps.Refused("a.svg", types + Svg("<title>&e20;</title>"), null, "entities expand");
    }

    private static string Svg(string body) =>
        $"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100' fill='none' stroke='red'>{body}</svg>";
}

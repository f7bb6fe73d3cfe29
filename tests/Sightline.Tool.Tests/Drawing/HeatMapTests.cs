using System.Globalization;
using System.Xml.Linq;
using BigGustave;
using Sightline.IO;

namespace Sightline.Tool.Tests.Drawing;

public class HeatMapTests
{
    private const string Ell = "POLYGON ((0 0, 12 0, 12 4, 4 4, 4 12, 0 12, 0 0))";

    [Fact]
    public void OutliersAreLeftOutOfTheScaleAndEvenValuesAreNot()
    {
        double[] even = [.. Enumerable.Range(0, 1000).Select(i => 2 + (i / 100.0))];
        Assert.Equal(new ColourScale("", 2, even[^1]), ColourScale.Fit("", even));
        var scale = ColourScale.Fit("", [.. even, 139, 3669, double.NaN]);
        Assert.Equal((2, false), (scale.Least, scale.IsLogarithmic));
        Assert.InRange(scale.Greatest, 11.5, 12);
    }

    [Fact]
    public void CrowdedValuesGetALogarithmicScale()
    {
        var scale = ColourScale.Fit("", Enumerable.Range(0, 401).Select(i => Math.Pow(10, i / 100.0)));
        Assert.True(scale.IsLogarithmic);
        Assert.Equal(0.5, scale.ShareOf(100), 1e-9);
    }

    [Fact]
    public void RoundingsAreNoPattern()
    {
        var scale = ColourScale.Fit("", [16, Math.BitIncrement(16), Math.BitDecrement(16)]);
        Assert.Equal(scale.ColourOf(Math.BitIncrement(16)), scale.ColourOf(Math.BitDecrement(16)));
    }

    [Fact]
    public void WallsShowOnEveryColour()
    {
        static double Linear(byte level) => Math.Pow(((level / 255.0) + 0.055) / 1.055, 2.4);
        static double Light(Colour c) => 0.05 + (0.2126 * Linear(c.R)) + (0.7152 * Linear(c.G)) + (0.0722 * Linear(c.B));
        Assert.All(
            Enum.GetValues<HeatPalette>()
                .SelectMany(palette => Enumerable.Range(0, 101).Select(i => PictureTheme.Heat(i / 100.0, palette))),
            colour => Assert.InRange(Light(colour) / Light(PictureTheme.Ink), 2.5, 21));
        Assert.Equal(PictureTheme.Heat(0, HeatPalette.Cyclic), PictureTheme.Heat(1, HeatPalette.Cyclic));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.37)]
    [InlineData(-1.3)]
    public void CellsReachASlantedWallAndDoNotCrossIt(double slope)
    {
        double Side(Point2 point) => point.Y - 5 - (slope * (point.X - 5));
        var scene = new SceneBuilder().AddWall(new Wall(new(-5, 5 - (10 * slope)), new(15, 5 + (10 * slope)))).Build();
        (Point2, double)[] samples = [.. Enumerable.Range(0, 121).Select(i => new Point2(i % 11, i / 11))
            .Where(point => Side(point) != 0).Select(point => (point, Side(point) > 0 ? 1.0 : 0))];
        (Box2 box, byte[] bytes) = HeatMap.ToPng(new MapPicture().AddScene(scene), new ColourScale("", 0, 1), samples, 1);

        var png = Png.Open(bytes);
        var random = new Random(1);
        for (int i = 0; i < 5000; i++)
        {
            Point2 point = new(1 + (8 * random.NextDouble()), 1 + (8 * random.NextDouble()));
            Pixel pixel = png.GetPixel(
                (int)((point.X - box.Min.X) / box.Width * png.Width), (int)((point.Y - box.Min.Y) / box.Height * png.Height));
            if (Math.Abs(Side(point)) > 0.03)
                Assert.Equal(PictureTheme.Heat(Side(point) > 0 ? 1 : 0), new Colour(pixel.R, pixel.G, pixel.B, pixel.A));
        }
    }

    [Fact]
    public void ACropIsColouredToItsEdgeThoughNoWallIsNear()
    {
        (Point2, double)[] samples = [.. Enumerable.Range(0, 121).Select(i => (new Point2(i % 11, i / 11), 1.0))];
        var scene = new SceneBuilder().AddWall(new Wall(new(-9, -9), new(19, -9))).Build();
        var png = Png.Open(HeatMap.ToPng(new MapPicture().AddScene(scene), new ColourScale("", 0, 1), samples, 1).Item2);
        Assert.Equal(255, Enumerable.Range(0, png.Width).Min(x => png.GetPixel(x, 0).A));
    }

    [Theory]
    [InlineData("--scale 3:47", "10 20 30 40")]
    [InlineData("--scale 1:100 --log", "1 2 5 10 20 50 100")]
    [InlineData("--measure drift_angle", "0 90 180 270 360")]
    public void TicksAreRound(string options, string ticks) => Assert.Equal(
        ticks,
        string.Join(' ', Texts(Ell, options).Where(text => double.TryParse(text, CultureInfo.InvariantCulture, out _))));

    [Fact]
    public void TheLegendSaysWhatTheScaleLeavesOutAndWhyCellsAreBlank()
    {
        string[] texts = Texts(
            $"GEOMETRYCOLLECTION ({Ell}, POLYGON ((5 5, 11 5, 11 7, 7 7, 7 11, 5 11, 5 5)), " +
            "POLYGON ((9 9, 12 9, 12 12, 9 12, 9 9)))",
            "--graph --polygons floor --title Plan_B");
        Assert.Equal("Plan_B", texts[0]);
        Assert.Contains("cells in small cut-off parts", string.Concat(texts));
        Assert.Contains("no value: it sees every cell that it reaches", texts);
        Assert.Contains("2 map units", texts);
    }

    [Fact]
    public void BoundsCropThePicture()
    {
        var frame = Svg(Ell, "--bounds 0,0:8,2").Descendants().First(element => element.Name.LocalName == "rect");
        Assert.Equal(4, (double)frame.Attribute("width") / (double)frame.Attribute("height"), 0.01);
    }

    [Theory]
    [InlineData("--scale 5:1 --format svg", "--scale must be")]
    [InlineData("--scale 0:1 --log --format svg", "above zero")]
    [InlineData("--log --format csv", "is for a heat map")]
    [InlineData("--title A --format csv", "is for a picture")]
    public void AnOptionThatCannotBeUsedIsRefused(string options, string phrase) =>
        ToolRun.On(Ell, "field --grid 1 " + options).Failed(2, phrase);

    private static XDocument Svg(string map, string options) =>
        XDocument.Parse(ToolRun.On(map, "field --grid 1 --format svg " + options).Succeeded().Output);

    private static string[] Texts(string map, string options) =>
        [.. Svg(map, options).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];
}

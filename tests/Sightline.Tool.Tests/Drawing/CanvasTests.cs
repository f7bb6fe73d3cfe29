using System.Text;
using System.Xml.Linq;
using BigGustave;
using Sightline.IO;
using Sightline.IO.Drawing;
using Sightline.Pictures;
using SkiaSharp;

namespace Sightline.Tool.Tests.Drawing;

public class CanvasTests
{
    private static readonly Colour Black = Colour.Hex(0);

    [Fact]
    public void InkAddsUpToTheAreaOfWhatIsFilled()
    {
        Assert.Equal(
            0.5 * 70.3 * 41.7, Ink(canvas => canvas.Path([Wkt.Points("5 5, 75.3 5, 31 46.7")], true, new MarkStyle(Black))), 3.0);
        Assert.Equal(Math.PI * 900, Ink(canvas => canvas.Circle(new Point2(50, 50), 30, new MarkStyle(Black))), 15.0);

        Point2[][] frame = [Wkt.Points("10 10, 90 10, 90 90, 10 90"), Wkt.Points("20 20, 80 20, 80 80, 20 80")];
        Assert.Equal(2800, Ink(canvas => canvas.Path(frame, true, new MarkStyle(Black))), 0.01);
    }

    [Fact]
    public void AStrokeThatDoublesBackIsPaintedOnce() => Assert.Equal(
        ((60 * 10) + (Math.PI * 25)) / 2,
        Ink(canvas =>
            canvas.Path([Wkt.Points("20 50, 80 50, 30 50")], false, new MarkStyle(Stroke: Black.Faded(0.5), Width: 10))),
        4.0);

    [Fact]
    public void ShapesFarLargerThanTheCanvasAreClipped()
    {
        Assert.Equal(
            10_000, Ink(canvas => canvas.Path([Wkt.Points("-1e40 -1e40, 1e40 -1e40, 0 1e40")], true, new MarkStyle(Black))));
        Assert.InRange(
            Ink(canvas => canvas.Path([Wkt.Points("-1e12 50, 1e12 50")], false, new MarkStyle(Stroke: Black) { Dash = 10 })), 49,
                56);
        Assert.Equal(
            200,
            Ink(canvas =>
                canvas.Clipped(new Box2(new(5, 5), new(25, 15)), () => canvas.Circle(default, 500, new MarkStyle(Black)))));
    }

    [Fact]
    public void WithNoFontsAPictureIsStillWrittenAndSaysWhyItHasNoText()
    {
        using Typesetter typesetter = new([""]);
        Assert.Equal(0, typesetter.Width("Tür", new Lettering(Black)));
        Assert.Contains("no fonts", Assert.Single(typesetter.Warnings));
    }

    [Fact]
    public void ALetterThatNoFontHasIsNamed()
    {
        MapPicture picture = new(new PicturePanel(new Box2(default, new(1, 1)))) { Title = "Tür \U0010FFFD" };
        using var pdf = new MemoryStream();
        Assert.Matches("U\\+10FFFD|no fonts", Assert.Single(picture.WritePdf(pdf)));
        Assert.StartsWith("%PDF-", Encoding.Latin1.GetString(pdf.ToArray()));
    }

    [Fact]
    public void APlotBreaksItsLineWhereAValueIsMissing()
    {
        using var svg = new MemoryStream();
        new MapPicture().AddPlot("area", [(0, 100), (10, 300), (20, double.NaN), (30, 200), (40, 0)]).WriteSvg(svg);
        var elements = XDocument.Parse(Encoding.UTF8.GetString(svg.ToArray())).Descendants().ToList();
        string line = elements.Single(element => (string)element.Attribute("stroke") == "#0072B2").Attribute("d")!.Value;
        Assert.Equal(2, line.Count(letter => letter == 'M'));
        Assert.Contains(elements, element => element.Value == "300");
        Assert.Contains(elements, element => element.Value == "40");
    }

    [Fact]
    public void NamesStayTextInSvg()
    {
        const string Name = "<script>alert('a&b')</script>]]>";
        var picture = new MapPicture(new PicturePanel(new Box2(default, new(1, 1)))) { Title = Name }.Key(
            Name + "\0\ud800", PictureTheme.Seen);
        using var stream = new MemoryStream();
        picture.WriteSvg(stream);

        var elements = XDocument.Parse(Encoding.UTF8.GetString(stream.ToArray())).Descendants().ToList();
        Assert.DoesNotContain(elements, element => element.Name.LocalName == "script");
        Assert.Equal(2, elements.Count(
            element => element.Name.LocalName == "text" && element.Value.StartsWith(Name, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AHeatMapHasItsLowValuesAtTheRightEnd(bool yDown)
    {
        var picture = new MapPicture(new PicturePanel(new Box2(default, new(99, 99))) { YDown = yDown });
        picture.Panel.DrawHeat(
            new ColourScale("y", 0, 1),
                [.. Enumerable.Range(0, 10_000).Select(i => (new Point2(i % 100, i / 100), i < 5000 ? 0.0 : 1.0))], 1);
        using var stream = new MemoryStream();
        picture.WritePng(stream);

        var png = Png.Open(stream.ToArray());
        Pixel upper = png.GetPixel(png.Width / 2, png.Height / 4), lower = png.GetPixel(png.Width / 2, 3 * png.Height / 4);
        Assert.Equal(PictureTheme.Heat(yDown ? 0 : 1), new Colour(upper.R, upper.G, upper.B, upper.A));
        Assert.Equal(PictureTheme.Heat(yDown ? 1 : 0), new Colour(lower.R, lower.G, lower.B, lower.A));
    }

    // How many pixels' worth of black there is on a white canvas 100 wide.
    private static double Ink(Action<ICanvas> paint)
    {
        using SKBitmap bitmap = new(100, 100);
        using SKCanvas surface = new(bitmap);
        using Typesetter typesetter = new([]);
        surface.Clear(SKColors.White);
        paint(new SkiaCanvas(surface, typesetter));
        return bitmap.Pixels.Sum(pixel => 255 - pixel.Red) / 255.0;
    }
}

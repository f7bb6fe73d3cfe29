using System.Globalization;
using BitMiracle.LibTiff.Classic;
using Sightline.IO;

namespace Sightline.Tool.Tests.Writing;

public class GeoTiffTests
{
    [Theory]
    [InlineData("EPSG:2154", 700000, 6600000, 1, 2154)]
    [InlineData("EPSG:4326", 11, 60, 1e-5, 4326)]
    [InlineData("EPSG:4326", 179.99995, -17, 1e-5, 4326)]
    public void EachCellsValueLiesAtItsPlaceInTheMapsSystem(string crs, double x, double y, double unit, int code)
    {
        string ring = string.Join(',', Wkt.Points("0 0, 12 0, 12 4, 4 4, 4 12, 0 12, 0 0").Select(point =>
            FormattableString.Invariant(
                $"[{(code == 4326 ? Math.IEEERemainder(x + (unit * point.X), 360) : x + point.X)},{y + (unit * point.Y)}]")));
        string map =
            $$$"""{"type":"Polygon","crs":{"type":"name","properties":{"name":"{{{crs}}}"}},"coordinates":[[{{{ring}}}]]}""";
        var rows = ToolRun.On(map, "field --grid 0.5 --polygons floor --format csv").Rows;
        byte[] file = ToolRun.On(map, "field --grid 0.5 --polygons floor --measure drift --measure area --format tif").Succeeded()
            .Bytes;

        Tiff.SetErrorHandler(new QuietAboutUnknownTags());
        using var tiff = Tiff.ClientOpen("", "r", new MemoryStream(file), new TiffStream());
        double[] size = tiff.GetField((TiffTag)33550)[1].ToDoubleArray(), tie = tiff.GetField((TiffTag)33922)[1].ToDoubleArray();
        double[][] pixels = [.. Enumerable.Range(0, tiff.GetField(TiffTag.IMAGELENGTH)[0].ToInt()).Select(row =>
        {
            byte[] line = new byte[tiff.ScanlineSize()];
            tiff.ReadScanline(line, row);
            return line.Chunk(8).Select(bytes => BitConverter.ToDouble(bytes)).ToArray();
        })];

        Assert.Equal(code, tiff.GetField((TiffTag)34735)[1].ToShortArray()[^1]);
        Assert.Equal(GeoTiff.NoData, pixels[2][^4]);
        Assert.Equal(rows.Length * 2, pixels.Sum(row => row.Count(value => value != GeoTiff.NoData)));
        Assert.All(rows, row =>
        {
            int column = (int)((Number(row["x"]) - tie[3] + 360) % 360 / size[0]),
                line = (int)((tie[4] - Number(row["y"])) / size[1]);
            Assert.Equal([Number(row["drift"]), Number(row["area"])], pixels[line][(2 * column)..((2 * column) + 2)]);
        });
    }

    [Fact]
    public void OnlyAGridThatFitsIsWritten()
    {
        ToolRun.On("POLYGON ((0 0, 9 0, 0 9, 0 0))", "view --from 1,1 --format tif").Failed(2, "Only a grid");
        ToolRun.On("POLYGON ((0 0, 9 0, 0 9, 0 0))", "field --grid 0.0005 --format tif").Failed(1, "past the limit");
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private sealed class QuietAboutUnknownTags : TiffErrorHandler
    {
        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}

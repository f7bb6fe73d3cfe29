using System.Text;
using System.Text.Json;
using Sightline.IO;
using Sightline.IO.Writing;

namespace Sightline.Tool.Tests.Writing;

public class TableTests
{
    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("a,b", "\"a,b\"")]
    [InlineData("say \"hi\"\n", "\"say \"\"hi\"\"\n\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" =A1", "' =A1")]
    [InlineData("@SUM(A1,A2)", "\"'@SUM(A1,A2)\"")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("-12.5", "-12.5")]
    [InlineData("Zürich <1>", "Zürich <1>")]
    public void TextStaysTextInCsv(string text, string cell) =>
        Assert.Equal($"id,n\n{cell},\n", Written(stream => new CsvTable(stream, ["id", "n"]), rows => rows.Add(text).End()));

    [Fact]
    public void GeoJsonHoldsAnyTextAndNoNaN()
    {
        const string Id = "a\"\\\n\u0001é</script>";
        var json = JsonElement.Parse(Written(
            stream => new GeoJsonTable(stream, ["id", "n", "ok"], point => new Point2(point.X + 100, point.Y), "PROJCS[\"x\"]"),
            rows => rows.Add(Id).Add(double.NaN).Add(true).End(ResultShape.Of(new Point2(1, 2))),
            rows => rows.End()));

        var features = json.GetProperty("features");
        Assert.Equal("PROJCS[\"x\"]", json.GetProperty("crs").GetProperty("properties").GetProperty("name").GetString());
        Assert.Equal(Id, features[0].GetProperty("properties").GetProperty("id").GetString());
        Assert.Equal(JsonValueKind.Null, features[0].GetProperty("properties").GetProperty("n").ValueKind);
        Assert.Equal("[101,2]", features[0].GetProperty("geometry").GetProperty("coordinates").GetRawText());
        Assert.Equal(JsonValueKind.Null, features[1].GetProperty("geometry").ValueKind);
    }

    [Fact]
    public void ATableWithNoRowsIsStillWellFormed()
    {
        Assert.Equal("x\n", Written(stream => new CsvTable(stream, ["x"])));
        Assert.Equal(0, JsonElement.Parse(Written(stream => new GeoJsonTable(stream, ["x"], null, null))).GetProperty("features")
            .GetArrayLength());
    }

    [Fact]
    public void WktHasOneValidGeometryARow()
    {
        string text = Written(
            stream => ResultTable.Create(ResultFormat.Wkt, stream, []),
            rows => rows.End(ResultShape.Of(new Polygon2(Wkt.Points("0 0, 0 1, 1 0")))),
            rows => rows.End(),
            rows => rows.End(ResultShape.Of(new Segment2(new(1, 1), new(1, 1)))),
            rows => rows.End(new ResultShape.Lines([Wkt.Points("0 0, 1 1"), Wkt.Points("2 2, 3 0.5")])),
            rows => rows.End(new ResultShape.Areas([])));
        Assert.Equal(
            "POLYGON ((0 0, 1 0, 0 1, 0 0))\nGEOMETRYCOLLECTION EMPTY\nPOINT (1 1)\n" +
            "MULTILINESTRING ((0 0, 1 1), (2 2, 3 0.5))\nPOLYGON EMPTY\n",
            text);
    }

    [Theory]
    [InlineData("0 0, 4 0, 4 4, 2 4, 2 9, 2 4, 0 4", 16)]
    [InlineData("0 0, 2 2, 2 0, 0 2", 2)]
    [InlineData("0 0, 6 0, 6 6, 3 0, 0 6", 18)]
    [InlineData("0 0, 1 1, 2 2", 0)]
    public void ASpoiledRingIsRepairedAndKeepsItsArea(string ring, double area)
    {
        var geometry = ValidGeometry.Of(ResultShape.Of(new Polygon2(Wkt.Points(ring))));
        Assert.True(geometry.IsValid);
        Assert.Equal(area, geometry.Area, 1e-12);
    }

    private static string Written(Func<Stream, ResultTable> open, params Action<ResultRows>[] blocks)
    {
        using var stream = new MemoryStream();
        var table = open(stream);
        var rows = table.CreateRows();
        foreach (var fill in blocks)
        {
            fill(rows);
            table.Append(rows);
        }

        table.Finish();
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}

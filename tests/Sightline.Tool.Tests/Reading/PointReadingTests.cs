using System.Text;
using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class PointReadingTests
{
    [Theory]
    [InlineData("1.5 2\n-3 4")]
    [InlineData("1.5,2\r\n\r\n  -3 , 4e0\r\n,,\r\n")]
    [InlineData("1.5 2\r-3,4\r")]
    [InlineData("1,5;2\n-3;4")]
    [InlineData("1,5 2,0\n\u22123,0 4,0")]
    [InlineData("```csv\nx,y\n1.5,2\n-3,4\n```")]
    [InlineData("(1.5, 2)\n[-3, 4]")]
    [InlineData("sep=;\nY;X\n2;1,5\n4;-3")]
    [InlineData("\"x\",\"y\"\n\"1,5\",\"2\"\n\"-3\",\"4\"")]
    [InlineData("Survey 12 of 2024, x and y in metres\n\nNote\tLatitude\tLongitude\n\t2\t1.5\nby the door\t4\t-3")]
    [InlineData("Cameras,,\n,,\nheight,Y (m),X (m)\n9,2,1.5\n,4,-3")]
    [InlineData("x,y,height\n1.5,2,\n-3,4,")]
    [InlineData(",x,y,max_x\n0,1.5,2,9\n1,-3,4,9")]
    [InlineData("# made by a script\n# y x\n2 1.5\n# more\n4 -3")]
    [InlineData("lon,lat,POINT_X,POINT_Y,x,y\n9,9,9,9,1.5,2\n9,9,9,9,-3,4")]
    [InlineData("WKT,note\n\"POINT (1.5 2)\",a\nPOINT Z (-3 4 0),a")]
    [InlineData("[[1.5,2],[-3,4]]")]
    [InlineData("[(1.5, 2), (-3, 4)]")]
    [InlineData("""[{"y": 2, "x": 1.5}, {"x": -3, "y": 4}]""")]
    [InlineData("lat,lon\n2°N,1.5°\n4° N,3°W")]
    [InlineData("version 1\n0\ta.map\t9\t9\t1.5\t2\t7\t7\t5\n0\ta.map\t9\t9\t-3\t4\t7\t7\t5")]
    [InlineData("0\nSECTION\n2\nENTITIES\n0\nPOINT\n10\n1.5\n20\n2\n0\nPOINT\n10\n-3\n20\n4\n0\nENDSEC\n0\nEOF")]
    [InlineData("MULTIPOINT (1.5 2, -3 4)")]
    [InlineData("""{"type": "MultiPoint", "coordinates": [[1.5, 2], [-3, 4]]}""")]
    public void PointsAsPeopleSaveThemAreTheSame(string text)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
            Assert.Equal("1.5 2; -3 4", Describe(Open([.. encoding.Preamble, .. encoding.GetBytes(text)])));
    }

    [Theory]
    [InlineData("Name,ID,x,y\nn,=a,1,2\nn,\"b,\"\"\nc\",3,4", "=a:1 2; b,\"\nc:3 4")]
    [InlineData("camera_id;x;y\n#1;1;2\n007;3;4", "#1:1 2; 007:3 4")]
    [InlineData("camera,x,y\nA,1,2\nB,3,4", "A:1 2; B:3 4")]
    [InlineData("Tür 1 2\nHof 3 4", "Tür:1 2; Hof:3 4")]
    [InlineData("id,Rechts,Hoch\n1,5,6\n2,7,8", "1:5 6; 2:7 8")]
    [InlineData("""{"type": "Feature", "id": "a", "geometry": {"type": "Point", "coordinates": [1, 2]}}""", "a:1 2")]
    public void IdsAreCarried(string text, string rows) => Assert.Equal(rows, Describe(Open(Encoding.UTF8.GetBytes(text))));

    [Theory]
    [InlineData("1 2 3 4")]
    [InlineData("x1,x2,y1,y2\n1,3,2,4")]
    [InlineData("toLat;toLon;fromLat;fromLon\n4;3;2;1")]
    [InlineData("LINESTRING (1 2, 3 4)")]
    [InlineData("[[[1, 2], [3, 4]]]")]
    [InlineData("[[1, 2], [3, 4]]")]
    [InlineData("version 1\n0 a.map 9 9 1 2 3 4 2.8")]
    public void PairsHaveTwoPoints(string text)
    {
        var rows = new PointRow[2];
        Assert.Equal(1, Open(Encoding.UTF8.GetBytes(text), pairs: true).Read(rows));
        Assert.Equal((new Point2(1, 2), new Point2(3, 4)), (rows[0].First, rows[0].Second));
    }

    [Theory]
    [InlineData("1 oops\n\n3 4\n5 NaN\n7\n1e60 0", "line 1; 3 4; line 4; line 5; line 6")]
    [InlineData("A title\n3 4", "3 4")]
    [InlineData("foo,bar\n1,2\nfoo,bar\n3,4", "1 2; line 3; 3 4")]
    [InlineData("x,y\n1,5,2,5\n3,4\n\"five,6\n7,8", "line 2; 3 4; line 4; 7 8")]
    [InlineData("x,y\n#N/A,2\n#DIV/0!,2\n# note\n3,4", "line 2; line 3; 3 4")]
    [InlineData("x;y\n1.23,5;2\n3;4", "line 2; 3 4")]
    [InlineData("x,y,note\n1,2,5\" dome\n3,4,\"a,b\"\n5,6,\"c\"\n7,?,6\" by 2\"\n8,?", "1 2; 3 4; 5 6; line 5; line 6")]
    [InlineData("[[1, 2],\n[3],\n[5, 6]]", "1 2; line 2; 5 6")]
    public void ABadRowKeepsItsPlaceAndTheRestAreRead(string text, string rows) =>
        Assert.Equal(rows, Describe(Open(Encoding.UTF8.GetBytes(text))));

    [Theory]
    [InlineData("\n\n", "empty")]
    [InlineData("x,y\n", "no rows")]
    [InlineData("north\nsouth", "No row has the 2 numbers")]
    [InlineData("1,5,2,25\n3,5,4,75", "decimal commas")]
    [InlineData("1,5.5,2\n2,3.5,4", "may be an id")]
    [InlineData("id,x\n1,2\n5,3", "Besides its id")]
    [InlineData("x,y,X\n1,2,3", "names 'x', 'y', 'X'")]
    [InlineData("POLYGON ((0 0, 1 0, 1 1))", "no points")]
    [InlineData("id,WKT\na,\"POLYGON ((0 0, 1 0, 1 1))\"", "no points")]
    [InlineData("[1, 2, 3, 4]", "one flat list")]
    public void AnAmbiguousFileIsRefusedWithTheCause(string text, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<MapFileException>(() => Open(Encoding.UTF8.GetBytes(text))).Message);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void ALongFileStreamsWithItsLineNumbers(string encoding)
    {
        const int Count = 100_000;
        using var reader = Open([.. Encoding.GetEncoding(encoding).Preamble,
            .. Encoding.GetEncoding(encoding)
                .GetBytes(string.Concat(Enumerable.Range(1, Count).Select(i => $"{i}.25,{i}\r\n")))]);
        var rows = new PointRow[1000];
        long right = 0;
        for (int count; (count = reader.Read(rows)) > 0;)
        {
            foreach (var row in rows.AsSpan(0, count))
                right += row.First == new Point2(row.Line + 0.25, row.Line) ? 1 : 0;
        }

        Assert.Equal(Count, right);
    }

    [Theory]
    [InlineData("x,y\n\"12,500\",3.5", "12500 3.5")]
    [InlineData("x,y\n\"12,500.25\",\"1,200\"", "12500.25 1200")]
    [InlineData("x,y\n\"1,234,567\",\"12,500\"", "1234567 12500")]
    [InlineData("x,y\n\"12,500\",\"3,5\"", "12.5 3.5")]
    [InlineData("x;y\n12,500;3", "12.5 3")]
    [InlineData("x;y\n12.500;3", "12.5 3")]
    [InlineData("x;y\n1.234,5;12\u00A0500", "1234.5 12500")]
    [InlineData("x,y\n\"0,500\",3", "0.5 3")]
    [InlineData("x;y\n12.500;3,5", "line 2")]
    [InlineData("x,y\n\"12,500\",750", "line 2")]
    public void AThousandsSeparatorIsReadOnlyWhereTheFileShowsWhatItIs(string text, string rows)
    {
        Assert.Equal(rows, Describe(Open(Encoding.UTF8.GetBytes(text))));
        string problem = Open(Encoding.UTF8.GetBytes(text)).ReadAll().Single().Problem;
        Assert.True(problem is null || problem.Contains("may be 12500 or 12.500"), problem);
    }

    [Theory]
    [InlineData("x;y;height;code;on;note\n1;2;2,5;007;TRUE;\n3;4;;12;false;a")]
    [InlineData("""[{"x":1,"y":2,"height":2.5,"code":"007","on":true},{"x":3,"y":4,"code":"12","on":false,"note":"a"}]""")]
    [InlineData("""
        {"type":"FeatureCollection","features":[
        {"type":"Feature","properties":{"height":2.5,"code":"007","on":true},"geometry":{"type":"Point","coordinates":[1,2]}},
        {"type":"Feature","properties":{"code":"12","on":false,"note":"a"},"geometry":{"type":"Point","coordinates":[3,4]}}]}
        """)]
    public void OtherColumnsKeepTheirTypes(string text)
    {
        using var reader = Open(Encoding.UTF8.GetBytes(text));
        Assert.Equal(["height", "code", "on", "note"], reader.Columns);
        Assert.Equal([2.5, "007", true, null, null, "12", false, "a"], reader.ReadAll().SelectMany(row => row.Cells));
    }

    [Fact]
    public void OtherColumnsFollowTheResults()
    {
        using var scratch = new Scratch();
        string points = scratch.Write("p.csv", "x,y,area,\"=a\"\"b\"\n1,1,hall,2.5\n99,99,hall,3");
        var rows = ToolRun.On("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))", "view --format csv --points", points).Rows;
        Assert.Equal(
            [("16", "hall", "2.5"), ("", "hall", "3")], rows.Select(row => (row["area"], row["input_area"], row.Last().Value)));
    }

    [Fact]
    public void ARowsOwnNumbersAreFoundByName()
    {
        using var reader = Open("id;x;y;Heading (deg);FOV\na;1;2;22,5;90°\nb;3;4;;wide"u8.ToArray());
        PointRow[] rows = [.. reader.ReadAll()];
        Assert.Equal([22.5, 90, null, null], new[]
        {
            reader.Number(rows[0], "heading"), reader.Number(rows[0], "fov"), reader.Number(rows[1], "heading"),
                reader.Number(rows[0], "range"),
        });
        Assert.Equal(
            "points.csv, line 3: In column 'FOV': 'wide' is not a number.",
            Assert.Throws<MapFileException>(() => reader.Number(rows[1], "fov")).Message);
    }

    [Fact]
    public void TextThatIsNotUnicodeGetsAWarning() =>
        Assert.Contains("CSV UTF-8", Assert.Single(Open(Encoding.Latin1.GetBytes("id,x,y\nTür,1,2")).Warnings));

    [Fact]
    public void DegreesOnAPlanarMapGetAWarning() =>
        Assert.Contains("but the map is not", Assert.Single(Open("lon,lat\n1,2"u8.ToArray()).Warnings));

    internal static string Describe(PointReader reader)
    {
        var rows = new PointRow[100];
        return string.Join("; ", rows[..reader.Read(rows)].Select(row =>
            row.Problem is not null ? $"line {row.Line}" : (reader.HasIds ? $"{row.Id}:" : "") + Wkt.Write([row.First])));
    }

    private static PointReader Open(byte[] bytes, bool pairs = false) =>
        PointReader.FromStream(new MemoryStream(bytes), "points.csv", pairs);
}

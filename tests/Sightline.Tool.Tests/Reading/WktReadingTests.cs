using System.Globalization;
using System.Text;
using Sightline.IO;
using Sightline.IO.Reading;

namespace Sightline.Tool.Tests.Reading;

public class WktReadingTests
{
    [Theory]
    [InlineData("POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))")]
    [InlineData("polygon((0 0,4 0,4 3,0 3))")]
    [InlineData("POLYGON Z ((0 0 9, 4 0 9, 4 3 NaN, 0 3 9, 0 0 9))")]
    [InlineData("SRID=2154;MULTIPOLYGONZM (EMPTY, ((0 0 1 2, 4e0 0 1 2, +4 3. 1 2, 0 3 1 2)))")]
    [InlineData("# a room\n\"POLYGON\u00A0((0 0, 4 0,\n 4 3, 0 3, 0 0))\"\nPOINT EMPTY")]
    [InlineData("GEOMETRYCOLLECTION (MULTIPOINT (1 1, (2 2)), MULTILINESTRING ((0 0, 4 0, 4 3), (4 3, 0 3, 0 0)))")]
    public void EveryWayToWriteARoomGivesIt(string text) => Assert.Equal(12, Maps.Load("room", text).AreaFrom(1, 1));

    [Theory]
    [InlineData(" \n", null, "empty")]
    [InlineData("POLYGON EMPTY", null, "empty")]
    [InlineData("POINT (1 2)", null, "only points")]
    [InlineData("POLYGON ((0 0, 4 0,\n4 3, 0", 2, "cut off")]
    [InlineData("POLYGON ((0 0,\r\nNaN 0, 4 3))", 2, "column 1: A coordinate is not a number (NaN)")]
    [InlineData("POLYGON ((0 0,\r4 -Infinity, 4 3))", 2, "infinite")]
    [InlineData("POLYGON ((0 0, 4 1e999, 4 3))", 1, "infinite")]
    [InlineData("POLYGON ((0 0, 4 1e51, 4 3))", 1, "past the limit")]
    [InlineData("POLYGON ((0 0, 4 1.2.3, 4 3))", 1, "found '1.2.3'")]
    [InlineData("POLYGON ((0 0, 4 0, 4 3)) and so on", 1, "found 'and'")]
    [InlineData("CIRCULARSTRING (0 0, 1 1)", 1, "needs 3, 5, 7")]
    public void BadTextIsRefusedWithItsCauseAndLine(string text, int? line, string phrase) =>
        Maps.Refused("a.wkt", text, line, phrase);

    [Fact]
    public void EndlessNestingIsRefused() =>
        Maps.Refused("a.wkt", string.Concat(Enumerable.Repeat("GEOMETRYCOLLECTION(", 50_000)), 1, "nested deeper");

    [Fact]
    public void PolygonsCanBeReadAsObstacles() =>
        Assert.Single(
            Maps.Load("a", "POLYGON ((0 0, 4 0, 4 3))", new MapOptions { Polygons = PolygonReading.Obstacles }).Obstacles);

    [Fact]
    public void AMissingFileAndAFolderAreNamed()
    {
        using var scratch = new Scratch();
        Assert.Contains("no such file", Assert.Throws<MapFileException>(() => Map.Load(scratch.PathOf("a.wkt"))).Cause);
        Assert.Contains("folder", Assert.Throws<MapFileException>(() => Map.Load(scratch.Folder)).Cause);
    }

    [Fact]
    public void NumbersAreRoundedAsTheRuntimeRoundsThem()
    {
        var random = new Random(1);
        for (int i = 0; i < 200_000; i++)
        {
            // Odd numbers just above 2^53 lie half way between two doubles.
            string digits = (i % 4 == 0 ? (1L << 53) + random.Next(99) : random.NextInt64() >> random.Next(20))
                .ToString(CultureInfo.InvariantCulture);
            string text = i % 8 == 0 ? $"{digits}.0" : "-" + digits.Insert(random.Next(digits.Length + 1), ".");
            Assert.True(Numbers.TryParse(Encoding.ASCII.GetBytes(text), out double value));
            Assert.True(double.Parse(text, CultureInfo.InvariantCulture) == value, text);
        }
    }
}

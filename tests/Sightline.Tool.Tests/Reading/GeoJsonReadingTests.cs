using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class GeoJsonReadingTests
{
    private const string Line = """{"coordinates": [[0, 0, 5], [1, 0, 5]], "type": "LineString"}""";

    [Theory]
    [InlineData(""" "properties": {"kind": "door", "id": "a", "open": true}""", WallKind.Door, "a", true)]
    [InlineData(""" "id": 7, "properties": {"Type": "DOOR", "closed": false, "fid": 1}""", WallKind.Door, "7", true)]
    [InlineData(""" "id": 7, "properties": {"door": true, "ID": "caf\u00e9", "open": "no"}""", WallKind.Door, "café", false)]
    [InlineData(""" "properties": {"door": "open", "osm_id": 3}""", WallKind.Door, "3", true)]
    [InlineData(""" "properties": {"kind": "window", "type": "door", "more": {"kind": "door"}}""", WallKind.Window, null, false)]
    [InlineData(""" "properties": {"kind": "one-way"}""", WallKind.OneWay, null, false)]
    [InlineData(""" "properties": {"one_way": 1}""", WallKind.OneWay, null, false)]
    [InlineData(""" "properties": {"door": false, "type": "brick"}""", WallKind.Solid, null, false)]
    [InlineData(""" "properties": null""", WallKind.Solid, null, false)]
    public void PropertiesGiveTheKindIdAndState(string members, WallKind kind, string id, bool isOpen)
    {
        var map = Maps.Load("a", $$"""{"geometry": {{Line}}, {{members}}, "type": "Feature"}""");
        Assert.Equal(new Wall(new(0, 0), new(1, 0)) { Kind = kind, Id = id, IsOpen = isOpen }, Assert.Single(map.Walls));
        Assert.Empty(map.Warnings);
    }

    [Fact]
    public void AnUnknownKindIsAWallWithAWarning() => Assert.Contains("'dorr'",
        Assert.Single(
            Maps.Load("a", $$"""{"type": "Feature", "properties": {"kind": "dorr"}, "geometry": {{Line}} }""").Warnings));

    [Fact]
    public void ThePolygonThatContainsTheRestIsTheFloor()
    {
        Assert.Equal((1, 0), Counts(Box(0, 0, 9)));
        Assert.Equal((1, 2), Counts(Box(0, 0, 1), Box(0, 0, 9), Box(4, 4, 2)));
        Assert.Equal((0, 2), Counts(Box(0, 0, 9), Box(8, 8, 2)));
        Assert.Equal((0, 2), Counts("""{"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [0, 9]]]}""", Box(7, 7, 1)));

        static (int, int) Counts(params string[] geometries) =>
            Maps.Load("a", string.Join('\n', geometries)) is var map ? (map.Floors.Count, map.Obstacles.Count) : default;
    }

    [Theory]
    [InlineData(0, 0, 1, false)]
    [InlineData(10, 20, 5, false)]
    [InlineData(10, 20, 1, false)]
    [InlineData(0.1, 0.1, 0.001, false)]
    [InlineData(500, 20, 0.001, false)]
    [InlineData(13.4, 52.5, 0.001, true)]
    [InlineData(-0.1, 51.5, 0.005, true)]
    public void DegreesAreGuessedAndTheGuessIsStated(double x, double y, double size, bool isLonLat)
    {
        var map = Maps.Load("a", Box(x, y, size));
        Assert.Equal(isLonLat, map.Coordinates.IsLonLat);
        Assert.Equal(isLonLat ? 0 : 1, map.Floors.Count);
        Assert.Contains(
            map.Notes, note => note.Contains(isLonLat ? "read as longitude" : "read as planar", StringComparison.Ordinal));
        Assert.False(
            Maps.Load("a", Box(x, y, size), new MapOptions { Coordinates = CoordinateReading.Planar }).Coordinates.IsLonLat);
    }

    [Theory]
    [InlineData(10, 45)]
    [InlineData(179.995, -45)]
    public void DegreesBecomeMetresAndComeBack(double x, double y)
    {
        // At 45°, a degree of the WGS84 ellipsoid is 78,846.8 m along the parallel and 111,131.8 m along the meridian.
        var map = Maps.Load("a", Box(x, y - 0.005, 0.01).Replace("180.005", "-179.995"),
            new MapOptions { Coordinates = CoordinateReading.LonLat });
        Expect.Close(788.468 * 1111.318, map.Obstacles[0].Shape.Area, tolerance: 1e-6);
        foreach (var far in new Point2[] { new(x - 3, y + 2), new(x, y) })
            Assert.InRange(map.Coordinates.ToFile(map.Coordinates.ToPlane(far)).DistanceTo(far), 0, 1e-12);
        Assert.Contains(
            "Longitude comes first", Assert.Throws<GeometryException>(() => map.Coordinates.ToPlane(new(y, 10))).Message);
    }

    [Fact]
    public void ADeclaredSystemIsKeptAndWebMercatorWarnsOfItsScale()
    {
        var map = Maps.Load(
            "a", Box(0, 8_399_738, 10)[..^1] + """, "crs": {"type": "name", "properties": {"name": "EPSG:3857"}}}""");
        Assert.Equal("EPSG:3857", map.Coordinates.Crs);
        Assert.Single(map.Obstacles);
        Assert.Contains("lengths 2.00 times", Assert.Single(map.Warnings));
    }

    [Theory]
    [InlineData("{\"type\": \"LineString\",\n\"coordinates\": [[0, 0], [1,", 2, "cut off")]
    [InlineData("{\"type\": \"LineString\",\n\"coordinates\": [[0, 0], [NaN, 1]]}", 2, "NaN")]
    [InlineData("{\"type\": \"LineString\",\n\"coordinates\": [[0, 0], [-Infinity, 1]]}", 2, "infinite")]
    [InlineData("{\"type\": \"LineString\",\n\"coordinates\": [[0, 0], [1e60, 1]]}", 2, "past the limit")]
    [InlineData("{\"type\": \"LineString\",\n\"coordinates\": [[0, 0], [1]]}", 2, "both x and y")]
    [InlineData("{\"type\": \"Polygon\",\n\"coordinates\": [[0, 0], [1, 1]]}", 2, "Expected a position")]
    [InlineData("{\"type\": \"Circle\"}", 1, "'Circle' is not a GeoJSON type")]
    [InlineData("{\"name\": 1}", 1, "no \"type\"")]
    [InlineData("{\"type\": \"FeatureCollection\", \"features\": []}", null, "empty")]
    public void BadJsonIsRefusedWithItsCauseAndLine(string text, int? line, string phrase) =>
        Maps.Refused("a.json", text, line, phrase);

    [Fact]
    public void EndlessNestingIsRefused() =>
        Maps.Refused("a.json", string.Concat(Enumerable.Repeat("{\"geometry\":", 50_000)), 1, "nested deeper");

    private static string Box(double x, double y, double size) => FormattableString.Invariant($$"""
        {"type": "Polygon",
            "coordinates": [[[{{x}}, {{y}}], [{{x + size}}, {{y}}], [{{x + size}}, {{y + size}}], [{{x}}, {{y + size}}]]]}
        """);
}

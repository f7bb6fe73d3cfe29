using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class GameMapReadingTests
{
    [Fact]
    public void PortalsAreDoorsInTheirSavedState()
    {
        var map = Map.Load(ToolRun.Sample("crypt.dd2vtt"));
        Assert.Equal([("door1", false), ("door2", true)],
            map.Walls.Where(wall => wall.Kind == WallKind.Door).Select(door => (door.Id, door.IsOpen)));
        Assert.True(map.IsYDown);

        // From the corridor: its 3 squares, and through the open door a beam that widens from 1 to 13/3 over 5 squares.
        Expect.Close(3 + (5 * (1 + (13.0 / 3)) / 2), map.AreaFrom(8.5, 4.5));
    }

    [Fact]
    public void LightsAreReadAndServeAsViewpointsWithTheirRanges()
    {
        string crypt = ToolRun.Sample("crypt.dd2vtt");
        Assert.Equal(new MapLight(new Point2(2, 2), 4, 0.8, 0xFFFFAD58, true), Map.Load(crypt).Lights[0]);
        Expect.Close(4 * Math.PI, ToolRun.OnFile(crypt, "view --format csv --points", crypt).Numbers("area")[1]);

        var odd = Maps.Load("a.uvtt", """
            {"line_of_sight": [[{"x": 0, "y": 0}, {"x": 1, "y": 0}]], "lights": [{"range": 3},
            {"position": {"x": 1, "y": 2}, "range": "3", "color": "#102030", "shadows": false, "intensity": null}]}
            """);
        Assert.Equal([new MapLight(new Point2(1, 2), 3, 1, 0xFF102030, false)], odd.Lights);
        Assert.Contains(odd.Warnings, warning => warning.EndsWith("are left out: 1.", StringComparison.Ordinal));
    }

    [Fact]
    public void ObjectsBlockUnlessTheirLayerIsLeftOut()
    {
        Assert.InRange(Map.Load(ToolRun.Sample("crypt.dd2vtt")).AreaFrom(2, 2), 1, 44);
        Assert.Equal(48, Map.Load(ToolRun.Sample("crypt.dd2vtt"), new MapOptions { Layers = ["walls", "doors"] }).AreaFrom(2, 2));
    }

    [Fact]
    public void GridCellsAreFloorWithRunsMerged()
    {
        var map = Maps.Load("a", "type octile\nheight 2\nwidth 4\nmap\n.GS@\nTW@.\n");
        Assert.Equal(
            ["0 0, 3 0, 3 1, 0 1", "3 1, 4 1, 4 2, 3 2"], map.Floors.Select(floor => Wkt.Write(floor.Shape.Outer.ToArray())));
        Assert.Equal(3, map.AreaFrom(2.5, 0.5));
    }

    [Theory]
    [InlineData("a.map", "height 2\nwidth 2\nmap\n..\n.", 5, "cut off")]
    [InlineData("a.map", "height 2\nwidth 2\nmap\n...\n..", 4, "Row 1 has 3 cells")]
    [InlineData("a.map", "height 1\nwidth 2\nmap\n..\n..", 5, "more rows")]
    [InlineData("a.map", "height 99999\nwidth 99999\nmap\n..", 3, "past the limit")]
    [InlineData("a.map", "height 1\nwidth 1\nmap\n@", null, "no free cells")]
    [InlineData("a.uvtt", "{\"line_of_sight\":\n[[{\"x\": 1}]]}", 2, "both \"x\" and \"y\"")]
    [InlineData("a.df2vtt", "{\"portals\":\n[{\"closed\": true}]}", 2, "needs \"bounds\"")]
    [InlineData("a.dd2vtt", "{\"line_of_sight\": [],\n\"image\": \"AAAA", 2, "cut off")]
    public void DamageIsRefusedWithItsLine(string name, string text, int? line, string phrase) =>
        Maps.Refused(name, text, line, phrase);
}

using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class MapBuilderTests
{
    private static Polygon2 Box(double left, double bottom, double right, double top) =>
        new([new Point2(left, bottom), new Point2(right, bottom), new Point2(right, top), new Point2(left, top)]);

    [Fact]
    public void ShapesInDegreesAreMeasuredInMetresEachTimeThatTheyAreBuilt()
    {
        // A thousandth of a degree at the equator is 111.32 m east and 110.57 m north.
        MapBuilder builder = new MapBuilder().AddFloor(Box(10, 0, 10.001, 0.001));
        foreach (Map map in (Map[])[builder.Build("EPSG:4326"), builder.Build("EPSG:4326")])
            Assert.Equal(111.32 * 110.57, map.ToScene().View(map.Coordinates.ToPlane(new Point2(10.0005, 0.0005))).Area, 2.0);
    }

    [Fact]
    public void OptionsForFilesAreRefused() =>
        Assert.Throws<ArgumentException>(() => new MapBuilder().Build(null, new MapOptions { Layers = ["walls"] }));

    [Fact]
    public void EditsMakeAnotherSiteAndLeaveTheFirst()
    {
        MapSite first = new(new MapBuilder().AddFloor(Box(0, 0, 10, 4)).AddObstacle(Box(2, 0, 3, 4), "crate").Build());
        MapSite moved = first.WithEdits(id => id == "crate", [new MapPolygon(Box(5, 0, 6, 4), "crate")], []);
        Assert.Equal(20, moved.Scene.View(new Point2(1, 1)).Area);
        Assert.Equal(8, first.Scene.View(new Point2(1, 1)).Area);
    }
}

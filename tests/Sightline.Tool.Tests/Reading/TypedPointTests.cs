using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class TypedPointTests
{
    private static IEnumerable<Setting> Everywhere => Setting.Planar(25).Concat(Setting.InDegrees(25));

    [Fact]
    public void EveryPointAlongAFacadeIsOnIt() => Assert.All(Everywhere, setting =>
    {
        Map map = setting.Load(new MapOptions { Polygons = PolygonReading.Obstacles }, setting.Box("", 0, 0, 10, 6));
        var site = new MapSite(map);
        double range = setting.On(map, 0, 0).DistanceTo(setting.On(map, 0.1, 0));
        for (int x = 1; x < 10; x++)
        {
            SettledPoint point = site.Settle(setting.On(map, x, 0));
            Assert.Equal(PointFit.OnWall, point.Fit);
            Expect.Close(
                Math.PI * range * range / 2, site.Scene.View(point.Point, new ViewLimits { Range = range }).Area, "", 1e-5);
        }

        Assert.False(site.Scene.IsFree(site.Settle(setting.On(map, 5, 0.01)).Point));
    });

    [Fact]
    public void OnAThinWallTheHeadingOrTheInsideChoosesTheSideAndNothingMeansBoth() => Assert.All(Everywhere, setting =>
    {
        Map map = setting.Load(null, setting.Line("", 0, 0, 10, 0, 10, 10, 0, 10, 0, 0), setting.Line("", 0, 4, 10, 4));
        var site = new MapSite(map);
        (Point2 south, Point2 north, Point2 typed) = (setting.On(map, 3, 1), setting.On(map, 3, 9), setting.On(map, 3, 4));
        double southArea = site.Scene.View(south).Area, northArea = site.Scene.View(north).Area;
        double northwards = Math.Atan2(north.Y - south.Y, north.X - south.X);

        Expect.Close(northArea, site.Scene.View(site.Settle(typed, northwards).Point).Area, "heading", 1e-6);
        Expect.Close(southArea, site.Scene.View(site.Settle(typed, northwards + Math.PI).Point).Area, "heading", 1e-6);
        Expect.Close(southArea, site.Scene.View(site.WithInside(south).Settle(typed).Point).Area, "inside", 1e-6);
        Expect.Close(northArea, site.Scene.View(site.WithInside(north).Settle(setting.On(map, 0, 4)).Point).Area, "corner", 1e-6);
        SettledPoint both = site.Settle(typed);
        Expect.Close(southArea + northArea, site.Through([both]).Scene.View(both.Point).Area, "both", 1e-6);
        Assert.Equal(PointFit.OffFloor, site.WithInside(south).Settle(north).Fit);
    });

    [Fact]
    public void ViewersOnOneWallKeepTheirSidesWhenItIsBentForOthers() => Assert.All(Everywhere, setting =>
    {
        Map map = setting.Load(null, setting.Box("'kind':'floor'", 0, 0, 10, 10), setting.Line("", 0, 4, 10, 4));
        var site = new MapSite(map);
        (Point2 south, Point2 north) = (setting.On(map, 3, 1), setting.On(map, 3, 9));
        double southArea = site.Scene.View(south).Area, northArea = site.Scene.View(north).Area;
        double northwards = Math.Atan2(north.Y - south.Y, north.X - south.X);
        (double? Heading, double Area)[] kinds =
            [(null, southArea + northArea), (northwards, northArea), (null, southArea + northArea),
                (northwards + Math.PI, southArea)];

        SettledPoint[] eyes =
            [.. Enumerable.Range(0, 19).Select(i => site.Settle(setting.On(map, (i + 1) / 2.0, 4), kinds[i % 4].Heading))];
        MapSite bent = site.ForViewers(eyes);
        Assert.All(
            eyes, (eye, i) => Expect.Close(kinds[i % 4].Area, bent.Scene.RegionSeenBy(bent.ToViewer(eye)).Area, $"{i}", 1e-6));
    });

    [Fact]
    public void APointInASolidMovesOutByTheSnapAndNoFurther() => Assert.All(Setting.Planar(20), setting =>
    {
        var options = new MapOptions { Polygons = PolygonReading.Obstacles, Snap = 0.1 * setting.Scale };
        var site = new MapSite(setting.Load(options, setting.Box("", 0, 0, 10, 6)));
        SettledPoint moved = site.Settle(setting.InFile(3, 0.08));
        Assert.Equal(PointFit.MovedOut, moved.Fit);
        Assert.True(site.Scene.IsFree(moved.Point) && moved.Point.DistanceTo(setting.InFile(3, 0)) < 1e-7 * setting.Scale);
        Assert.Equal(new SettledPoint(setting.InFile(3, 0.12), PointFit.Clear), site.Settle(setting.InFile(3, 0.12)));
    });

    [Fact]
    public void ASnapOfZeroMovesNoPoint()
    {
        var site = new MapSite(Maps.Load("a", "POLYGON ((0 0, 10 3, 0 9))", new MapOptions { Snap = 0 }));
        Assert.All(Enumerable.Range(1, 9).Select(x => new Point2(x, 3 * x / 10.0)),
            point => Assert.Equal(point, site.Settle(point).Point));
    }

    [Fact]
    public void CellsWithinARoundingOfAWallAreOnItButNotThoseInAnOpenDoor()
    {
        var setting = new Setting(1, 0, 0, 0, false);
        Map map = setting.Load(null, setting.Box("", -1, -1, 11, 4), setting.Line("", 0, 0, 10, 3),
            setting.Line("'kind':'door','open':true", 4.5, 1.35, 5.5, 1.65));
        Point2[] onLine =
            [.. new MapSite(map).Cells(0.1).Where(cell => cell.X is >= 0 and <= 10 && Math.Abs(cell.Y - (0.3 * cell.X)) < 1e-9)];
        Assert.Equal([new Point2(5, 1.5)], onLine);
    }

    [Fact]
    public void APathKeepsWithinTheBoundsAndTheDoorsStayAsTheyWere()
    {
        var setting = new Setting(1, 0, 0, 0, false);
        var site =
            new MapSite(setting.Load(null, setting.Line("", 5, 0, 5, 8), setting.Line("'kind':'door','id':'d'", 5, 3, 5, 5)))
            .WithBounds(new Box2(new(0, 0), new(10, 10)));
        DoorState open = site.Scene.CreateDoorState();
        open.Open("d");
        Expect.Close(2 * double.Hypot(1, 7), site.ForWalking().Scene.ShortestPath(new(4, 1), new(6, 1)).Length);
        Expect.Close(2 * double.Hypot(1, 2), site.WithDoors(open).ForWalking().Scene.ShortestPath(new(4, 1), new(6, 1)).Length);
    }
}

using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class JointTests
{
    private const string Floor = "'kind':'floor'", Door = "'kind':'door','id':'d'";

    private static IEnumerable<Setting> Everywhere => Setting.Planar(40).Concat(Setting.InDegrees(40));

    [Fact]
    public void NoPathSlipsBetweenABuildingAndItsAnnex() => Assert.All(Everywhere, setting =>
    {
        Map map = setting.Load(null, setting.Box("", -9, 0, 11, 3), setting.Box("", -1.3, -5, 1.7, 0));
        Route route = map.ToScene().ShortestPath(setting.On(map, -2, -0.5), setting.On(map, 2.5, -0.5));
        Assert.True(route.Length > 2 * setting.On(map, -2, -0.5).DistanceTo(setting.On(map, -2, -4.5)));
    });

    [Fact]
    public void ASideStreetOpensOntoItsSquare() => Assert.All(Everywhere, setting =>
    {
        Map map = setting.Load(null, setting.Box(Floor, -9, 0, 11, 9), setting.Box(Floor, -1.3, -5, 1.7, 0));
        Assert.True(map.ToScene().Sees(setting.On(map, 0, -4), setting.On(map, 0, 8)));
    });

    [Fact]
    public void ASnapOfZeroJoinsNothing()
    {
        const string Text = "LINESTRING (0 0, 10 3) LINESTRING (1 0.3, 1 5)";
        Assert.Equal(2, Maps.Load("a", Text, new MapOptions { Snap = 0 }).Walls.Count);
        Assert.Equal("0 0, 1 0.3; 1 0.3, 10 3; 1 0.3, 1 5", Maps.Load("a", Text).WallText());
    }

    [Fact]
    public void FloorsWithinTheSnapJoinAndLeaveNoPillarWhereFourMeet() => Assert.All(Setting.Planar(30), setting =>
    {
        string[] rooms = [setting.Box(Floor, 0, 0, 5, 4), setting.Box(Floor, 5.001, 0, 9, 4), setting.Box(Floor, 0, 4.002, 5, 7),
            setting.Box(Floor, 5.001, 4.001, 9, 7), setting.Box(Floor, 9.001, 1, 12, 3)];
        Map apart = setting.Load(null, rooms), joined = setting.Load(new MapOptions { Snap = 0.01 * setting.Scale }, rooms);
        Assert.False(apart.ToScene().ShortestPath(setting.InFile(1, 2), setting.InFile(11, 2)).Found);
        Assert.True(joined.ToScene().Sees(setting.InFile(1, 2), setting.InFile(11, 2)));
        Assert.Equal(0, joined.ToScene().FaceAt(setting.InFile(1, 2)).HoleCount);
    });

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.02, 0.01)]
    [InlineData(-0.02, 0.03)]
    public void ADoorOnOrBesideItsWallOpensIt(double startOff, double endOff) =>
        Assert.All(startOff == 0 ? Everywhere : Setting.Planar(40), setting =>
        {
            Map map = setting.Load(
                new MapOptions { Snap = startOff == 0 ? null : 0.05 * setting.Scale },
                setting.Box(Floor, 0, 0, 10, 10), setting.Line("", 0, 4, 4.4, 4, 10, 4), setting.Line("", 7, 4, 7, 10),
                setting.Line(Door, 4.1, 4 + startOff, 5.3, 4 + endOff));
            (Scene scene, Point2 south) = (map.ToScene(), setting.On(map, 4.7, 1));
            DoorState open = scene.CreateDoorState();
            open.Open("d");

            Assert.False(scene.ShortestPath(south, setting.On(map, 4.7, 9)).Found);
            Assert.True(scene.Sees(south, setting.On(map, 4.7, 9), open) && scene.Sees(south, setting.On(map, 4, 9), open));
            Assert.False(scene.ShortestPath(south, setting.On(map, 9, 9), open).Found);
            Assert.Empty(map.Warnings);
            if (!setting.IsLonLat)
                Expect.Close(40 * setting.Scale * setting.Scale, scene.View(south).Area, "", 1e-7);
        });

    [Fact]
    public void AGapBetweenTwoLeavesOpensWithThem() => Assert.All(Setting.Planar(20), setting =>
    {
        Map map = setting.Load(
            new MapOptions { Snap = 0.05 * setting.Scale }, setting.Box(Floor, 0, 0, 10, 10), setting.Line("", 0, 4, 3.98, 4),
            setting.Line("", 6, 4, 10, 4), setting.Line(Door, 4, 4, 4.99, 4), setting.Line(Door, 5.01, 4, 6, 4));
        Scene scene = map.ToScene();
        DoorState open = scene.CreateDoorState();
        open.Open("d");
        Assert.False(scene.ShortestPath(setting.InFile(5, 1), setting.InFile(5, 9)).Found);
        Assert.True(scene.Sees(setting.InFile(5, 1), setting.InFile(5, 9), open));
        Assert.True(scene.Sees(setting.InFile(3.99, 1), setting.InFile(3.99, 9), open));
    });

    [Theory]
    [InlineData(0, "no floor")]
    [InlineData(4.02, "--snap")]
    public void ADoorThatLeadsNowhereGetsAWarning(double y, string cause) => Assert.All(Setting.Planar(10), setting =>
    {
        Map map =
            setting.Load(null, setting.Box(Floor, 0, 0, 10, 10), setting.Line("", 0, 4, 10, 4), setting.Line(Door, 4, y, 5, y));
        Assert.Contains("leads nowhere: 'd'", Assert.Single(map.Warnings), StringComparison.Ordinal);
        Assert.Contains(cause, map.Warnings[0], StringComparison.Ordinal);
    });

    [Fact]
    public void LoadingCanBeCancelled() => Assert.Throws<OperationCanceledException>(() =>
        Map.Load(new MemoryStream("LINESTRING (0 0, 1 1)"u8.ToArray()), "a", null, new CancellationToken(canceled: true)));
}

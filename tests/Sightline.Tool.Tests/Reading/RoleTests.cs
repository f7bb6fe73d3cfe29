using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class RoleTests
{
    private static readonly Setting Upright = new(1, 0, 0, 0, false);
    private static readonly MapOptions Doors = new() { Roles = [new(LayerRole.Door, "doors")] };

    [Theory]
    [InlineData("a-wall*", "A-WALL-EXT A-WALL-INT")]
    [InlineData("*-EXT", "A-WALL-EXT")]
    [InlineData("A*L*T", "A-WALL-EXT A-WALL-INT")]
    [InlineData("A*", "A*")]
    public void APatternPicksLayersUnlessItIsTheVeryNameOfOne(string pattern, string read)
    {
        string[] names = ["A-WALL-EXT", "A-WALL-INT", "A*", "A-DOOR"];
        Map map = Upright.Load(
            new MapOptions { Layers = [pattern] }, [.. names.Select((name, y) => Upright.Line(On(name), 0, y, 1, y))]);
        Assert.Equal(read, string.Join(' ', map.Layers.Where(layer => layer.IsRead).Select(layer => layer.Name)));
    }

    [Fact]
    public void AVeryNameBeatsAPatternAndALaterPatternAnEarlier()
    {
        RoleRule[] roles = [new(LayerRole.Curtain, "ab"), new(LayerRole.Ignore, "*"), new(LayerRole.Glass, "a*")];
        Map map = Upright.Load(
            new MapOptions { Roles = roles }, Upright.Line(On("ab"), 0, 0, 1, 0), Upright.Line(On("ac"), 0, 1, 1, 1),
            Upright.Line(On("b"), 0, 2, 1, 2));
        Assert.Equal([WallKind.Curtain, WallKind.Window], map.Walls.Select(wall => wall.Kind));
        Assert.Contains("no layer 'c*'", Assert.Throws<MapFileException>(() =>
            Upright.Load(new MapOptions { Roles = [new(LayerRole.Door, "c*")] }, Upright.Line(On("b"), 0, 2, 1, 2))).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("xref-08$0$A-WALL", LayerRole.Wall)]
    [InlineData("A-DOOR", LayerRole.Door)]
    [InlineData("A-DOOR-IDEN", LayerRole.Ignore)]
    [InlineData("A-GLAZ", LayerRole.Glass)]
    [InlineData("officeFurniture", LayerRole.Glass)]
    [InlineData("Dimensions", LayerRole.Ignore)]
    [InlineData("outdoor", null)]
    [InlineData("walls$0$S-STEM-WALL", null)]
    public void CommonNamesSuggestARole(string name, LayerRole? role) =>
        Assert.Equal(role, new MapLayer(name, 1, false, true).SuggestedRole);

    [Theory]
    [InlineData(90, 0, false)]
    [InlineData(-90, 0, false)]
    [InlineData(30, 0, false)]
    [InlineData(90, 0.05, false)]
    [InlineData(90, 0, true)]
    [InlineData(-90, 0.05, true)]
    public void ALeafWithItsSwingIsOneDoorAcrossTheOpening(double degrees, double frame, bool isPair) =>
        Assert.All(Setting.Planar(12), setting =>
    {
        double leaf = isPair ? 1 - frame : 2 - (2 * frame);
        Map map = setting.Load(Doors, [
            setting.Line("", 0, 0, 10, 0, 10, 10, 0, 10, 0, 0), setting.Line("", 0, 4, 4, 4), setting.Line("", 6, 4, 10, 4),
            .. Symbol(setting, 4 + frame, leaf, degrees), .. isPair ? Symbol(setting, 6 - frame, -leaf, -degrees) : []]);
        Scene scene = map.ToScene();
        DoorState open = scene.CreateDoorState();
        open.Open("door1");

        Assert.Equal(["door1"], map.Walls.Where(wall => wall.Kind == WallKind.Door).Select(wall => wall.Id).Distinct());
        Expect.Close(40 * setting.Scale * setting.Scale, scene.View(setting.InFile(1, 1)).Area, "south", 1e-6);
        Expect.Close(60 * setting.Scale * setting.Scale, scene.View(setting.InFile(1, 9)).Area, "north", 1e-6);
        Assert.True(scene.Sees(setting.InFile(5, 1), setting.InFile(5, 9), open));
    });

    [Fact]
    public void ASwingOnAnUnbrokenWallOpensIt() => Assert.All(Setting.Planar(12), setting =>
    {
        Scene scene = setting.Load(Doors,
            [setting.Box("", 0, 0, 10, 10), setting.Line("", 0, 4, 10, 4), .. Symbol(setting, 4, 1, 90)]).ToScene();
        DoorState open = scene.CreateDoorState();
        open.SetAll(true);
        Assert.False(scene.ShortestPath(setting.InFile(4.5, 1), setting.InFile(4.5, 9)).Found);
        Assert.True(scene.Sees(setting.InFile(4.5, 1), setting.InFile(4.5, 9), open));
    });

    [Fact]
    public void JambsOnADoorLayerKeepTheCavityShutAndAThresholdOpens() => Assert.All(Setting.Planar(12), setting =>
    {
        string[] faces =
            [.. new[] { 4, 3.88 }.SelectMany(y => new[] { setting.Line("", 0, y, 4, y), setting.Line("", 5, y, 10, y) })];
        Scene scene = setting.Load(Doors, [
            setting.Box("", 0, 0, 10, 10), .. faces, .. Symbol(setting, 4, 1, 90), setting.Line(On("doors"), 4, 4, 4, 3.88),
            setting.Line(On("doors"), 5, 4, 5, 3.88), setting.Line(On("doors"), 4, 3.88, 5, 3.88)]).ToScene();
        DoorState open = scene.CreateDoorState();
        open.Open("door1");
        Assert.True(scene.Sees(setting.InFile(4.5, 1), setting.InFile(4.5, 9), open));
        Assert.All([2, 8], x => Assert.False(scene.ShortestPath(setting.InFile(4.5, 1), setting.InFile(x, 3.9), open).Found));
    });

    [Fact]
    public void TheBoxOfAnOverheadDoorIsADoorAtItsDoorwayAlone() => Assert.All(Setting.Planar(12), setting =>
    {
        Scene scene = setting.Load(Doors, [
            setting.Box("", 0, 0, 10, 10), setting.Line("", 0, 4, 1, 4), setting.Line("", 2, 4, 4, 4),
            setting.Line("", 9, 4, 10, 4),
            .. Symbol(setting, 1, 1, 90), setting.Line(On("doors"), 4, 4, 9, 4, 9, 6, 4, 6, 4, 4)]).ToScene();
        DoorState open = scene.CreateDoorState();
        open.Open("door2");
        Expect.Close(60 * setting.Scale * setting.Scale, scene.View(setting.InFile(6, 5)).Area, "under it", 1e-6);
        Assert.True(scene.Sees(setting.InFile(6, 1), setting.InFile(6, 9), open));
    });

    [Theory]
    [InlineData("A-FURN", false)]
    [InlineData("A-GLAZ", true)]
    public void FurnitureAgainstAWallCutsNoWindowInIt(string layer, bool isSeen) => Assert.All(Setting.Planar(12), setting =>
    {
        Scene scene = setting.Load(
            new MapOptions { Roles = [new(LayerRole.Glass, layer)] },
            setting.Box("", 0, 0, 10, 10), setting.Line("", 0, 4, 10, 4), setting.Box(On(layer), 3, 4, 6, 5)).ToScene();
        Assert.Equal(isSeen, scene.Sees(setting.InFile(4.5, 1), setting.InFile(4.5, 9)));
        Assert.True(scene.Sees(setting.InFile(4.5, 4.5), setting.InFile(4.5, 9)));
        Assert.False(scene.ShortestPath(setting.InFile(4.5, 4.5), setting.InFile(4.5, 9)).Found);
    });

    [Fact]
    public void AnOutlineWithinAFloorIsAHoleEvenWhereItRunsAlongItsEdge() => Assert.All(Setting.Planar(20), setting =>
    {
        string Outline(double left, double right, double high) =>
            $"<polygon points='{setting.Text(left, 0)} {setting.Text(right, 0)} {setting.Text(right, high)} {setting.Text(left, high)}'/>";
        Map map = Maps.Load("a.svg", $"<svg>{Outline(4, 5, 10)}{Outline(0, 10, 10)}{Outline(10, 12, 3)}</svg>",
            new MapOptions { Polygons = PolygonReading.Floor });
        Expect.Close(40 * setting.Scale * setting.Scale, map.ToScene().View(setting.InFile(1, 1)).Area, "", 1e-6);
        Assert.True(map.ToScene().Sees(setting.InFile(6, 1), setting.InFile(11, 1)));
    });

    [Fact]
    public void SeparateLinesOnAFloorOrASolidLayerCloseIntoOutlines()
    {
        Map map = Upright.Load(
            new MapOptions { Roles = [new(LayerRole.Floor, "f"), new(LayerRole.Solid, "s")] },
            Upright.Line(On("f"), 0, 0, 9, 0, 9, 9), Upright.Line(On("f"), 0, 0, 0, 9, 9, 9),
            Upright.Line(On("s"), 1, 1, 2, 1, 2, 2, 1, 1));
        Assert.Equal(
            (81, 0.5, 0), (Assert.Single(map.Floors).Shape.Area, Assert.Single(map.Obstacles).Shape.Area, map.Walls.Count));
    }

    private static string On(string layer) => $"'layer':'{layer}'";

    // A door that is hinged at (x, 4) and shuts along the x axis.
    private static string[] Symbol(Setting setting, double x, double leaf, double degrees)
    {
        double[] arc = [.. Enumerable.Range(0, 13).Select(step => double.SinCosPi(degrees / 180 * step / 12))
            .SelectMany(turn => new[] { x + (leaf * turn.CosPi), 4 + (leaf * turn.SinPi) })];
        return [setting.Line(On("doors"), x, 4, arc[^2], arc[^1]), setting.Line(On("doors"), arc)];
    }
}

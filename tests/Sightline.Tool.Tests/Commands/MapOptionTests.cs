namespace Sightline.Tool.Tests.Commands;

public class MapOptionTests
{
    private const string Slanted = "LINESTRING (0 0, 10 0, 10 10, 0 10, 0 0) LINESTRING (0 4, 10 7)";
    private const string Flat = "--layer A-WALL --role door=A-DOOR --role glass=A-GLAZ --doors open --close door1 --inside 6,4";

    [Theory]
    [InlineData("", 100)]
    [InlineData(" --inside 1,1", 55)]
    [InlineData(" --heading 90 --fov 360", 45)]
    public void APointTypedOntoAWallLooksFromTheSideThatWasMeant(string flags, double area) =>
        Assert.All(["view", "field"], command =>
    {
        using var scratch = new Scratch();
        string points = scratch.Write("a.csv", "1,4.3\n2,4.6\n3,4.9\n7,6.1\n");
        ToolRun run = ToolRun.On(Slanted, $"{command} --format csv{flags}", "--points", points);
        Assert.Equal([4.3, 4.6, 4.9, 6.1], run.Numbers("y"));
        Assert.All(run.Numbers("area"), seen => Expect.Close(area, seen));
    });

    [Theory]
    [InlineData("view --from 1,9")]
    [InlineData("sees --from 1,9 --to 2,9")]
    [InlineData("path --from 1,9 --to 2,9")]
    public void APointThatCannotBeReachedFromInsideIsRefused(string command) =>
        ToolRun.On(Slanted, command + " --inside 1,1").Failed(1, "off the floor", "--inside");

    [Fact]
    public void APointThatIsMovedOutOfASolidGetsANote()
    {
        ToolRun run = ToolRun.On("POLYGON ((0 0, 4 0, 4 4, 0 4))", "view --from 2,-0.01 --snap 0.05 --format csv");
        Assert.Equal((16, -0.01), (run.Number("area"), run.Number("y")));
        Assert.Contains("--snap moved a point out onto the floor: from (2,-0.01) to (2,0)", run.Error);
    }

    [Fact]
    public void InfoSuggestsRolesAndAppliesNone()
    {
        string text = ToolRun.OnFile(ToolRun.Sample("flat.dxf"), "info").Succeeded().Output;
        Assert.All(["--layer A-WALL", "--role door=A-DOOR", "--role glass=A-GLAZ"], flag => Assert.Contains(flag, text));
        Assert.DoesNotContain("door1", text);
        ToolRun.OnFile(ToolRun.Sample("flat.dxf"), "info --role pane=A-GLAZ").Failed(2, "glass, curtain");
    }

    [Fact]
    public void TheFlatsCellsFillItsRoomsAndNoWall() =>
        CheckCells(ToolRun.OnFile(ToolRun.Sample("flat.dxf"), $"field {Flat} --grid 0.25 --format csv"),
            inRooms: [new(2, 7), new(6, 7), new(10, 7), new(11, 2), new(3, 2)],
            outside: [new(3, 0), new(0.25, 3), new(13.25, 4.25)]);

    [CorpusFact]
    public void TheHousesCellsFillItsRoomsAndNoWall()
    {
        ToolRun run = ToolRun.OnFile(
            Corpus.PathOf("files/dxf/house_floorplan.dxf"),
            "field --layer *A-WALL --role door=*A-OPENING --doors open --close door3 --inside -150,200 --grid 4 --format csv");
        Point2[] rooms =
            [new(-560, 260), new(-432, 308), new(-360, 308), new(-432, 232), new(-360, 232), new(-432, 184), new(-600, 148),
            new(-532, 148), new(-560, 60), new(-400, 60), new(-324, 108), new(-324, 40), new(-188, 84), new(-128, 84),
            new(-80, -80)];
        CheckCells(
            run, rooms, outside: [new(-452, 344), new(-216, -80), new(-140, 44), new(-260, 12), new(100, 220), new(-308, 328)]);
    }

    private static void CheckCells(ToolRun run, Point2[] inRooms, Point2[] outside)
    {
        HashSet<Point2> cells = [.. run.Numbers("x").Zip(run.Numbers("y"), (x, y) => new Point2(x, y))];
        Assert.All(inRooms, cell => Assert.Contains(cell, cells));
        Assert.All(outside, cell => Assert.DoesNotContain(cell, cells));
    }
}

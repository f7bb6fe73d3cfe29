namespace Sightline.Tool.Tests.Commands;

public class RobotCommandTests
{
    private const string Room = "POLYGON ((0 0, 12 0, 12 10, 0 10, 0 0), (4 4, 4 6, 8 6, 8 4, 4 4))";

    [Fact]
    public void AScanGoesAllRoundFromItsHeading() =>
        Assert.Equal(
            "beam,angle,distance\n0,90,5\n1,180,1\n2,270,5\n3,360,3\n",
            ToolRun.On(Room, "scan --from 1,5 --beams 4 --heading 90 --format csv").Output);

    [Fact]
    public void AConesFirstAndLastBeamsLieOnItsEdgesAndOneOutOfRangeIsEmpty()
    {
        var scan = ToolRun.On(Room, "scan --from 1,2 --beams 181 --fov 180 --range 9 --format csv");
        (double[] angles, double[] distances) = (scan.Numbers("angle"), scan.Numbers("distance"));
        Assert.Equal([-90, 0, 90], [angles[0], angles[90], angles[180]]);
        Assert.Equal([2, double.NaN, 8], [distances[0], distances[90], distances[180]]);
        Expect.Close(4, distances[120]);
    }

    [Fact]
    public void EachRowOfAPointsFileHasItsOwnConeAndOneInASolidIsEmpty()
    {
        using var scratch = new Scratch();
        string points = scratch.Write("poses.csv", "id,x,y,heading,fov\na,1,5,0,180\nb,5,5,0,\nc,11,1,90,\n");
        var run = ToolRun.On(Room, "scan --beams 2 --format csv --points", points);
        Assert.Equal(
            ["id,x,y,beam,angle,distance,heading,fov", "a,1,5,0,-90,5,0,180", "a,1,5,1,90,5,0,180", "b,5,5,,,,0,",
                "c,11,1,0,90,9,90,", "c,11,1,1,270,1,90,"],
            run.Lines);
        Assert.Contains("line 3: The scanner (5, 5) is inside a solid", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void WrongScansAndRadiiAreRefused()
    {
        ToolRun.On(Room, "scan --from 1,5 --beams 0").Failed(2, "--beams must be from 1");
        ToolRun.On(Room, "scan --from 5,5").Failed(1, "inside a solid");
        ToolRun.On(Room, "path --from 1,5 --to 11,5 --radius -1").Failed(2, "--radius must be");
        ToolRun.On(Room, "path --from 2,5 --to 11.5,5 --radius 1").Failed(1, "goal (11.5, 5) is 0.5 from a wall", "fits at 11,5");
    }

    [Fact]
    public void ABodyRoundsThePillarsCornersOrFindsNoWay()
    {
        Expect.Close(
            6 + Math.PI, ToolRun.On(Room, "path --from 3,5 --to 9,5 --radius 1 --format csv").Number("length"), tolerance: 0.003);
        string doorway = "GEOMETRYCOLLECTION (POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0)), LINESTRING (4 0, 4 8))";
        Assert.Contains(
            "too narrow", ToolRun.On(doorway, "path --from 2,2 --to 7,2 --radius 0.6").Output, StringComparison.Ordinal);
        Assert.InRange(ToolRun.On(doorway, "path --from 2,2 --to 7,2 --radius 0.49 --format csv").Number("length"), 13, 15);
    }
}

namespace Sightline.Tool.Tests.Commands;

public class PairCommandTests
{
    private const string Room = "POLYGON ((0 0, 12 0, 12 10, 0 10, 0 0), (4 4, 4 6, 8 6, 8 4, 4 4))";

    private static readonly string Gallery = ToolRun.Sample("gallery.geojson"), Pairs = ToolRun.Sample("gallery-pairs.csv");

    [Theory]
    [InlineData("1,5", "11,5", "false")]
    [InlineData("1,4", "11,4", "true")]
    [InlineData("1,5", "5,5", "false")]
    public void SeesAnswersOnePair(string from, string to, string visible) =>
        Assert.Equal(
            $"x1,y1,x2,y2,visible\n{from},{to},{visible}\n",
            ToolRun.On(Room, $"sees --from {from} --to {to} --format csv").Output);

    [Fact]
    public void SeesSaysWhatIsInTheWay() =>
        Assert.Contains(
            "at 25.5,13, by a door (vault)",
            ToolRun.OnFile(Gallery, "sees --from 25.5,9 --to 25.5,16").Output,
            StringComparison.Ordinal);

    [Fact]
    public void AWindowLetsSightThroughButNoPath()
    {
        Assert.Equal(
            ["true", "false", "true", "false"],
            ToolRun.OnFile(Gallery, "sees --format csv --pairs", Pairs).Rows.Select(row => row["visible"]));
        var paths = ToolRun.OnFile(Gallery, "path --open vault --format csv --pairs", Pairs);
        Assert.Equal([double.NaN, Math.Sqrt(49.25), Math.Sqrt(676.25), double.NaN], paths.Numbers("length"));
        Assert.DoesNotContain("warning", paths.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void APathGoesRoundThePillar()
    {
        Expect.Close(4 + (2 * Math.Sqrt(10)), ToolRun.On(Room, "path --from 1,5 --to 11,5 --format csv").Number("length"));
        Assert.Equal(
            "LINESTRING (1 4.5, 4 4, 8 4, 11 4.5)\n", ToolRun.On(Room, "path --from 1,4.5 --to 11,4.5 --format wkt").Output);
        ToolRun.On(Room, "path --from 1,1 --to 5,5").Failed(1, "(5, 5) is inside a solid");
    }

    [Fact]
    public void NoPathIsAnAnswer()
    {
        Assert.Equal(
            "x1,y1,x2,y2,length\n3,2,3,8,\n",
            ToolRun.OnFile(Gallery, "path --from 3,2 --to 3,8 --format csv").Succeeded().Output);
        Assert.Equal("LINESTRING EMPTY\n", ToolRun.OnFile(Gallery, "path --from 3,2 --to 3,8 --format wkt").Output);
        Assert.Contains(
            "There is no path", ToolRun.OnFile(Gallery, "path --from 3,2 --to 3,8 --format svg").Output,
            StringComparison.Ordinal);
    }
}

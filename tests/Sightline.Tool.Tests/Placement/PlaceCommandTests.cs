namespace Sightline.Tool.Tests.Placement;

public class PlaceCommandTests
{
    private const string Comb = "POLYGON ((0 0, 11 0, 11 9, 10 9, 10 1, 6 1, 6 9, 5 9, 5 1, 1 1, 1 9, 0 9, 0 0))";
    private const string TwoRooms = "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))\nLINESTRING (8 0, 8 10)";

    [Theory]
    [InlineData("vertices")]
    [InlineData("walls")]
    [InlineData("anywhere")]
    public void CoverReadsThePlanAndFindsNothingUnseen(string on)
    {
        using var scratch = new Scratch();

        ToolRun run = ToolRun.On(Comb, $"place --on {on} --format csv").Succeeded();

        Assert.StartsWith("x,y,heading,fov,range,lower_bound", run.Output);
        Assert.Equal([3, 3, 3], run.Numbers("lower_bound"));
        Assert.Contains("That is the fewest: it is proven.", run.Error);
        Assert.Equal(
            0, ToolRun.On(Comb, "cover --format csv --points", scratch.Write("guards.csv", run.Output)).Numbers("area")[0]);
    }

    [Theory]
    [InlineData(90, "vertices")]
    [InlineData(100, "vertices")]
    [InlineData(180, "walls")]
    public void OneCameraFillsEachRoomBetweenThinWalls(int fov, string on)
    {
        const string Rooms = "LINESTRING (0 0, 20 0, 20 10, 0 10, 0 0)\nLINESTRING (8 0, 8 10)";
        using var scratch = new Scratch();

        ToolRun run = ToolRun.On(Rooms, $"place --bounds 0,0:20,10 --on {on} --fov {fov} --format csv").Succeeded();

        Assert.Equal([2, 2], run.Numbers("lower_bound"));
        Assert.All(run.Numbers("x").Zip(run.Numbers("y")), at => Assert.True(at is (0 or 8 or 20, _) or (_, 0 or 10)));
        ToolRun cover =
            ToolRun.On(Rooms, "cover --bounds 0,0:20,10 --format csv --points", scratch.Write("plan.csv", run.Output));
        Assert.InRange(cover.Numbers("area")[0], 0, 1e-12);
    }

    [Fact]
    public void OneWallLightsAComb()
    {
        ToolRun run = ToolRun.On(Comb, "place --on edges --format csv").Succeeded();

        Assert.Equal((0, 1), (run.Number("edge"), run.Number("lower_bound")));
    }

    [Fact]
    public void KeptCamerasAreListedAndOnlyTheRestIsCovered()
    {
        using var scratch = new Scratch();
        string kept = scratch.Write("up.csv", "id,x,y,heading,fov\nlobby,0,0,45,90\n");

        ToolRun run = ToolRun.On(TwoRooms, "place --on vertices --format csv --keep", kept).Succeeded();

        Assert.Equal([("lobby", "true"), ("new-1", "false")], run.Rows.Select(row => (row["id"], row["kept"])));
        Assert.Equal([2, 2], run.Numbers("lower_bound"));
        Assert.InRange(run.Numbers("x")[1], 8, 20);
    }

    [Fact]
    public void KeptAndChosenRowsKeepTheirOtherColumns()
    {
        using var scratch = new Scratch();
        string kept = scratch.Write("up.csv", "id,x,y,model,lower_bound,kept\nlobby,1,1,dome,7,false\n");
        string poles = scratch.Write("poles.csv", "id,x,y,cable,model\nnear,2,2,5,a\nfar,15,5,40,b\n");

        ToolRun run = ToolRun.On(TwoRooms, "place --format csv --keep", kept, "--candidates", poles).Succeeded();

        Assert.Equal(
            ["x,y,heading,fov,range,lower_bound,id,kept,model,cable", "1,1,,,,2,lobby,true,dome,", "15,5,,,,2,far,false,b,40"],
            run.Lines);
    }

    [Fact]
    public void CandidatesThatCannotSeeAllGiveTheirBestAndThePlacesLeftOut()
    {
        using var scratch = new Scratch();

        ToolRun run =
            ToolRun.On(TwoRooms, "place --candidates", scratch.Write("poles.csv", "id,x,y\na,1,1\nb,2,2\n")).Succeeded();

        Assert.Contains("placed       1 guard", run.Output);
        Assert.Contains("40% of the floor", run.Output);
        Assert.Contains("out of reach 1 part of the floor, with an area of 120", run.Output);
    }

    [Fact]
    public void ACameraOnAThinWallSeesOneSideOfIt()
    {
        using var scratch = new Scratch();

        ToolRun run =
            ToolRun.On(TwoRooms, "place --fov 200 --count 1 --format csv --candidates", scratch.Write("pole.csv", "8,5\n"));

        Assert.Contains("60% of the floor is seen with 1 camera", run.Succeeded().Error);
    }

    [Fact]
    public void CtrlCGivesTheBestSoFarAndClaimsNoProof()
    {
        ToolRun run = ToolRun.Run(Comb, ["place", "-", "--on", "anywhere"], new CancellationToken(true)).Succeeded();

        Assert.Contains("100% of the floor", run.Output);
        Assert.Contains("stopped early", run.Output);
        Assert.DoesNotContain("fewest", run.Output);
    }

    [Theory]
    [InlineData("--cover 0", "--cover must be a percentage")]
    [InlineData("--cover 90 --count 2", "do not go together")]
    [InlineData("--count 0", "--count must be at least 1")]
    [InlineData("--on edges --fov 90", "--fov does not go with")]
    [InlineData("--time -1", "--time must be greater than 0")]
    public void AWrongCallIsNamed(string flags, string phrase) => ToolRun.On(Comb, "place " + flags).Failed(2, phrase);

    [CorpusFact]
    public void TheOfficeTakesFewerCamerasThanAGreedySearch()
    {
        using var scratch = new Scratch();
        const string Floor = "--layer walkablearea --layer jps-obstacles --inside 0,4.4 --format csv";
        string office = Corpus.PathOf("files/dxf/jupedsim_office.dxf");

        ToolRun run = ToolRun.OnFile(office, $"place --on walls --fov 100 --range 12 --cover 95 {Floor}").Succeeded();

        Assert.InRange(run.Rows.Length, run.Numbers("lower_bound")[0], 16);
        Assert.InRange(ToolRun.OnFile(office, $"cover {Floor} --points", scratch.Write("plan.csv", run.Output))
            .Numbers("share")[0], 0, 0.05);
    }
}

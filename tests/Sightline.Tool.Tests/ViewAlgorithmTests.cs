namespace Sightline.Tool.Tests;

public class ViewAlgorithmTests
{
    private const string Room = "(0 0, 20 0, 20 20, 0 20, 0 0)";
    private const string Star = "(4 4, 7 6, 10 4, 8 7, 10 10, 7 8, 4 10, 6 7, 4 4)";
    private const string Horseshoe = "(12 12, 18 12, 18 18, 16 18, 16 14, 14 14, 14 18, 12 18, 12 12)";
    private const string Overlapping = $"MULTIPOLYGON (({Star}), ((5 3, 9 3, 7 7, 5 3)))";

    [Theory]
    [InlineData("arkin-mitchell", $"POLYGON ({Room}, {Star})", "")]
    [InlineData("arkin-mitchell", $"POLYGON ({Room}, {Star})", "--range 6 --heading 45 --fov 90")]
    [InlineData("arkin-mitchell", $"POLYGON ({Star})", "--polygons obstacles")]
    [InlineData("arkin-mitchell", $"GEOMETRYCOLLECTION (POLYGON ({Room}, {Star}), LINESTRING (0 15, 20 15))", "")]
    [InlineData("profile-merge", $"POLYGON ({Room}, {Star}, {Horseshoe})", "")]
    [InlineData("profile-merge", $"MULTIPOLYGON (({Star}), ({Horseshoe}))", "--polygons obstacles --bounds 0,0:15,15")]
    [InlineData("auto", $"POLYGON ({Room}, {Star}, {Horseshoe})", "")]
    [InlineData("auto", $"MULTIPOLYGON (({Star}), ({Horseshoe}))", "--polygons obstacles")]
    [InlineData("arkin-mitchell", Overlapping, "--polygons obstacles")]
    [InlineData("profile-merge", Overlapping, "--polygons obstacles")]
    [InlineData("auto", Overlapping, "--polygons obstacles")]
    [InlineData("auto", "POLYGON ((0 0, 20 20, 20 0, 0 20, 0 0))", "")]
    [InlineData("auto", $"POLYGON ({Room}, (5 5, 25 5, 25 9, 5 5))", "")]
    [InlineData("auto", $"GEOMETRYCOLLECTION (POLYGON ({Room}), LINESTRING (3 1, 3 9))", "")]
    public void GivesTheAnswerOfExpansion(string algorithm, string map, string flags)
    {
        string call = $"view --from 1,2 --format csv {flags}".TrimEnd();
        ToolRun expected = ToolRun.On(map, call, "--algorithm", "expansion"),
            actual = ToolRun.On(map, call, "--algorithm", algorithm);
        Assert.All(["area", "perimeter", "occlusivity"], column =>
            Expect.Close(expected.Number(column), actual.Number(column), column));
    }

    [Theory]
    [InlineData("auto", 3)]
    [InlineData("auto", 64)]
    [InlineData("auto", 150)]
    [InlineData("arkin-mitchell", 70)]
    [InlineData("profile-merge", 3)]
    public void BatchesOfAnySizeKeepEveryRow(string algorithm, int count)
    {
        using Scratch scratch = new();
        string points = scratch.Write("points.txt",
            string.Concat(Enumerable.Range(0, count).Select(i => $"{(7 + i) % 20} {7 + (i / 20)}\n")));
        ToolRun Run(string name) =>
            ToolRun.On($"POLYGON ({Room}, {Star})", "view --format csv", "--points", points, "--algorithm", name);
        ToolRun actual = Run(algorithm);
        Assert.Equal(count, actual.Rows.Length);
        Assert.Equal(Run("expansion").Numbers("area"), actual.Numbers("area"), (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-9);
        Assert.Contains("line 1:", actual.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AutoRefusesAViewpointInTheScenesWords()
    {
        ToolRun Run(string name) => ToolRun.On($"POLYGON ({Room}, {Star})", "view --from 7,7 --algorithm", name);
        Run("auto").Failed(1, Run("expansion").Error);
        Run("profile-merge").Failed(1, "inside hole 0");
    }

    [Fact]
    public void AHoleThatIsNoStarIsNamed()
    {
        using Scratch scratch = new();
        string map = $"POLYGON ({Room}, {Star}, {Horseshoe})", points = scratch.Write("points.txt", "1 2\n3 4\n");
        ToolRun.On(map, "view --from 1,2 --algorithm arkin-mitchell").Failed(1, "hole 1", "profile-merge");
        ToolRun.On(map, "view --algorithm arkin-mitchell --format csv --points", points).Failed(1, "hole 1", "profile-merge");
    }

    [Theory]
    [InlineData("arkin-mitchell")]
    [InlineData("profile-merge")]
    public void ANamedAlgorithmSaysWhereAMapIsInvalid(string algorithm)
    {
        ToolRun.On($"POLYGON ({Room}, (5 5, 25 5, 25 9, 5 5))", "view --from 1,2 --algorithm", algorithm)
            .Failed(1, "crosses", "hole 0");
    }

    [Fact]
    public void AHorseshoeMayBeGivenAsStarsThatOverlap()
    {
        const string Bars =
            "((12 12, 18 12, 18 14, 12 14, 12 12)), ((12 12, 14 13, 14 18, 12 18, 12 12)), ((16 11, 18 11, 17 18, 16 11))";
        const string Options = "view --from 15,16 --format csv --polygons obstacles --algorithm";
        string map = $"MULTIPOLYGON ({Bars})";
        Expect.Close(
            ToolRun.On(map, Options, "expansion").Number("area"), ToolRun.On(map, Options, "arkin-mitchell").Number("area"));
    }
}

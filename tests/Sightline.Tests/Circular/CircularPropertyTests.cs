namespace Sightline.Tests.Circular;

public class CircularPropertyTests
{
    public static TheoryData<string> Families => [.. ArcCases.Families];

    [Theory]
    [MemberData(nameof(Families))]
    public void ShotsAgreeWithBruteForce(string family) => ForCases(family, 12, ArcChecks.ShotsAgreeWithBruteForce);

    [Theory]
    [MemberData(nameof(Families))]
    public void SidesPartTheRightCells(string family) => ForCases(family, 12, ArcChecks.SidesPartTheRightCells);

    [Theory]
    [MemberData(nameof(Families))]
    public void CellsTileAWindow(string family) => ForCases(family, 12, ArcChecks.CellsTileAWindow);

    [Theory]
    [MemberData(nameof(Families))]
    public void RegionAndShortestArcsAgreeWithBruteForce(string family) =>
        ForCases(family, 3, ArcChecks.RegionAndShortestArcsAgreeWithBruteForce);

    [Theory]
    [MemberData(nameof(Families))]
    public void BothWaysAreTheUnion(string family) => ForCases(family, 3, (test, _) => ArcChecks.BothWaysAreTheUnion(test));

    [CorpusFact]
    public void CorpusArcsHitTheirEdges()
    {
        int shots = 0;
        foreach (var line in Corpus.Cases("papers/arc-hits.jsonl"))
        {
            CircularView view = new(
                Wkt.Polygon(line.GetProperty("wkt").GetString()), line.GetProperty("viewpoint").ToPoint(), Turning.Both);
            foreach (var query in line.GetProperty("queries").EnumerateArray())
            {
                int? expected = query[3].ValueKind == System.Text.Json.JsonValueKind.Null ? null : query[3].GetInt32();
                int? edge = view.Diagrams[query[2].GetString() == "cw" ? 1 : 0].FirstEdge(query.ToPoint());
                Assert.True(expected == edge, $"{line.GetProperty("name")}, {query}: got {edge}");
                shots++;
            }
        }

        Assert.NotEqual(0, shots);
    }

    private static void ForCases(string family, int count, Action<ArcCase, Random> check)
    {
        Random random = new(Array.IndexOf(ArcCases.Families, family));
        foreach (ArcCase test in ArcCases.Of(family, random, count))
            check(test, random);
    }
}

using System.Text.Json;

namespace Sightline.Tool.Tests.Commands;

public class GraphCommandTests
{
    private const string Pillar = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))";

    [Theory]
    [InlineData(Pillar)]
    [InlineData("POLYGON ((0 0, 2 0, 4 0, 4 2, 2 2, 2 4, 1 4, 1 2, 0 2, 0 0))")]
    [InlineData("POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (2 2, 4 2, 2 1, 2 2), (5 2, 6 2, 6 3, 5 2), (4 4, 6 6, 4 6, 4 4))")]
    public void EachPairOfVerticesThatThePolygonCoversHasOneRow(string map)
    {
        var polygon = Wkt.Read(map);
        Point2[] corners = [.. Wkt.Points(polygon).Distinct()];
        var expected = corners.SelectMany((a, i) => corners.Skip(i + 1).Select(b => new[] { a, b }))
            .Where(ends => polygon.Covers(Wkt.Read($"LINESTRING ({Wkt.Write(ends)})"))).Select(Name).Order();

        var rows = ToolRun.On(map, "graph --format csv").Rows;
        Point2[][] found = [.. rows.Select(row => Wkt.Points($"{row["x1"]} {row["y1"]}, {row["x2"]} {row["y2"]}"))];
        Assert.Equal(expected, found.Select(Name).Order());
        Assert.All(found.Zip(rows),
            pair => Expect.Close(pair.First[0].DistanceTo(pair.First[1]), Wkt.Point($"{pair.Second["length"]} 0").X));

        static string Name(Point2[] ends) => Wkt.Write(ends.OrderBy(end => (end.X, end.Y)));
    }

    [Fact]
    public void PointsKeepTheirIdsAndOneInASolidGetsAWarning()
    {
        using Scratch scratch = new();
        string points = scratch.Write("points.csv", "id,x,y\nwest,1,5\neast,9,5\nlost,5,5\nsouth,5,1\n");
        ToolRun run = ToolRun.On(Pillar, "graph --format csv --points", points);
        Assert.Equal(["west south", "east south"], run.Rows.Select(row => $"{row["id1"]} {row["id2"]}"));
        Assert.Contains("line 4", run.Error);
    }

    [Fact]
    public void ItIsWrittenAsLinesAndDrawn()
    {
        var features = JsonDocument.Parse(
            ToolRun.On(Pillar, "graph --format geojson").Succeeded().Output).RootElement.GetProperty("features");
        Assert.Equal(20, features.EnumerateArray()
            .Count(line => line.GetProperty("geometry").GetProperty("type").GetString() == "LineString"));
        Assert.Contains("20 pairs in sight", ToolRun.On(Pillar, "graph --format svg").Succeeded().Output);
    }
}

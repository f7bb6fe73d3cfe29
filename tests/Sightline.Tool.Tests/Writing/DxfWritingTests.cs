using System.Text;
using Sightline.IO;

namespace Sightline.Tool.Tests.Writing;

public sealed class DxfWritingTests : IDisposable
{
    private const string Room =
        "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n70\n1\n" +
        "10\n1000\n20\n0\n10\n5000\n20\n0\n10\n5000\n20\n3000\n10\n1000\n20\n3000\n0\nENDSEC\n0\nEOF\n";

    private readonly Scratch scratch = new();

    [Fact]
    public void AViewLiesOnItsDrawingInTheSameUnits()
    {
        string written = scratch.PathOf("view.dxf");
        ToolRun.On(Room, "view --from 2000,1000 -o", written).Succeeded();
        var map = Map.Load(written);
        Assert.Equal(("millimetres", new Box2(new(1000, 0), new(5000, 3000))), (map.Units, map.Bounds));
        Assert.Equal("sightline-seen", Assert.Single(map.Layers, layer => layer.Count > 0).Name);
    }

    [Fact]
    public void EachClassHasALayerAndAHatchKeepsItsHoles()
    {
        Polygon2 ring = new(Wkt.Points("0 0, 9 0, 9 9, 0 9"), [Wkt.Points("1 1, 2 1, 2 2")]);
        var tags = Written(rows =>
        {
            rows.End(ResultShape.Of(ring).As("blind"));
            rows.End();
            rows.End(ResultShape.Of(new Segment2(new(0, 0), new(1, 1))).As("a/b;c"));
        });

        Assert.Equal(["0", "sightline-blind", "sightline-a_b_c"], Values("LAYER", 2));
        Assert.Equal(["4", "3"], Values("HATCH", 93));
        Assert.Equal(["1", "1", "0"], Values("LWPOLYLINE", 70));
        Assert.Distinct(tags.Where(tag => tag.Code is 5 or 105).Select(tag => tag.Value));

        IEnumerable<string> Values(string type, int code) => tags
            .Where((tag, i) => tag.Code == code && tags.FindLast(other => other.Code == 0 && other.Index < i).Value == type)
            .Select(tag => tag.Value);
    }

    [Fact]
    public void AnIdStaysText()
    {
        var tags = Written(rows => rows.Add("Tür\n0\nEOF ^J %%d \\U+0041").End(ResultShape.Of(new Point2(1, 2))));
        Assert.Contains(tags, tag => tag is { Code: 1, Value: "Tür 0 EOF ^ J %%%%%%d \\U+005CU+0041" });
        Assert.Single(tags, tag => tag.Value == "EOF");
    }

    public void Dispose() => scratch.Dispose();

    private static List<(int Index, int Code, string Value)> Written(Action<ResultRows> fill)
    {
        using var stream = new MemoryStream();
        var table = ResultTable.Create(ResultFormat.Dxf, stream, ["id"]);
        var rows = table.CreateRows();
        fill(rows);
        table.Append(rows);
        table.Finish();
        return [.. Encoding.UTF8.GetString(stream.ToArray()).TrimEnd().Split('\n').Chunk(2)
            .Select((pair, i) => (i, int.Parse(pair[0], null), pair[1]))];
    }
}

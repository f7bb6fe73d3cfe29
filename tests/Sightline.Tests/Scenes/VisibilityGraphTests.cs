namespace Sightline.Tests.Scenes;

public class VisibilityGraphTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void LinksJoinTheWedgesThatTheOracleJoins(bool ofVertices)
    {
        int links = 0;
        foreach (var item in GridCase.Unrounded(12))
        {
            var graph = ofVertices
                ? VisibilityGraph.OfVertices(item.Scene, cancellationToken: Stop)
                : VisibilityGraph.OfPoints(item.Scene, item.FreePoints(24).Distinct(), cancellationToken: Stop);
            var keys = graph.Nodes.Select(node => (node.Point, Wedge: WedgeOf(item.Oracle, node))).ToList();
            var expected = (
                from a in graph.Nodes.Select(node => node.Point).Distinct()
                from b in graph.Nodes.Select(node => node.Point).Distinct()
                where a != b
                from wedges in item.Oracle.Joins(a, b, false)
                select (keys.IndexOf((a, wedges.From)), keys.IndexOf((b, wedges.To)))).Distinct().Order().ToList();
            var actual = Enumerable.Range(0, keys.Count)
                .SelectMany(node => graph.SeenFrom(node).ToArray().Select(other => (node, other)));
            Assert.True(expected.SequenceEqual(actual) && expected.Count == graph.LinkCount, item.ToString());
            links += expected.Count;
            var corners = item.Oracle.Walls.Pieces.Select(piece => piece.Rounded.Start).Where(item.Oracle.IsFree);
            Assert.True(!ofVertices || !corners.Except(keys.Select(key => key.Point)).Any(), item.ToString());
        }

        Assert.True(links > 500);
    }

    [Fact]
    public void AJointHasANodeOnEachSide()
    {
        Scene scene = SceneSpec.FromWkt("LINESTRING (1 0, 0 0, 0 1)").Build();
        var graph = VisibilityGraph.OfPoints(scene, Wkt.Points("0 0, 1 1, -1 -1"), cancellationToken: Stop);
        int inside = graph.Nodes[0].WedgeSweep < Math.PI ? 0 : 1;
        Assert.Equal([0, 0, 1, 2], graph.Nodes.Select(node => node.Source));
        Assert.Equal((0, Math.PI / 2), (graph.Nodes[inside].WedgeStart, graph.Nodes[inside].WedgeSweep));
        Assert.Equal([inside], graph.SeenFrom(2));
        Assert.Equal([1 - inside], graph.SeenFrom(3));
    }

    [Fact]
    public void ItCanBeCancelledAndNamesAPointInASolid()
    {
        Scene scene = new SceneBuilder().AddObstacle(SceneSpec.Box(0, 0, 2, 2)).Build();
        Assert.Throws<OperationCanceledException>(
            () => VisibilityGraph.OfVertices(scene, cancellationToken: new CancellationToken(true)));
        var error = Assert.Throws<GeometryException>(
            () => VisibilityGraph.OfPoints(scene, Wkt.Points("3 3, 1 1"), cancellationToken: Stop));
        Assert.StartsWith("Point 1 at (1, 1) is inside a solid", error.Message);
    }

    private static RationalPoint WedgeOf(LineOracle oracle, GraphNode node)
    {
        var (y, x) = Math.SinCos(node.WedgeStart + (node.WedgeSweep / 2));
        return oracle.WedgeAt(node.Point, new Point2(x, y), 1, false);
    }
}

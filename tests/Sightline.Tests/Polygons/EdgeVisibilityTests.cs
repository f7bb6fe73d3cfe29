using Sightline.Polygons;

namespace Sightline.Tests.Polygons;

public class EdgeVisibilityTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("0 0, 2 0, 0 2", 0, EdgeVisibilityKind.Complete, 0.0, 1.0)] // A triangle overruns the printed loop.
    [InlineData("0 0, 1 0, 2 0, 0 2", 0, EdgeVisibilityKind.Complete, 0.0, 1.0)] // A vertex in line with the edge sees all of it.
    [InlineData("0 1, 0 2, 3 1, 2 1, 1 0", 4, EdgeVisibilityKind.Strong, 1.0, 1.0)] // Step 3 must pop collinear vertices.
    [InlineData("0 0, -1 2, 0 -1, 2 0", 0, EdgeVisibilityKind.Strong, 0.0, 0.0)] // l may equal r.
    [InlineData("0 0, 4 0, 4 4, 1 4, 1 2, 1 4, 0 4", 0, EdgeVisibilityKind.Strong, 0.25, 0.25)] // Both sides of a cut line.
    [InlineData("0 0, 3 0, 3 3, 0 3, 2 1, 0 3", 0, EdgeVisibilityKind.Strong, 1.0, 1.0)] // A cut line that points at v.
    [InlineData("0 0, 8 0, 5 3, 4 2, 4 0, 4 3", 0, EdgeVisibilityKind.Strong, 0.5, 0.5)] // A cut line that ends on the edge.
    [InlineData("0 0, 4 0, 4 2, 2 2, 4 2, 4 4, 0 4", 0, EdgeVisibilityKind.None, null, null)] // The back of a cut line.
    public void CasesThatThePrintedPaperMisses(string ring, int edge, EdgeVisibilityKind kind, double? from, double? to)
    {
        EdgeVisibility found = new Polygon2(Wkt.Points(ring)).VisibilityFromEdge(edge);
        Assert.Equal((kind, from, to), (found.Kind, found.StrongFrom, found.StrongTo));
    }

    [Fact]
    public void EveryEdgeMatchesBruteForce()
    {
        var random = new Random(1);
        HashSet<EdgeVisibilityKind> kinds = [];
        foreach (Polygon2 polygon in Trials.OnGrid(random, 300))
        {
            var oracle = new GridOracle(polygon);
            foreach (EdgeVisibility found in polygon.VisibilityFromEdges(null, Stop))
            {
                kinds.Add(found.Kind);
                Assert.True(Agrees(polygon, oracle, found), $"{found} in {Wkt.Write(polygon)}");
            }
        }

        Assert.Equal(4, kinds.Count);
    }

    [Fact]
    public void TheSurveyMatchesBruteForceAndLeavesFewEdgesToScan()
    {
        HashSet<EdgeVisibilityKind> kinds = [];
        foreach (Polygon2 polygon in Trials.OnGrid(new Random(6), 150))
        {
            GridOracle oracle = new(polygon);
            DistinctRing ring = new(polygon, SimplePolygon.Edges);
            EdgeClassifier surveyed = new(ring, shortScan: 0);
            foreach (EdgeVisibility found in Enumerable.Range(0, polygon.VertexCount).Select(surveyed.ClassifyAmongAll))
            {
                kinds.Add(found.Kind);
                Assert.True(Agrees(polygon, oracle, found), $"{found} in {Wkt.Write(polygon)}");
            }

            EdgeSurvey survey = new(ring);
            int left = Enumerable.Range(0, polygon.VertexCount).Select(ring.Round)
                .Count(chain => chain.U != chain.V && survey.HiddenFrom(chain) is null && survey.Classify(chain, 0) is null);
            Assert.True(left <= 6, $"{left} edges are left in {Wkt.Write(polygon)}");
        }

        Assert.Equal(4, kinds.Count);
    }

    [Fact]
    public void TheSurveyMatchesTheScanOffTheGridAndWhereRingsTouch()
    {
        Random random = new(7);
        foreach (Polygon2 polygon in PlacedPolygon.Stream(random, 30).Select(map => map.Polygon)
            .Concat(Trials.Pinched(random, 100)).Concat(Trials.Touching(random, 30)).Concat(Trials.WithBentCutLines(random, 60)))
        {
            DistinctRing ring = new(polygon, SimplePolygon.Edges);
            EdgeClassifier surveyed = new(ring, shortScan: 0), scanned = new(ring, shortScan: int.MaxValue);
            for (int edge = 0; edge < polygon.VertexCount; edge++)
            {
                EdgeVisibility found = surveyed.ClassifyAmongAll(edge), expected = scanned.ClassifyOne(edge);
                Assert.True(
                    (found.Kind, found.StrongFrom, found.StrongTo) == (expected.Kind, expected.StrongFrom, expected.StrongTo),
                    $"{found}, not {expected}, in {Wkt.Write(polygon)}");
            }
        }
    }

    [Fact]
    public void OneEdgeAndAllEdgesGiveTheSameAnswersInLargePolygons()
    {
        Random random = new(8);
        Polygon2[] polygons =
            [Shapes.Comb(40), Shapes.Spiral(3, 60), Shapes.Star(random, 200), Shapes.Maze(random, 7, 7, thinWalls: true)];
        foreach (Polygon2 polygon in polygons.Select(polygon => polygon.Rewritten(random)))
        {
            Assert.Equal(
                Enumerable.Range(0, polygon.VertexCount).Select(polygon.VisibilityFromEdge), polygon.VisibilityFromEdges());
        }
    }

    [Fact]
    public void AnEdgeThatTheRingTouchesFromInsideMatchesBruteForce()
    {
        var random = new Random(5);
        HashSet<EdgeVisibilityKind> kinds = [];
        for (int trial = 0; trial < 20_000; trial++)
        {
            // Edge 0 runs along y = 0, and the other vertices often land on it.
            var rest = Enumerable.Range(0, random.Next(3, 8)).Select(_ => new Point2(random.Next(-1, 8), random.Next(4)));
            Point2[] ring = [new(0, 0), new(6, 0), .. rest];
            if (!ring.Any(p => p is { X: > 0 and < 6, Y: 0 }) || ring.Distinct().Count() < ring.Length)
                continue;

            var polygon = new Polygon2(ring);
            if (Record.Exception(polygon.Validate) is not null)
                continue;

            EdgeVisibility found = polygon.VisibilityFromEdge(0);
            kinds.Add(found.Kind);
            Assert.True(
                new PinchOracle(polygon).Classify(new(ring[0], ring[1])) == (found.Kind, found.StrongFrom, found.StrongTo),
                $"{found} in {Wkt.Write(polygon)}");
        }

        Assert.Superset(new HashSet<EdgeVisibilityKind> { EdgeVisibilityKind.None, EdgeVisibilityKind.Weak }, kinds);
    }

    [Fact]
    public void HugeCoordinatesChangeNothing()
    {
        var random = new Random(2);
        foreach (Polygon2 polygon in Trials.OnGrid(random, 200))
            Assert.Equal(polygon.VisibilityFromEdges(null, Stop), Trials.Enlarged(polygon).VisibilityFromEdges(null, Stop));
    }

    [Fact]
    public void AnEdgeSeesEverythingJustWhenItsViewFillsThePolygon()
    {
        var random = new Random(3);
        foreach (Polygon2 polygon in Trials.OnGrid(random, 60).Concat(Trials.WithCutLines(random, 100)))
        {
            bool isClockwise = Sightline.Geometry.Rings.AreaSign(polygon.Outer) < 0;
            List<Segment2> edges = Oracle.Edges(polygon);
            foreach (var (edge, (a, b)) in edges.Index().Take(12))
            {
                // A segment along a whole cut line sees both its sides, but an edge is only one of them.
                if (edges.Contains(new Segment2(b, a)))
                    continue;

                double seen = polygon.ViewAlong(isClockwise ? new Segment2(b, a) : new Segment2(a, b)).Area;
                bool isVisible = polygon.VisibilityFromEdge(edge).Kind != EdgeVisibilityKind.None;
                Assert.True(isVisible == seen > polygon.Area * (1 - 1e-11), $"Edge {edge} of {Wkt.Write(polygon)}");
            }
        }
    }

    [Fact]
    public void ExternalVisibilityMatchesBruteForce()
    {
        var random = new Random(4);
        HashSet<bool> answers = [];
        foreach (Polygon2 polygon in Trials.OnGrid(random, 500))
        {
            var oracle = new GridOracle(polygon);
            bool isVisible = polygon.IsExternallyVisible(out int hidden);
            answers.Add(isVisible);
            Assert.True(
                isVisible ? Enumerable.Range(0, polygon.VertexCount).All(oracle.IsSeenFromAfar) : !oracle.IsSeenFromAfar(hidden),
                $"Vertex {hidden} of {Wkt.Write(polygon)}");
        }

        Assert.Equal(2, answers.Count);
    }

    [Fact]
    public void EveryEdgeReportsProgressAndCanBeCancelled()
    {
        using var stop = new CancellationTokenSource();
        var progress = new Counter(done => { if (done is > 0.25 and < 0.5) stop.Cancel(); });
        Assert.Throws<OperationCanceledException>(() => Shapes.Comb(9).VisibilityFromEdges(progress, stop.Token));
    }

    [Fact]
    public void AMissingEdgeIsNamed() =>
        Assert.Contains("0 to 7", Assert.Throws<ArgumentOutOfRangeException>(() => Shapes.Comb(2).VisibilityFromEdge(8)).Message);

    [CorpusFact]
    public void CorpusCasesMatch()
    {
        foreach (var line in Corpus.Cases("papers/edge-visibility.jsonl"))
        {
            EdgeVisibility found = Wkt.Polygon(line.GetProperty("wkt").GetString())
                .VisibilityFromEdge(line.GetProperty("edge").GetInt32());
            Assert.Equal(line.GetProperty("expected").GetString(), found.Kind.ToString(), ignoreCase: true);
            if (found.Kind >= EdgeVisibilityKind.Strong)
            {
                Assert.Equal(
                    line.GetProperty("strong_interval").ToPoint(), new Point2(found.StrongFrom.Value, found.StrongTo.Value));
            }
        }
    }

    private static bool Agrees(Polygon2 polygon, GridOracle oracle, EdgeVisibility found)
    {
        IReadOnlyList<Intercepts> intercepts = polygon.InterceptsOnEdge(found.Edge);
        if (found.Kind == EdgeVisibilityKind.None)
            return intercepts.Count == 0 && oracle.InterceptsOf(found.Edge, found.HiddenVertex.Value) is null;

        double from = intercepts.Max(part => part.Left), to = intercepts.Min(part => part.Right);
        var expected = from > to ? (EdgeVisibilityKind.Weak, null, null)
            : ((from, to) == (0, 1) ? EdgeVisibilityKind.Complete : EdgeVisibilityKind.Strong, (double?)from, (double?)to);
        return expected == (found.Kind, found.StrongFrom, found.StrongTo) &&
            Enumerable.Range(0, polygon.VertexCount).All(vertex => oracle.InterceptsOf(found.Edge, vertex) == intercepts[vertex]);
    }

    private sealed class Counter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}

using Sightline.Geometry;

namespace Sightline.Tests.Polygons;

/// <summary>Rings that touch themselves so that the inside is pinched into lobes.</summary>
public class PinchTests
{
    private const string Notch = "0 0, 10 0, 10 10, 6 10, 5 0, 4 10, 0 10";
    private const string TwoSquares = "0 0, 2 0, 2 2, 4 2, 4 4, 2 4, 2 2, 0 2";
    private const string ThreeBlades = "0 0, 2 -1, 2 1, 0 0, 1 2, -1 2, 0 0, -2 1, -2 -1";
    private const string Hourglass = "0 0, 4 0, 2 2, 3 4, 1 4, 2 2";

    [Theory]
    [InlineData(Notch, 3, EdgeVisibilityKind.Strong, 1.0)] // The edge ends part way along a wall.
    [InlineData(Notch, 4, EdgeVisibilityKind.Strong, 0.0)]
    [InlineData(Notch, 0, EdgeVisibilityKind.Strong, 0.5)]
    [InlineData(TwoSquares, 1, EdgeVisibilityKind.Strong, 1.0)]
    [InlineData(TwoSquares, 2, EdgeVisibilityKind.Strong, 0.0)]
    [InlineData(ThreeBlades, 0, EdgeVisibilityKind.Strong, 0.0)]
    [InlineData("0 0, 1 -1, 1 0, 3 0, 4 -1, 4 1, 3 0, 2 2, 1 0", 2, EdgeVisibilityKind.Weak, null)] // A pinch at each end.
    [InlineData(Hourglass, 0, EdgeVisibilityKind.None, null)] // No light gets through a pinch that is off the edge.
    public void AnEdgeSeesTheLobesThatItTouches(string ring, int edge, EdgeVisibilityKind kind, double? post)
    {
        Polygon2 polygon = new(Wkt.Points(ring));
        polygon.Validate();
        EdgeVisibility found = polygon.VisibilityFromEdge(edge);
        Assert.Equal((kind, post, post), (found.Kind, found.StrongFrom, found.StrongTo));
        Assert.Equal((kind, post, post), new PinchOracle(polygon).Classify(Oracle.Edges(polygon)[edge]));
    }

    [Theory]
    [InlineData(Notch, "5 0")]
    [InlineData(TwoSquares, "2 2")]
    [InlineData(ThreeBlades, "0 0")]
    [InlineData("0 0, 2 0, 2 2, 3 3, 2 2, 2 0, 4 0, 4 4, 0 4", "2 2")] // The bend in a cut line.
    public void AKernelMayBeTheOnePointOfATouch(string ring, string point)
    {
        PolygonKernel kernel = new Polygon2(Wkt.Points(ring)).Kernel();
        Assert.Equal(KernelShape.Point, kernel.Shape);
        Assert.Equal(Wkt.Points(point), kernel.Vertices.ToArray());
    }

    [Theory]
    [InlineData(Notch, "0 0, 10 0", 90)] // Touched part way.
    [InlineData(Notch, "6 10, 5 0", 90)] // Ending at the pinch.
    [InlineData(TwoSquares, "1 1, 3 3", 8)] // Through it.
    [InlineData(TwoSquares, "0 2, 4 2", 8)] // Along a wall of each lobe.
    [InlineData(ThreeBlades, "-1 0, 1 0", 6)] // One blade is seen from the pinch alone.
    [InlineData(Hourglass, "0 0, 4 0", 4)]
    public void ASegmentSeesTheLobesThatItTouches(string ring, string source, double area)
    {
        Point2[] ends = Wkt.Points(source);
        Expect.Close(area, new Polygon2(Wkt.Points(ring)).ViewAlong(new Segment2(ends[0], ends[1])).Area);
    }

    [Fact]
    public void ASegmentCannotPassBetweenAWallAndAnIslandThatTouchesIt()
    {
        Polygon2 polygon = new(Wkt.Points("0 0, 3 0, 2 2, 4 2, 3 0, 6 0, 6 4, 0 4"));
        Assert.Equal(
            new Point2(3, 0), Assert.Throws<GeometryException>(() => polygon.ViewAlong(new(new(1, 0), new(5, 0)))).Location);
    }

    [Fact]
    public void NoLightFromOutsideGetsThroughATouch()
    {
        Assert.False(new Polygon2(Wkt.Points("0 0, 8 0, 8 6, 4 4, 5 2, 3 2, 4 4, 0 6")).IsExternallyVisible(out int hidden));
        Assert.InRange(hidden, 4, 5);
    }

    [Fact]
    public void EdgesMatchBruteForce()
    {
        HashSet<EdgeVisibilityKind> kinds = [];
        foreach (Polygon2 polygon in Trials.Pinched(new Random(1), 40))
        {
            PinchOracle oracle = new(polygon);
            foreach (var (number, edge) in Oracle.Edges(polygon).Index().Where(edge => !oracle.MeetsTwoSidedWall(edge.Item)))
            {
                EdgeVisibility found = polygon.VisibilityFromEdge(number);
                IReadOnlyList<Intercepts> intercepts = polygon.InterceptsOnEdge(number);
                string context = $"{found} in {Wkt.Write(polygon)}";
                kinds.Add(found.Kind);
                Assert.True(oracle.Classify(edge) == (found.Kind, found.StrongFrom, found.StrongTo), context);
                Assert.True(intercepts.Count == (found.HiddenVertex is null ? polygon.VertexCount : 0), context);
                if (found.HiddenVertex is { } hidden && polygon.Outer[hidden] is var place)
                {
                    Assert.False(oracle.ProbesAt(place).All(probe => oracle.Sees(probe, edge)), context);
                    Assert.True(
                        Trials.MeetsCutLine(polygon, new(place, place)) || oracle.InterceptsOf(edge, place) is null, context);
                }

                // Where a wall has two sides, each copy of a vertex has intercepts of its own.
                foreach (var (vertex, part) in intercepts.Index())
                {
                    Point2 at = polygon.Outer[vertex];
                    Assert.True(oracle.MeetsTwoSidedWall(new(at, at)) || oracle.InterceptsOf(edge, at) == part,
                        $"{at}, {part}: {context}");
                }
            }
        }

        Assert.Equal(4, kinds.Count);
    }

    [Fact]
    public void AnEdgeSeesEverythingJustWhenItsViewFillsThePolygon()
    {
        foreach (Polygon2 polygon in Trials.Pinched(new Random(2), 400).Concat(Trials.Touching(new Random(6), 30)))
        {
            bool isClockwise = Rings.AreaSign(polygon.Outer) < 0;
            List<Segment2> edges = Oracle.Edges(polygon);
            foreach (var (number, (a, b)) in edges.Index().Where(edge => edge.Item.Length > 0))
            {
                // A segment along a cut line may see both its sides, but an edge is only one of them.
                if (edges.Count(other => Overlap(edges[number], other)) > 1)
                    continue;

                double seen = polygon.ViewAlong(isClockwise ? new Segment2(b, a) : new Segment2(a, b)).Area;
                bool isVisible = polygon.VisibilityFromEdge(number).Kind != EdgeVisibilityKind.None;
                Assert.True(isVisible == seen > polygon.Area * (1 - 1e-11), $"Edge {number} of {Wkt.Write(polygon)}");
            }
        }
    }

    [Fact]
    public void HugeCoordinatesChangeNothing()
    {
        CancellationToken stop = TestContext.Current.CancellationToken;
        foreach (Polygon2 polygon in Trials.Pinched(new Random(3), 100))
        {
            // Both are copies, because a copy loses a closing vertex that repeats the first.
            Assert.Equal(
                polygon.Moved(p => p).VisibilityFromEdges(null, stop), Trials.Enlarged(polygon).VisibilityFromEdges(null, stop));
        }
    }

    [Fact]
    public void ViewsAlongSegmentsMatchBruteForce()
    {
        var random = new Random(4);
        foreach (Polygon2 polygon in Trials.Pinched(random, 30))
        {
            PinchOracle oracle = new(polygon);
            Point2[] ring = polygon.Outer.ToArray();
            RationalPoint[] probes = [.. ring.Distinct().SelectMany(oracle.ProbesAt)];
            foreach (Segment2 source in SegmentsAt(random, ring.First(oracle.IsPinch), ring)
                .Where(s => !oracle.MeetsTwoSidedWall(s)))
            {
                string context = $"{source} in {Wkt.Write(polygon)}";
                Exception error = Record.Exception(() => polygon.ViewAlong(source));
                Assert.True(oracle.Holds(source) ? error is null : error is GeometryException, $"{context}: {error}");
                if (error is not null)
                    continue;

                WeakVisibleRegion view = polygon.ViewAlong(source);
                Polygon2 seen = view.ToPolygon(), kept = polygon.Unwind(source);
                Expect.Close(seen.Area, view.Area, context);
                Assert.True(!IsOnGrid(kept) || Trials.IsValid(kept), $"{context} keeps {Wkt.Write(kept)}");
                Assert.True(!IsOnGrid(seen) || Trials.IsValid(seen), $"{context} gives {Wkt.Write(seen)}");
                Assert.True(kept.Area <= polygon.Area * (1 + 1e-12), context);
                foreach (RationalPoint probe in probes.Concat(Beside(random, seen)).Concat(Beside(random, kept)))
                {
                    bool sees = oracle.Sees(probe, source), isKept = Oracle.Inside(kept, probe);
                    Assert.True(sees == Oracle.Inside(seen, probe), $"At {probe.Round()}: {context} gives {Wkt.Write(seen)}");
                    Assert.True(
                        isKept ? Oracle.Inside(polygon, probe) : !sees, $"At {probe.Round()}: {context} keeps {Wkt.Write(kept)}");
                }
            }
        }
    }

    [Fact]
    public void UnwindingRoundAPinchKeepsAllThatItSees()
    {
        foreach (Polygon2 polygon in Trials.Pinched(new Random(5), 100))
        {
            Point2 pinch = polygon.Outer.ToArray().First(new PinchOracle(polygon).IsPinch);
            Expect.Close(
                Oracle.Area(polygon, pinch), Oracle.Area(polygon.Unwind(pinch), pinch), $"{pinch} in {Wkt.Write(polygon)}");
        }
    }

    // Elsewhere, rounding may have spoiled it.
    private static bool IsOnGrid(Polygon2 region) =>
        region.Outer.ToArray().All(p => double.IsInteger(8 * p.X) && double.IsInteger(8 * p.Y));

    private static bool Overlap(Segment2 one, Segment2 other) => new[] { one.Start, one.End, other.Start, other.End }.Distinct()
        .Count(p => Predicates.OnSegment(one.Start, one.End, p) && Predicates.OnSegment(other.Start, other.End, p)) > 1;

    // Towards vertices and other points, each ending at the pinch, starting there or passing through it.
    private static IEnumerable<Segment2> SegmentsAt(Random random, Point2 pinch, Point2[] ring) =>
        from far in random.GetItems(ring, 3).Append(Trials.GridPoint(random, 5)).Distinct()
        where far != pinch
        let past = random.Next(2) / 4.0
        let near = new Point2(pinch.X + (past * (pinch.X - far.X)), pinch.Y + (past * (pinch.Y - far.Y)))
        select random.Next(2) == 0 ? new Segment2(near, far) : new Segment2(far, near);

    // A point just to each side of every edge.
    private static IEnumerable<RationalPoint> Beside(Random random, Polygon2 region) =>
        from edge in Oracle.Edges(region)
        where edge.Length > 1e-9
        from gap in new[] { 1e-6, -1e-6 }
        let share = random.NextDouble()
        let along = new Point2(edge.End.X - edge.Start.X, edge.End.Y - edge.Start.Y)
        select (RationalPoint)new Point2(
            Coarse(edge.Start.X + (share * along.X) - (gap * along.Y / edge.Length)),
            Coarse(edge.Start.Y + (share * along.Y) + (gap * along.X / edge.Length)));

    // Short fractions keep the oracle quick.
    private static double Coarse(double value) => Math.ScaleB(Math.Round(Math.ScaleB(value, 28)), -28);
}

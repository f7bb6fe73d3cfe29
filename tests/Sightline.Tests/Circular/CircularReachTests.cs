namespace Sightline.Tests.Circular;

/// <summary>
/// The limited reach and the probe, beside the search for one arc in a scene, which shares nothing with the diagram.
/// </summary>
public class CircularReachTests
{
    public static TheoryData<string> Families => [.. ArcCases.Families];

    [Theory]
    [MemberData(nameof(Families))]
    public void WithNoLimitItIsTheViewsOwnReach(string family)
    {
        foreach (ArcCase test in ArcCases.Of(family, new Random(1), 4 * Effort.Factor))
        {
            CircularReach reach = new(test.View, 0);
            Expect.Close(test.View.Region.Area, reach.Region.Area, test.ToString(), 1e-6);
            Expect.Close(test.View.Parts.Sum(part => part.Segment.Length), reach.Parts.Sum(part => part.Segment.Length),
                test.ToString(), 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void ItHoldsJustThePointsThatALimitedArcGetsTo(string family)
    {
        Random random = new(2);
        foreach (ArcCase test in ArcCases.Of(family, random, 4 * Effort.Factor))
        {
            double radius = test.Size * Math.Pow(10, -1.3 * random.NextDouble());
            CircularReach reach = new(test.View, radius);
            Scene scene = new SceneBuilder().AddFloor(test.Polygon).Build();
            bool Gets(Point2 point) => scene.ShortestArc(test.Viewpoint, point, test.Turning, radius) is not null;

            IReadOnlyList<Polygon2> written = reach.Region.ToPolygons(1e-6 * test.Size);
            Assert.All(written, polygon => polygon.Validate());
            Expect.Close(reach.Region.Area, written.Sum(polygon => polygon.Area), test.ToString(), 1e-3);

            Region2 pockets = test.View.Region.ToRegion().Except(test.Polygon.View(test.Viewpoint).ToRegion());
            foreach (Point2 point in pockets.GetPieces().Where(piece => piece.Area > 1e-5 * test.Size * test.Size)
                .Select(piece => piece.InnerPoint.Value).OrderBy(_ => random.Next()).Take(10)
                .Select(inner => Shaken(inner, test, random)))
            {
                Assert.True(Gets(point) == reach.Region.Contains(point), $"{point} with radius {radius} in {test}");
            }

            foreach (ReachedPart whole in test.View.Parts.Where(part => part.To - part.From > 1e-3).OrderBy(_ => random.Next())
                .Take(6))
            {
                (double share, Segment2 edge) =
                    (whole.From + ((whole.To - whole.From) * random.NextDouble()), Oracle.Edges(test.Polygon)[whole.Edge]);
                double inwards =
                    Oracle.Edges(test.Polygon).Sum(side => (side.Start.X * side.End.Y) - (side.Start.Y * side.End.X)) > 0
                    ? 1e-9
                    : -1e-9;
                (double x, double y) = (edge.End.X - edge.Start.X, edge.End.Y - edge.Start.Y);
                Point2 point = new(edge.Start.X + (share * x) - (inwards * y), edge.Start.Y + (share * y) + (inwards * x));
                bool isInPart = reach.Parts.Any(part => part.Edge == whole.Edge && part.From <= share && share <= part.To);
                Assert.True(Gets(point) == isInPart, $"{point} on edge {whole.Edge} with radius {radius} in {test}");
            }
        }
    }

    [Fact]
    public void FromARoundingInsideAWallNoArcGoesTheLongWayRoundBehindIt()
    {
        Polygon2 room = new(
            Wkt.Points("8 0, 5 6, -6 3, -1.1443933746324737 -5.013914976935093, 2.8502390942113536 -3.5740867769967073, 4 0"));
        CircularView view = new(room, new Point2(0.8529228597894399, -4.2940008769658995), Turning.Clockwise);
        Assert.InRange(new CircularReach(view, 11.386846243946987).Region.Area, room.View(view.Viewpoint).Area, view.Region.Area);
    }

    [Fact]
    public void CrescentsPastAFineCurveLeaveNoCracks()
    {
        Polygon2 spiral = Shapes.Spiral(2, 100);
        CircularView view = new(spiral, spiral.Outer[spiral.VertexCount / 3], Turning.Both);
        Region2 region = new CircularReach(view, 0).Region;
        Expect.Close(view.Region.Area, region.Area, tolerance: 1e-6);
        Expect.Close(view.Region.Perimeter, region.Perimeter, tolerance: 1e-6);
    }

    [Fact]
    public void AProbeMayThreadASightLineOfNoWidth()
    {
        // Two teeth touch the line y = 5 from either side, and the shaft at the far end is out of all other reach.
        Polygon2 part = new(Wkt.Points("0 4, 2 4, 3 5, 4 4, 20 4, 20 30, 19 30, 19 6, 7 6, 6 5, 5 6, 0 6"));
        ProbeWay way = part.Probe(new(1, 5), new(19.5, 29), minRadius: 1000).Value;
        Assert.Equal(5, way.Move.End.Y);
        Assert.InRange(way.Move.End.X, 18.5, 20);
    }

    [Fact]
    public void AProbeDoesNotTurnThroughAThinWall()
    {
        // The window starts at the corner (6, 4) of a thin wall, and the target sees the inside of that corner.
        Polygon2 winding = new(Wkt.Points("0 0, 8 0, 8 8, 0 8, 0 4, 6 4, 6 2, 2 2, 6 2, 6 4, 0 4"));
        Assert.Null(winding.Probe(new(1, 7), new(5, 3), minRadius: 100));
    }

    [Theory]
    [InlineData("small grid")]
    [InlineData("spiral")]
    [InlineData("maze")]
    [InlineData("thin walls")]
    public void AProbeFindsAWayWheneverAGridOfBendsDoes(string family)
    {
        Random random = new(3);
        foreach (ArcCase test in ArcCases.Of(family, random, 6 * Effort.Factor))
        {
            Scene scene = new SceneBuilder().AddFloor(test.Polygon).Build();
            Point2 target = Shaken(Shapes.Viewpoints(random, test.Polygon, 1).First(), test, random);
            double radius = random.Next(2) * test.Size / 8;
            if (test.Polygon.Probe(test.Viewpoint, target, test.Turning, radius) is { } way)
            {
                Assert.True(way.Move.Start == test.Viewpoint && way.Move.End == way.Arc.Start && way.Arc.End == target);
                Assert.True(scene.Sees(way.Move.Start, way.Move.End) && way.Arc.Radius >= radius, $"{way} in {test}");
                double expected = way.Arc.Centre is null
                    ? scene.ShortestPath(way.Arc.Start, target).Length
                    : new SceneArcOracle(new([test.Polygon], [], []))
                    .Length(way.Arc.Start, target, -Math.Sign(way.Arc.Sweep), radius);
                Expect.Close(expected, way.Arc.Length, $"{way} in {test}");
                continue;
            }

            // An arc from anywhere in sight passes over the view's outline.
            foreach (Point2 corner in scene.View(test.Viewpoint).Vertices.ToArray())
            {
                foreach (double share in (double[])[0.2, 0.4, 0.6, 0.8, 0.99])
                {
                    Point2 bend = new(
                        test.Viewpoint.X + (share * (corner.X - test.Viewpoint.X)),
                        test.Viewpoint.Y + (share * (corner.Y - test.Viewpoint.Y)));
                    bend = Shaken(bend, test, random);
                    Assert.False(
                        scene.Sees(test.Viewpoint, bend) && scene.ShortestArc(bend, target, test.Turning, radius) is not null,
                        $"by {bend} to {target} with radius {radius} in {test}");
                }
            }
        }
    }

    private static Point2 Shaken(Point2 point, ArcCase test, Random random) =>
        new(point.X + (1e-3 * test.Size * (random.NextDouble() - 0.5)),
            point.Y + (1e-3 * test.Size * (random.NextDouble() - 0.5)));
}

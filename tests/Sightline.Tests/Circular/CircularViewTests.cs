namespace Sightline.Tests.Circular;

public class CircularViewTests
{
    private static readonly Point2 Origin = new(0, 0);
    private static readonly Polygon2 Square = Ring("-2 -2, 2 -2, 2 2, -2 2");

    // From (1, 1), the upper arm lies behind the corner (6, 4), to the left.
    private static readonly Polygon2 Ell = Ring("0 0, 10 0, 10 10, 6 10, 6 4, 0 4");

    [Fact]
    public void TheFarWallIsCutBeforeTheNearOne() =>
        Assert.Equal(2, Diagram(Ring("1 0, -3 1, 3 -2, 1 5"), Origin).FirstEdge(new Point2(1, 1)));

    [Fact]
    public void ATangentArcHitsAndTheNextTighterOneDoesNot()
    {
        CircularDiagram diagram = Diagram(Square, Origin);
        ArcShot tangent = diagram.Shoot(new Point2(1, 0)), clear = diagram.Shoot(new Point2(Math.BitDecrement(1), 0));
        Assert.Equal((1, new Point2(2, 0), Math.PI), (tangent.Edge, tangent.Arc.End, tangent.Arc.Length));
        Assert.Equal((null, Origin, 2 * Math.PI), (clear.Edge, clear.Arc.End, clear.Arc.Sweep));
    }

    [Theory]
    [InlineData("-9 -9, 20 -9, 20 20, -9 20, -9 12, 10 12, 8 4, 9 11, -9 11", 5)]
    [InlineData("-9 -9, 20 -9, 20 20, -9 20, -9 6, 8 4, -9 5", 5)]
    public void AnArcStopsAtAVertexThatItGrazesOnEitherSide(string ring, int edge)
    {
        // The circle about (3, 4) passes (8, 4) going straight up.
        ArcShot shot = Diagram(Ring(ring), Origin).Shoot(new Point2(3, 4));
        Assert.Equal((edge, new Point2(8, 4)), (shot.Edge, shot.Arc.End));
    }

    [Fact]
    public void ACornerGoesToTheEdgeThatATighterArcHits()
    {
        Assert.Equal(2, Diagram(Square, Origin).FirstEdge(new Point2(-1, 3)));
        Assert.Equal(1, Diagram(Square, Origin, Turning.Clockwise).FirstEdge(new Point2(3, -1)));
    }

    [Fact]
    public void TheCircleAboutTheViewpointHitsNothing()
    {
        ArcShot shot = Diagram(Square, Origin).Shoot(Origin);
        Assert.Equal((null, 0), (shot.Edge, shot.Arc.Length));
    }

    [Fact]
    public void ASquaresClearCellIsFourParabolasAndTheRestAreUnbounded()
    {
        IReadOnlyList<CircularCell> cells = Diagram(Square, Origin).Cells;
        Assert.Equal([0, 1, 2, 3, null], cells.Select(cell => cell.Edge));
        Assert.Equal([false, false, false, false, true], cells.Select(cell => cell.IsBounded));
        Assert.Equal([0, 1, 2, 3], cells[4].Sides.Select(side => side.TangentEdge.Value).Order());
        Assert.All(cells[4].Sides, side => Assert.Equal((CellSideKind.Parabola, side.TangentEdge), (side.Kind, side.Neighbour)));
        Assert.Equal((null, null), (cells[0].Sides[0].Start, cells[0].Sides[^1].End));

        // The points nearer a square's middle than its sides cover (4√2 − 5) / 3 of it.
        Expect.Close(16 * ((4 * Math.Sqrt(2)) - 5) / 3, cells[4].ToPolygons(Square.Bounds, 1e-8).Single().Area, tolerance: 1e-7);
    }

    [Fact]
    public void CellsTileAWindowWhenTheViewpointIsARoundingFromAWall()
    {
        Random random = new(7);
        for (int i = 0; i < 40; i++)
        {
            Point2 wall = new(1 + random.NextDouble(), random.NextDouble()), viewpoint = new(0, 1e-18);
            Polygon2 triangle = new([new Point2(-wall.X, -wall.Y), wall, new Point2(0, 3)]);
            Box2 window = new(new Point2(-5, -5), new Point2(5, 5));
            Expect.Close(
                100, Diagram(triangle, viewpoint).Cells.SelectMany(cell => cell.ToPolygons(window)).Sum(part => part.Area));
        }
    }

    [Fact]
    public void ArcsTurnIntoAPocketOneWayOnly()
    {
        Point2 viewpoint = new(1, 1), behind = new(7, 7);
        CircularView left = new(Ell, viewpoint), right = new(Ell, viewpoint, Turning.Clockwise);
        Assert.Equal([true, true, true, true, true, true], Enumerable.Range(0, 6).Select(left.ReachesEdge));
        Assert.Equal([0, 1, 4, 5], right.Parts.Select(part => part.Edge));
        Expect.Close(0.64, right.Parts[1].To);
        Expect.Close(Oracle.Area(Ell, viewpoint), right.Region.Area);
        Assert.All(right.Region.Sides, side => Assert.Null(side.Arc.Centre));
        Assert.False(right.Reaches(behind));

        // The shortest arc is on the circle through the viewpoint, the corner and the target.
        Arc2 arc = new CircularView(Ell, viewpoint, Turning.Both).ShortestArcTo(behind).Value;
        Assert.True(arc.Centre.Value.DistanceTo(new Point2(0.5, 7.5)) < 1e-12 && arc.Sweep > 0, arc.ToString());
        Assert.All(arc.ToPoints(), point => Expect.Close(arc.Radius, point.DistanceTo(arc.Centre.Value)));
    }

    [Theory]
    [InlineData("9 2", true)]
    [InlineData("8.5 5.5", true)]
    [InlineData("10 0", true)]
    [InlineData("1 1", true)]
    [InlineData("3 6", false)]
    public void APointInPlainSightGetsAStraightArc(string text, bool isInside)
    {
        Point2 viewpoint = new(1, 1), target = Wkt.Point(text);
        foreach (Turning turning in Enum.GetValues<Turning>())
        {
            Arc2? arc = new CircularView(Ell, viewpoint, turning).ShortestArcTo(target);
            Assert.Equal((isInside ? viewpoint.DistanceTo(target) : null, null), (arc?.Length, arc?.Centre));
        }
    }

    [Fact]
    public void ARepeatedVertexKeepsTheEdgesNumbers()
    {
        CircularView view = new(Ring("-2 -2, -2 -2, 2 -2, 2 2, 2 2, -2 2"), Origin);
        Assert.Equal(
            [(1, 0, 1), (2, 0, 1), (4, 0, 1), (5, 0.0, 1.0)], view.Parts.Select(part => (part.Edge, part.From, part.To)));
    }

    [Theory]
    [InlineData(-1000, 0)]
    [InlineData(150, 0)]
    [InlineData(0, 1L << 40)]
    public void ScaleAndOffsetChangeNoDecision(int power, long offset)
    {
        Random random = new(5);
        foreach (ArcCase test in ArcCases.Of("small grid", random, 10))
        {
            CircularView moved = new(test.Polygon.Moved(Move), Move(test.Viewpoint), test.Turning);
            for (int i = 0; i < 20; i++)
            {
                Point2 point = new(random.Next(-4, 20) / 2.0, random.Next(-4, 20) / 2.0);
                Assert.Equal(test.Diagram.FirstEdge(point), moved.Diagrams[0].FirstEdge(Move(point)));
                Assert.Equal(test.View.Reaches(point), moved.Reaches(Move(point)));
            }
        }

        Point2 Move(Point2 point) => new(Math.ScaleB(point.X + offset, power), Math.ScaleB(point.Y - offset, power));
    }

    [Fact]
    public void SidesGrowLinearlyAndLongChainsAreSearchedRightly()
    {
        Random random = new(6);
        foreach ((Polygon2 polygon, Point2 viewpoint) in new[]
        {
            (Shapes.Star(random, 1000), Origin), (Shapes.Comb(250), new Point2(3, 1)), (Shapes.Spiral(2, 250), Origin),
        })
        {
            ArcCase test = new(polygon, viewpoint, Turning.CounterClockwise);
            CircularCell[] cells = [.. test.Diagram.Cells];
            Assert.InRange(cells.Sum(cell => cell.Sides.Count), 250, 6 * polygon.VertexCount);
            foreach (Point2 corner in random.GetItems(cells, 20).Select(cell => cell.Sides[^1].Start.Value))
                Assert.Equal(test.Oracle.Shoot(corner).Edge, test.Diagram.FirstEdge(corner));
        }
    }

    [Fact]
    public void TeethThatNoArcGetsToChangeNothingFromTheTipOfAComb()
    {
        double Area(int teeth) =>
            new CircularView(Shapes.Comb(teeth), new Point2((4 * teeth) - 3, 8), Turning.Clockwise).Region.Area;
        Assert.All(Enumerable.Range(5, 36), teeth => Expect.Close(Area(4), Area(teeth)));
    }

    [Fact]
    public void TheIndexFindsTheSameArcsAsAWalk()
    {
        Random random = new(9);
        foreach (ArcCase test in ArcCases.Families.SelectMany(family => ArcCases.Of(family, random, 3 * Effort.Factor)))
        {
            // A view walks for its first few targets, so a new one always does.
            Point2[] targets = [.. Shapes.Viewpoints(random, test.Polygon, 10), .. test.Polygon.Outer.ToArray().Take(10)];
            foreach (Point2 target in targets)
            {
                double? walked = new CircularView(test.Polygon, test.Viewpoint, test.Turning).ShortestArcTo(target)?.Length;
                Expect.Close(walked ?? -1, test.View.ShortestArcTo(target)?.Length ?? -1, $"To {target} in {test}");
            }
        }
    }

    [Theory]
    [InlineData("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))", "5 1", "is outside the polygon")]
    [InlineData("POLYGON ((0 0, 2 2, 0 0, 4 0, 4 4, 0 4, 0 0))", "1 1", "has two sides")]
    [InlineData("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))", "NaN 1", "not a number")]
    [InlineData("POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (4 4, 5 4, 5 5, 4 4))", "1 1", "has a hole at (4, 4)")]
    [InlineData("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", "1 2", "crosses itself at (2, 2)")]
    [InlineData("POLYGON ((0 10, -6 -8, 10 3, -10 3, 6 -8, 0 10))", "0 0", "crosses itself")]
    [InlineData("POLYGON ((0 0, 1 1, 2 2, 0 0))", "1 0", "no area")]
    public void BadInputIsRefusedWithItsCause(string wkt, string viewpoint, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<GeometryException>(() => new CircularView(Wkt.Polygon(wkt), Wkt.Point(viewpoint))).Message);

    [Fact]
    public void BadQuestionsAreRefused()
    {
        CircularView view = new(Square, Origin);
        Assert.Throws<GeometryException>(() => view.Diagrams[0].Shoot(new Point2(double.PositiveInfinity, 0)));
        Assert.Throws<GeometryException>(() => view.Reaches(new Point2(double.NaN, 0)));
        Assert.Throws<ArgumentOutOfRangeException>(() => view.ReachesEdge(4));
        Assert.Throws<ArgumentException>(() => view.Diagrams[0].Cells[0].ToPolygons(default));
        Assert.Throws<ArgumentException>(() => view.Region.ToPolygon(0));
    }

    private static Polygon2 Ring(string points) => new(Wkt.Points(points));

    private static CircularDiagram Diagram(Polygon2 polygon, Point2 viewpoint, Turning turning = Turning.CounterClockwise) =>
        new CircularView(polygon, viewpoint, turning).Diagrams[0];
}

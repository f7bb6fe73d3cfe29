namespace Sightline.Tests.Polygons;

/// <summary>What the algorithms for holes refuse, and what they cost.</summary>
public class HoleRefusalTests
{
    private const string Horseshoe = "1 1, 4 1, 4 4, 3 4, 3 2, 2 2, 2 4, 1 4";

    public static TheoryData<ViewAlgorithm> Algorithms =>
        [ViewAlgorithm.Auto, ViewAlgorithm.ArkinMitchell, ViewAlgorithm.ProfileMerge];

    [Fact]
    public void AHoleThatIsNoStarIsNamedWithTheAlgorithmThatWorks()
    {
        Polygon2 room = Room("6 6, 8 6, 7 8", Horseshoe);
        var error = Assert.Throws<GeometryException>(() => room.View(new Point2(5, 5), default, ViewAlgorithm.ArkinMitchell));
        Assert.Contains("hole 1, which starts at (1, 1)", error.Message);
        Assert.Contains("profile-merge", error.Message);
        Assert.False(room.TryView(new Point2(1, 1), new VisibleRegion(), default, ViewAlgorithm.ArkinMitchell));
    }

    [Theory]
    [InlineData("1 1, 3 1, 3 2, 4 2, 4 3, 2 3, 2 2, 1 2")] // The kernel is a segment.
    [InlineData("5 4, 7 4, 4 5, 4 7, 3 4, 1 4, 4 3, 4 1")] // It is a point.
    public void AStarWhoseKernelHasNoAreaIsStillAStar(string hole)
    {
        Polygon2 room = Room(hole);
        Point2 viewpoint = new(7, 0.5);
        Expect.Close(Oracle.Area(room, viewpoint), room.View(viewpoint, default, ViewAlgorithm.ArkinMitchell).Area);
    }

    [Fact]
    public void ExactlyTheStarShapedHolesAreTaken()
    {
        var random = new Random(2);
        int stars = 0, trials = 400 * Effort.Factor;
        for (int i = 0; i < trials; i++)
        {
            Polygon2 hole = Shapes.RandomGrid(random, random.Next(6, 14), random.Next(3, 6));
            var lines = Oracle.Edges(hole).Select(edge =>
                (A: (RationalPoint)edge.Start, Along: (RationalPoint)edge.End - edge.Start)).ToList();

            // A kernel that is not empty has a corner where two edges' lines meet.
            bool isStar = lines.SelectMany(p => lines.Where(q => p.Along.Cross(q.Along).Sign > 0)
                    .Select(q => p.A + (p.Along * ((q.A - p.A).Cross(q.Along) / p.Along.Cross(q.Along)))))
                .Any(corner => lines.All(line => line.Along.Cross(corner - line.A).Sign >= 0));
            Polygon2 room = HoleShapes.AsHole(hole.Rewritten(random));
            Assert.True(isStar == room.TryView(room.Outer[0], new VisibleRegion(), default, ViewAlgorithm.ArkinMitchell),
                Wkt.Write(hole));
            stars += isStar ? 1 : 0;
        }

        Assert.InRange(stars, trials / 5, trials * 4 / 5);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void AViewpointOffTheFloorIsToldWhereItIs(ViewAlgorithm algorithm)
    {
        Polygon2 room = Room("1 1, 3 1, 3 3, 1 3", "3 1, 5 1, 4 2, 5 3, 3 3");
        string Refusal(double x, double y) =>
            Assert.Throws<GeometryException>(() => room.View(new Point2(x, y), default, algorithm)).Message;
        Assert.Equal("The viewpoint (2, 2) is inside hole 0.", Refusal(2, 2));
        Assert.Equal("The viewpoint (3.5, 2) is inside hole 1.", Refusal(3.5, 2));
        Assert.Equal("The viewpoint (3, 2) has solid on every side.", Refusal(3, 2));
        Assert.Equal("The viewpoint (-1, 2) is outside the polygon.", Refusal(-1, 2));
        Assert.Contains("NaN", Refusal(double.NaN, 2));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void InvalidPolygonsEndWithoutAnException(ViewAlgorithm algorithm)
    {
        var random = new Random(1);
        var region = new VisibleRegion();
        for (int i = 0; i < 300 * Effort.Factor; i++)
        {
            var rings = HoleShapes.Square(6);
            rings.Add([new(2, 2), new(2, 2), new(2, 2), new(2, 2)]);
            for (int change = 0; change < 30 &&
                HoleShapes.ToPolygon(HoleShapes.Mutate(random, rings, 6)) is { } polygon; change++)
            {
                Assert.Equal(polygon.TryView(Trials.GridPoint(random, 6), region, default, algorithm), region.Sides.Length > 0);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void AReusedRegionAllocatesNothing(ViewAlgorithm algorithm)
    {
        Polygon2 stars = HoleShapes.InterlockingStars(20, 1000), blocks = HoleShapes.ConvexHoles(new Random(1), 30, 100);
        var region = new VisibleRegion();
        Assert.Equal(0, Expect.BytesOnceWarm(() =>
        {
            stars.View(default, region, default, algorithm);
            stars.View(stars.GetHole(3)[1], region, new ViewLimits { Range = 1 }, algorithm);
            blocks.View(blocks.GetHole(0)[0], region, default, algorithm);
        }));
    }

    private static Polygon2 Room(params string[] holes) =>
        HoleShapes.InRoom(new Box2(default, new(9, 9)), holes.Select(Wkt.Points));
}

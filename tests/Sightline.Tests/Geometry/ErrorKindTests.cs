namespace Sightline.Tests.Geometry;

public class ErrorKindTests
{
    private static readonly Polygon2 Room =
        new([new(0, 0), new(9, 0), new(9, 9), new(0, 9)], [[new(4, 4), new(6, 4), new(5, 6)]]);
    private static readonly Scene Plan = new SceneBuilder().AddFloor(Room).Build();

    [Theory]
    [InlineData(1, 1, 5, GeometryError.None)]
    [InlineData(5, 5, 5, GeometryError.InsideSolid)]
    [InlineData(-1, 5, 5, GeometryError.OffFloor)]
    [InlineData(double.NaN, 5, 5, GeometryError.IllegalCoordinate)]
    [InlineData(1, 1, -5, GeometryError.IllegalLimits)]
    public void AScenesViewAndAPolygonsFailAlike(double x, double y, double range, GeometryError expected)
    {
        VisibleRegion region = Plan.View(new Point2(2, 2));
        ViewLimits limits = new() { Range = range };
        Assert.Equal((expected == GeometryError.None, expected), (Plan.TryView(new(x, y), region, limits), region.Error));
        Assert.Equal((expected == GeometryError.None, expected), (Room.TryView(new(x, y), region, limits), region.Error));
        Assert.Equal(expected == GeometryError.None, region.Area > 0);
        if (expected is GeometryError.None or GeometryError.IllegalLimits)
            return;

        Assert.Equal(expected, Plan.Diagnose(new(x, y)));
        Assert.Equal(expected, Assert.Throws<GeometryException>(() => Plan.View(new(x, y))).Kind);
        Assert.Equal(expected, Assert.Throws<GeometryException>(() => Room.View(new(x, y))).Kind);
    }

    [Fact]
    public void NoTryViewThrowsForABadArgument()
    {
        VisibleRegion region = new();
        Assert.False(
            Plan.TryView(new(1, 1), null!) || Room.TryView(new(1, 1), null!) || new[] { Room }.TryView(new(5, 5), null!));
        Assert.False(Room.TryView(new(1, 1), region, algorithm: (ViewAlgorithm)99));
        Assert.Equal(GeometryError.IllegalArgument, region.Error);
        Assert.False(Room.TryView(new(1, 1), region, algorithm: ViewAlgorithm.JoeSimpson));
        Assert.Equal(GeometryError.UnsupportedShape, region.Error);
        Assert.False(Plan.TryView(new(1, 1), region, doors: new SceneBuilder(Plan).Build().CreateDoorState()));
        Assert.Equal(GeometryError.ForeignDoorState, region.Error);
    }

    [Fact]
    public void EveryPointOfAMessageCanBeWrittenAnotherWay() => Assert.Equal(
        "The viewpoint [-10] is off the floor: no floor covers it. The map spans [0] to [90].",
        Assert.Throws<GeometryException>(() => Plan.View(new(-1, 5))).Describe(point => $"[{10 * point.X}]"));
}

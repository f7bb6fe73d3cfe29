namespace Sightline.Tests.Geometry;

public class FarPointTests
{
    [Theory]
    [InlineData(1e60)]
    [InlineData(1e200)]
    [InlineData(double.MaxValue)]
    public void ARegionDoesNotContainAPointFarPastTheLimit(double far)
    {
        Polygon2 room = new([new(0, 0), new(100, 0), new(100, 80), new(0, 80)]);
        VisibleRegion[] regions =
        [
            room.View(new Point2(30, 20)),
            new SceneBuilder().Build().View(new Point2(30, 20), new ViewLimits { Range = 50 }),
        ];

        foreach (VisibleRegion region in regions)
        {
            foreach (Point2 point in new Point2[] { new(far, far), new(-far, far), new(far, -far), new(-far, -far), new(far, 20) })
                Assert.False(region.Contains(point));
        }
    }

    [Fact]
    public void ARangeMayReachPastTheLimit()
    {
        const double Limit = Point2.MaxCoordinate;
        VisibleRegion region = new SceneBuilder().Build().View(new Point2(Limit, 0), new ViewLimits { Range = Limit });

        Assert.True(region.Contains(new Point2(2 * Limit, 0)));
    }
}

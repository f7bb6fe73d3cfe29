using Sightline.IO.Maps;

namespace Sightline.Tool.Tests.Reading;

public class WallRasterTests
{
    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(1000, 0, 0)]
    [InlineData(100, 1e-3, -6e6)]
    [InlineData(1e-200, 1e-200, 0)]
    [InlineData(1e-3, 1e-3, 1e9)]
    [InlineData(1e49, 1e49, 0)]
    public void APointBesideAWallIsNeverClear(double width, double height, double offset)
    {
        Random random = new(1);
        Segment2[] walls = [.. Enumerable.Range(0, 20).Select(_ => new Segment2(Somewhere(), Somewhere()))];
        WallRaster raster = new(walls, Box2.Around([.. walls.Select(wall => wall.Start), .. walls.Select(wall => wall.End)]));
        for (int i = 0; i < 20_000; i++)
        {
            (Point2 a, Point2 b) = walls[i % walls.Length];
            (double share, double reach) =
                (Math.Clamp((1.2 * random.NextDouble()) - 0.1, 0, 1), width * Math.Pow(10, -(i % 7) - 2));
            (double sin, double cos) = Math.SinCos(7 * random.NextDouble());
            Point2 beside = new(a.X + (share * (b.X - a.X)) + (reach * cos), a.Y + (share * (b.Y - a.Y)) + (reach * sin));
            Assert.False(raster.IsClear(beside, reach));
        }

        Point2 Somewhere() => new(offset + (width * random.NextDouble()), offset + (height * random.NextDouble()));
    }

    [Fact]
    public void PointsAwayFromTheWallsAreClear()
    {
        WallRaster raster = new([new Segment2(new Point2(0, 0), new Point2(10, 10))], new Box2(default, new Point2(10, 10)));
        Point2[] away = [new(5, 5.5), new(9, 1), new(-1, 3), new(1e50, 0)];
        Assert.All(away, point => Assert.True(raster.IsClear(point, 1e-6)));
    }
}

namespace Sightline.Tests.Scenes;

public class NearestFreeTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(5e6)]
    public void TheResultIsFreeAndAsNearAsAnyFreeWall(double offset)
    {
        int moved = 0;
        foreach (var item in GridCase.Many(60))
        {
            // A shear leaves no wall along an axis, so that nearly every foot needs rounding. It is exact on the grid.
            Point2 Shear(Point2 p) => offset == 0 ? p : new Point2(offset + (3 * p.X) + p.Y, offset + (2 * p.Y) - p.X);
            Scene scene = item.Spec.Map(Shear).Build();
            var shore = item.Oracle.Walls.Pieces
                .Where(piece => item.Oracle.Walls.IsFreeBeside(piece.A, piece.B, 1) ||
                    item.Oracle.Walls.IsFreeBeside(piece.A, piece.B, -1))
                .Select(piece => new Segment2(Shear(piece.Rounded.Start), Shear(piece.Rounded.End))).ToList();
            for (int i = 0; i < 60; i++)
            {
                Point2 point = Shear(
                    i % 2 == 0 ? item.Any() : new Point2((item.Random.NextDouble() * 9) - 1, (item.Random.NextDouble() * 9) - 1));
                Point2 nearest = scene.NearestFree(point);
                double expected = scene.IsFree(point) ? 0 : shore.Min(wall => Distance(point, wall));
                if (!scene.IsFree(nearest) || Math.Abs(point.DistanceTo(nearest) - expected) > 1e-14 * (10 + offset))
                    Assert.Fail($"{point} gave {nearest}, not at {expected}: {item}");
                moved += nearest == point ? 0 : 1;
            }
        }

        Assert.True(moved > 500);
    }

    [Fact]
    public void AWallAlongAnAxisIsMetExactlyEvenFromFarAway()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0.1, 0.1, 0.7, 0.7)).Build();
        Assert.Equal(new Point2(0.7, 0.3), scene.NearestFree(new(1000, 0.3)));
        Assert.Equal(new Point2(0.1, 0.1), scene.NearestFree(new(-5, -5)));
        Assert.True(scene.IsFree(scene.NearestFree(new(1e50, -1e50))));
    }

    [Fact]
    public void ASceneWithNoFreeSpaceSaysSo()
    {
        Scene scene = new SceneBuilder().AddTiles(3, 3, (_, _) => false).Build();
        Assert.False(scene.TryNearestFree(new(1, 1), out _));
        Assert.Contains("no free space", Assert.Throws<GeometryException>(() => scene.NearestFree(new(1, 1))).Message);
    }

    private static double Distance(Point2 point, Segment2 wall)
    {
        double x = wall.End.X - wall.Start.X, y = wall.End.Y - wall.Start.Y, px = point.X - wall.Start.X,
            py = point.Y - wall.Start.Y;
        double share = Math.Clamp(((px * x) + (py * y)) / ((x * x) + (y * y)), 0, 1);
        return double.Hypot(px - (share * x), py - (share * y));
    }
}

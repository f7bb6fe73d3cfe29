using Sightline.Geometry;
using Sightline.Scenes;

namespace Sightline.Tests.Scenes;

public class SketchTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-30, 0)]
    [InlineData(1e30, 0)]
    [InlineData(1000, 5e6)]
    public void ASureSignIsTheTrueSign(double size, double shift)
    {
        var random = new Random(1);
        var sketch = new Sketch(new Box2(new(shift - size, shift - size), new(shift + size, shift + size)), 0);
        double Within(double reach) => reach * ((2 * random.NextDouble()) - 1);
        int sure = 0, count = 100_000 * Effort.Factor;
        for (int i = 0; i < count; i++)
        {
            // The third point is within a few steps of the grid from the line, where the filter has to make up its mind.
            double reach = size * Math.Pow(10, -random.Next(7)), along = random.NextDouble(), off = size * 1e-6;
            Point2 eye = new(shift + Within(reach), shift + Within(reach)), a = new(shift + Within(reach), shift + Within(reach));
            Point2 b = new(eye.X + (along * (a.X - eye.X)) + Within(off), eye.Y + (along * (a.Y - eye.Y)) + Within(off));
            Dot u = i % 4 == 0 ? Sketch.Direction(eye, a) : sketch.Of(a) - sketch.Of(eye), v = sketch.Of(b) - sketch.Of(eye);
            foreach (float cross in new[] { (u.X * v.Y) - (u.Y * v.X), MathF.FusedMultiplyAdd(u.X, v.Y, -(u.Y * v.X)) })
            {
                if (Math.Abs(cross) > Math.Max(Math.Abs(u.X), Math.Abs(u.Y)) + Math.Max(Math.Abs(v.X), Math.Abs(v.Y)))
                {
                    Assert.Equal(Predicates.Orient(eye, a, b), Math.Sign(cross));
                    sure++;
                }
            }
        }

        Assert.InRange(sure, count / 10, 2 * count * 9 / 10);
    }

    [Fact]
    public void OnlyTheBoxAndItsMarginAreSketched()
    {
        var box = new Box2(new(0, 0), new(10, 4));
        Assert.True(new Sketch(box, 0).Of(box.Min).IsFinite && new Sketch(box, 0).Of(box.Max).IsFinite);
        Assert.False(new Sketch(box, 0).Of(new Point2(-0.01, 2)).IsFinite);
        Assert.True(new Sketch(box, 1).Of(new Point2(-10, 2)).IsFinite);
        Assert.False(new Sketch(box, 1).Of(new Point2(5, -1e100)).IsFinite);
    }
}

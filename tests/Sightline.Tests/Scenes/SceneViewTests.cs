namespace Sightline.Tests.Scenes;

public class SceneViewTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ViewsOnDegenerateGridsMatchTheOracle(bool octilinear)
    {
        var region = new VisibleRegion();
        for (int seed = 0; seed < 120 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var spec = SceneSpec.OnGrid(random, 6, octilinear);
            Scene scene = spec.Build();
            for (int i = 0; i < 6; i++)
            {
                var viewpoint = new Point2(random.Next(13) / 2.0, random.Next(13) / 2.0);
                double expected = Oracle.Area(spec.View(viewpoint), viewpoint);
                string context = $"seed {seed} from {viewpoint}: {spec}";
                Assert.True(scene.TryView(viewpoint, region) == expected > 0, context);
                Expect.Close(expected, region.Area, context);
            }
        }
    }
}

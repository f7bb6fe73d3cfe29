namespace Sightline.Tests.Scenes;

public class ShallowJointTests
{
    [Fact]
    public void AWallThatPokesThroughAnotherByARoundingStaysJoinedWhenThatOneBends()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            // Partitions end on a slanted wall, or the least step past it. Every crossing bends it a little.
            Point2 low = new(0, random.NextDouble()), high = new(7, 1 + (3 * random.NextDouble()));
            var builder = new SceneBuilder().AddWall(low, high).AddWall(new(0, 9), new(7, 9));
            for (int x = 1; x < 7; x++)
            {
                double y = low.Y + (x * (high.Y - low.Y) / 7);
                while (Sightline.Geometry.Predicates.Orient(low, high, new Point2(x, y)) > 0)
                    y = Math.BitDecrement(y);
                builder.AddWall(new(x, 9), new(x, random.Next(3) == 0 ? y - 1 : y));
            }

            var scene = builder.Build();
            for (int x = 1; x < 6; x++)
            {
                Expect.Close(
                    9 - low.Y - ((x + 0.5) * (high.Y - low.Y) / 7), scene.FaceAt(new Point2(x + 0.5, 8)).Area, $"{low} {high}");
            }
        }
    }
}

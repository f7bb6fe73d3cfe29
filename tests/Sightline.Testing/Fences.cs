namespace Sightline.Testing;

/// <summary>The worst case of a view along a segment: sight lines through two fences, which cross n⁴ times beyond them.</summary>
public static class Fences
{
    public static Segment2 Route { get; } = new(new(-10, -1), new(10, -1));

    /// <summary>A room parted by two fences, each with some narrow gaps at random.</summary>
    public static Scene Build(int gaps)
    {
        var random = new Random(gaps);
        var builder = new SceneBuilder().AddFloor(SceneSpec.Box(-20, -2, 20, 20));
        for (int y = 0; y < 2; y++)
        {
            double from = -20;
            for (int i = 0; i <= gaps; i++)
            {
                double to = i < gaps ? (i + (random.NextDouble() / 2)) / gaps : 20;
                builder.AddWall(new Wall(new(from, y), new(to, y)));
                from = to + (0.01 / gaps / gaps);
            }
        }

        return builder.Build();
    }
}

namespace Sightline.Bench;

/// <summary>Seeded maps of any size. They need no corpus, and show that the speed is not tuned to it.</summary>
internal static class MadeMaps
{
    /// <summary>A square of open ground with a jittered grid of eight-sided rocks.</summary>
    public static Polygon2 Rocks(int vertices)
    {
        Random random = new(1);
        int side = (int)Math.Sqrt(vertices / 8.0);
        IEnumerable<Point2> Rock(int index)
        {
            double x = (10 * (index % side)) + 4 + (2 * random.NextDouble());
            double y = (10 * (index / side)) + 4 + (2 * random.NextDouble());
            return Enumerable.Range(0, 8).Select(corner => (Angle: corner * Math.PI / 4, Radius: 1.5 + (2 * random.NextDouble())))
                .Select(tip => new Point2(x + (tip.Radius * Math.Cos(tip.Angle)), y + (tip.Radius * Math.Sin(tip.Angle))));
        }

        return InSquare(10 * side, Enumerable.Range(0, side * side).Select(Rock));
    }

    /// <summary>A tile map of rectangular blocks, which often share rows and columns.</summary>
    public static Polygon2 Blocks(int vertices)
    {
        Random random = new(2);
        int side = (int)Math.Sqrt(vertices / 4.0);
        IEnumerable<Point2> Block(int index)
        {
            int x = (8 * (index % side)) + random.Next(1, 4), y = (8 * (index / side)) + random.Next(1, 4);
            return SceneSpec.Box(x, y, x + random.Next(1, 5), y + random.Next(1, 5)).Outer.ToArray();
        }

        return InSquare(8 * side, Enumerable.Range(0, side * side).Select(Block));
    }

    /// <summary>A straight corridor, every corner of which is seen from everywhere in it.</summary>
    public static Polygon2 Corridor(int vertices) =>
        new(Enumerable.Range(0, vertices).Select(i => i < vertices / 2 ? new Point2(i, 0) : new Point2(vertices - 1 - i, 1)));

    /// <summary>Thin trees about 5 apart, and a wall 0.3 from the right side that leaves a gap only at the bottom.</summary>
    public static SceneBuilder Forest(int trees)
    {
        Random random = new(1);
        int side = (int)Math.Sqrt(trees);
        IEnumerable<Point2> Tree(int index)
        {
            double x = (5 * (index % side)) + 0.5 + (4 * random.NextDouble());
            double y = (5 * (index / side)) + 0.5 + (4 * random.NextDouble());
            return SceneSpec.Box(x, y, x + 0.05, y + 0.05).Outer.ToArray();
        }

        return new SceneBuilder().AddFloor(InSquare(5 * side, Enumerable.Range(0, side * side).Select(Tree)))
            .AddWall(new((5 * side) - 0.3, 5 * side), new((5 * side) - 0.3, 0.2));
    }

    /// <summary>Uniformly random free points.</summary>
    public static Point2[] Viewpoints(Scene scene, int count)
    {
        Random random = new(1);
        Box2 box = scene.Bounds;
        Point2 Next(int _) => new(box.Min.X + (random.NextDouble() * box.Width), box.Min.Y + (random.NextDouble() * box.Height));
        return [.. Enumerable.Range(0, int.MaxValue).Select(Next).Where(scene.IsFree).Take(count)];
    }

    public static IEnumerable<BenchMap> All() =>
        new[] { ("rocks (made here)", Rocks(5000)), ("blocks (made here)", Blocks(5000)) }
        .Select(map => new BenchMap(map.Item1, map.Item2, Viewpoints(new SceneBuilder().AddFloor(map.Item2).Build(), 1000)));

    private static Polygon2 InSquare(int side, IEnumerable<IEnumerable<Point2>> holes) =>
        new(SceneSpec.Box(0, 0, side, side).Outer.ToArray(), holes);
}

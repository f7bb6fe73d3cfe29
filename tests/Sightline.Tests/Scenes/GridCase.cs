namespace Sightline.Tests.Scenes;

/// <summary>A seeded scene on a small grid, open or floored, with walls of every kind, beside its oracle.</summary>
internal sealed record GridCase(int Seed, Random Random, SceneSpec Spec)
{
    public const int Size = 6;

    private LineOracle oracle;

    public Scene Scene { get; } = Spec.Build();

    public LineOracle Oracle => oracle ??= new LineOracle(Spec);

    public bool HasOneWay => Spec.Walls.Any(wall => wall.Kind == WallKind.OneWay);

    public static IEnumerable<GridCase> Many(int count) => Enumerable.Range(0, count * Effort.Factor).Select(Make);

    /// <summary>Only the scenes in which no crossing is rounded, so that even grazing lines have one right answer.</summary>
    public static IEnumerable<GridCase> Unrounded(int count) => Many(count).Where(item => item.Oracle.Walls.IsExact);

    /// <summary>A point of the half-unit grid, which in an open scene may lie beyond all walls.</summary>
    public Point2 Any()
    {
        int margin = Scene.HasFloor ? 0 : 2, perUnit = Random.Next(1, 3);
        double Coordinate() => Random.Next(-margin * perUnit, ((Size + margin) * perUnit) + 1) / (double)perUnit;
        return new Point2(Coordinate(), Coordinate());
    }

    public IEnumerable<Point2> FreePoints(int tries) => Enumerable.Range(0, tries).Select(_ => Any()).Where(Scene.IsFree);

    public override string ToString() =>
        $"seed {Seed}: {Spec}; open doors {string.Join(' ', Spec.Walls.Where(wall => wall.IsOpen).Select(wall => wall.Id))}";

    private static GridCase Make(int seed)
    {
        var random = new Random(seed);
        var spec = SceneSpec.OnGrid(random, Size, seed % 3 != 0);
        if (seed % 4 == 0)
            spec.Floors.Clear();
        if (seed % 8 == 1)
            spec.Floors.Add(SceneSpec.Box(random.Next(Size), -2, Size + random.Next(2), random.Next(2)));

        // Short walls along the grid make joints, steps and overlaps, and unit boxes touch at their corners.
        for (int i = random.Next(10); i > 0; i--)
        {
            var start = new Point2(random.Next(Size), random.Next(Size));
            if (random.Next(4) == 0)
                spec.Obstacles.Add(SceneSpec.Box(start.X, start.Y, start.X + 1, start.Y + 1));
            else
                spec.Walls.Add(new Wall(start, random.Next(2) == 0 ? start with { X = start.X + 1 } : start with { Y = start.Y + 1 }));
        }

        for (int i = 0; seed % 5 < 3 && i < spec.Walls.Count; i++)
        {
            var kind = (WallKind)random.Next(seed % 5 == 0 ? 4 : 3);
            kind = seed % 2 == 0 && (seed + i) % 3 == 0 ? WallKind.Curtain : kind;
            spec.Walls[i] =
                spec.Walls[i] with { Kind = kind, Id = $"w{i}", IsOpen = kind == WallKind.Door && random.Next(2) == 0 };
        }

        return new GridCase(seed, random, spec);
    }
}

namespace Sightline.Tests.Scenes;

/// <summary>
/// A <see cref="GridCase"/> put off the grid, with free points on its walls and corners or a rounding from them.
/// </summary>
internal sealed class PlacedCase
{
    private PlacedCase(GridCase grid)
    {
        (Grid, Placing) = (grid, Placing.Any(grid.Random));

        // Ends that are shaken one by one open joints by a hair, and poke through other walls.
        Point2 Shaken(Point2 point) => grid.Random.Next(8) == 0 ? Placing.Shake(point, grid.Random) : point;
        SceneSpec placed = Placing.Of(grid.Spec);
        Spec = placed with { Walls = [.. placed.Walls.Select(wall => wall with { End = Shaken(wall.End) })] };
        Scene = Spec.Build();
        Probes = [.. Enumerable.Range(0, 12).Select(_ => Shaken(Placing.Of(grid.Any())))];
        Free = [.. Probes.Where(Scene.IsFree).Distinct()];
    }

    public GridCase Grid { get; }

    public Placing Placing { get; }

    public SceneSpec Spec { get; }

    public Scene Scene { get; }

    public Point2[] Probes { get; }

    public Point2[] Free { get; }

    public IEnumerable<(Point2 From, Point2 To)> Pairs => Free.SelectMany(a => Free.Where(b => a != b).Select(b => (a, b)));

    public static IEnumerable<PlacedCase> Many(int count) => GridCase.Many(count).Select(grid => new PlacedCase(grid));

    public double DistanceToWalls(Point2 point) => Spec.Segments.Select(wall => wall.DistanceTo(point)).Append(1e300).Min();

    public override string ToString() => $"seed {Grid.Seed}, {Placing}: {Spec}";
}

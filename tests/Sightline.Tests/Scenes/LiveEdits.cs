namespace Sightline.Tests.Scenes;

/// <summary>
/// A seeded run of edits on a small grid, made both to a live scene and to a plain list of what it should hold.
/// </summary>
internal sealed class LiveEdits
{
    public const int Size = 6;

    private readonly List<(string Id, Polygon2 Floor, Polygon2 Solid, Wall[] Walls)> things = [];
    private readonly Dictionary<string, bool> isOpen = [];
    private readonly List<string> log = [];
    private readonly bool[] tiles;
    private readonly int seed;
    private readonly bool isOctilinear;
    private readonly Placing placing = new(1);

    public LiveEdits(int seed)
    {
        (this.seed, Random, isOctilinear) = (seed, new Random(seed), seed % 5 is not 0);
        tiles = seed % 3 == 0 ? [.. Enumerable.Range(0, Size * Size).Select(_ => Random.Next(4) > 0)] : null;
        if (seed % 5 == 3)
        {
            placing = new Placing(
                Random.Next(2) == 0 ? 0.3 : 1 / 7.0, tiles is null ? Random.Next(2) / 2.0 : 0, Random.Next(2) * 100.7);
        }

        if (seed % 3 == 1)
            things.Add(("floor", SceneSpec.Box(0, 0, Size, seed % 4 == 0 ? 3 : Size).Moved(placing.Of), null, null));
        if (seed % 12 is 4 or 9)
            things.Add(("annex", SceneSpec.Box(0, 3, Size, Size).Moved(placing.Of), null, null));
        for (int i = Random.Next(8); i > 0; i--)
            things.Add(AnyThing($"t{i}"));
        foreach (var thing in things.Where(thing => thing.Walls?.Any(wall => wall.Kind == WallKind.Door) == true))
            isOpen[thing.Id] = Random.Next(2) == 0;

        Live = new LiveScene(Fresh(withState: false));
        Doors = Live.CreateDoorState();
        foreach ((string id, bool open) in isOpen)
            Doors.Set(id, open);
        log.AddRange(things.Select(Describe));
    }

    public Random Random { get; }

    /// <summary>Whether no corner or crossing is rounded, so that even a grazing line has one right answer.</summary>
    public bool IsExact => isOctilinear && placing.Scale == 1;

    /// <summary>The length of a grid step.</summary>
    public double Step => placing.Scale;

    public LiveScene Live { get; }

    public DoorState Doors { get; }

    public string AnyId() => things.Count == 0 ? null : things[Random.Next(things.Count)].Id;

    public Point2 AnyPoint() => !IsExact || Random.Next(4) == 0
        ? placing.Of(new Point2(Size * Random.NextDouble(), Size * Random.NextDouble()))
        : new Point2(Random.Next(-1, (2 * Size) + 2) / 2.0, Random.Next(-1, (2 * Size) + 2) / 2.0);

    public void Edit()
    {
        int choice = Random.Next(tiles is null ? 20 : 32);
        if (choice >= 20)
        {
            int tile = Random.Next(tiles.Length);
            Live.SetTile(tile % Size, tile / Size, tiles[tile] = !tiles[tile]);
            log.Add($"tile {tile % Size} {tile / Size}");
        }
        else if (choice < 7 && AnyId() is { } gone)
        {
            things.RemoveAll(thing => thing.Id == gone);
            Live.Remove(gone);
            log.Add($"remove {gone}");
        }
        else if (choice < 9 && isOpen.Count > 0)
        {
            string door = isOpen.Keys.ElementAt(Random.Next(isOpen.Count));
            Doors.Set(door, isOpen[door] = !isOpen[door]);
            log.Add($"swing {door}");
        }
        else if (choice == 9 && Random.Next(4) == 0)
        {
            Live.Rebuild();
            log.Add("rebuild");
        }
        else
        {
            Set(AnyThing($"t{Random.Next(9)}"));
        }
    }

    public Scene Fresh(string without = null, bool withState = true)
    {
        SceneBuilder builder = tiles is null
            ? new()
            : new SceneBuilder().AddTiles(tiles, Size, Step, placing.Of(default(Point2)));
        foreach ((string id, Polygon2 floor, Polygon2 solid, Wall[] walls) in things.Where(thing => thing.Id != without))
        {
            _ = floor is not null ? builder.AddFloor(floor, id) : solid is not null ? builder.AddObstacle(solid, id) : builder;
            foreach (Wall wall in walls ?? [])
            {
                builder.AddWall(
                    wall with { Id = id, IsOpen = withState ? isOpen.GetValueOrDefault(id, wall.IsOpen) : wall.IsOpen });
            }
        }

        return builder.Build();
    }

    public override string ToString() => $"seed {seed}: {string.Join(", ", log.TakeLast(8))}; now\n" +
        $"{string.Join('\n', things.Select(Describe))}\n{string.Concat(tiles?.Select(isFree => isFree ? '.' : '#') ?? [])}";

    private static string Describe((string Id, Polygon2 Floor, Polygon2 Solid, Wall[] Walls) thing) => $"{thing.Id} " +
        (thing.Walls is null
            ? string.Join(' ', (thing.Floor ?? thing.Solid).Points)
            : string.Join("; ", thing.Walls.Select(wall => $"{wall.Kind} {wall.IsOpen} {wall.Start} {wall.End}")));

    private void Set((string Id, Polygon2 Floor, Polygon2 Solid, Wall[] Walls) thing)
    {
        things.RemoveAll(old => old.Id == thing.Id);
        things.Add(thing);
        log.Add($"set {Describe(thing)}");
        if (thing.Walls is not null)
            Live.SetWalls(thing.Id, thing.Walls);
        else if (thing.Solid.HoleCount > 0)
            Live.Set(thing.Id, thing.Solid);
        else
            Live.Set(thing.Id, thing.Solid.Outer);
    }

    private (string, Polygon2, Polygon2, Wall[]) AnyThing(string id)
    {
        Point2 at = new(Random.Next(Size), Random.Next(Size));
        int size = Random.Next(1, 3);
        Point2 By(int x, int y) => new(at.X + (x * size), at.Y + (y * size));
        Point2 Near() =>
            isOctilinear ? By(Random.Next(-1, 2), Random.Next(-1, 2)) : new(Random.Next(Size + 1), Random.Next(Size + 1));
        Polygon2 solid = Random.Next(10) switch
        {
            < 2 => new([at, By(1, 0), By(1, 1), By(0, 1)]),
            2 => new([at, By(0, 1), By(1, 0)]),
            3 when isOctilinear => new([at, By(1, 1), By(1, 0), By(0, 1), .. Random.Next(2) == 0 ? new[] { By(0, 2) } : []]),
            3 => new([Near(), Near(), Near(), Near(), new(at.X + 0.5, at.Y)]),
            4 => Random.Next(2) == 0
                ? new([at, By(1, 0), By(2, 0)])
                : new([By(-1, -1), By(2, -1), By(2, 2), By(-1, 2)], [[at, By(1, 0), By(1, 1), By(0, 1)]]),
            _ => null,
        };
        Wall AnyWall(int _) =>
            new(placing.Of(at), placing.Of(Near()), seed % 2 == 0 ? (WallKind)Random.Next(5) : WallKind.Solid,
                isOpen: Random.Next(2) == 0);
        return (id, null, solid?.Moved(placing.Of),
            solid is null ? [.. Enumerable.Range(0, Random.Next(1, 3)).Select(AnyWall)] : null);
    }
}

namespace Sightline.Tests.Scenes;

/// <summary>The search over a scene's hubs, beside the plain search of the same mesh.</summary>
public class PreparedPathTests
{
    private const int Size = 24;

    [Fact]
    public void OnSmallGridsOffTheGridAndByRoundingsTheyAgree()
    {
        foreach (var item in PlacedCase.Many(150))
        {
            foreach (var (from, to) in item.Pairs)
                AssertSame(item.Scene, from, to, null, item.Placing.Tolerance, item);
        }
    }

    [Fact]
    public void InCavesAndMazesWithDoorsThatKeepChangingTheyAgree()
    {
        int prepared = 0, bent = 0;
        for (int seed = 0; seed < 80 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            Placing placing = seed % 2 == 0 ? new Placing(1) : Placing.Any(random);
            SceneSpec spec = placing.Of(Labyrinth(random));
            Scene scene = spec.Build();
            DoorState doors = scene.CreateDoorState();
            string[] ids = [.. spec.Walls.Where(wall => wall.Kind == WallKind.Door).Select(wall => wall.Id)];
            double Coordinate(int perUnit) => random.Next((Size * perUnit) + 1) / (double)perUnit;
            Point2 Any(int perUnit) => placing.Of(new Point2(Coordinate(perUnit), Coordinate(perUnit)));
            Point2[] ends = [.. Enumerable.Range(0, 80).Select(i => Any(i % 4 == 3 ? 1000 : 1 + (i % 2))).Where(scene.IsFree)];
            foreach (var (from, to) in ends.Zip(ends.Skip(1)))
            {
                if (ids.Length > 0)
                    doors.Set(ids[random.Next(ids.Length)], random.Next(3) > 0);
                bent += AssertSame(scene, from, to, doors, 10 * placing.Tolerance, $"seed {seed}").Points.Length > 4 ? 1 : 0;
            }

            prepared += scene.Hubs is null ? 0 : 1;
        }

        Assert.True(prepared > 40 * Effort.Factor && bent > 1000, $"{prepared} prepared and {bent} bent");
    }

    [CorpusFact]
    public void OnRealMapsTheyAgree()
    {
        foreach (string name in Corpus.MapNames())
        {
            Scene scene = new SceneBuilder().AddFloor(Corpus.Map(name)).Build();
            string[] kinds = ["", ".vertex", ".edge"];
            Point2[] ends =
                [.. kinds.SelectMany(kind => Corpus.Views(name, kind).Take(2 * Effort.Factor)).Select(view => view.Viewpoint)];
            new Random(1).Shuffle(ends);
            foreach (var (from, to) in ends.Zip(ends.Skip(1)))
                AssertSame(scene, from, to, null, 1e-10 * scene.Bounds.Width, name);
            Assert.NotNull(scene.Hubs);
        }
    }

    [Fact]
    public void ThreadsThatRaceToPrepareGetThePathsOfASceneThatWasPreparedAhead()
    {
        SceneBuilder builder = new SceneBuilder().AddTiles(21, 21, (x, y) => x % 4 < 2 || y % 4 < 2 || x % 7 == 0);
        Scene ahead = builder.Build(), lazy = builder.Build();
        ahead.PreparePaths();
        Assert.NotNull(ahead.Hubs);
        Parallel.For(0, 21, y => Assert.Equal(Across(ahead, y), Across(lazy, y)));

        static Point2[] Across(Scene scene, int y) => scene.ShortestPath(new(0, y), new(21, 21 - y)).Points.ToArray();
    }

    // These searches are long enough to be guided from the goal, and to look back from it.
    [Fact]
    public void ATinyBodyGoesAsFarAsAPointAndALargeOneAsFarEachWay()
    {
        int missing = 0;
        for (int seed = 0; seed < 30 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            Scene scene = Labyrinth(random).Build();
            Walker tiny = new(scene, 1e-8), large = new(scene, 0.1 + (0.3 * random.NextDouble()));
            Point2 Any(int _) => new(Size * random.NextDouble(), Size * random.NextDouble());
            Point2[] ends = [.. Enumerable.Range(0, 16).Select(Any).Where(point => large.Fits(point))];
            foreach (var (from, to) in ends.Zip(ends.Skip(1)).Where(pair => scene.ShortestPath(pair.First, pair.Second).Found))
            {
                string context = $"seed {seed}, {from} to {to}";
                Expect.Close(scene.ShortestPath(from, to).Length, tiny.ShortestPath(from, to).Length, context, 1e-6);
                (Route there, Route back) = (large.ShortestPath(from, to), large.ShortestPath(to, from));
                Assert.True(there.Length == back.Length || Math.Abs(there.Length - back.Length) < 1e-3 * there.Length, context);
                missing += there.Found ? 0 : 1;
            }
        }

        Assert.True(missing > 0);
    }

    private static Route AssertSame(Scene scene, Point2 from, Point2 to, DoorState doors, double tolerance, object context)
    {
        Scene plain = PathTests.Unprepared(scene);
        Route expected = plain.ShortestPath(from, to, doors), route = scene.ShortestPath(from, to, doors);
        if (route.Length != expected.Length && !(Math.Abs(route.Length - expected.Length) <= tolerance))
            Assert.Fail($"{Wkt.Write(route.Points.ToArray())} is {route.Length}, not {expected.Length}: {context}");
        if (route.Found)
            Assert.Equal((from, to), (route.Points[0], route.Points[^1]));
        return route;
    }

    // Touching boxes, thin walls along the grid and its diagonals, and winding banks whose stairs make long dead ends.
    private static SceneSpec Labyrinth(Random random)
    {
        var spec = new SceneSpec(random.Next(4) == 0 ? [] : [SceneSpec.Box(0, 0, Size, Size)], [], []);
        for (int i = random.Next(3) * random.Next(60); i > 0; i--)
        {
            int x = random.Next(Size), y = random.Next(Size);
            spec.Obstacles.Add(SceneSpec.Box(x, y, x + random.Next(1, 3), y + random.Next(1, 3)));
        }

        for (int i = random.Next(3) * random.Next(5); i > 0; i--)
        {
            Point2 at = new(random.Next(Size), random.Next(Size));
            for (int step = 0, east = (2 * random.Next(2)) - 1; step < 40; step++)
            {
                Point2 next = random.Next(2) == 0 ? at with { X = at.X + (0.5 * east) } : at with { Y = at.Y + 0.5 };
                spec.Walls.Add(new Wall(at, next));
                at = next;
            }
        }

        int doorsInTen = random.Next(3) * 2;
        for (int i = 2 + (random.Next(3) * random.Next(100)); i > 0; i--)
        {
            Point2 start = new(random.Next(Size), random.Next(Size));
            int length = random.Next(1, 4);
            Point2 end = new(start.X + (length * random.Next(-1, 2)), start.Y + (length * random.Next(-1, 2)));
            WallKind kind = random.Next(10) < doorsInTen ? WallKind.Door : random.Next(9) == 0 ? WallKind.Curtain : default;
            spec.Walls.Add(new Wall(start, end) { Kind = kind, Id = $"w{i % 12}", IsOpen = false });
        }

        return spec;
    }
}

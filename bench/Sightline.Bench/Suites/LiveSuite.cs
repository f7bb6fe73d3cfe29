namespace Sightline.Bench.Suites;

/// <summary>Things that move beside a scene that stands still, and lasting edits beside building the scene again.</summary>
internal static class LiveSuite
{
    private const int Guards = 100;
    private const int Crates = 30;
    private const int Frames = 16;

    private static readonly VisibleRegion Region = new();

    public static void Run()
    {
        List<BenchMap> maps = [.. BenchMap.WithHoles()];

        // Lets the runtime finish optimising before anything is timed.
        for (int round = 0; round < 2; round++)
            Row(maps[1]);

        Table.Start(
            $"{Guards} cones among {Crates} crates that all move",
            "Map", "Static frame, µs", "Live ÷ static", "Cones that a crate cuts, %", "With a range: static, µs", "Live ÷ static",
            "Cut, %", "Bytes");
        object[][] rows = [.. maps.Select(Row)];
        Array.ForEach(rows, row => Table.Row(row));
        double Mean(int column) => Timing.GeometricMean(rows.Select(row => (double)row[column]));
        Table.Row("Geometric mean", Mean(1), Mean(2), "", Mean(4), Mean(5), "", "");
        Table.Start($"Moving {Crates} crates, and a body's path round one", "Map", "Frame, µs", "Build ÷ frame", "Bytes");
        maps.ForEach(map => Table.Row(PathRow(map)));
        LastingEdits(maps.MaxBy(map => map.Floor.VertexCount)!);
        Memory();
    }

    private static object[] Row(BenchMap map)
    {
        Scene scene = new SceneBuilder().AddFloor(map.Floor).Build();
        double size = Math.Sqrt(map.Floor.Area);
        var (plain, ranged) = (Frame(map, scene, null, size / 100), Frame(map, scene, size / 10, size / 100));
        return [map.Name, plain.Static, plain.Ratio, plain.Cut, ranged.Static, ranged.Ratio, ranged.Cut,
            plain.Bytes + ranged.Bytes];
    }

    // Each crate turns and drifts in front of one of the guards, through whatever walls are there.
    private static (double Static, double Ratio, int Cut, long Bytes) Frame(
        BenchMap map, Scene scene, double? range, double radius)
    {
        LiveScene live = new(scene);
        string[] ids = [.. Enumerable.Range(0, Crates).Select(crate => $"crate {crate}")];
        Point2[][] rings = [.. Enumerable.Range(0, Frames * Crates).Select(i => Crate(i % Crates, i / Crates))];
        ViewLimits Cone(int guard) => new(range, guard, Math.PI / 2);
        Point2[] Crate(int crate, int frame) => Square(
            Towards(map.Viewpoints[crate], crate + (0.02 * frame), 4 * radius), radius, crate + (0.1 * frame));

        void Still()
        {
            for (int guard = 0; guard < Guards; guard++)
                scene.TryView(map.Viewpoints[guard], Region, Cone(guard));
        }

        void Moving(int frame)
        {
            for (int crate = 0; crate < Crates; crate++)
                live.Set(ids[crate], rings[(frame * Crates) + crate]);
            for (int guard = 0; guard < Guards; guard++)
                live.TryView(map.Viewpoints[guard], Region, Cone(guard));
        }

        (double still, double moving) = LeastFrames(60, _ => Still(), Moving);
        Scene fresh = live.ToScene();
        int cut = 0;
        for (int guard = 0; guard < Guards; guard++)
        {
            double Area(Scene of) => of.TryView(map.Viewpoints[guard], Region, Cone(guard)) ? Region.Area : 0;
            live.TryView(map.Viewpoints[guard], Region, Cone(guard));
            double area = Region.Area;
            Expect.Close(Area(fresh), area, $"{map.Name}, guard {guard}");
            cut += area < (1 - 1e-9) * Area(scene) ? 1 : 0;
        }

        return (still * 1e6, moving / still, 100 * cut / Guards, BytesInFrames(Moving));
    }

    // A guard plans past the crate in front of it, so each path needs the crates as they are in that frame.
    private static object[] PathRow(BenchMap map)
    {
        SceneBuilder builder = new SceneBuilder().AddFloor(map.Floor);
        Scene scene = builder.Build();
        LiveScene live = new(scene);
        int guard = Enumerable.Range(0, map.Viewpoints.Length - Crates).MaxBy(i => scene.DistanceToWall(map.Viewpoints[i]));
        Point2 centre = map.Viewpoints[guard];
        double size = Math.Min(Math.Sqrt(map.Floor.Area) / 100, scene.DistanceToWall(centre) / 5);
        Walker body = new(live, size / 4);
        Route route = new();
        string[] ids = [.. Enumerable.Range(0, Crates).Select(crate => $"crate {crate}")];
        Point2[][] rings =
            [.. Enumerable.Range(0, Frames * Crates).Select(i => Square(map.Viewpoints[guard + (i % Crates)], size, 0.01 * i))];

        void Plan(int frame)
        {
            for (int crate = 0; crate < Crates; crate++)
                live.Set(ids[crate], rings[(frame * Crates) + crate]);
            body.TryPathTowards(body.NearestFit(Towards(centre, 0, 3 * size)), Towards(centre, 0, -3 * size), route);
        }

        (double build, double plan) = LeastFrames(4, frame => _ = frame == 0 ? builder.Build() : null, Plan);
        return [map.Name, plan * 1e6, build * Frames / plan, BytesInFrames(Plan)];
    }

    // The mean over the frames of each one's least time. Such short turns are seldom disturbed.
    private static (double One, double Other) LeastFrames(int turns, Action<int> one, Action<int> other)
    {
        (double One, double Other)[] least = [.. Enumerable.Repeat((double.MaxValue, double.MaxValue), Frames)];
        for (int i = 0; i < turns * Frames; i++)
        {
            int frame = i % Frames;
            least[frame].One = Math.Min(least[frame].One, Timing.Once(() => one(frame)));
            least[frame].Other = Math.Min(least[frame].Other, Timing.Once(() => other(frame)));
        }

        return (least.Average(times => times.One), least.Average(times => times.Other));
    }

    private static long BytesInFrames(Action<int> play) => Expect.BytesOnceWarm(() =>
    {
        for (int frame = 0; frame < Frames; frame++)
            play(frame);
    });

    private static void LastingEdits(BenchMap map)
    {
        Polygon2[] holes =
            [.. Enumerable.Range(0, map.Floor.HoleCount).Select(hole => new Polygon2(map.Floor.GetHole(hole).ToArray()))];
        SceneBuilder islands = new SceneBuilder().AddFloor(new Polygon2(map.Floor.Outer.ToArray()));
        for (int hole = 0; hole < holes.Length; hole++)
            islands.AddObstacle(holes[hole], $"island {hole}");
        Scene whole = islands.Build();
        int columns = (int)Math.Ceiling(whole.Bounds.Max.X), rows = (int)Math.Ceiling(whole.Bounds.Max.Y);
        SceneBuilder tiles = new SceneBuilder().AddTiles(columns, rows, (x, y) => whole.IsFree(new Point2(x + 0.5, y + 0.5)));

        // The solid tile nearest to the right of a point, and the free one before it.
        (int X, int Y) Face(int i) =>
            ((int)Math.Round(whole.CastRay(map.Viewpoints[i], 0.0)!.Value.Point.X), (int)map.Viewpoints[i].Y);
        (int X, int Y)[] faces =
            [.. Enumerable.Range(0, 1000).Select(Face).Select(face => face with { X = Math.Min(face.X, columns - 1) })];

        Table.Start(
            $"A lasting edit of {map.Name}, and the view beside it", "Edit", "Edits", "Mean, µs", "Build, ms", "Build ÷ edit");
        Edits("Add a solid", islands, 1000, (live, i) =>
        {
            live.Set($"wall {i}", Square(Towards(map.Viewpoints[i], i, 3), 1, i));
            return map.Viewpoints[i];
        });
        Point2 RemoveIsland(LiveScene live, int i)
        {
            live.Remove($"island {i}");
            return Towards(holes[i].Outer[0], i, 0.3);
        }

        Edits("Remove an island", islands, holes.Length, RemoveIsland, eachAlone: true);
        Edits("Remove all islands in turn", islands, holes.Length, RemoveIsland);
        Edits("Dig a tile", tiles, 1000, (live, i) =>
        {
            live.SetTile(faces[i].X, faces[i].Y, true);
            return new Point2(faces[i].X + 0.4, faces[i].Y + 0.3);
        });
        Edits("Fill a tile", tiles, 1000, (live, i) =>
        {
            live.SetTile(faces[i].X - 1, faces[i].Y, false);
            return map.Viewpoints[i];
        });
    }

    // The mean of each edit's least time. It includes the builds that the live scene makes as the edits pile up.
    private static void Edits(
        string name, SceneBuilder builder, int count, Func<LiveScene, int, Point2> edit, bool eachAlone = false)
    {
        Scene scene = builder.Build();
        double build = double.MaxValue;
        double[] least = [.. Enumerable.Repeat(double.MaxValue, count)];
        for (int turn = 0; turn < 8; turn++)
        {
            LiveScene live = new(scene);
            build = Math.Min(build, Timing.Once(() => builder.Build()));
            for (int i = 0; i < count; i++)
            {
                live = eachAlone ? new LiveScene(scene) : live;
                least[i] = Math.Min(least[i], Timing.Once(() => live.TryView(edit(live, i), Region)));
            }
        }

        Table.Row(name, count, least.Average() * 1e6, build * 1e3, build / least.Average());
    }

    private static void Memory()
    {
        LiveScene cave = new(new SceneBuilder().AddTiles(32, 32, (x, y) => y < 16).Build());
        Random random = new(1);
        Table.Start("Digging, filling, adding and removing", "Edits", "Heap, MB");
        for (int edits = 3, shot = 0; edits <= 1_000_000; edits += 3, shot++)
        {
            cave.SetTile(random.Next(32), random.Next(32), random.Next(2) == 0);
            cave.Set($"shot {shot}", Square(new Point2(32 * random.NextDouble(), 32 * random.NextDouble()), 0.5, shot));
            if (shot >= 20)
                cave.Remove($"shot {shot - 20}");
            if (shot % 16 == 0)
                cave.TryView(new Point2(32 * random.NextDouble(), 32 * random.NextDouble()), Region);
            if (edits is 9_999 or 99_999 or 999_999)
                Table.Row(edits + 1, GC.GetTotalMemory(true) / 1e6);
        }
    }

    private static Point2 Towards(Point2 from, double heading, double distance) =>
        new(from.X + (distance * Math.Cos(heading)), from.Y + (distance * Math.Sin(heading)));

    private static Point2[] Square(Point2 centre, double radius, double turn) =>
        [.. Enumerable.Range(0, 4).Select(corner => Towards(centre, turn + (corner * Math.PI / 2), radius))];
}

using System.Diagnostics;
using Sightline.Mesh;

namespace Sightline.Bench.Suites;

/// <summary>The questions that a game asks every frame, each beside a full view of the same map.</summary>
internal static class GamesSuite
{
    private const double Seconds = 0.15;

    // A hundred copies of a larger map would take most of the suite's time to build.
    private const int LargestCopied = 2200;

    private static readonly VisibleRegion Region = new();

    public static void Run()
    {
        List<(BenchMap Map, Scene Scene)> maps =
            [.. BenchMap.All().Select(map => (map, new SceneBuilder().AddFloor(map.Floor).Build()))];

        // Lets the runtime finish optimising before anything is timed.
        for (int round = 0; round < 4; round++)
            Questions(maps[1].Map, maps[1].Scene);

        Table.Start(
            "Per-frame questions, in microseconds",
            "Map", "View", "Sees", "Sees ÷ view", "Ray", "60° cone", "Short range", "Touches a circle", "Path");
        maps.ForEach(item => Table.Row(Questions(item.Map, item.Scene)));

        Table.Start(
            "Doors on one open edge in fifty",
            "Map", "Doors", "Open and close one ÷ view", "View with open doors ÷ with none", "With a door state");
        maps.ForEach(item => Doors(item.Map, item.Scene));

        Table.Start(
            "A short range on a map a hundred times the size",
            "Map", "One copy, µs", "A hundred copies ÷ one", "Viewpoints spread over all copies");
        foreach (BenchMap map in maps.Select(item => item.Map).Where(map => map.Floor.VertexCount <= LargestCopied))
            Growth(map);
        Forest();
    }

    private static object[] Questions(BenchMap map, Scene scene)
    {
        Point2[] points = map.Viewpoints;
        Point2 Other(int i) => points[(i + 1) % points.Length];
        Route route = new();
        ViewLimits near = ShortRange(map);
        double view = Views(scene, points), sees = Each(points.Length, i => scene.Sees(points[i], Other(i)));
        VisibleRegion held = scene.View(points[0], near);
        Point2 Around(int i) =>
            new(points[0].X + (held.Range * Math.Cos(i) * 0.9), points[0].Y + (held.Range * Math.Sin(i) * 0.9));
        Point2[] players = [.. Enumerable.Range(0, 200).Select(Around)];
        return
        [
            map.Name, view, sees, $"{sees / view:F3}",
            Each(points.Length, i => scene.CastRay(points[i], Other(i))),
            Each(points.Length, i => scene.View(points[i], Region, new ViewLimits { Heading = i, FieldOfView = Math.PI / 3 })),
            Views(scene, points, near),
            Each(players.Length, i => held.Touches(players[i], held.Range / 20)),
            Each(Math.Min(points.Length, 50), i => scene.ShortestPath(points[i], Other(i), route)),
        ];
    }

    /// <summary>One in fifty of the mesh's own open edges. Doors that stand open there change no view.</summary>
    public static Segment2[] Doorways(Scene plain)
    {
        Triangulation mesh = plain.Mesh.Triangles;
        return [.. Enumerable.Range(0, mesh.EdgeCount)
            .Where(edge => edge < mesh.Edges[edge].Twin && mesh.Edges[edge].Tag == HalfEdge.Untagged && plain.Mesh.IsFree(edge))
            .Where((_, i) => i % 50 == 0).Select(edge => new Segment2(mesh.Start(edge), mesh.End(edge)))];
    }

    private static void Doors(BenchMap map, Scene plain)
    {
        SceneBuilder builder = new SceneBuilder().AddFloor(map.Floor);
        Segment2[] edges = Doorways(plain);
        string[] ids = [.. edges.Select((_, i) => $"door {i}")];
        for (int i = 0; i < edges.Length; i++)
            builder.AddWall(new Wall(edges[i].Start, edges[i].End) { Kind = WallKind.Door, Id = ids[i], IsOpen = true });

        Scene scene = builder.Build();
        DoorState doors = scene.CreateDoorState();
        foreach (Point2 point in map.Viewpoints)
            Expect.Close(plain.View(point).Area, scene.View(point, doors: doors).Area, $"Doors change the view from {point}.");

        double view = Views(plain, map.Viewpoints), toggle = Each(1000, i =>
        {
            doors.Close(ids[i % ids.Length]);
            doors.Open(ids[i % ids.Length]);
        });
        Table.Row(map.Name, ids.Length, $"{toggle / view:F3}",
            Views(scene, map.Viewpoints) / view, Views(scene, map.Viewpoints, doors: doors) / view);
    }

    private static void Growth(BenchMap map)
    {
        double pitch = Math.Ceiling(1.05 * Math.Max(map.Floor.Bounds.Width, map.Floor.Bounds.Height));
        Point2 Move(Point2 point, int copy) => new(point.X + (pitch * ((copy % 10) - 5)), point.Y + (pitch * ((copy / 10) - 5)));
        SceneBuilder builder = new();
        for (int copy = 0; copy < 100; copy++)
            builder.AddFloor(map.Floor.Moved(point => Move(point, copy)));
        Point2[] spread = [.. map.Viewpoints.Select((point, i) => Move(point, i % 100))];
        Compare(
            map.Name, new SceneBuilder().AddFloor(map.Floor).Build(), builder.Build(), map.Viewpoints, spread, ShortRange(map));
    }

    // Here a full view would reach far, so only the range keeps the search short.
    private static void Forest()
    {
        static Scene Trees(int side)
        {
            SceneBuilder builder = new();
            for (int tree = 0; tree < side * side; tree++)
                builder.AddObstacle(SceneSpec.Box(tree % side, tree / side, (tree % side) + 0.0625, (tree / side) + 0.0625));
            return builder.Build();
        }

        Random random = new(1);
        double Gap(int side) => random.Next(4, side - 4) + 0.1 + (0.8 * random.NextDouble());
        Point2[] Clearings(int side) => [.. Enumerable.Range(0, 1000).Select(_ => new Point2(Gap(side), Gap(side)))];
        Compare("a forest of thin trees", Trees(20), Trees(200), Clearings(20), Clearings(200), new ViewLimits { Range = 3 });
    }

    private static void Compare(string name, Scene small, Scene large, Point2[] points, Point2[] spread, ViewLimits limits)
    {
        foreach (Point2 point in points)
            Expect.Close(small.View(point, limits).Area, large.View(point, limits).Area, $"The views from {point} differ.");
        double one = Views(small, points, limits);
        Table.Row(name, one, Views(large, points, limits) / one, Views(large, spread, limits) / one);
    }

    private static ViewLimits ShortRange(BenchMap map) => new() { Range = Math.Sqrt(map.Floor.Area) / 20 };

    private static double Views(Scene scene, Point2[] points, ViewLimits limits = default, DoorState? doors = null) =>
        Each(points.Length, i => scene.View(points[i], Region, limits, doors));

    // Microseconds a call. Each twentieth of the calls keeps its own best time, so one interruption does not spoil a round.
    private static double Each(int count, Action<int> work)
    {
        double[] least = [.. Enumerable.Repeat(double.MaxValue, 20)];
        Timing.Best(Round, Seconds);
        return 1e6 * least.Sum() / count;

        void Round()
        {
            for (int part = 0, i = 0; part < least.Length; part++)
            {
                long start = Stopwatch.GetTimestamp();
                for (; i < count * (part + 1) / least.Length; i++)
                    work(i);
                least[part] = Math.Min(least[part], (Stopwatch.GetTimestamp() - start) / (double)Stopwatch.Frequency);
            }
        }
    }
}

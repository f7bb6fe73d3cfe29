using Sightline;

/// <summary>A game's calls for each frame. Runtimes differ in what they box, so each is measured where it runs.</summary>
internal sealed class Frames(Scene scene)
{
    private const int Count = 100;

    private readonly LiveScene live = new(scene);
    private readonly VisibleRegion view = new();
    private readonly Route route = new();
    private readonly List<WallPart> parts = [];
    private readonly RangeScanner lidar = new(beams: 90, fieldOfView: 4, range: 2);
    private readonly double[] distances = new double[90];
    private readonly bool[] tiles = new bool[40 * 40];
    private readonly Point2[] crate = new Point2[3];

    /// <summary>The bytes that each call allocates once warm.</summary>
    public IEnumerable<(string Call, long Bytes)> Garbage()
    {
        ViewLimits cone = new() { Range = 0.75, Heading = 1, FieldOfView = 2 };
        TileLayout layout = new(40, 40, 0.1);
        Walker body = new(live, 0.01);
        (string, Action<Point2, Point2>)[] calls =
        [
            ("view", (from, _) => scene.TryView(from, view)),
            ("cone", (from, _) => scene.TryView(from, view, cone)),
            ("touches", (from, to) => _ = scene.TryView(from, view, cone) && view.Touches(to, 0.1) | view.Contains(to)),
            ("walls", (from, _) => { scene.TryView(from, view); view.GetSeenWalls(parts); }),
            ("tiles", (from, _) => { scene.TryView(from, view, cone); view.FillTiles<bool>(tiles, layout, true, true); }),
            ("sees", (from, to) => scene.TrySees(from, to, out _)),
            ("ray", (from, to) => scene.TryCastRay(from, to, out _)),
            ("scan", (from, _) => lidar.TryScan(scene, new Pose2(from, 1), distances)),
            ("path", (from, to) => scene.TryShortestPath(from, to, route)),
            ("move", Move),
            ("live-cone", (from, to) => { Move(from, to); live.TryView(from, view, cone); }),
            ("live-ray", (from, to) => { Move(from, to); live.TryCastRay(from, to, out _); live.TrySees(from, to, out _); }),
            ("live-scan", (from, to) => { Move(from, to); lidar.TryScan(live, new Pose2(from, 1), distances); }),
            ("body", (from, to) => { Move(from, to); body.TryShortestPath(from, to, route); body.TryNearestFit(to, out _); }),
        ];
        foreach ((string name, Action<Point2, Point2> call) in calls)
        {
            // A region swaps two buffers, and both must have grown.
            BytesOf(call);
            BytesOf(call);
            yield return (name, BytesOf(call));
        }
    }

    private static long BytesOf(Action<Point2, Point2> call)
    {
        long before = AllocatedBytes();
        for (int i = 0; i < Count; i++)
            call(new((i % 10 * 0.35) + 0.05, i / 10 * 0.35), new((i % 10 * 0.3) + 0.52, (i / 10 * 0.3) + 0.43));
        return AllocatedBytes() - before;
    }

    // Every runtime has it, but .NET Standard 2.0 does not declare it.
    private static Func<long> AllocatedBytes { get; } =
        (Func<long>)Delegate.CreateDelegate(typeof(Func<long>), typeof(GC).GetMethod("GetAllocatedBytesForCurrentThread")!);

    private void Move(Point2 from, Point2 to)
    {
        Point2 middle = new((from.X + to.X) / 2, (from.Y + to.Y) / 2);
        (crate[0], crate[1], crate[2]) = (middle, new(middle.X + 0.07, middle.Y), new(middle.X, middle.Y + 0.07));
        live.Set("crate", crate);
        live.SetWall("shield", new(from.X + 0.1, from.Y), new(from.X + 0.1, from.Y + 0.1));
    }
}

using Clipper2Lib;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace Sightline.Bench.Suites;

/// <summary>The union of many views, beside Clipper2 and NetTopologySuite on the same views' polygons.</summary>
/// <remarks>Our time is on one thread and includes taking the views. The peers are given finished polygons.</remarks>
internal static class CoverageSuite
{
    // Clipper2 works in integers.
    private const double Scale = 1e6;

    private static readonly string[] Maps =
        ["arena", "pol01_smoothed", "2p01_smoothed", "scene_mp_2p_01", "pol06_smoothed", "aurora"];

    public static void Run()
    {
        List<(BenchMap Map, Scene Scene)> maps =
            [.. BenchMap.All().Where(map => Maps.Contains(map.Name))
                .Select(map => (map, new SceneBuilder().AddFloor(map.Floor).Build()))];

        // Lets the runtime finish optimising before anything is timed.
        for (int round = 0; round < 2; round++)
            Compare(maps[0].Map, maps[0].Scene, 100);

        Table.Start(
            "The union of views, in milliseconds",
            "Map", "Views", "Area", "With polygons", "Clipper2", "NetTopologySuite", "Better peer ÷ area", "÷ with polygons");
        foreach (int count in (int[])[100, 1000])
        {
            List<object[]> rows = [];
            foreach ((BenchMap map, Scene scene) in maps)
            {
                rows.Add(Compare(map, scene, count));
                Table.Row(rows[^1]);
            }

            Table.Row("Geometric mean", count, "", "", "", "", Mean(^2), Mean(^1));

            double Mean(Index column) => Timing.GeometricMean(rows.Select(row => (double)row[column]));
        }

        Table.Start("Ten times the viewers, at depth 2: time ÷ time", "Map", "100 ÷ 10", "1,000 ÷ 100", "10,000 ÷ 1,000",
            "10,000, ms");
        foreach ((BenchMap map, Scene scene) in maps)
        {
            Viewer[] viewers = [.. Scattered(scene, 10_000).Select(point => new Viewer(point))];
            double[] times = [.. new[] { 10, 100, 1000, 10_000 }.Select(
                count => Timing.Best(() => _ = Cover(scene, viewers[..count], 2).SeenShare, 0.1))];
            Table.Row(map.Name, times[1] / times[0], times[2] / times[1], times[3] / times[2], 1e3 * times[3]);
        }

        Town();
    }

    // All that it allocates bounds what it holds at once.
    private static void Town()
    {
        Scene scene = IO.Map.Load(Corpus.PathOf("files/geojson/moosburg_buildings.geojson")).ToScene();
        Viewer[] viewers = [.. Scattered(scene, 10_000).Select(point => new Viewer(point, new ViewLimits { Range = 200 }))];
        CoverageOptions options = new() { Floor = new WalkableArea(scene, null, null, scene.Bounds) };
        (long before, double share) = (GC.GetTotalAllocatedBytes(precise: true), 0);
        double seconds = Timing.Once(() => share = scene.Cover(viewers, options).SeenShare);
        Table.Start("10,000 viewers of range 200 m in a town, on all cores", "Seconds", "Allocated, MB", "Share seen");
        Table.Row(seconds, (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6, $"{share:P1}");
    }

    private static IEnumerable<Point2> Scattered(Scene scene, int count)
    {
        (Random random, Box2 box) = (new Random(1), scene.Bounds);
        return Enumerable.Range(0, int.MaxValue)
            .Select(_ => new Point2(
                box.Min.X + (box.Width * random.NextDouble()), box.Min.Y + (box.Height * random.NextDouble())))
            .Where(scene.IsFree).Take(count);
    }

    private static Coverage Cover(Scene scene, Viewer[] viewers, int depth) =>
        scene.Cover(viewers, new CoverageOptions { Depth = depth, MaxThreads = 1 });

    private static object[] Compare(BenchMap map, Scene scene, int count)
    {
        Viewer[] viewers = [.. map.Viewpoints.Take(count).Select(point => new Viewer(point))];
        Point2[][] rings = [.. viewers.Select(viewer => scene.View(viewer.Position).Vertices.ToArray())];
        Paths64[] paths =
            [.. rings.Select(ring => new Paths64([new(ring.Select(point => new Point64(point.X * Scale, point.Y * Scale)))]))];

        double seen = Cover(scene, viewers, 1).Seen.Area;
        Expect.Close(seen, Clipper.Area(InPairs(paths)) / (Scale * Scale), map.Name, 1e-5);
        (double area, double traced, double clipper) = (double.MaxValue, double.MaxValue, double.MaxValue);
        for (int turn = 0; turn < 2; turn++)
        {
            area = Math.Min(area, Timing.Best(() => _ = Cover(scene, viewers, 1).Seen.Area, 0.1));
            traced = Math.Min(traced, Timing.Best(() => Cover(scene, viewers, 1).Seen.ToPolygons(), 0.1));
            clipper = Math.Min(clipper, Timing.Once(() => InPairs(paths)));
            if (count <= 100)
            {
                clipper = Math.Min(
                    clipper, Timing.Once(() => Clipper.Union(new Paths64(paths.Select(view => view[0])), FillRule.NonZero)));
            }
        }

        // NetTopologySuite is the slower peer by far, and on a thousand views would take most of the suite's time.
        double? suite = count <= 100 || map.Name is "arena" or "2p01_smoothed" ? TimeOverlayNG(rings, seen) : null;
        double peer = Math.Min(clipper, suite ?? clipper);
        return [map.Name, count, 1e3 * area, 1e3 * traced, 1e3 * clipper, (object?)(1e3 * suite) ?? "", peer / area,
            peer / traced];
    }

    private static double TimeOverlayNG(Point2[][] rings, double area)
    {
        NetTopologySuite.Geometries.Geometry[] polygons = [.. rings.Select(ring =>
            new Polygon(new LinearRing([.. ring.Append(ring[0]).Select(point => new Coordinate(point.X, point.Y))])).Buffer(0))];
        return Timing.Once(() => Expect.Close(area, OverlayNGRobust.Union(polygons).Area, "NetTopologySuite", 1e-8));
    }

    // Uniting by halves is many times as fast as giving Clipper2 a thousand overlapping views at once.
    private static Paths64 InPairs(ReadOnlySpan<Paths64> views) => views.Length == 1
        ? views[0]
        : Clipper.Union(InPairs(views[..(views.Length / 2)]), InPairs(views[(views.Length / 2)..]), FillRule.NonZero);
}

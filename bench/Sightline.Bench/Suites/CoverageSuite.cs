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
        for (int round = 0; round < 3; round++)
            Compare(maps[0].Map, maps[0].Scene, 100);

        Table.Start(
            "The union of views, in milliseconds",
            "Map", "Views", "Area", "With polygons", "Clipper2", "NetTopologySuite", "Better peer ÷ area", "÷ with polygons");
        foreach ((BenchMap map, Scene scene) in maps)
        {
            Table.Row(Compare(map, scene, 100));
            Table.Row(Compare(map, scene, 1000));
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
        NetTopologySuite.Geometries.Geometry[] polygons = [.. rings.Select(ring =>
            new Polygon(new LinearRing([.. ring.Append(ring[0]).Select(point => new Coordinate(point.X, point.Y))])).Buffer(0))];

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

        double suite = Timing.Once(() => Expect.Close(seen, OverlayNGRobust.Union(polygons).Area, map.Name, 1e-8));
        double peer = Math.Min(clipper, suite);
        return [map.Name, count, 1e3 * area, 1e3 * traced, 1e3 * clipper, 1e3 * suite, peer / area, peer / traced];
    }

    // Uniting by halves is many times as fast as giving Clipper2 a thousand overlapping views at once.
    private static Paths64 InPairs(ReadOnlySpan<Paths64> views) => views.Length == 1
        ? views[0]
        : Clipper.Union(InPairs(views[..(views.Length / 2)]), InPairs(views[(views.Length / 2)..]), FillRule.NonZero);
}

using Clipper2Lib;
using Sightline.IO;

namespace Sightline.Bench.Suites;

/// <summary>The exact view along shortest paths, beside views from points of the same paths united by Clipper2.</summary>
internal static class AlongSuite
{
    private const int Samples = 200, RoutesPerMap = 3;

    // Clipper2 works in whole numbers. This keeps about nine digits of a corpus map's coordinates.
    private const double Scale = 1e6;

    public static void Run()
    {
        List<(BenchMap Map, Scene Scene)> maps =
            [.. BenchMap.WithHoles().Select(map => (map, new SceneBuilder().AddFloor(map.Floor).Build()))];

        // Lets the runtime finish optimising before anything is timed.
        Compare(maps[0].Map, maps[0].Scene);
        Timing.Best(() => maps[0].Scene.ViewAlong(
            maps[0].Scene.ShortestPath(maps[0].Map.Viewpoints[0], maps[0].Map.Viewpoints[1])).ToPolygons(), 2);
        Table.Start(
            $"The view along a shortest path, beside {Samples} views united by Clipper2",
            "Map", "Legs", "Exact, ms", "As polygons, ms", "Sampled, ms", "÷ exact", "÷ as polygons", "Area that samples miss");
        List<double> ratios = [];
        foreach ((BenchMap map, Scene scene) in maps)
        {
            (double legs, double exact, double traced, double sampled, double missed) = Compare(map, scene);
            ratios.Add(sampled / traced);
            Table.Row(map.Name, $"{legs:F0}", 1e3 * exact, 1e3 * traced, 1e3 * sampled, sampled / exact, sampled / traced,
                $"{missed:P2}");
        }

        Table.Row("Geometric mean", "", "", "", "", "", Timing.GeometricMean(ratios), "");
        Town();
        WorstCase();
    }

    private static (double Legs, double Exact, double Traced, double Sampled, double Missed) Compare(BenchMap map, Scene scene)
    {
        Point2[][] routes = [.. map.Viewpoints.Chunk(2).Select(ends => scene.ShortestPath(ends[0], ends[1]).Points.ToArray())
            .Where(route => route.Length > 0).Take(RoutesPerMap)];
        double area = 0, sampledArea = 0;
        double exact = Timing.Best(() => area = routes.Sum(route => scene.ViewAlong(route).Area), 0.1);
        double traced = Timing.Best(() => Array.ForEach(routes, route => scene.ViewAlong(route).ToPolygons()), 0.15);
        double sampled = Timing.Once(() => sampledArea = routes.Sum(route => Sample(scene, route)));
        int count = routes.Length;
        return (routes.Average(route => route.Length - 1), exact / count, traced / count, sampled / count,
            1 - (sampledArea / area));
    }

    private static double Sample(Scene scene, Point2[] route, double? range = null)
    {
        Paths64 views = [];
        VisibleRegion view = new();
        foreach (RouteStop stop in scene.StopsAlong(route, Length(route) / (Samples - 1)))
        {
            scene.View(stop.Point, view, new ViewLimits { Range = range });
            Point2[][] rings = range is null
                ? [view.Vertices.ToArray()]
                : [.. view.ToPolygons().Select(wedge => wedge.Outer.ToArray())];
            views.AddRange(
                rings.Select(ring => new Path64(ring.Select(corner => new Point64(corner.X * Scale, corner.Y * Scale)))));
        }

        return Clipper.Area(Clipper.Union(views, FillRule.NonZero)) / (Scale * Scale);
    }

    private static double Length(Point2[] route) => route.Zip(route.Skip(1), (a, b) => a.DistanceTo(b)).Sum();

    private static void Town()
    {
        Scene scene = Map.Load(Corpus.PathOf("files/geojson/moosburg_buildings.geojson")).ToScene();
        Point2[] street =
            scene.ShortestPath(scene.NearestFree(new(-350, -350)), scene.NearestFree(new(350, 350))).Points.ToArray();
        Table.Start(
            $"A way of {Length(street):N0} m through a town",
            "Range, m", "As polygons, ms", "Allocated, MB", "Sides", "Sampled, ms", "Area that samples miss");
        foreach (double range in (double[])[50, 200, double.PositiveInfinity])
        {
            AlongOptions options = new() { Range = range };
            long before = GC.GetTotalAllocatedBytes(precise: true);
            Region2 seen = scene.ViewAlong(street, options);
            seen.ToPolygons();
            double allocated = (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6, sampledArea = 0;
            double traced = Timing.Best(() => scene.ViewAlong(street, options).ToPolygons(), 0.3);

            // Without a range Clipper2 would take most of the suite's time.
            object[] sampled = double.IsInfinity(range)
                ? ["", ""]
                : [1e3 * Timing.Once(() => sampledArea = Sample(scene, street, range)), $"{1 - (sampledArea / seen.Area):P2}"];
            Table.Row(
                [double.IsInfinity(range) ? "none" : $"{range}", 1e3 * traced, allocated, $"{seen.Sides.Length:N0}", .. sampled]);
        }
    }

    private static void WorstCase()
    {
        Table.Start("Through two fences", "Gaps in each", "Seconds", "Allocated, MB", "Sides");
        foreach (int gaps in (int[])[10, 20, 100, 3000])
        {
            (Scene scene, string sides, long before) = (Fences.Build(gaps), "refused", GC.GetTotalAllocatedBytes());
            double seconds = Timing.Once(() =>
            {
                try
                {
                    sides = $"{scene.ViewAlong(Fences.Route).Sides.Length:N0}";
                }
                catch (GeometryException error) when (error.Kind == GeometryError.TooIntricate)
                {
                }
            });
            Table.Row(gaps, seconds, (GC.GetTotalAllocatedBytes() - before) / 1e6, sides);
        }
    }
}

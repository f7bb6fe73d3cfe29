namespace Sightline.Bench.Suites;

/// <summary>A repeated view among 100 convex holes, as their vertices grow.</summary>
/// <remarks>
/// Writing a view's corners must cost more as there are more of them. So the holes of the first table gain vertices only on their
/// far sides, which leaves the view as it is; those of the second are evenly round.
/// </remarks>
internal static class ConvexHoleSuite
{
    private const int NearVertices = 16;

    private static readonly int[] Sizes = [100, 1_000, 10_000];

    public static void Run()
    {
        foreach (bool isRound in (bool[])[false, true])
        {
            Table.Start(
                isRound ? "100 round holes" : "100 convex holes that gain vertices only where they are not seen",
                "Vertices a hole", "Corners seen", "Arkin–Mitchell, µs", "Auto, µs", "As obstacles, µs", "Profile merge, µs",
                "Times as fast", "Growth");
            double? last = null;
            foreach (int size in Sizes)
                last = Row([.. Enumerable.Range(0, 100).Select(place => Hole(place, size, isRound))], size, last);
        }
    }

    // Returns Arkin–Mitchell's time, which the two ratios are of.
    private static double Row(Point2[][] holes, int size, double? last)
    {
        Polygon2 room = HoleShapes.InRoom(new Box2(new(-60, -60), new(60, 60)), holes);
        Polygon2[] obstacles = [.. holes.Select(hole => new Polygon2(hole))];
        VisibleRegion region = new();
        double area = room.View(default, default, ViewAlgorithm.ProfileMerge).Area;
        double[] seconds =
        [
            Time(() => room.View(default, region, default, ViewAlgorithm.ArkinMitchell)),
            Time(() => room.View(default, region)),
            Time(() => obstacles.View(default, region, new ViewLimits { Bounds = room.Bounds }, ViewAlgorithm.ArkinMitchell)),
            Time(() => room.View(default, region, default, ViewAlgorithm.ProfileMerge)),
        ];
        object[] ratios = [seconds[^1] / seconds[0], (object?)(seconds[0] / last) ?? ""];
        Table.Row([size, region.Vertices.Length, .. seconds.Select(time => (object)(time * 1e6)), .. ratios]);
        return seconds[0];

        double Time(Action view)
        {
            // The first row also waits for the compiler to optimise.
            double best = Timing.Best(view, last is null ? 2 : 0.6);
            Expect.Close(area, region.Area);
            return best;
        }
    }

    // A disc on a grid of ten by ten round the viewpoint. Angles count from the way that leads away from there.
    private static Point2[] Hole(int place, int vertices, bool isRound)
    {
        Point2 centre = new((10 * (place % 10)) - 45.3, (10 * (place / 10)) - 44.6);
        IEnumerable<double> shares = isRound
            ? Enumerable.Range(0, vertices).Select(i => i / (double)vertices)
            : Enumerable.Range(0, vertices - NearVertices).Select(i => (0.4 * i / (vertices - NearVertices)) - 0.2)
                .Concat(Enumerable.Range(0, NearVertices).Select(i => 0.2 + (0.6 * i / NearVertices)));
        return [.. shares.Select(share => Math.SinCos(Math.Atan2(centre.Y, centre.X) + (Math.Tau * share)))
            .Select(way => new Point2(centre.X + way.Cos, centre.Y + way.Sin))];
    }
}

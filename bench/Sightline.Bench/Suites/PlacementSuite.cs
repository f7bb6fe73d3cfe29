using System.Diagnostics;

namespace Sightline.Bench.Suites;

/// <summary>Guards on the corpus's art gallery instances, and on its largest game map.</summary>
internal static class PlacementSuite
{
    public static void Galleries()
    {
        Table.Start(
            "Fewest guards", "Instance", "On vertices", "ms", "Plain loop", "ms", "Times as fast", "Anywhere", "Bound", "s");
        List<double> ratios = [];
        foreach (string path in Directory.GetFiles(Corpus.PathOf("files/agp"), "*.wkt").Order(StringComparer.Ordinal))
        {
            Polygon2 floor = Wkt.Polygon(File.ReadAllText(path));
            GuardPlan Place(GuardSites on) =>
                new SceneBuilder().AddFloor(floor).Build().PlaceGuards(new PlacementOptions { On = on });
            (GuardPlan vertices, GuardPlan anywhere, int plain) = (null!, null!, 0);
            double ours = Timing.Best(() => vertices = Place(GuardSites.Vertices), 0.3);
            double peer = Timing.Best(() => plain = PlainWitnessLoop.CountGuards(floor), 0.3);
            double free = Timing.Once(() => anywhere = Place(GuardSites.Anywhere));
            ratios.Add(peer / ours);
            Table.Row(
                Path.GetFileNameWithoutExtension(path), vertices.Guards.Count, ours * 1e3, plain, peer * 1e3, peer / ours,
                anywhere.Guards.Count, anywhere.LowerBound, free);
        }

        Table.Row("Geometric mean", "", "", "", "", Timing.GeometricMean(ratios), "", "", "");
    }

    public static void GameMap()
    {
        Table.Start("99% of aurora", "On", "Candidates", "Guards", "Bound", "Share, %", "s", "Peak MB");
        Scene scene = new SceneBuilder().AddFloor(Corpus.Map("aurora")).Build();
        GuardPlan plan = null!;
        double seconds =
            Timing.Once(() => plan = scene.PlaceGuards(new PlacementOptions { On = GuardSites.Vertices, Share = 0.99 }));
        Table.Row(
            "vertices", plan.CandidateCount, plan.Guards.Count, plan.LowerBound, $"{100 * plan.Coverage.SeenShare:F3}", seconds,
            Process.GetCurrentProcess().PeakWorkingSet64 / 1e6);
    }
}

using System.Diagnostics;

namespace Sightline.Bench.Suites;

/// <summary>Building a scene of a million vertices and taking a view, beside one a tenth the size.</summary>
internal static class ScaleSuite
{
    /// <summary>The argument that makes the benchmark build one map, and print its own peak memory.</summary>
    public const string PeakArgument = "--peak-of";

    private const int Million = 1_000_000;

    private static readonly Dictionary<string, Func<int, Polygon2>> Maps = new()
    {
        ["rocks"] = MadeMaps.Rocks,
        ["blocks"] = MadeMaps.Blocks,
        ["corridor, all in view"] = MadeMaps.Corridor,
    };

    public static void Run()
    {
        Table.Start(
            "A million vertices: build, then one view",
            "Map", "10⁵, ms", "10⁶, ms", "Growth", "The process's peak, MB");
        foreach ((string name, Func<int, Polygon2> make) in Maps)
        {
            Polygon2 small = make(Million / 10), large = make(Million);
            double before = Timing.Best(() => Answer(small), 2), after = Timing.Best(() => Answer(large), 2);
            ProcessStartInfo start = new(Environment.ProcessPath!, [PeakArgument, name]) { RedirectStandardOutput = true };
            using Process child = Process.Start(start)!;
            Table.Row(name, before * 1e3, after * 1e3, after / before, child.StandardOutput.ReadToEnd().Trim());
        }
    }

    public static void PrintPeak(string name)
    {
        Answer(Maps[name](Million));
        Console.WriteLine(Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000);
    }

    private static double Answer(Polygon2 floor) => new SceneBuilder().AddFloor(floor).Build().View(new Point2(0.25, 0.5)).Area;
}

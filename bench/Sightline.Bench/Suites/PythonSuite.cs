using System.Diagnostics;
using System.Globalization;

namespace Sightline.Bench.Suites;

/// <summary>The Python package beside the library. SIGHTLINE_PYTHON may name the interpreter that has it.</summary>
internal static class PythonSuite
{
    private const int Million = 1_000_000, Rounds = 3;

    public static void Batches()
    {
        Table.Start(
            $"A million views, on {Environment.ProcessorCount} cores",
            "map", "batch", "C# (s)", "Python (s)", "ratio", "ratio of processor time");
        foreach (string name in (string[])["arena", "2p01_smoothed", "scene_mp_2p_01"])
        {
            Scene scene = new SceneBuilder().AddFloor(Corpus.Map(name)).Build();
            Point2[] some = BenchMap.ViewpointsOf(name, "");
            Point2[] points = [.. Enumerable.Range(0, Million).Select(i => some[i % some.Length])];
            using Process python =
                Start("batches", Corpus.PathOf($"maps/{name}.wkt"), Corpus.PathOf($"maps/{name}.points"), $"{Million}");

            Compare(python, name, "areas", () => scene.ViewEach(points, view => view.Area), area => area);
            Compare(python, name, "measures", () => scene.ViewEach(points, Columns), row => row.Area);
            python.StandardInput.Close();
            python.WaitForExit();
        }
    }

    public static void Memory()
    {
        Table.Start("Python: scenes made and dropped", "scenes", "resident (MB)");
        using Process python = Start("memory", $"{Million}");
        for (int tenth = 1; tenth <= 10; tenth++)
            Table.Row($"{tenth * (Million / 10):N0}", Read(python)[0] / 1e6);
        python.WaitForExit();
    }

    // The columns that Python gives. Some measures are worked out only when they are read.
    private static (double Area, double, double, double, double, double, double, double, bool) Columns(VisibleRegion view)
    {
        IsovistMeasures of = view.Measure();
        return (of.Area, of.Perimeter, of.Occlusivity, of.Compactness, of.Drift, double.RadiansToDegrees(of.DriftAngle),
            of.MinRadial, of.MaxRadial, view.IsClipped);
    }

    // Taking turns gives both the same share of a busy machine.
    private static void Compare<T>(Process python, string map, string batch, Func<T[]> run, Func<T, double> areaOf)
    {
        List<(double Seconds, double Busy)> ours = [], theirs = [];
        for (int round = 0; round < Rounds; round++)
        {
            python.StandardInput.WriteLine(batch);
            double[] told = Read(python);
            theirs.Add((told[0], told[1]));

            (long start, TimeSpan busy) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            T[] results = run();
            ours.Add((Stopwatch.GetElapsedTime(start).TotalSeconds, (Environment.CpuUsage.TotalTime - busy).TotalSeconds));
            if (!(Math.Abs((results.Sum(areaOf) / told[2]) - 1) < 1e-9))
                throw new InvalidOperationException($"Python's areas differ on {map}.");
        }

        (double inCSharp, double inPython) = (ours.Min(turn => turn.Seconds), theirs.Min(turn => turn.Seconds));
        double busyRatio = theirs.Min(turn => turn.Busy) / ours.Min(turn => turn.Busy);
        Table.Row(map, batch, inCSharp, inPython, inPython / inCSharp, busyRatio);
    }

    private static Process Start(params string[] arguments) => Process.Start(
        new ProcessStartInfo(
            Environment.GetEnvironmentVariable("SIGHTLINE_PYTHON") ?? "python3",
            [Path.Combine(ToolSuite.RepositoryRoot(), "bench", "python", "driver.py"), .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;

    private static double[] Read(Process python) => Array.ConvertAll(
        (python.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Python failed. Is the package installed?"))
            .Split(' '),
        text => double.Parse(text, CultureInfo.InvariantCulture));
}

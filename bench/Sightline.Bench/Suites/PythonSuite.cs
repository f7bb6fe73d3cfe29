using System.Diagnostics;
using System.Globalization;

namespace Sightline.Bench.Suites;

/// <summary>The Python package beside the library. SIGHTLINE_PYTHON may name the interpreter that has it.</summary>
internal static class PythonSuite
{
    private const int Million = 1_000_000, Rounds = 4;

    public static void Batches()
    {
        Table.Start(
            $"A million measured views, on {Environment.ProcessorCount} cores",
            "map", "C# (s)", "Python (s)", "ratio", "ratio of processor time");
        foreach (string name in (string[])["arena", "2p01_smoothed", "scene_mp_2p_01"])
        {
            Scene scene = new SceneBuilder().AddFloor(Corpus.Map(name)).Build();
            Point2[] some = BenchMap.ViewpointsOf(name, "");
            Point2[] points = [.. Enumerable.Range(0, Million).Select(i => some[i % some.Length])];
            using Process python =
                Start("batches", Corpus.PathOf($"maps/{name}.wkt"), Corpus.PathOf($"maps/{name}.points"), $"{Million}");

            // Taking turns gives both the same share of a busy machine.
            List<(double Seconds, double Busy)> ours = [], theirs = [];
            for (int round = 0; round < Rounds; round++)
            {
                python.StandardInput.WriteLine();
                double[] told = Read(python);
                theirs.Add((told[0], told[1]));

                (long start, TimeSpan busy) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
                IsovistMeasures[] measures = scene.ViewEach(points, view => view.Measure());
                ours.Add((Stopwatch.GetElapsedTime(start).TotalSeconds, (Environment.CpuUsage.TotalTime - busy).TotalSeconds));
                if (!(Math.Abs((measures.Sum(view => view.Area) / told[2]) - 1) < 1e-9))
                    throw new InvalidOperationException($"Python's areas differ on {name}.");
            }

            python.StandardInput.Close();
            python.WaitForExit();
            (double inCSharp, double inPython) = (ours.Min(run => run.Seconds), theirs.Min(run => run.Seconds));
            Table.Row(name, inCSharp, inPython, inPython / inCSharp, theirs.Min(run => run.Busy) / ours.Min(run => run.Busy));
        }
    }

    public static void Memory()
    {
        Table.Start("Python: scenes made, viewed and dropped", "scenes", "resident (MB)");
        using Process python = Start("memory", $"{Million}");
        for (int tenth = 1; tenth <= 10; tenth++)
            Table.Row($"{tenth * (Million / 10):N0}", Read(python)[0] / 1e6);
        python.WaitForExit();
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

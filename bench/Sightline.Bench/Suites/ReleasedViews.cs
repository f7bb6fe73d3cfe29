using System.Diagnostics;
using System.Globalization;

namespace Sightline.Bench.Suites;

/// <summary>Views and builds beside the released library's, on each runtime that people use.</summary>
/// <remarks>
/// An instruction set or a runtime takes a process of its own. So each library on each runtime gets a copy of Sightline.Timer,
/// and the copies take short turns, one at a time.
/// </remarks>
internal static class ReleasedViews
{
    private const string FullView = "Full view";
    private const string Dotnet = ".NET 10";
    private const string Narrow = ".NET 10, 128-bit vectors";
    private const string Standard = "netstandard2.1 DLL on .NET 10";
    private const string Mono = "netstandard2.0 DLL on Mono";
    private const int Rounds = 6;

    private static readonly string[] GameQuestions = [FullView, "Short range", "Short cone"];

    private static readonly string[] OtherQuestions =
        ["Open doors", "Build", "Short range and area", "Long range", "Cone", "Full view and Contains", "Open plane", "No scene"];

    private static readonly (string Runtime, string[] Questions)[] Work =
    [
        (Dotnet, [.. GameQuestions, .. OtherQuestions]),
        (Narrow, GameQuestions),
        (Standard, GameQuestions),
        (Mono, GameQuestions),
    ];

    public static void Run()
    {
        List<BenchMap> corpus = Corpus.IsPresent ? [.. BenchMap.WithHoles()] : [], maps = [.. corpus, .. MadeMaps.All()];
        List<Row> rows = Measure([.. maps.Select(Write)]);
        double[] unit = rows[0].Released;
        int counted = corpus.Count > 0 ? corpus.Count : maps.Count;
        double Mean(IEnumerable<double> figures) => Timing.GeometricMean(figures.Take(counted));
        IEnumerable<double> Multiples(double[] seconds) => seconds.Zip(unit, (time, view) => time / view);

        Table.Start(
            "Geometric means over the corpus, where a view is the released library's full view on .NET 10",
            "Work", "Runtime", "Released, µs", "Now, µs", "Released, views", "Now, views", "Now ÷ released");
        foreach ((string runtime, string question, double[] released, double[] now) in rows)
        {
            Table.Row(
                question, runtime, 1e6 * Mean(released), 1e6 * Mean(now), Mean(Multiples(released)), Mean(Multiples(now)),
                Mean(now) / Mean(released));
        }

        List<Row> shown = [.. rows.Where(row => row.Question == FullView || rows.IndexOf(row) < 4)];
        Table.Start(
            "Now, in views, on each map", ["Map", .. shown.Select(row => row.Runtime == Dotnet ? row.Question : row.Runtime)]);
        for (int i = 0; i < maps.Count; i++)
            Table.Row([maps[i].Name, .. shown.Select(row => (object)(row.Now[i] / unit[i]))]);
    }

    private static List<Row> Measure(string[] maps)
    {
        string timer = Builds.Timer();
        List<Row> rows = [];
        List<Action> turns = [];
        List<Process> processes = [];
        try
        {
            foreach ((string runtime, string[] questions) in Work)
            {
                string framework = runtime == Mono ? Builds.OldStandard : runtime == Standard ? Builds.Standard : Builds.Net;
                Process released = Start(runtime, timer, Builds.Released(framework));
                Process now = Start(runtime, timer, Builds.Today(framework));
                processes.AddRange(released, now);
                foreach (string question in questions)
                {
                    Row row = new(runtime, question, new double[maps.Length], new double[maps.Length]);
                    rows.Add(row);
                    turns.AddRange(maps.Select((map, i) =>
                        (Action)(() => (row.Released[i], row.Now[i]) = (Ask(released, question, map), Ask(now, question, map)))));
                }
            }

            // An answer is the best so far, so the first rounds only let each runtime finish optimising.
            for (int round = 0; round < Rounds; round++)
                turns.ForEach(turn => turn());
            return rows;
        }
        finally
        {
            foreach (Process process in processes)
            {
                process.StandardInput.Close();
                process.Dispose();
            }
        }
    }

    private static Process Start(string runtime, string timer, string library)
    {
        string settings = Path.ChangeExtension(typeof(ReleasedViews).Assembly.Location, "runtimeconfig.json");
        ProcessStartInfo start = runtime == Mono
            ? new("mono", [timer, library])
            : new("dotnet", ["exec", "--runtimeconfig", settings, timer, library]);
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        if (runtime == Narrow)
            start.Environment["DOTNET_EnableAVX2"] = "0";
        if (runtime == Mono)
            start.Environment["MONO_PATH"] = Path.GetDirectoryName(library);
        return Process.Start(start)!;
    }

    private static double Ask(Process timer, string question, string map)
    {
        timer.StandardInput.WriteLine($"{question}\t{map}");
        string answer = timer.StandardOutput.ReadLine()
            ?? throw new InvalidOperationException($"The timer failed at '{question}' on {map}.");
        return double.Parse(answer, CultureInfo.InvariantCulture);
    }

    // Lists of points, each after its length: the viewpoints, the doors' ends, and the floor's rings.
    private static string Write(BenchMap map)
    {
        Segment2[] doors = GamesSuite.Doorways(new SceneBuilder().AddFloor(map.Floor).Build());
        Point2[][] lists =
        [
            map.Viewpoints,
            [.. doors.SelectMany(door => new[] { door.Start, door.End })],
            .. Enumerable.Range(0, map.Floor.RingCount).Select(ring => map.Floor.Ring(ring).ToArray()),
        ];
        string file = Path.Combine(Builds.Folder, $"{map.Name}.map");
        using BinaryWriter writer = new(File.Create(file));
        foreach (Point2[] list in lists)
        {
            writer.Write(list.Length);
            foreach (double coordinate in list.SelectMany(point => new[] { point.X, point.Y }))
                writer.Write(coordinate);
        }

        return file;
    }

    /// <summary>Seconds a call, on each map.</summary>
    private sealed record Row(string Runtime, string Question, double[] Released, double[] Now);
}

using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;

namespace Sightline.Bench.Suites;

/// <summary>Views and builds beside the released library's, in one process and in turns.</summary>
/// <remarks>
/// This program is loaded twice more, once against each library, so that both sides run the same calling code. The released
/// library is the file that SIGHTLINE_RELEASED names, or else is built from git.
/// </remarks>
internal static class ReleasedSuite
{
    private const double SecondsEach = 0.25;

    private static readonly string[] Questions = ["View", "Build", "Cone", "Range", "View and Contains", "Open plane", "No scene"];

    private delegate Action Preparer(string question, double[][] rings, double[] viewpoints);

    private static Preparer Released => field ??= Load(Library);

    private static string Library => Environment.GetEnvironmentVariable("SIGHTLINE_RELEASED") ?? BuildReleased();

    /// <summary>The released <c>Map.Load</c> of a file, from the Sightline.IO.dll beside the released library.</summary>
    public static Action Loading(string path)
    {
        string library = Path.GetFullPath(Library);
        LibraryContext context = new(new AssemblyLoadContext(library).LoadFromAssemblyPath(library));
        Assembly files = context.LoadFromAssemblyPath(Path.ChangeExtension(library, ".IO.dll"));
        MethodInfo load = files.GetType("Sightline.IO.Map")!.GetMethod("Load", [typeof(string), files.GetType("Sightline.IO.MapOptions")!])!;
        return () => load.Invoke(null, [path, null]);
    }

    /// <summary>The released library's views from 500 viewpoints, in the cone of <see cref="ReleasedCalls.Torch"/>.</summary>
    public static Action Torches(BenchMap map, double range) =>
        Released(FormattableString.Invariant($"Torch {range}"), RingsOf(map), Flat(map.Viewpoints));

    public static void Run()
    {
        Preparer released = Released;
        Preparer current = Load(typeof(Scene).Assembly.Location);
        List<BenchMap> maps = [.. Corpus.IsPresent ? BenchMap.WithHoles() : [], .. MadeMaps.All()];
        double[] Ratios(BenchMap map)
        {
            double[][] rings = RingsOf(map);
            double[] viewpoints = Flat(map.Viewpoints);
            return [.. Questions.Select(question => Ratio(current(question, rings, viewpoints), released(question, rings, viewpoints)))];
        }

        // Lets the runtime finish optimising before anything is timed.
        foreach (BenchMap map in maps.Take(2).Concat(maps.Take(2)))
            Ratios(map);

        Table.Start("Time ÷ the released library's", ["Map", .. Questions]);
        List<double[]> rows = [];
        foreach (BenchMap map in maps)
        {
            rows.Add(Ratios(map));
            Table.Row([map.Name, .. rows[^1].Cast<object>()]);
        }

        Table.Row(["**Geometric mean**", .. Questions.Select((_, i) => $"**{Timing.GeometricMean(rows.Select(row => row[i])):F2}**")]);
        RunPaths();
    }

    private static void RunPaths()
    {
        Preparer current = Load(typeof(Scene).Assembly.Location);
        ReleasedPaths.Run(
            (question, map) => current(question, RingsOf(map), Flat(map.Viewpoints)),
            (question, map) => Released(question, RingsOf(map), Flat(map.Viewpoints)));
    }

    private static double[][] RingsOf(BenchMap map) =>
        [.. Enumerable.Range(0, map.Floor.RingCount).Select(ring => Flat(map.Floor.Ring(ring).ToArray()))];

    private static double[] Flat(Point2[] points) => [.. points.SelectMany(point => new[] { point.X, point.Y })];

    // Best times, over turns that are short enough for both sides to meet the machine's quiet moments.
    public static double Ratio(Action one, Action other)
    {
        double ours = double.MaxValue, theirs = double.MaxValue;
        long start = Stopwatch.GetTimestamp();
        for (int turn = 0; turn < 3 || Stopwatch.GetElapsedTime(start).TotalSeconds < SecondsEach; turn++)
            (ours, theirs) = (Math.Min(ours, Timing.Best(one, 0)), Math.Min(theirs, Timing.Best(other, 0)));
        return ours / theirs;
    }

    private static Preparer Load(string library)
    {
        LibraryContext context = new(new AssemblyLoadContext(library).LoadFromAssemblyPath(Path.GetFullPath(library)));
        Assembly copy = context.LoadFromAssemblyPath(typeof(ReleasedSuite).Assembly.Location);
        return copy.GetType(typeof(ReleasedCalls).FullName!)!.GetMethod(nameof(ReleasedCalls.Prepare))!.CreateDelegate<Preparer>();
    }

    private static string BuildReleased()
    {
        string folder = Path.GetFullPath(Path.Combine("artifacts", "released")), source = Path.Combine(folder, "source");
        string library = Path.Combine(folder, "Sightline.dll");
        if (File.Exists(Path.ChangeExtension(library, ".IO.dll")))
            return library;

        Directory.CreateDirectory(source);
        Call("git", "archive", "-o", $"{source}.tar", File.ReadAllText(Path.Combine(".ci", "release")).Trim());
        System.Formats.Tar.TarFile.ExtractToDirectory($"{source}.tar", source, overwriteFiles: true);
        Call("dotnet", "build", Path.Combine(source, "src", "Sightline.IO"), "-c", "Release", "-p:QuickBuild=true", "-v:q", "-o", folder);
        return library;
    }

    private static void Call(string program, params string[] arguments)
    {
        using Process process = Process.Start(program, arguments);
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} failed. Run from the repository's root, or set SIGHTLINE_RELEASED.");
    }

    private sealed class LibraryContext(Assembly library) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) => name.Name == library.GetName().Name ? library : null;
    }
}

/// <summary>The timed calls. They use only what was released.</summary>
internal static class ReleasedCalls
{
    public static ViewLimits Torch(double range) => new() { Heading = 1, FieldOfView = Math.PI / 2, Range = range };

    public static Action Prepare(string question, double[][] rings, double[] coordinates)
    {
        static Point2[] Points(double[] flat) => [.. flat.Chunk(2).Select(pair => new Point2(pair[0], pair[1]))];
        Polygon2 floor = new(Points(rings[0]), rings.Skip(1).Select(Points));
        if (question == "Build")
            return () => new SceneBuilder().AddFloor(floor).Build();

        Point2[] points = Points(coordinates);
        if (question.StartsWith("Paths", StringComparison.Ordinal))
            return PathCalls.Prepare(question, floor, points);

        VisibleRegion region = new();
        if (question == "No scene")
            return () => Array.ForEach(points[..20], point => floor.View(point, region));

        SceneBuilder builder = question == "Open plane"
            ? rings.Skip(1).Aggregate(new SceneBuilder(), (plane, hole) => plane.AddObstacle(new Polygon2(Points(hole))))
            : new SceneBuilder().AddFloor(floor);
        Scene scene = builder.Build();
        ViewLimits limits = question == "Cone" ? new() { Heading = 1, FieldOfView = Math.PI / 3 }
            : question.Split(' ') is ["Torch", string range]
                ? Torch(double.Parse(range, System.Globalization.CultureInfo.InvariantCulture))
            : question == "Range" ? new() { Range = Math.Sqrt(floor.Area) / 20 }
            : default;
        bool asks = question == "View and Contains";
        return () =>
        {
            foreach (Point2 point in points.AsSpan(0, 500))
            {
                scene.View(point, region, limits);
                _ = asks && region.Contains(points[0]);
            }
        };
    }
}

using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;

namespace Sightline.Bench.Suites;

/// <summary>Views, builds and paths beside the released library's, in turns.</summary>
/// <remarks>For paths this program is loaded again for each library, so that both run the same calling code.</remarks>
internal static class ReleasedSuite
{
    private const double SecondsEach = 0.25;

    private delegate Action Preparer(string question, double[][] rings, double[] viewpoints);

    private static Preparer Released => field ??= Load(Builds.Released(Builds.Net));

    /// <summary>The released <c>Map.Load</c> of a file, from the Sightline.IO.dll beside the released library.</summary>
    public static Action Loading(string path)
    {
        string library = Builds.Released(Builds.Net);
        LibraryContext context = new(new AssemblyLoadContext(library).LoadFromAssemblyPath(library));
        Assembly files = context.LoadFromAssemblyPath(Path.ChangeExtension(library, ".IO.dll"));
        Type options = files.GetType("Sightline.IO.MapOptions")!;
        MethodInfo load = files.GetType("Sightline.IO.Map")!.GetMethod("Load", [typeof(string), options])!;
        return () => load.Invoke(null, [path, null]);
    }

    /// <summary>The released library's views from 500 viewpoints, in the cone of <see cref="ReleasedCalls.Torch"/>.</summary>
    public static Action Torches(BenchMap map, double range) =>
        Released(FormattableString.Invariant($"Torch {range}"), RingsOf(map), Flat(map.Viewpoints));

    public static void Run()
    {
        ReleasedViews.Run();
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
        return copy.GetType(
            typeof(ReleasedCalls).FullName!)!.GetMethod(nameof(ReleasedCalls.Prepare))!.CreateDelegate<Preparer>();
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
        Scene scene = new SceneBuilder().AddFloor(floor).Build();
        ViewLimits limits = Torch(double.Parse(question["Torch ".Length..], System.Globalization.CultureInfo.InvariantCulture));
        return () =>
        {
            foreach (Point2 point in points.AsSpan(0, 500))
                scene.View(point, region, limits);
        };
    }
}

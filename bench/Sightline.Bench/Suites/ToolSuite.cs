using System.Diagnostics;

namespace Sightline.Bench.Suites;

/// <summary>
/// The tool as a whole process: its start-up beside an empty program's, and a batch beside the library's views.
/// </summary>
internal static class ToolSuite
{
    private const int Million = 1_000_000;

    public static void Run()
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("sightline-bench-");
        try
        {
            string root = RepositoryRoot(), project = Path.Combine(root, "src", "Sightline.Cli");
            string published = Path.Combine(scratch.FullName, "tool");
            Execute("dotnet", "publish", project, "-c", "Release", "-o", published, "-nodeReuse:false");
            string tool = Path.Combine(published, "Sightline.Cli");
            StartUp(tool, BuildEmptyProgram(scratch.FullName), Path.Combine(root, "samples", "maps", "gallery.geojson"));
            Batches(tool, scratch.FullName);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static void StartUp(string tool, string empty, string gallery)
    {
        Table.Start("The tool: one view on a small map", "map", "tool (ms)", "empty program (ms)", "ratio");
        foreach ((string map, string from) in new[] { (Corpus.PathOf("maps/arena.wkt"), "27,29"), (gallery, "13,8.2") })
        {
            // Taking turns gives both the same share of a busy machine.
            double ours = double.MaxValue, bare = double.MaxValue;
            for (int round = 0; round < 8; round++)
            {
                ours = Math.Min(ours, Timing.Best(() => Execute(tool, "view", map, "--from", from, "--format", "csv"), 0));
                bare = Math.Min(bare, Timing.Best(() => Execute(empty), 0));
            }

            Table.Row(Path.GetFileName(map), ours * 1e3, bare * 1e3, ours / bare);
        }
    }

    private static void Batches(string tool, string scratch)
    {
        Table.Start(
            $"The tool: a million viewpoints from file to CSV, on {Environment.ProcessorCount} cores",
            "map", "tool (s)", "library's views (s)", "ratio");
        string points = Path.Combine(scratch, "points.txt"), results = Path.Combine(scratch, "views.csv");
        List<double> ratios = [];

        // The smallest map, arena, is the hardest case: its views cost least beside the reading and writing.
        foreach (BenchMap map in BenchMap.WithHoles().Where((_, index) => index % 3 == 1))
        {
            Scene scene = new SceneBuilder().AddFloor(map.Floor).Build();
            Point2[] viewpoints = MadeMaps.Viewpoints(scene, Million);
            File.WriteAllLines(points, viewpoints.Select(point => FormattableString.Invariant($"{point.X} {point.Y}")));

            string file = Corpus.PathOf($"maps/{map.Name}.wkt");
            double ours = double.MaxValue, library = double.MaxValue;
            for (int round = 0; round < 2; round++)
            {
                // Freeing the last round's 190 MB is no part of the job.
                File.Delete(results);
                library = Math.Min(library, Timing.Once(() => scene.ViewEach(viewpoints, region => region.Area)));
                ours = Math.Min(ours, Timing.Once(() => Execute(tool, "view", file, "--points", points, "-o", results)));
            }

            ratios.Add(ours / library);
            Table.Row(map.Name, ours, library, ours / library);
        }

        Table.Row("**Geometric mean**", "", "", $"**{Table.Figure(Timing.GeometricMean(ratios))}**");
    }

    private static string BuildEmptyProgram(string folder)
    {
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return 0;");
        File.WriteAllText(Path.Combine(folder, "Empty.csproj"), """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
            </Project>
            """);
        Execute("dotnet", "build", folder, "-c", "Release", "-nodeReuse:false");
        return Path.Combine(folder, "bin", "Release", "net10.0", "Empty");
    }

    public static string RepositoryRoot()
    {
        DirectoryInfo? folder = new(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Sightline.slnx")))
            folder = folder.Parent;
        return folder?.FullName
            ?? throw new InvalidOperationException("This suite builds the tool, so it must run from a checkout.");
    }

    private static void Execute(string program, params string[] arguments)
    {
        ProcessStartInfo start = new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {output}{error.Result}");
    }
}

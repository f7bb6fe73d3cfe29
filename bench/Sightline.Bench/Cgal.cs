using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Sightline.Bench;

/// <summary>CGAL's times and areas for one map, measured in this run.</summary>
internal sealed record Cgal(double PrepareSeconds, double ViewSeconds, double[] Areas)
{
    private static readonly Lazy<string> Driver = new(Compile);

    /// <summary>Runs the driver's "expansion", "simple" or "sweep" algorithm from interior viewpoints.</summary>
    public static Cgal Measure(string algorithm, Polygon2 map, Point2[] viewpoints)
    {
        List<Point2[]> rings = Oracle.RingsOf(map);
        StringBuilder problem = new($"{rings.Count}\n");
        foreach (Point2[] points in rings.Append(viewpoints))
            problem.Append(points.Length).Append(' ').AppendLine(Wkt.Write(points).Replace(",", "", StringComparison.Ordinal));

        double[] numbers = [.. Run(Driver.Value, [algorithm], problem.ToString())
            .Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => double.Parse(line, CultureInfo.InvariantCulture))];
        return new Cgal(numbers[0], numbers[1], numbers[2..]);
    }

    /// <summary>Stops the benchmark unless our area from each viewpoint is CGAL's.</summary>
    public void CheckAreas(Point2[] viewpoints, Func<Point2, double> area)
    {
        for (int i = 0; i < viewpoints.Length; i++)
            Expect.Close(Areas[i], area(viewpoints[i]), $"CGAL disagrees at {viewpoints[i]}.");
    }

    // The program is named for its source, so that it is compiled once and never stale.
    private static string Compile()
    {
        string source = Path.Combine(AppContext.BaseDirectory, "driver.cpp");
        string folder = Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create),
            "sightline-bench");
        string program = Path.Combine(folder, "cgal-" + Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(source)))[..12]);
        if (!File.Exists(program))
        {
            Console.Error.WriteLine("Compiling the CGAL driver, once. It needs g++ and libcgal-dev.");
            Directory.CreateDirectory(folder);
            Run("g++", ["-std=c++17", "-O3", "-march=native", "-DNDEBUG", source, "-o", program, "-lgmp", "-lmpfr"], "");
        }

        return program;
    }

    private static string Run(string program, string[] arguments, string input)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} exited with {process.ExitCode}.");
    }
}

using System.Diagnostics;

namespace Sightline.Bench;

/// <summary>Builds what the benchmarks compare, under artifacts/released. They must run from the repository's root.</summary>
internal static class Builds
{
    public const string Net = "net10.0";
    public const string Standard = "netstandard2.1";

    /// <summary>Outside Unity, Mono lacks the spans of netstandard2.1.</summary>
    public const string OldStandard = "netstandard2.0";

    private const string WithDependencies = "-p:CopyLocalLockFileAssemblies=true";

    public static string Folder { get; } = Directory.CreateDirectory(Path.Combine("artifacts", "released")).FullName;

    /// <summary>The released commit's library, built from git once and kept. For .NET, Sightline.IO lies beside it.</summary>
    public static string Released(string framework)
    {
        string commit = File.ReadAllText(Path.Combine(".ci", "release")).Trim(), source = Path.Combine(Folder, commit, "source");
        string output = Path.Combine(Folder, commit, framework), library = Path.Combine(output, "Sightline.dll");
        if (File.Exists(library))
            return library;

        Directory.CreateDirectory(source);
        Call("git", "archive", "-o", $"{source}.tar", commit);
        System.Formats.Tar.TarFile.ExtractToDirectory($"{source}.tar", source, overwriteFiles: true);
        string project = framework == Net ? "Sightline.IO" : "Sightline";
        Build(Path.Combine(source, "src", project), "-f", framework, "-o", output, WithDependencies);
        return library;
    }

    /// <summary>Today's library for a framework.</summary>
    public static string Today(string framework) => framework == Net
        ? typeof(Scene).Assembly.Location
        : BuildToday(Path.Combine("src", "Sightline"), $"release_{framework}", "-f", framework, WithDependencies);

    /// <summary>The timing program, built to run anywhere.</summary>
    public static string Timer() => BuildToday(Path.Combine("bench", "Sightline.Timer"), "release");

    private static string BuildToday(string project, string pivot, params string[] options)
    {
        string output = Path.Combine(Folder, "today"), name = Path.GetFileName(project);
        Build(project, [.. options, "--artifacts-path", output]);
        return Path.Combine(output, "bin", name, pivot, $"{name}.dll");
    }

    private static void Build(string project, params string[] options) =>
        Call("dotnet", ["build", project, "-c", "Release", "-p:QuickBuild=false", "-p:RunAnalyzers=false", "-v:q", .. options]);

    private static void Call(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} {arguments[0]} failed.\n{output}");
    }
}

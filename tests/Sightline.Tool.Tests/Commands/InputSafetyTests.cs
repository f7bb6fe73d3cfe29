using System.Diagnostics;

namespace Sightline.Tool.Tests.Commands;

/// <summary>No file that a run reads is replaced, by whatever name, link or redirection.</summary>
public sealed class InputSafetyTests : IDisposable
{
    private const string Room = "POLYGON ((0 0, 12 0, 12 10, 0 10, 0 0))";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ARobotMapKeepsItsImage()
    {
        string image = scratch.PathOf("lab.png"), settings = File.ReadAllText(ToolRun.Sample("lab.yaml"));
        File.Copy(ToolRun.Sample("lab.pgm"), image);
        string map = scratch.Write("lab.yaml", settings.Replace("lab.pgm", "lab.png", StringComparison.Ordinal));
        ToolRun.OnFile(map, "view --from 2,1 -o", image).Failed(2, "also an input");
        Assert.Equal(File.ReadAllBytes(ToolRun.Sample("lab.pgm")), File.ReadAllBytes(image));
    }

    [Theory]
    [InlineData("places.shx")]
    [InlineData("places.DBF")]
    [InlineData("places.prj")]
    public void AShapefileKeepsItsSidecars(string name)
    {
        string layer = scratch.Write("places.shp", "unread"), sidecar = scratch.Write(name, "old");
        ToolRun.OnFile(layer, "info --format csv -o", sidecar).Failed(2, "also an input");
        ToolRun.On(Room, "view --format csv --points", layer, "-o", sidecar).Failed(2, "also an input");
        Assert.Equal("old", File.ReadAllText(sidecar));
    }

    [Theory]
    [InlineData("ln -s map.wkt link.wkt; sightline view map.wkt --from 1,1 -o link.wkt", 2)]
    [InlineData("ln map.wkt link.wkt; sightline view link.wkt --from 1,1 -o map.wkt", 2)]
    [InlineData("ln -s . here; sightline view map.wkt --from 1,1 -o here/map.wkt", 2)]
    [InlineData("sightline view - --from 1,1 -o map.wkt < map.wkt", 2)]
    [InlineData("sightline view /dev/stdin --from 1,1 -o map.wkt < map.wkt", 2)]
    [InlineData("sightline view map.wkt --from 1,1 >> map.wkt", 2)]
    [InlineData("sightline view map.wkt --from 1,1 -o /dev/fd/3 3<> map.wkt", 2)]
    [InlineData("sightline view map.wkt --points - -o points.csv < points.csv", 2)]
    [InlineData("cp -p map.wkt copy.wkt; sightline view - --from 1,1 -o copy.wkt < map.wkt", 0)]
    [InlineData("cp -p map.wkt copy.wkt; sightline view map.wkt --from 1,1 >> copy.wkt", 0)]
    public void LinksAndRedirectionsAreSeenThrough(string line, int exitCode)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "These are lines for Linux's shell.");
        string map = scratch.Write("map.wkt", Room), points = scratch.Write("points.csv", "1,1\n");
        string tool = typeof(Cli.Tool).Assembly.Location;
        ProcessStartInfo start = new("sh", ["-c", "sightline() { dotnet \"$0\" \"$@\"; }; " + line, tool])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardError = true,
        };
        using Process shell = Process.Start(start);
        string error = shell.StandardError.ReadToEnd();
        shell.WaitForExit();

        Assert.Equal((exitCode, exitCode == 2), (shell.ExitCode, error.Contains("also an input", StringComparison.Ordinal)));
        Assert.Equal((Room, "1,1\n"), (File.ReadAllText(map), File.ReadAllText(points)));
    }
}

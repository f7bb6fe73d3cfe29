namespace Sightline.Tool.Tests.Commands;

/// <summary>What every command shares: help, wrong calls, bad input and output files.</summary>
public sealed class CallTests : IDisposable
{
    private const string Room = "POLYGON ((0 0, 12 0, 12 10, 0 10, 0 0), (4 4, 4 6, 8 6, 8 4, 4 4))";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryHelpHasExamplesAndTheyRun()
    {
        string unwrapped = string.Join(' ', ToolRun.Of("--help").Succeeded().Lines.Select(line => line.Trim()));
        foreach (var command in Cli.Tool.Commands)
        {
            Assert.Contains(
                $"\n  sightline {command.Name}", ToolRun.Of(command.Name, "--help").Succeeded().Output, StringComparison.Ordinal);
            Assert.Contains(command.Description, unwrapped, StringComparison.Ordinal);
            foreach (string example in command.WritesResults ? command.Examples : [])
            {
                string[] words = example.Split(' ');
                ToolRun.Of([.. words.Index().Skip(1).Select(word =>
                    words[word.Index - 1] == "-o" ? scratch.PathOf(word.Item)
                    : word.Item.StartsWith("samples/maps/", StringComparison.Ordinal)
                        ? ToolRun.Sample(Path.GetFileName(word.Item))
                    : word.Item)]).Succeeded();
            }
        }
    }

    [Theory]
    [InlineData("view", "--from X,Y or --points FILE")]
    [InlineData("view --from", "--from needs a value")]
    [InlineData("view --from --range 2", "--from needs a value")]
    [InlineData("view --from 1,1 --layer=", "--layer needs a value")]
    [InlineData("view --from 1,1 --layer a --layer", "--layer needs a value")]
    [InlineData("field --grid 1 --graph=true", "--graph takes no value")]
    [InlineData("view --from 1,1 --RANGE 2", "Did you mean --range?")]
    [InlineData("view --from 1", "--from must be X,Y")]
    [InlineData("view --from 1,5,2,5", "--from must be X,Y")]
    [InlineData("view --from 1, 2", "'2' was not expected")]
    [InlineData("view --from 1,1 --from 2,2", "twice")]
    [InlineData("view --form 1,1", "Did you mean --from?")]
    [InlineData("view --from 1,1 --points p.txt", "do not go together")]
    [InlineData("view --from 1,1 --range -3", "--range must be greater than 0, but is '-3'")]
    [InlineData("view --from 1,1 --range 1,5", "--range must be a finite number")]
    [InlineData("view --from 1,1 --heading 0 --fov 0", "--fov")]
    [InlineData("view --from 1,1 --heading 30", "--heading needs --fov")]
    [InlineData("view --from 1,1 --format xml", "one of csv, geojson, wkt")]
    [InlineData("view --from 1,1 -o view.docx", "'view.docx' tells no format")]
    [InlineData("view --from 1,1 --snap -1", "--snap")]
    [InlineData("view --from 1,1 --bounds 0,0:0,5", "--bounds")]
    [InlineData("view --points -", "not both")]
    [InlineData("sees --from 1,1", "--from needs --to")]
    [InlineData("veiw", "Did you mean view?")]
    public void AWrongCallExitsWithTwo(string commandLine, string phrase) =>
        ToolRun.On(Room, commandLine).Failed(2, phrase, "--help");

    [Fact]
    public void FlagsComeInAnyOrderWithOrWithoutAnEqualsSign()
    {
        string map = scratch.Write("map.wkt", Room);
        string plain = ToolRun.Of("view", map, "--from", "-0,4", "--format", "csv").Succeeded().Output;
        Assert.Equal(plain, ToolRun.Of("view", "--format=CSV", "--from=-0,4", "-o", "-", "--", map).Output);
    }

    [Theory]
    [InlineData("sightline vi", "view")]
    [InlineData("sightline view map.wkt --fr", "--from")]
    [InlineData("sightline view map.wkt --doors ", "closed open")]
    [InlineData("sightline view map.wkt --format geoj", "geojson")]
    [InlineData("sightline view map.wkt --points ", "")]
    [InlineData("sightline view ", "")]
    public void TheTabKeyCompletesCommandsFlagsAndChoicesAndLeavesFilesToTheShell(string line, string words)
    {
        Assert.Equal(words, string.Join(' ', ToolRun.Of("[suggest]", line).Succeeded().Lines));
        Assert.Equal(words, string.Join(' ', ToolRun.Of($"[suggest:{line.Length}]", line + " --snap 0").Lines));
    }

    [Fact]
    public void ACommandAndAMapAreNeeded()
    {
        ToolRun.Of().Failed(2, "Usage");
        ToolRun.Of("view", "--from", "1,1").Failed(2, "Give a map");
        ToolRun.Of("view", "--bogus", "map.wkt").Failed(2, "no option --bogus");
    }

    [Theory]
    [InlineData(Room, "5,5", "(5, 5) is inside a solid")]
    [InlineData(Room, "-1,2", "(-1, 2) is off the floor")]
    [InlineData(Room, "nan,2", "NaN")]
    [InlineData(Room, "1,-inf", "infinite")]
    [InlineData(Room, "1e60,2", "limit")]
    [InlineData("", "1,1", "empty")]
    [InlineData("POLYGON ((0 0, 4 0,\n4", "1,1", "line 2")]
    public void BadInputExitsWithOne(string map, string from, string phrase) =>
        ToolRun.On(map, $"view --from {from} --format csv").Failed(1, phrase);

    [Fact]
    public void AMissingFileIsNamed()
    {
        ToolRun.OnFile("@nowhere.wkt", "info").Failed(1, "@nowhere.wkt", "no such file");
        ToolRun.On(Room, "view --points nowhere.csv").Failed(1, "nowhere.csv");
        ToolRun.On(Room, "view --from 1,1 -o", scratch.PathOf("nowhere/a.csv")).Failed(1, "no such folder");
    }

    [Theory]
    [InlineData("a.CSV", "x,y,area")]
    [InlineData("a.wkt", "POLYGON")]
    [InlineData("a.geojson", "{")]
    [InlineData("a.svg", "<svg")]
    [InlineData("a.png", "\uFFFDPNG")]
    public void TheExtensionPicksTheFormat(string name, string start)
    {
        Assert.Equal("", ToolRun.On(Room, "view --from 1,1 -o", scratch.Write(name, "old")).Succeeded().Output);
        Assert.StartsWith(start, File.ReadAllText(scratch.PathOf(name)), StringComparison.Ordinal);
        Assert.Single(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void AFailedOrCancelledRunLeavesTheFileAsItWas()
    {
        string path = scratch.Write("a.csv", "old"), map = scratch.Write("map.wkt", Room);
        ToolRun.On(Room, "view --from 5,5 -o", path).Failed(1);
        ToolRun.Run(Room, ["view", "-", "--from", "1,1", "-o", path], new CancellationToken(true)).Failed(130, "Stopped");
        ToolRun.OnFile(map, "view --from 1,1 -o", map).Failed(2, "also an input");
        Assert.Equal(["old", Room], Directory.GetFiles(scratch.Folder).Order().Select(File.ReadAllText));
    }

    [Fact]
    public void LinksPermissionsAndDevicesSurvive()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("These are Unix's kinds of file.");
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string target = scratch.Write("target.csv", "old");
        File.SetUnixFileMode(target, Private);
        ToolRun.On(Room, "view --from 1,1 -o", File.CreateSymbolicLink(scratch.PathOf("link.csv"), "target.csv").FullName)
            .Succeeded();

        Assert.Equal(ToolRun.On(Room, "view --from 1,1 --format csv -o /dev/stdout").Output, File.ReadAllText(target));
        Assert.Equal(Private, File.GetUnixFileMode(target));
    }
}

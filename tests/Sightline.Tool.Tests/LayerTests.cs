using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Sightline.Tool.Tests;

/// <summary>
/// Which folder of src/ may use which. Public types share a namespace, so a type's folder is read from the source.
/// </summary>
public partial class LayerTests
{
    // A folder may use the folders named beside it, and all that those may use. A folder that is not listed is part of its
    // parent.
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Sightline/Numerics"] = [],
        ["Sightline/Geometry"] = ["Sightline/Numerics"],
        ["Sightline/Mesh"] = ["Sightline/Geometry"],
        ["Sightline/Regions"] = ["Sightline/Mesh"],
        ["Sightline/Scenes"] = ["Sightline/Regions"],
        ["Sightline/Analysis"] = ["Sightline/Scenes"],
        ["Sightline/Polygons"] = ["Sightline/Regions"],
        ["Sightline/Circular"] = ["Sightline/Polygons"],
        ["Sightline/Arcs"] = ["Sightline/Circular", "Sightline/Scenes"],

        ["Sightline.IO/Text"] = ["Sightline/Scenes"],
        ["Sightline.IO/Maps"] = ["Sightline.IO/Text", "Sightline/Analysis", "Sightline/Arcs"],
        ["Sightline.IO/Reading"] = ["Sightline.IO/Maps"],
        ["Sightline.IO/Writing"] = ["Sightline.IO/Maps"],
        ["Sightline.IO/Drawing"] = ["Sightline.IO/Writing"],
        ["Sightline.Pictures"] = ["Sightline.IO/Drawing"],

        ["Sightline.Placement/SetCover"] = [],
        ["Sightline.Placement"] = ["Sightline.Placement/SetCover", "Sightline/Analysis"],

        ["Sightline.Cli/Calling"] = ["Sightline.IO/Reading", "Sightline.Pictures"],
        ["Sightline.Cli/Sites"] = ["Sightline.Cli/Calling"],
        ["Sightline.Cli/Output"] = ["Sightline.Cli/Sites"],
        ["Sightline.Cli/Jobs"] = ["Sightline.Cli/Output"],
        ["Sightline.Cli/Parsing"] = ["Sightline.Cli/Jobs"],
        ["Sightline.Cli/Commands"] = ["Sightline.Cli/Jobs", "Sightline.Placement"],
        ["Sightline.Cli/Serving"] = ["Sightline.Cli/Commands", "Sightline.Cli/Parsing"],
        ["Sightline.Cli"] = ["Sightline.Cli/Serving"],

        ["Sightline.Native"] = ["Sightline.IO/Reading", "Sightline.IO/Drawing"],
    };

    private static readonly string Source = SourceFolder();

    private static readonly (string Name, string Folder)[] Declarations =
    [
        .. (from file in SourceFiles()
            from declaration in TopLevelType().Matches(File.ReadAllText(Path.Combine(Source, file)))
            select (declaration.Groups[1].Value, file[..file.LastIndexOf('/')])).Distinct(),
    ];

    [Fact]
    public void EachFolderUsesOnlyThoseBeneathIt()
    {
        Dictionary<string, string> layers = Declarations.DistinctBy(type => type.Name).ToDictionary(type => type.Name, LayerOf);
        Architecture code = new ArchLoader().LoadAssemblies([.. Directory.GetDirectories(Source)
            .Select(project => Path.Combine(AppContext.BaseDirectory, Path.GetFileName(project) + ".dll"))
            .Where(File.Exists).Select(System.Reflection.Assembly.LoadFrom)]).Build();

        (string User, string Used)[] uses =
        [
            .. (from type in code.Types.Where(IsOurs)
                from target in type.Dependencies.Select(use => use.Target).Where(IsOurs)
                select (User: Outermost(type), Used: Outermost(target))).Distinct()
                .Where(use => layers.ContainsKey(use.User) && layers.ContainsKey(use.Used)),
        ];

        Assert.Contains(("Scene", "Point2"), uses);
        // The released Map.Load is the one way up: it hands its file to the readers.
        string[] upward =
        [
            .. uses.Where(use => !Reaches(layers[use.User], layers[use.Used]) && use is not ("Map", "MapLoader" or "SourceFile"))
                .Select(use => $"{use.User} ({layers[use.User]}) uses {use.Used} ({layers[use.Used]})"),
        ];
        Assert.True(upward.Length == 0, string.Join('\n', upward));
    }

    [Fact]
    public void NoTwoTypesShareAName()
    {
        IEnumerable<(string Name, string Folder)> nested =
            from file in SourceFiles()
            from declaration in NestedType().Matches(File.ReadAllText(Path.Combine(Source, file)))
            select (declaration.Groups[1].Value, file);
        string[] repeated =
        [
            .. nested.Concat(Declarations).GroupBy(type => type.Name, type => type.Folder).Where(places => places.Count() > 1)
                .Select(places => $"{places.Key}: {string.Join(", ", places)}"),
        ];
        Assert.True(repeated.Length == 0, string.Join('\n', repeated));
    }

    [Fact]
    public void UnsafeCodeStaysInTheKernelAndTheCInterface()
    {
        string[] files = [.. SourceFiles().Where(file => UnsafeKeyword().IsMatch(File.ReadAllText(Path.Combine(Source, file))))];

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Matches(@"^(Sightline/Scenes/Kernel|Sightline\.Native)/", file));
    }

    private static string LayerOf((string Name, string Folder) type) =>
        MayUse.Keys.Where(layer => $"{type.Folder}/".StartsWith($"{layer}/", StringComparison.Ordinal))
            .MaxBy(layer => layer.Length)
        ?? throw new InvalidOperationException($"{type.Folder}, which holds {type.Name}, has no place among the layers.");

    private static bool Reaches(string user, string used) => user == used || MayUse[user].Any(next => Reaches(next, used));

    private static bool IsOurs(IType type) =>
        !type.IsGenericParameter && type.Assembly?.Name.StartsWith("Sightline", StringComparison.Ordinal) == true;

    private static string Outermost(IType type) => OutermostName().Match(type.FullName).Groups[1].Value;

    private static string SourceFolder([CallerFilePath] string path = null) => Path.GetFullPath("../../../src", path);

    private static IEnumerable<string> SourceFiles() => Directory.EnumerateFiles(Source, "*.cs", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(Source, file).Replace('\\', '/'))
        .Where(file => !file.Split('/').Intersect(["bin", "obj"]).Any());

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|struct|interface|enum|record) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TopLevelType();

    [GeneratedRegex(@"^ +[a-z][a-z ]*(?:class|struct|interface|enum|record) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex NestedType();

    [GeneratedRegex(@"^[^/\n]*\bunsafe\b", RegexOptions.Multiline)]
    private static partial Regex UnsafeKeyword();

    [GeneratedRegex(@"^(?:\w+\.)*(\w+)")]
    private static partial Regex OutermostName();
}

using System.Globalization;
using System.Text.Json;

namespace Sightline.Testing;

/// <summary>Outside maps and expected answers, read in place from the folder that SIGHTLINE_CORPUS names.</summary>
public static class Corpus
{
    public const string Missing = "Set SIGHTLINE_CORPUS to the corpus folder to run this check.";

    private static readonly string Root = Environment.GetEnvironmentVariable("SIGHTLINE_CORPUS");

    public static bool IsPresent => !string.IsNullOrEmpty(Root);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static IEnumerable<string> MapNames() =>
        Directory.GetFiles(PathOf("maps"), "*.wkt").Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal);

    public static Polygon2 Map(string name) => Wkt.Polygon(File.ReadAllText(PathOf($"maps/{name}.wkt")));

    /// <summary>A map's viewpoints and their areas. The kind is "", ".vertex" or ".edge".</summary>
    public static IEnumerable<(Point2 Viewpoint, double Area)> Views(string name, string kind) =>
        File.ReadLines(PathOf($"maps/{name}{kind}.points")).Select(Wkt.Point).Zip(
            File.ReadLines(PathOf($"maps/{name}{kind}.areas")).Select(line => double.Parse(line, CultureInfo.InvariantCulture)));

    /// <summary>A map's interior, vertex and edge viewpoints, with their areas.</summary>
    public static IEnumerable<(Point2 Viewpoint, double Area)> Views(string name) =>
        Views(name, "").Concat(Views(name, ".vertex")).Concat(Views(name, ".edge"));

    /// <summary>The lines of a JSON Lines file.</summary>
    public static IEnumerable<JsonElement> Cases(string relative) =>
        File.ReadLines(PathOf(relative)).Select(line => JsonSerializer.Deserialize<JsonElement>(line));

    public static Point2 ToPoint(this JsonElement pair) => new(pair[0].GetDouble(), pair[1].GetDouble());
}

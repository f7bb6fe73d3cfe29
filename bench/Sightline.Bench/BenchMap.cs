namespace Sightline.Bench;

/// <summary>A map to time, with interior viewpoints.</summary>
internal sealed record BenchMap(string Name, Polygon2 Floor, Point2[] Viewpoints)
{
    public static IEnumerable<BenchMap> All() => Corpus.IsPresent
        ? Corpus.MapNames().Select(name => new BenchMap(name, Corpus.Map(name), ViewpointsOf(name, "")))
        : throw new InvalidOperationException(Corpus.Missing);

    public static IEnumerable<BenchMap> WithHoles() => All().Where(map => map.Floor.HoleCount > 0);

    /// <summary>The kind is "", ".vertex" or ".edge".</summary>
    public static Point2[] ViewpointsOf(string name, string kind) => [.. Corpus.Views(name, kind).Select(view => view.Viewpoint)];
}

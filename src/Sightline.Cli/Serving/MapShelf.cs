using System.Collections.Concurrent;

namespace Sightline.Cli.Serving;

/// <summary>The maps that can be asked about, by id: the one from the command line, the samples and the latest uploads.</summary>
internal sealed class MapShelf
{
    private const int MostUploads = 4;

    private static readonly string[] CompanionExtensions =
        [".shx", ".dbf", ".prj", ".cpg", ".qix", ".qmd", ".qpj", ".sbn", ".sbx", ".xml", ".pgm", ".ppm", ".png",
            ".bmp", ".jpg", ".jpeg"];

    private readonly ConcurrentDictionary<string, ServedMap> maps = [];
    private readonly ConcurrentQueue<string> uploads = [];

    public MapShelf(Site? given)
    {
        if (given is not null)
            maps[Given = "given"] = new ServedMap(given);
    }

    public static string[] SampleNames { get; } = [.. Embedded.Samples.Keys.Where(IsMap).Order(StringComparer.Ordinal)];

    /// <summary>The id of the map from the command line, if there was one.</summary>
    public string? Given { get; }

    public ServedMap Find(string id) => maps.GetOrAdd(id, name => SampleNames.Contains(name)
        ? Load(name, Embedded.Samples)
        : throw Refusal.NotFound("That map is not loaded, or is no longer. Open it again."));

    /// <summary>Reads a map and the files that go with it, and returns its id.</summary>
    public string Add(IReadOnlyDictionary<string, byte[]> files)
    {
        string[] names = [.. files.Keys.Where(IsMap)];
        if (names.Length > 1)
            throw new ArgumentException($"Open one map at a time. These are {names.Length}: {Readable.List(names)}.");

        string id = Guid.NewGuid().ToString("N");
        maps[id] = Load(names.FirstOrDefault(files.Keys.First()), files);
        uploads.Enqueue(id);
        if (uploads.Count > MostUploads && uploads.TryDequeue(out string? oldest))
            maps.TryRemove(oldest, out _);
        return id;
    }

    private static bool IsMap(string name) => !CompanionExtensions.Contains(Path.GetExtension(name).ToLowerInvariant());

    // Whatever a file names is looked for among the others, and never on disk.
    private static ServedMap Load(string name, IReadOnlyDictionary<string, byte[]> files) => new(new Site(Map.Load(files, name)));
}

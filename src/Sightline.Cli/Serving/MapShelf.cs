using System.Collections.Concurrent;

namespace Sightline.Cli.Serving;

/// <summary>The maps that can be asked about, by id: the one from the command line, the samples and the latest uploads.</summary>
internal sealed class MapShelf
{
    private const int MostUploads = 4;

    private static readonly string[] CompanionExtensions =
    [
        ".shx", ".dbf", ".prj", ".cpg", ".qix", ".qmd", ".qpj", ".sbn", ".sbx", ".xml", ".pgm", ".ppm", ".png", ".bmp", ".jpg",
        ".jpeg", ".webp", ".avif", ".gif", ".tif", ".tiff", ".webm", ".mp4",
    ];

    // Beside one of these, a folder's notes and tables are not taken for maps.
    private static readonly string[] MapExtensions =
    [
        ".wkt", ".ewkt", ".geojson", ".geojsonl", ".shp", ".gpkg", ".dxf", ".svg", ".dd2vtt", ".df2vtt", ".uvtt", ".map", ".yaml",
        ".yml",
    ];

    private readonly ConcurrentDictionary<string, ServedMap> maps = [];
    private readonly ConcurrentQueue<string> uploads = [];

    public MapShelf(ServedMap? given)
    {
        if (given is not null)
            maps[Given = "given"] = given;
    }

    public static string[] SampleNames { get; } = [.. Embedded.Samples.Keys.Where(MayBeMap).Order(StringComparer.Ordinal)];

    /// <summary>The id of the map from the command line, if there was one.</summary>
    public string? Given { get; }

    public ServedMap Find(string id) => maps.GetOrAdd(id, name => SampleNames.Contains(name)
        ? Load(name, Embedded.Samples, "samples/maps/", CancellationToken.None)
        : throw Refusal.NotFound("That map is not loaded, or is no longer. Open it again."));

    /// <summary>Reads a map and the files that go with it.</summary>
    /// <returns>Its id, its name, and the names of the files that are neither it nor its parts.</returns>
    public (string Id, string Name, string[] Others) Add(
        IReadOnlyDictionary<string, byte[]> files, CancellationToken cancellation)
    {
        string[] possible = [.. files.Keys.Where(MayBeMap)];
        string[] names = Array.FindAll(possible, name => HasExtension(name, MapExtensions)) is [_, ..] known ? known : possible;
        if (names.Length > 1)
            throw new ArgumentException($"Open one map at a time. These are {names.Length}: {Readable.List(names)}.");

        (string id, string chosen) = (Guid.NewGuid().ToString("N"), names.FirstOrDefault(files.Keys.First()));
        maps[id] = Load(chosen, files, "", cancellation);
        uploads.Enqueue(id);
        if (uploads.Count > MostUploads && uploads.TryDequeue(out string? oldest))
            maps.TryRemove(oldest, out _);
        return (id, chosen, [.. possible.Except([chosen])]);
    }

    private static bool MayBeMap(string name) => !HasExtension(name, CompanionExtensions);

    private static bool HasExtension(string name, string[] extensions) =>
        extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    // Whatever a file names is looked for among the others, and never on disk.
    private static ServedMap Load(
        string name, IReadOnlyDictionary<string, byte[]> files, string folder, CancellationToken cancellation)
    {
        return new ServedMap(new Site(Read(new MapOptions(), cancellation)), new Call(folder + name), Read);

        Map Read(MapOptions options, CancellationToken stop) => Map.Load(files, name, options, stop);
    }
}

namespace Sightline.Cli.Output;

/// <summary>A format for results: a table of rows and shapes, or a picture. To add one, list it in <see cref="All"/>.</summary>
/// <param name="Name">What <c>--format</c> takes, and a file's extension.</param>
/// <param name="OtherExtension">Another extension that picks it.</param>
internal sealed record OutputFormat(string Name, string? OtherExtension = null)
{
    public static readonly OutputFormat Summary = new("txt");
    public static readonly OutputFormat Csv = new("csv") { OpenTable = (stream, columns, _) => new CsvTable(stream, columns) };

    public static readonly OutputFormat[] All =
    [
        Csv,
        new("geojson", "json")
        {
            OpenTable = (stream, columns, map) => new GeoJsonTable(stream, columns, map.Coordinates.ToFile, map.Coordinates.Crs),
        },
        new("wkt") { OpenTable = (stream, _, map) => new WktTable(stream, map.Coordinates.ToFile) },
        new("svg") { WritePicture = (picture, stream) => picture.WriteSvg(stream) },
        new("png") { WritePicture = (picture, stream) => picture.WritePng(stream), IsBinary = true },
    ];

    /// <summary>Starts a table with these columns, of results on this map.</summary>
    public Func<Stream, string[], Map, Table>? OpenTable { get; init; }

    public Action<Picture, Stream>? WritePicture { get; init; }

    /// <summary>Whether it would garble a terminal.</summary>
    public bool IsBinary { get; init; }

    /// <summary>The format of a name or an extension, in lower case.</summary>
    public static OutputFormat? Named(string name) =>
        name == Summary.Name ? Summary : Array.Find(All, format => format.Name == name || format.OtherExtension == name);
}

namespace Sightline.Cli.Output;

/// <summary>A format for results: a table of rows and shapes, or a picture. To add one, list it in <see cref="All"/>.</summary>
/// <param name="Name">What <c>--format</c> takes, and a file's extension.</param>
/// <param name="OtherExtension">Another extension that picks it.</param>
internal sealed record OutputFormat(string Name, string? OtherExtension = null)
{
    public static readonly OutputFormat Summary = new("txt");
    public static readonly OutputFormat Csv = new("csv") { Table = ResultFormat.Csv };
    public static readonly OutputFormat Tiff = new("tif", "tiff") { IsBinary = true };

    public static readonly OutputFormat[] All =
    [
        Csv,
        new("geojson", "json") { Table = ResultFormat.GeoJson },
        new("wkt") { Table = ResultFormat.Wkt },
        new("dxf") { Table = ResultFormat.Dxf },
        new("svg") { WritePicture = WriteSvg },
        new("png") { WritePicture = PictureWriting.WritePng, IsBinary = true },
        new("pdf") { WritePicture = PictureWriting.WritePdf, IsBinary = true },
        Tiff,
    ];

    /// <summary>The format of its table, if it holds rows.</summary>
    public ResultFormat? Table { get; init; }

    /// <summary>Writes a picture, and returns warnings.</summary>
    public Func<MapPicture, Stream, IReadOnlyList<string>>? WritePicture { get; init; }

    /// <summary>Whether it would garble a terminal.</summary>
    public bool IsBinary { get; init; }

    /// <summary>The format of a name or an extension, in lower case.</summary>
    public static OutputFormat? Named(string name) =>
        name == Summary.Name ? Summary : Array.Find(All, format => format.Name == name || format.OtherExtension == name);

    private static string[] WriteSvg(MapPicture picture, Stream stream)
    {
        picture.WriteSvg(stream);
        return [];
    }
}

namespace Sightline.IO.Reading;

/// <summary>
/// Tells a file's format by its content where that is plain, since files get misnamed, and else by its extension.
/// </summary>
internal static class FormatDetection
{
    private const string Supported =
        "WKT, GeoJSON, shapefile, GeoPackage, CSV with a WKT column, DXF, SVG, Universal VTT, Moving AI and ROS (YAML)";

    public static MapFormat Detect(SourceFile file)
    {
        if (ForeignFormats.ByContent(file.Bytes) is { } foreign)
            throw file.Error(ForeignFormats.Advice(foreign)!);
        string extension = Path.GetExtension(file.Name).ToLowerInvariant();
        if (ByFirstBytes(file.Bytes) is { } binary && !(binary == MapFormat.Shapefile && extension is ".shx" or ".ifczip"))
            return binary;

        ReadOnlySpan<byte> text = file.Text.AsSpan().TrimStart(" \t\r\n\u001E"u8);
        if (text.IsEmpty)
            throw file.Error("The file is empty.");
        if (ForeignFormats.Advice((text[0] == '<' ? ForeignFormats.ByRoot(text) : null) ?? extension) is { } advice)
            throw file.Error(advice);
        return ByContent(text, extension) ?? ByExtension(extension) ?? ByLooks(text)
            ?? (extension is ".csv" or ".tsv" ? MapFormat.Csv : (MapFormat?)null)
            ?? throw file.ErrorInText(
                file.Text.Count - text.Length, $"This is not a map in a known format. Those are {Supported}.");
    }

    /// <summary>The format of a file that is not text, or null.</summary>
    public static MapFormat? ByFirstBytes(ReadOnlySpan<byte> bytes) =>
        IsShapefile(bytes) || IsZip(bytes) ? MapFormat.Shapefile
        : bytes.StartsWith("SQLite format 3\0"u8) ? MapFormat.GeoPackage
        : BinaryDxf.IsOne(bytes) ? MapFormat.Dxf
        : null;

    public static bool IsShapefile(ReadOnlySpan<byte> bytes) => bytes is [0, 0, 0x27, 0x0A, ..];

    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    private static MapFormat? ByContent(ReadOnlySpan<byte> text, string extension) =>
        WktReader.StartsWithGeometry(text) ? MapFormat.Wkt
        : text[0] != '{' || ByExtension(extension) is MapFormat.Ros or MapFormat.UniversalVtt ? null
        : text.IndexOf("\"line_of_sight\""u8) >= 0 && text.IndexOf("\"coordinates\""u8) < 0 ? MapFormat.UniversalVtt
        : MapFormat.GeoJson;

    private static MapFormat? ByExtension(string extension) => extension switch
    {
        ".wkt" or ".ewkt" => MapFormat.Wkt,
        ".geojson" or ".json" or ".geojsonl" or ".geojsons" or ".ndjson" => MapFormat.GeoJson,
        ".shp" => MapFormat.Shapefile,
        ".gpkg" => MapFormat.GeoPackage,
        ".dxf" => MapFormat.Dxf,
        ".svg" => MapFormat.Svg,
        ".dd2vtt" or ".uvtt" or ".df2vtt" => MapFormat.UniversalVtt,
        ".map" => MapFormat.MovingAi,
        ".yaml" or ".yml" => MapFormat.Ros,
        _ => null,
    };

    private static MapFormat? ByLooks(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> start = text[..Math.Min(text.Length, 4096)];
        return text[0] == '<' ? MapFormat.Svg
            : text[0] == '[' ? MapFormat.GeoJson
            : start.IndexOf("octile"u8) >= 0 ? MapFormat.MovingAi
            : start.IndexOf("SECTION"u8) >= 0 ? MapFormat.Dxf
            : start.IndexOf("image:"u8) >= 0 ? MapFormat.Ros
            : WktTableReader.HoldsGeometry(start) ? MapFormat.Csv
            : null;
    }
}

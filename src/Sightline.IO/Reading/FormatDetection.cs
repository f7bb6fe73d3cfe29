namespace Sightline.IO.Reading;

/// <summary>
/// Tells a file's format by its content where that is plain, since files get misnamed, and else by its extension.
/// </summary>
internal static class FormatDetection
{
    private const string Supported = "WKT, GeoJSON, shapefile, DXF, SVG, Universal VTT, Moving AI and ROS (YAML)";

    public static MapFormat Detect(SourceFile file)
    {
        string extension = Path.GetExtension(file.Name).ToLowerInvariant();
        if (WhyRefused(file.Bytes, extension) is { } cause)
            throw file.Error(cause);
        if (IsShapefile(file.Bytes))
            return MapFormat.Shapefile;

        ReadOnlySpan<byte> text = file.Text.AsSpan().TrimStart(" \t\r\n\u001E"u8);
        if (text.IsEmpty)
            throw file.Error("The file is empty.");
        return ByContent(text, extension) ?? ByExtension(extension) ?? ByLooks(text)
            ?? throw file.ErrorInText(
                file.Text.Count - text.Length, $"This is not a map in a known format. Those are {Supported}.");
    }

    public static bool IsShapefile(ReadOnlySpan<byte> bytes) => bytes is [0, 0, 0x27, 0x0A, ..];

    private static string? WhyRefused(ReadOnlySpan<byte> bytes, string extension) => bytes switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [0x1F, 0x8B, ..] => "The file is compressed. Unpack it first.",
        [(byte)'A', (byte)'C', (byte)'1', (byte)'0', ..] => "This is a DWG drawing. Save it as ASCII DXF.",
        _ when bytes.StartsWith("AutoCAD Binary DXF"u8) => "This is a binary DXF. Save it as ASCII DXF.",
        _ when extension is ".pgm" or ".png" => "This is an image. For a ROS map, give the YAML file that names it.",
        _ when extension is ".shx" or ".dbf" or ".prj" or ".cpg" => "This is one part of a shapefile. Give the .shp file.",
        _ => null,
    };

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
            : null;
    }
}

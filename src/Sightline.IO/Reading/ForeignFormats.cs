using System.Text;
using System.Text.RegularExpressions;

namespace Sightline.IO.Reading;

/// <summary>Well-known formats that are not read, and how to convert each.</summary>
internal static partial class ForeignFormats
{
    private const string WithGdal = "Convert it with QGIS, or: ogr2ogr map.gpkg FILE";

    /// <summary>The extension of the format that a file's first bytes show, or null.</summary>
    public static string? ByContent(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [(byte)'A', (byte)'C', (byte)'1', (byte)'0', ..] => ".dwg",
        [0x1F, 0x8B, ..] or [(byte)'7', (byte)'z', 0xBC, ..] or [(byte)'R', (byte)'a', (byte)'r', (byte)'!', ..] => ".gz",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => ".png",
        [(byte)'f', (byte)'g', (byte)'b', 3, ..] => ".fgb",
        _ when bytes.StartsWith("%PDF-"u8) => ".pdf",
        _ when bytes.StartsWith("ISO-10303-21"u8) => ".ifc",
        _ when bytes.StartsWith("PAR1"u8) => ".parquet",
        _ when bytes[..Math.Min(bytes.Length, 20)].IndexOf("OSMHeader"u8) >= 0 => ".pbf",
        _ => null,
    };

    /// <summary>The same for XML, by its outermost element.</summary>
    public static string? ByRoot(ReadOnlySpan<byte> text) =>
        RootPattern().Match(Encoding.Latin1.GetString(text[..Math.Min(text.Length, 4096)])).Groups[1].Value switch
        {
            "kml" => ".kml",
            "osm" => ".osm",
            "gpx" => ".gpx",
            "FeatureCollection" or "CityModel" => ".gml",
            "ifcXML" => ".ifc",
            _ => null,
        };

    public static string? Advice(string extension) => extension switch
    {
        ".dwg" => "This is a DWG drawing. Save it as DXF in a CAD program, or convert it with the ODA File Converter or dwg2dxf.",
        ".rvt" or ".skp" or ".dgn" or ".3dm" or ".pln" or ".vwx" =>
            $"This is a CAD program's own file ({extension}). Export a floor plan from it as DXF.",
        ".ifc" or ".ifczip" or ".ifcxml" =>
            "This is an IFC model. Export a floor plan as DXF, or convert it: IfcConvert FILE plan.svg",
        ".pdf" or ".ai" =>
            "This is a PDF. If its plan is drawn in lines, convert it with Inkscape, or: pdftocairo -svg FILE plan.svg",
        ".kml" or ".kmz" => $"This is KML. {WithGdal}",
        ".gml" => $"This is GML. {WithGdal}",
        ".gpx" => $"This is GPX. {WithGdal}",
        ".fgb" => $"This is FlatGeobuf. {WithGdal}",
        ".parquet" => $"This is Parquet. {WithGdal}",
        ".gdb" or ".tab" or ".mif" => $"This is a GIS program's own file ({extension}). {WithGdal}",
        ".osm" or ".pbf" =>
            "This is OpenStreetMap (OSM) data. Convert it, and then add --where building: ogr2ogr map.gpkg FILE multipolygons",
        ".xlsx" or ".xls" or ".ods" => "This is a spreadsheet program's own file. Save the sheet as CSV, in UTF-8.",
        ".gz" => "The file is compressed. Unpack it first.",
        ".pgm" or ".png" or ".bmp" or ".jpg" or ".jpeg" or ".tif" or ".tiff" =>
            "This is an image. For a ROS map, give the YAML file that names it.",
        ".shx" or ".dbf" or ".prj" or ".cpg" => "This is one part of a shapefile. Give the .shp file.",
        _ => null,
    };

    [GeneratedRegex(@"<(?![?!])(?:\w+:)?(\w+)")]
    private static partial Regex RootPattern();
}

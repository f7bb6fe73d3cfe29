using System.Globalization;
using System.Text.RegularExpressions;

namespace Sightline.IO.Maps;

/// <summary>Reads what matters here from a coordinate system in well-known text, as in a .prj file.</summary>
internal static partial class ProjectionText
{
    public static (DeclaredCrs Crs, string? Units) Parse(string text)
    {
        text = text.Trim();

        // A projected system holds a geographic one with a unit of its own, so the outermost decides.
        Match system = SystemPattern().Match(text);
        bool? isLonLat = system.Success ? system.Groups[1].Value.StartsWith("GEO", StringComparison.OrdinalIgnoreCase) : null;
        string title = system.Success ? system.Groups[2].Value : "an unknown system";
        string words = title.Replace('_', ' ').Replace('-', ' ');
        bool isWebMercator = isLonLat == false && (words.Contains("Web Mercator", StringComparison.OrdinalIgnoreCase) ||
            words.Contains("Pseudo Mercator", StringComparison.OrdinalIgnoreCase) ||
            text.Contains("Mercator_Auxiliary_Sphere", StringComparison.OrdinalIgnoreCase));

        Match code = CodePattern().Match(text);
        int? epsg = code.Success ? int.Parse(code.Groups[1].Value, CultureInfo.InvariantCulture)
            : isWebMercator ? 3857
            : isLonLat == true && words is "GCS WGS 1984" or "WGS 84" ? 4326
            : null;
        string name = epsg == 4326
            ? "urn:ogc:def:crs:OGC:1.3:CRS84"
            : epsg is null ? text : DeclaredCrs.FromEpsg(epsg.Value).Name;

        string? unit = isLonLat == false ? UnitPattern().Matches(text).LastOrDefault()?.Groups[1].Value : null;
        return (new DeclaredCrs(name, title, isLonLat, isWebMercator), unit?.ToLowerInvariant() switch
        {
            "m" or "meter" or "metre" or "meters" or "metres" => "metres",
            "foot_us" or "us survey foot" => "US survey feet",
            "foot" => "feet",
            _ => unit,
        });
    }

    [GeneratedRegex(
        """\b(PROJCS|PROJCRS|LOCAL_CS|ENGCRS|GEOGCS|GEOGCRS|GEODCRS)\s*\[\s*"([^"]{0,200})""", RegexOptions.IgnoreCase)]
    private static partial Regex SystemPattern();

    // Only a code that closes the whole text is that of the system. The others belong to its parts.
    [GeneratedRegex("""(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?([0-9]{1,6})"?\s*\]\s*\]$""", RegexOptions.IgnoreCase)]
    private static partial Regex CodePattern();

    [GeneratedRegex("""UNIT\s*\[\s*"([^"]{0,200})""", RegexOptions.IgnoreCase)]
    private static partial Regex UnitPattern();
}

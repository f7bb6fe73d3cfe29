using System.Globalization;

namespace Sightline.IO.Maps;

/// <summary>The coordinate system that a file says it is in.</summary>
/// <param name="Name">The name to keep in output.</param>
/// <param name="Title">The name to show.</param>
/// <param name="IsLonLat">Whether it is in degrees, or null when only the coordinates can tell.</param>
/// <param name="IsWebMercator">Whether its scale grows with latitude.</param>
internal sealed record DeclaredCrs(string Name, string Title, bool? IsLonLat, bool IsWebMercator)
{
    public static DeclaredCrs FromEpsg(int code) => FromName($"urn:ogc:def:crs:EPSG::{code}");

    /// <summary>Takes "EPSG:2154", an OGC URN or URL, or the text of a .prj file.</summary>
    public static DeclaredCrs FromName(string name)
    {
        if (name.Contains('[', StringComparison.Ordinal))
            return ProjectionText.Parse(name).Crs;

        string last = name[(name.LastIndexOfAny([':', '/', '#']) + 1)..].Trim();
        if (last.ToUpperInvariant() is "CRS84" or "CRS84H" or "CRS83" or "CRS27" or "84" or "WGS84")
            return new DeclaredCrs(name, last, true, false);
        if (!int.TryParse(last, NumberStyles.None, CultureInfo.InvariantCulture, out int code))
            return new DeclaredCrs(name, name, null, false);

        // No table of codes is at hand. These are the commonest in degrees, and the coordinates tell for the rest.
        bool? isLonLat = code is 4326 or 4979 or 4258 or 4269 or 4267 or 4283 or 4171 or 4490 or 4612 or 4674 or 6668 or 7844
            ? true : null;
        bool isWebMercator = code is 3857 or 3785 or 900913 or 102100 or 102113;
        bool isUtm = code is (> 32600 and <= 32760) or (>= 25828 and <= 25838) or (> 26900 and <= 26923);
        return new DeclaredCrs(name, $"EPSG:{code}", isWebMercator || isUtm ? false : isLonLat, isWebMercator);
    }
}

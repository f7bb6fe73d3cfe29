using System.Text;
using Sightline.IO.Writing;

namespace Sightline.IO;

/// <summary>Writes a visible region as text. Polygons are valid by the OGC's rules, and numbers are written in full.</summary>
/// <example>
/// <code>
/// VisibleRegion view = map.ToScene().View(new Point2(3, 2));
/// File.WriteAllText("view.geojson", view.ToGeoJson(map.Coordinates));
/// File.WriteAllText("view.svg", view.ToSvg(map));
/// </code>
/// </example>
public static class RegionWriting
{
    /// <summary>The region as a POLYGON, or a MULTIPOLYGON where its parts meet only at points.</summary>
    /// <param name="region">The region.</param>
    /// <param name="coordinates">The map's coordinate system, to write in the file's coordinates instead of the plane's.</param>
    /// <param name="tolerance">How far a straight piece may lie inside an arc; by default, the range over 10,000.</param>
    public static string ToWkt(this VisibleRegion region, CoordinateSystem? coordinates = null, double? tolerance = null)
    {
        ArgumentNullException.ThrowIfNull(region);
        return new Utf8Text().AddWkt(ValidGeometry.Of(ResultShape.Of(region, tolerance), ToFile(coordinates))).ToString();
    }

    /// <summary>The region as a feature collection of one feature, with its viewpoint, area and perimeter.</summary>
    /// <inheritdoc cref="ToWkt" path="/param"/>
    public static string ToGeoJson(this VisibleRegion region, CoordinateSystem? coordinates = null, double? tolerance = null)
    {
        ArgumentNullException.ThrowIfNull(region);
        return Written(stream =>
        {
            GeoJsonTable table = new(stream, ["x", "y", "area", "perimeter"], ToFile(coordinates), coordinates?.Crs);
            ResultRows rows = table.CreateRows().Add(coordinates?.ToFile(region.Viewpoint) ?? region.Viewpoint);
            rows.Add(region.Area).Add(region.Perimeter).End(ResultShape.Of(region, tolerance));
            table.Append(rows);
            table.Finish();
        });
    }

    /// <summary>A picture of the region on the map that it was taken in.</summary>
    public static string ToSvg(this VisibleRegion region, Map map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return Drawn(region, picture => picture.AddMap(map));
    }

    /// <summary>A picture of the region among the walls of the scene that it was taken in.</summary>
    public static string ToSvg(this VisibleRegion region, Scene scene)
    {
        ArgumentNullException.ThrowIfNull(scene);
        return Drawn(region, picture => picture.AddScene(scene));
    }

    /// <summary>A picture of the region in the polygon that it was taken in.</summary>
    public static string ToSvg(this VisibleRegion region, Polygon2 polygon)
    {
        ArgumentNullException.ThrowIfNull(polygon);
        return Drawn(region, picture => picture.AddPolygon(polygon));
    }

    private static Func<Point2, Point2>? ToFile(CoordinateSystem? coordinates) => coordinates is null ? null : coordinates.ToFile;

    private static string Drawn(VisibleRegion region, Func<MapPicture, PicturePanel> addPanel)
    {
        ArgumentNullException.ThrowIfNull(region);
        MapPicture picture = new();
        addPanel(picture).DrawView(region.ToPolygons(), region.Viewpoint);
        return Written(picture.WriteSvg);
    }

    private static string Written(Action<Stream> write)
    {
        using MemoryStream stream = new();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}

using NetTopologySuite.Geometries;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace Sightline.IO.Writing;

/// <summary>Spells geometry as WKT or GeoJSON. Every digit is kept, since a rounded ring may no longer be valid.</summary>
internal static class GeometryText
{
    public static Utf8Text AddWkt(this Utf8Text text, NtsGeometry geometry)
    {
        text.Add(geometry.GeometryType.ToUpperInvariant()).Add(' ');
        if (geometry.IsEmpty)
            return text.Add("EMPTY"u8);
        return geometry.OgcGeometryType == OgcGeometryType.GeometryCollection
            ? text.AddList((GeometryCollection)geometry, json: false, part => text.AddWkt(part))
            : text.AddCoordinates(geometry, json: false);
    }

    public static Utf8Text AddGeoJson(this Utf8Text text, NtsGeometry geometry)
    {
        text.Add("{\"type\":\""u8).Add(geometry.GeometryType);
        if (geometry.OgcGeometryType == OgcGeometryType.GeometryCollection)
            text.Add("\",\"geometries\":"u8).AddList((GeometryCollection)geometry, json: true, part => text.AddGeoJson(part));
        else
            text.Add("\",\"coordinates\":"u8).AddCoordinates(geometry, json: true);
        return text.Add('}');
    }

    private static Utf8Text AddCoordinates(this Utf8Text text, NtsGeometry geometry, bool json) => geometry switch
    {
        { IsEmpty: true } => text.Add("[]"u8),
        Point when json => text.AddPosition(geometry.Coordinate, json),
        Point or LineString => text.AddList(geometry.Coordinates, json, position => text.AddPosition(position, json)),
        Polygon polygon => text.AddList(polygon.Holes.Prepend(polygon.Shell), json, ring => text.AddCoordinates(ring, json)),
        _ => text.AddList((GeometryCollection)geometry, json, part => text.AddCoordinates(part, json)),
    };

    private static Utf8Text AddPosition(this Utf8Text text, Coordinate position, bool json) => json
        ? text.Add('[').Add(position.X).Add(',').Add(position.Y).Add(']')
        : text.Add(position.X).Add(' ').Add(position.Y);

    private static Utf8Text AddList(this Utf8Text text, GeometryCollection parts, bool json, Action<NtsGeometry> add) =>
        text.AddList(parts.Geometries, json, add);

    private static Utf8Text AddList<T>(this Utf8Text text, IEnumerable<T> items, bool json, Action<T> add)
    {
        text.Add(json ? '[' : '(');
        ReadOnlySpan<byte> separator = [];
        foreach (T item in items)
        {
            text.Add(separator);
            add(item);
            separator = json ? ","u8 : ", "u8;
        }

        return text.Add(json ? ']' : ')');
    }
}

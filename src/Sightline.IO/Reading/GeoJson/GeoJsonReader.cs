using System.Text;
using System.Text.Json;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>GeoJSON (RFC 7946), with the <c>crs</c> member of the 2008 format. Members may come in any order.</summary>
internal sealed class GeoJsonReader(SourceFile file, MapDraft draft)
{
    private readonly List<Point2> points = [];
    private readonly List<Point2[]> rings = [];

    private enum ObjectType
    {
        Missing,
        Container,
        Point,
        MultiPoint,
        LineString,
        MultiLineString,
        Polygon,
        MultiPolygon,
    }

    public static void Read(SourceFile file, MapDraft draft)
    {
        var reader = new GeoJsonReader(file, draft);
        var json = new JsonCursor(file);
        while (json.NextRoot())
        {
            if (json.Token == JsonTokenType.StartArray)
                reader.ReadObjects(ref json, null);
            else
                reader.ReadObject(ref json, null);
        }
    }

    private static bool Is(ReadOnlySpan<byte> name, ReadOnlySpan<byte> wanted) => Ascii.EqualsIgnoreCase(name, wanted);

    // The commonest two are told with no string made.
    private static ObjectType ReadType(ref JsonCursor json) =>
        json.IsText("Feature"u8) ? ObjectType.Container : json.IsText("Polygon"u8) ? ObjectType.Polygon : ReadAnyType(ref json);

    private static ObjectType ReadAnyType(ref JsonCursor json) => json.Text()?.Trim().ToUpperInvariant() switch
    {
        "FEATURE" or "FEATURECOLLECTION" or "GEOMETRYCOLLECTION" => ObjectType.Container,
        "POINT" => ObjectType.Point,
        "MULTIPOINT" => ObjectType.MultiPoint,
        "LINESTRING" => ObjectType.LineString,
        "MULTILINESTRING" => ObjectType.MultiLineString,
        "POLYGON" => ObjectType.Polygon,
        "MULTIPOLYGON" => ObjectType.MultiPolygon,
        "TOPOLOGY" => throw json.Error("This is TopoJSON. Convert it to GeoJSON first."),
        _ => throw json.Error($"{Words.Quote(json.Text() ?? "")} is not a GeoJSON type."),
    };

    private static void ReadProperties(ref JsonCursor json, FeatureAttributes attributes)
    {
        while (json.NextMember(out ReadOnlySpan<byte> name))
        {
            attributes.All?.Add((TextEncoding.Decode(name), json.Value()));
            if (FeatureAttributes.KeyOf(name) is { } key)
                attributes.Set(TextEncoding.Decode(name), key, json.Text());
            else
                json.Skip();
        }
    }

    // The position's opening bracket has been read. Z and anything after it are dropped.
    private static Point2? ReadPosition(ref JsonCursor json)
    {
        json.ExpectArray("a position");
        if (!json.NextItem())
            return null;
        double x = json.Coordinate();
        var point = new Point2(x, json.NextItem() ? json.Coordinate() : throw json.Error("A position needs both x and y."));
        while (json.NextItem())
            json.Skip();
        return point;
    }

    private void ReadObjects(ref JsonCursor json, Feature? owner)
    {
        json.ExpectArray("a list of features or geometries");
        while (json.NextItem())
            ReadObject(ref json, owner);
    }

    // Recursion is bounded by the cursor's limit on nesting.
    private void ReadObject(ref JsonCursor json, Feature? owner)
    {
        if (json.Token == JsonTokenType.Null)
            return;
        json.ExpectObject("a feature or a geometry");
        int start = json.Offset, firstShape = draft.Shapes.Count;
        Feature feature = owner ?? new Feature();
        var type = ObjectType.Missing;
        JsonCursor early = default;
        bool hasContent = false, isCollection = false;
        FeatureAttributes? attributes = owner is null ? new(feature, draft) : null;
        string? ownId = null;
        while (json.NextMember(out ReadOnlySpan<byte> name))
        {
            bool isContent = true;
            if (Is(name, "coordinates"u8) && type != ObjectType.Missing)
            {
                ReadCoordinates(ref json, type, feature);
            }
            else if (Is(name, "coordinates"u8))
            {
                early = json;
                json.Skip();
            }
            else if (Is(name, "geometry"u8))
            {
                ReadObject(ref json, feature);
            }
            else if (Is(name, "geometries"u8))
            {
                ReadObjects(ref json, feature);
            }
            else if (Is(name, "features"u8))
            {
                isCollection = true;
                ReadObjects(ref json, null);
            }
            else
            {
                isContent = false;
            }

            hasContent |= isContent;
            if (isContent)
                continue;
            if (Is(name, "type"u8))
                type = ReadType(ref json);
            else if (Is(name, "properties"u8) && attributes is not null && json.Token == JsonTokenType.StartObject)
                ReadProperties(ref json, attributes);
            else if (Is(name, "id"u8) && owner is null)
                ownId = json.Text();
            else if (Is(name, "crs"u8))
                ReadCrs(ref json);
            else
                json.Skip();
        }

        if (type == ObjectType.Missing && (!hasContent || early.Token != JsonTokenType.None))
            throw file.ErrorInText(start, "This object is not GeoJSON: it has no \"type\".");
        if (!hasContent)
            throw file.ErrorInText(start, "This object has no \"features\", \"geometry\" or \"coordinates\".");
        if (early.Token != JsonTokenType.None)
            ReadCoordinates(ref early, type, feature);

        if (!isCollection)
            attributes?.Finish(firstShape, ownId);
    }

    private void ReadCoordinates(ref JsonCursor json, ObjectType type, Feature feature)
    {
        if (json.Token == JsonTokenType.Null)
            return;
        json.ExpectArray("coordinates");
        if (type is not (ObjectType.Polygon or ObjectType.MultiPolygon))
            feature.Line = file.LineAt(json.Offset);

        switch (type)
        {
            case ObjectType.Point:
                draft.Add(ShapeKind.Point, ReadPosition(ref json) is { } point ? [point] : [], feature);
                break;
            case ObjectType.MultiPoint or ObjectType.LineString:
                draft.Add(type == ObjectType.MultiPoint ? ShapeKind.Point : ShapeKind.Line, ReadRun(ref json), feature);
                break;
            case ObjectType.MultiLineString:
                while (json.NextItem())
                    draft.Add(ShapeKind.Line, ReadRun(ref json), feature);
                break;
            case ObjectType.Polygon:
                ReadPolygon(ref json, feature);
                break;
            case ObjectType.MultiPolygon:
                while (json.NextItem())
                    ReadPolygon(ref json, feature);
                break;
            default:
                throw json.Error("Only a geometry can have \"coordinates\".");
        }
    }

    private void ReadPolygon(ref JsonCursor json, Feature feature)
    {
        json.ExpectArray("a list of rings");
        rings.Clear();
        while (json.NextItem())
        {
            if (ReadRun(ref json) is { Length: > 0 } ring)
                rings.Add(ring);
        }

        draft.Add(new Shape(ShapeKind.Polygon, [.. rings], feature));
    }

    private Point2[] ReadRun(ref JsonCursor json)
    {
        json.ExpectArray("a list of positions");
        points.Clear();
        while (json.NextItem())
        {
            points.Add(ReadPosition(ref json) ?? throw json.Error("A position needs both x and y."));
            if (points.Count > Limits.Vertices)
                throw json.Error(Limits.TooManyVertices);
        }

        return [.. points];
    }

    // Takes {"type": "name", "properties": {"name": ...}}, the older {"type": "EPSG", "properties": {"code": ...}}, or a bare
    // name.
    private void ReadCrs(ref JsonCursor json)
    {
        if (json.Token != JsonTokenType.StartObject)
        {
            if (json.Text() is { Length: > 0 } name)
                draft.Crs = DeclaredCrs.FromName(char.IsAsciiDigit(name[0]) ? $"EPSG:{name}" : name);
            return;
        }

        while (json.NextMember(out ReadOnlySpan<byte> member))
        {
            if (Is(member, "properties"u8) || Is(member, "name"u8) || Is(member, "code"u8))
                ReadCrs(ref json);
            else
                json.Skip();
        }
    }
}

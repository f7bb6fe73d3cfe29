using NetTopologySuite.Geometries;
using Sightline.IO.Writing;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace Sightline.IO;

/// <summary>Converts between Sightline's types and NetTopologySuite's. Z and M values are dropped.</summary>
/// <example>
/// <code>
/// Polygon2 room = ((Polygon)new WKTReader().Read(text)).ToPolygon2();
/// Geometry seen = room.View(new Point2(1, 1)).ToGeometry();
/// </code>
/// </example>
public static class NtsConversions
{
    /// <summary>The point as a coordinate.</summary>
    public static Coordinate ToCoordinate(this Point2 point) => new(point.X, point.Y);

    /// <summary>The coordinate as a point.</summary>
    public static Point2 ToPoint2(this Coordinate coordinate)
    {
        ArgumentNullException.ThrowIfNull(coordinate);
        return new Point2(coordinate.X, coordinate.Y);
    }

    /// <summary>The polygon with its rings as they were given. It is neither checked nor repaired.</summary>
    public static Polygon ToGeometry(this Polygon2 polygon)
    {
        ArgumentNullException.ThrowIfNull(polygon);
        return ValidGeometry.Copy(polygon);
    }

    /// <summary>The region as a valid polygon, or a multipolygon where its parts meet only at points.</summary>
    /// <param name="region">The region.</param>
    /// <param name="tolerance">How far a straight piece may lie inside an arc; by default, the range over 10,000.</param>
    public static NtsGeometry ToGeometry(this VisibleRegion region, double? tolerance = null)
    {
        ArgumentNullException.ThrowIfNull(region);
        return ValidGeometry.Of(ResultShape.Of(region, tolerance));
    }

    /// <summary>The shape as valid geometry, with outer rings counter-clockwise.</summary>
    /// <param name="shape">The shape, in a map's plane.</param>
    /// <param name="coordinates">That map's coordinate system, to give it in the file's coordinates.</param>
    public static NtsGeometry ToGeometry(this ResultShape shape, CoordinateSystem? coordinates = null)
    {
        ArgumentNullException.ThrowIfNull(shape);
        return ValidGeometry.Of(shape, coordinates is null ? null : coordinates.ToFile);
    }

    /// <summary>The polygon with its holes.</summary>
    /// <exception cref="ArgumentException">The polygon is empty, or a coordinate is not legal.</exception>
    public static Polygon2 ToPolygon2(this Polygon polygon)
    {
        ArgumentNullException.ThrowIfNull(polygon);
        return new Polygon2(Points(polygon.Shell), polygon.Holes.Where(hole => !hole.IsEmpty).Select(Points));
    }

    private static IEnumerable<Point2> Points(LineString line) => line.Coordinates.Select(ToPoint2);
}

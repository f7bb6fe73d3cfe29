using System.Globalization;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Sightline.Testing;

/// <summary>Test shapes as text.</summary>
public static class Wkt
{
    public static Shape Read(string text) => new WKTReader().Read(text);

    public static Polygon2 Polygon(string text) => ToPolygon((Polygon)Read(text));

    public static Polygon2 ToPolygon(Polygon polygon) => new(Points(polygon.Shell), polygon.Holes.Select(Points));

    public static IEnumerable<Point2> Points(Shape geometry) => geometry.Coordinates.Select(c => new Point2(c.X, c.Y));

    /// <summary>Points from text such as "0 0, 4 0, 4 3".</summary>
    public static Point2[] Points(string text) => [.. text.Split(',').Select(Point)];

    public static Point2 Point(string text)
    {
        var parts = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return new Point2(
            double.Parse(parts[0], CultureInfo.InvariantCulture), double.Parse(parts[1], CultureInfo.InvariantCulture));
    }

    /// <summary>A polygon in full, so that a failing test can show its input.</summary>
    public static string Write(Polygon2 polygon) =>
        $"POLYGON ({string.Join(", ", Oracle.RingsOf(polygon).Select(ring => $"({Write([.. ring, ring[0]])})"))})";

    public static string Write(IEnumerable<Point2> points) =>
        string.Join(", ", points.Select(point => FormattableString.Invariant($"{point.X:R} {point.Y:R}")));
}

using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using Sightline.Mesh;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace Sightline.IO.Writing;

/// <summary>Turns a shape into geometry that is valid by the OGC's rules, with outer rings counter-clockwise.</summary>
internal static class ValidGeometry
{
    /// <summary>Repairs need the overlay that does not fail on edges which nearly coincide.</summary>
    public static GeometryFactory Factory { get; } =
        new NetTopologySuite.NtsGeometryServices(GeometryOverlay.NG).CreateGeometryFactory();

    /// <param name="shape">The shape, in the map's plane.</param>
    /// <param name="toFile">
    /// Takes points to the file's coordinates. That rounds them again, so it comes before the repair.
    /// </param>
    public static NtsGeometry Of(ResultShape shape, Func<Point2, Point2>? toFile = null) => shape switch
    {
        ResultShape.Spot spot => Factory.CreatePoint(Coordinates([spot.Point], toFile)[0]),
        ResultShape.Lines lines => Lines(lines.Parts, toFile),
        ResultShape.Areas { IsFloor: true, Parts: [Polygon2 floor] } => Floor(floor, toFile),
        _ => Areas(((ResultShape.Areas)shape).Parts, toFile),
    };

    /// <summary>The polygon as it is, valid or not.</summary>
    public static Polygon Copy(Polygon2 polygon, Func<Point2, Point2>? toFile = null)
    {
        var holes = new LinearRing[polygon.HoleCount];
        for (int i = 0; i < holes.Length; i++)
            holes[i] = Ring(polygon.GetHole(i), toFile);
        return Factory.CreatePolygon(Ring(polygon.Outer, toFile), holes);
    }

    private static NtsGeometry Lines(IReadOnlyList<Point2[]> parts, Func<Point2, Point2>? toFile)
    {
        // A line of no length is not valid, so it stands as a point.
        List<NtsGeometry> lines = [];
        foreach (Coordinate[] line in parts.Where(part => part.Length > 0).Select(part => Coordinates(part, toFile)))
            lines.Add(line.All(line[0].Equals2D) ? Factory.CreatePoint(line[0]) : Factory.CreateLineString(line));
        return lines.Count == 0 ? Factory.CreateLineString() : Factory.BuildGeometry(lines);
    }

    // The OGC's form will do unless it has lost a thin wall, or made a hole of an island that touches the ring.
    private static NtsGeometry Floor(Polygon2 floor, Func<Point2, Point2>? toFile)
    {
        Polygon given = Copy(floor, toFile);
        NtsGeometry valid = Areas([floor], toFile);
        int holes = PolygonExtracter.GetPolygons(valid).Cast<Polygon>().Sum(part => part.NumInteriorRings);
        if (holes == floor.HoleCount && valid.Length >= given.Length * (1 - 1e-12))
            return valid;
        if (toFile is null || floor.HoleCount > 0)
            return given;

        List<Point2[]> pieces = RingRepair.Mend([.. floor.Outer.ToArray().Select(toFile)]);
        return Factory.BuildGeometry(pieces.Select(ring => Copy(new Polygon2(ring))));
    }

    private static NtsGeometry Areas(IReadOnlyList<Polygon2> parts, Func<Point2, Point2>? toFile)
    {
        NtsGeometry geometry = Factory.CreateMultiPolygon([.. parts.Select(part => Copy(part, toFile))]);
        if (!geometry.IsValid)
            geometry = GeometryFixer.Fix(geometry);

        Polygon[] polygons = [.. PolygonExtracter.GetPolygons(geometry).Cast<Polygon>().Where(p => !p.IsEmpty).Select(Oriented)];
        return polygons.Length switch
        {
            0 => Factory.CreatePolygon(),
            1 => polygons[0],
            _ => Factory.CreateMultiPolygon(polygons),
        };
    }

    private static Polygon Oriented(Polygon polygon) =>
        Factory.CreatePolygon(Turned(polygon.Shell, true), Array.ConvertAll(polygon.Holes, hole => Turned(hole, false)));

    private static LinearRing Turned(LinearRing ring, bool counterClockwise) =>
        Orientation.IsCCW(ring.CoordinateSequence) == counterClockwise ? ring : (LinearRing)((NtsGeometry)ring).Reverse();

    private static LinearRing Ring(ReadOnlySpan<Point2> ring, Func<Point2, Point2>? toFile) =>
        Factory.CreateLinearRing(Coordinates([.. ring, ring[0]], toFile));

    private static Coordinate[] Coordinates(Point2[] points, Func<Point2, Point2>? toFile) =>
        Array.ConvertAll(points, point => (toFile?.Invoke(point) ?? point).ToCoordinate());
}

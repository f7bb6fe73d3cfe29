using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using Sightline.Geometry;
using Sightline.IO.Maps;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace Sightline.IO.Reading;

/// <summary>The area to which a block or a group is clipped, in the map's coordinates.</summary>
internal sealed class ClipArea
{
    // What is drawn along the clip's very edge is kept, though rounding may have put it this share of its coordinates outside.
    private const double Margin = 1e-12;

    private readonly IPreparedGeometry area;

    /// <param name="shape">The area.</param>
    /// <param name="outer">A clip that is already in force, if any.</param>
    public ClipArea(NtsGeometry shape, ClipArea? outer)
    {
        Envelope box = shape.EnvelopeInternal;
        double margin = Margin * Math.Max(Math.Max(-box.MinX, box.MaxX), Math.Max(-box.MinY, box.MaxY));
        shape = shape.IsEmpty ? shape : shape.Buffer(margin, new BufferParameters { JoinStyle = JoinStyle.Mitre });
        area = PreparedGeometryFactory.Prepare(outer is null ? shape : PaintedAreas.OnlyAreas(outer.Cut(shape)));
    }

    public bool Holds(Point2[] run) => area.Covers(PaintedAreas.Line(run));

    public NtsGeometry Cut(NtsGeometry shape) =>
        area.Covers(shape) ? shape : OverlayNGRobust.Overlay(shape, area.Geometry, SpatialFunction.Intersection);

    public IEnumerable<Point2[]> Cut(Point2[] run) => Holds(run) ? [run]
        : LineStringExtracter.GetLines(Cut(PaintedAreas.Line(run))).Where(line => !line.IsEmpty).Select(PaintedAreas.Points);
}

/// <summary>Areas that are worked out from a drawing's lines: those of fills and of wide strokes.</summary>
internal static class PaintedAreas
{
    public static LineString Line(Point2[] run) => new(Array.ConvertAll(run, point => new Coordinate(point.X, point.Y)));

    public static Point2[] Points(NtsGeometry line) => Array.ConvertAll(line.Coordinates, point => new Point2(point.X, point.Y));

    public static IEnumerable<Point2[][]> RingsOf(NtsGeometry area) =>
        from Polygon part in PolygonExtracter.GetPolygons(area)
        where !part.IsEmpty
        select (Point2[][])[Points(part.Shell), .. part.Holes.Select(Points)];

    public static NtsGeometry OnlyAreas(NtsGeometry shape) =>
        new MultiPolygon([.. PolygonExtracter.GetPolygons(shape).Cast<Polygon>()]);

    public static NtsGeometry Union(IEnumerable<NtsGeometry> areas) => OverlayNGRobust.Union(areas.Append(Polygon.Empty));

    /// <summary>
    /// What some rings enclose. Unless it is even-odd, a ring makes a hole only if it runs against the largest.
    /// </summary>
    public static NtsGeometry Filled(IEnumerable<Point2[]> rings, bool isEvenOdd)
    {
        NtsGeometry area = Polygon.Empty;
        int way = 0;
        foreach (Point2[] ring in rings.Where(ring => ring.Length > 2)
            .OrderByDescending(ring => Math.Abs(Rings.SignedArea(ring))))
        {
            way = way == 0 ? Rings.AreaSign(ring) : way;
            NtsGeometry own = OnlyAreas(GeometryFixer.Fix(new Polygon(RingNesting.ToLinearRing(ring))));
            area = OverlayNGRobust.Overlay(
                area, own, isEvenOdd || Rings.AreaSign(ring) != way ? SpatialFunction.SymDifference : SpatialFunction.Union);
        }

        return area;
    }

    /// <summary>
    /// What a pen covers along a run, whose width in the run's own frame goes evenly from one value to another.
    /// </summary>
    public static NtsGeometry Stroked(
        Point2[] run, in Transform frame, double startWidth, double endWidth, BufferParameters style)
    {
        var toMap = new AffineTransformation(frame.X.X, frame.Y.X, frame.Origin.X, frame.X.Y, frame.Y.Y, frame.Origin.Y);
        if (toMap.Determinant == 0)
            return Polygon.Empty;
        NtsGeometry line = toMap.GetInverse().Transform(Line(run));
        if (!Array.TrueForAll(Points(line), point => point.IsLegal))
            return Polygon.Empty;
        return toMap.Transform(
            startWidth == endWidth ? line.Buffer(startWidth / 2, style) : Tapered(Points(line), startWidth, endWidth));
    }

    private static NtsGeometry Tapered(Point2[] run, double startWidth, double endWidth)
    {
        double length = Line(run).Length, along = 0;
        List<Point2> left = [], right = [];
        for (int i = 0; i < run.Length; along += i + 1 < run.Length ? run[i].DistanceTo(run[i + 1]) : 0, i++)
        {
            Point2 before = run[Math.Max(i - 1, 0)], after = run[Math.Min(i + 1, run.Length - 1)];
            var tangent = new Segment2(run[i], new Point2(run[i].X + after.X - before.X, run[i].Y + after.Y - before.Y));
            if (tangent.Length == 0)
                continue;
            double half = double.Lerp(startWidth, endWidth, along / length) / 2;
            left.Add(tangent.At(0, half));
            right.Add(tangent.At(0, -half));
        }

        right.Reverse();
        return Filled([[.. left, .. right]], isEvenOdd: true);
    }
}

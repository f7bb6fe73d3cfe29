using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Sightline.Tests.Polygons;

public class UnwindingTests
{
    // Where a boundary crosses the line through the origin, alternately upwards and downwards.
    [Theory]
    [InlineData(1, 2, 3, -3, 5, 4, -2, -1)] // The printed Step 5 leaves out the second round.
    [InlineData(1, 2, 9, 6, 5, -3, 11, 10, -2, 4, 7, 8, 3, -1)] // Step 7 runs off the end of U.
    [InlineData(1, 2, 11, 12, -2, 4, 7, -5, 15, 8, 9, 14, -4, 6, 5, -3, 13, 10, 3, -1)] // Step 4d cuts outside the polygon.
    public void CasesThatThePrintedPaperMisses(params int[] crossings)
    {
        Polygon2 polygon = Trials.Meander(crossings);
        Assert.All([polygon, polygon.Mirrored(), polygon.Moved(p => new Point2(-p.X, p.Y))], shape => Check(shape, default));
    }

    [Fact]
    public void PointsMatchAnOverlay()
    {
        var random = new Random(1);
        foreach (Polygon2 polygon in Trials.Simple(random, 100))
            Assert.All(Shapes.Viewpoints(random, polygon, 3), point => Check(polygon, new Segment2(point, point)));
    }

    [Fact]
    public void MeandersMatchAnOverlay()
    {
        var random = new Random(2);
        Assert.All(Trials.Meanders(random, 100), polygon => Check(polygon, default));
    }

    [Fact]
    public void ASegmentKeepsAllThatItSees()
    {
        var random = new Random(3);
        foreach (Polygon2 polygon in Trials.Simple(random, 100))
            Assert.All(Trials.Segments(random, polygon, 3), source => Check(polygon, source));
    }

    [Fact]
    public void CutLinesStay()
    {
        var random = new Random(4);
        foreach (Polygon2 polygon in Trials.Touching(random, 40))
        {
            foreach (Point2 point in Shapes.Viewpoints(random, polygon, 4)
                .Where(point => !Trials.MeetsCutLine(polygon, new(point, point))))
            {
                Expect.Close(
                    polygon.View(point).Area, Oracle.Area(polygon.Unwind(point), point), $"{point} in {Wkt.Write(polygon)}");
            }
        }
    }

    [Fact]
    public void AViewpointWithNoOneFloorIsRefused()
    {
        Polygon2 slit = new(Wkt.Points("0 0, 2 0, 2 3, 2 0, 4 0, 4 4, 0 4"));
        Assert.Contains(
            "more than once through (2, 1)", Assert.Throws<GeometryException>(() => slit.Unwind(new Point2(2, 1))).Message);
        Assert.Contains("(5, 1) is outside", Assert.Throws<GeometryException>(() => slit.Unwind(new Point2(5, 1))).Message);
    }

    private static void Check(Polygon2 polygon, Segment2 source)
    {
        Polygon2 pruned = polygon.Unwind(source);
        string context = $"{source} in {Wkt.Write(polygon)} gives {Wkt.Write(pruned)}";
        Shape whole = Wkt.Read(Wkt.Write(polygon)), part = Wkt.Read(Wkt.Write(pruned));
        Shape seen = Wkt.Read(Wkt.Write(polygon.ViewAlong(source).ToPolygon()));
        Assert.True(AreaOutside(part, whole) < 1e-9 && AreaOutside(seen, part) < 1e-9, context);
        if (source.Start.Y != source.End.Y)
            return;

        // Along a level line the overlay is exact enough to say which pieces touch the source.
        Assert.True(part.IsValid, context);
        Shape viewer = Wkt.Read($"LINESTRING ({Wkt.Write([source.Start, source.End])})");
        double slack = polygon.Outer.ToArray().All(p => double.IsInteger(p.X)) ? 1e-13 : 0;
        double expected = new[] { 1e3, -1e3 }
            .Select(reach => whole.Factory.ToGeometry(new Envelope(-1e3, 1e3, source.Start.Y, source.Start.Y + reach)))
            .SelectMany(side => NetTopologySuite.Geometries.Utilities.PolygonExtracter.GetPolygons(whole.Intersection(side)))
            .Where(piece => piece.Distance(viewer) <= slack).Sum(piece => piece.Area);
        Expect.Close(expected, pruned.Area, context);
        if (part.Boundary.Distance(viewer) > 1e-9)
            Assert.True(GreatestRetreat(pruned, source.Start) < Math.PI + 1e-9, context);
    }

    private static double AreaOutside(Shape part, Shape whole) =>
        OverlayNG.Overlay(part, whole, OverlayNG.DIFFERENCE, new PrecisionModel(1e12)).Area;

    // A boundary that winds round a point must unwind again, by more than the half turn that one side of a line allows.
    private static double GreatestRetreat(Polygon2 polygon, Point2 z)
    {
        double angle = 0, highest = 0, retreat = 0;
        foreach (var (a, b) in Oracle.Edges(polygon).Concat(Oracle.Edges(polygon)))
        {
            angle += Math.IEEERemainder(Math.Atan2(b.Y - z.Y, b.X - z.X) - Math.Atan2(a.Y - z.Y, a.X - z.X), 2 * Math.PI);
            (highest, retreat) = (Math.Max(highest, angle), Math.Max(retreat, highest - angle));
        }

        return retreat;
    }
}

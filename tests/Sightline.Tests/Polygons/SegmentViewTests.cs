using NetTopologySuite.Geometries;
using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Tests.Polygons;

public class SegmentViewTests
{
    private const string Ell = "0 0, 4 0, 4 2, 2 2, 2 6, 0 6";

    [Theory]
    [InlineData(Ell, "4 0, 4 2", 10)] // Round the corner by the furthest sight line.
    [InlineData(Ell, "4 2, 2 2", 16)] // The end of an edge sees behind the edge.
    [InlineData(Ell, "3 1, 1 3", 16)] // Grazing a corner.
    [InlineData(Ell, "4 0, 4 0", 10)] // No length.
    [InlineData("0 0, 4 0, 4 2, 1 2, 4 2, 4 4, 0 4", "4 2, 3 2", 8)] // A cut line hides its far side.
    public void KnownAreas(string ring, string source, double area)
    {
        Point2[] ends = Wkt.Points(source);
        Expect.Close(area, new Polygon2(Wkt.Points(ring)).ViewAlong(new Segment2(ends[0], ends[1])).Area);
    }

    [Theory]
    [InlineData(Ell, "3 1, 1 5", "crosses edge 2 of the polygon at (2.5, 2)")]
    [InlineData(Ell, "3 2, 2 3", "is outside the polygon from (3, 2)")]
    [InlineData(Ell, "1 1, 3 3", "passes through the polygon's boundary at (2, 2)")]
    [InlineData("0 0, 2 0, 2 2, 2 3, 2 2, 2 0, 4 0, 4 4, 0 4", "1 2, 3 2", "passes through the polygon's boundary at (2, 2)")]
    public void ASegmentThatLeavesIsRefusedWhereItDoes(string ring, string source, string message)
    {
        Point2[] ends = Wkt.Points(source);
        Assert.Contains(message,
            Assert.Throws<GeometryException>(() => new Polygon2(Wkt.Points(ring)).ViewAlong(new(ends[0], ends[1]))).Message);
    }

    [Fact]
    public void JustTheSegmentsInThePolygonAreAccepted()
    {
        var random = new Random(1);
        foreach (Polygon2 polygon in Trials.OnGrid(random, 300))
        {
            Segment2 source = new(Trials.GridPoint(random, 5), polygon.Outer[0]);
            Exception error = Record.Exception(() => polygon.ViewAlong(source));
            Assert.True(
                new GridOracle(polygon).Holds(source.Start, source.End) ? error is null : error is GeometryException,
                $"{source} in {Wkt.Write(polygon)}: {error}");
        }
    }

    [Fact]
    public void TheRegionHoldsJustThePointsThatSeeTheSegment()
    {
        var random = new Random(2);
        foreach (Polygon2 polygon in Trials.Simple(random, 120))
            Assert.All(Trials.Segments(random, polygon, 3), source => Check(random, polygon, source, isExact: true));
    }

    [Fact]
    public void RoundedCoordinatesLeaveNoSeam()
    {
        var random = new Random(6);
        foreach (Polygon2 polygon in Trials.OnGrid(random, 40).Select(whole => whole.Moved(p => new(p.X * 0.1, p.Y * 0.3))))
            Assert.All(Trials.Segments(random, polygon, 3), source => Check(random, polygon, source, isExact: true));
    }

    [Theory]
    [InlineData(150)]
    [InlineData(-400)]
    public void AreasScaleWithThePolygon(int power)
    {
        var random = new Random(7);
        foreach (Polygon2 polygon in Trials.OnGrid(random, 30))
        {
            Segment2 source = Trials.Segments(random, polygon, 1)[0];
            double[] scaled = Areas(polygon.Moved(Scale), new(Scale(source.Start), Scale(source.End)));
            foreach (var (expected, actual) in Areas(polygon, source).Zip(scaled))
                Expect.Close(expected, Math.ScaleB(actual, -2 * power), $"{source} in {Wkt.Write(polygon)}");
        }

        Point2 Scale(Point2 p) => new(Math.ScaleB(p.X, power), Math.ScaleB(p.Y, power));

        static double[] Areas(Polygon2 shape, Segment2 source) =>
        [
            shape.ViewAlong(source).Area, shape.Unwind(source).Area, shape.Unwind(source.Start).Area, shape.Kernel().Area,
            shape.View(source.Start).Area, shape.View(source.Start, default, ViewAlgorithm.WindingRemoval).Area,
        ];
    }

    [Fact]
    public void NoCutLineIsSeenThrough()
    {
        var random = new Random(3);
        foreach (Polygon2 polygon in Trials.Touching(random, 60))
        {
            Assert.All(Trials.Segments(random, polygon, 4),
                source => Check(random, polygon, source, !Trials.MeetsCutLine(polygon, source)));
        }
    }

    [Fact]
    public void FarFromTheOriginTheAreaKeepsItsDigits()
    {
        var random = new Random(4);
        foreach (Polygon2 polygon in Trials.OnGrid(random, 100))
        {
            foreach (Segment2 source in Trials.Segments(random, polygon, 2))
            {
                double far = polygon.Moved(Shift).ViewAlong(new(Shift(source.Start), Shift(source.End))).Area;
                Expect.Close(polygon.ViewAlong(source).Area, far, $"{source} in {Wkt.Write(polygon)}", 1e-13);
            }
        }

        static Point2 Shift(Point2 p) => new(p.X + 1e12, p.Y - 3e12);
    }

    [Fact]
    public void LongConvexPathsAreSearchedRightly()
    {
        // Two curved walls flank the source, and the teeth beyond them split its beam many times.
        var random = new Random(5);
        Point2[] wall = [.. Enumerable.Range(-40, 81).Select(i => new Point2(2 + (i * i / 400.0), 4 + (i / 10.0)))];
        var teeth = Enumerable.Range(0, 201)
            .Select(i => new Point2(30 - (0.3 * i), 12 + (i % 2 == 0 ? 0 : 1 + random.NextDouble())));
        Polygon2 polygon = new([.. wall, .. teeth, .. wall.Reverse().Select(p => new Point2(-p.X, p.Y))]);
        Check(random, polygon, new Segment2(polygon.Outer[^1], polygon.Outer[0]), isExact: true);
    }

    // Probes at random, and on both sides of each of the region's edges, and asks what each probe sees.
    private static void Check(Random random, Polygon2 polygon, Segment2 source, bool isExact)
    {
        WeakVisibleRegion region = polygon.ViewAlong(source);
        string context = $"{source} in {Wkt.Write(polygon)} gives {Wkt.Write(region.ToPolygon())}";
        Expect.Close(Rings.SignedArea(region.Vertices), region.Area, context);

        var ring = ((Polygon)Wkt.Read(Wkt.Write(region.ToPolygon()))).Shell.Coordinates;
        var box = polygon.Bounds;
        var probes = Oracle.Edges(region.ToPolygon()).SelectMany(edge => new[] { Beside(edge, 1e-5), Beside(edge, -1e-5) })
            .Concat(
            Enumerable.Range(0, 20).Select(_ =>
                new Point2(box.Min.X + (box.Width * random.NextDouble()), box.Min.Y + (box.Height * random.NextDouble()))));
        var view = new VisibleRegion();
        foreach (Point2 probe in probes)
        {
            bool isInside = NetTopologySuite.Algorithm.PointLocation.IsInRing(new Coordinate(probe.X, probe.Y), ring);
            bool sees = polygon.TryView(probe, view) &&
                view.Data.Fan.Sectors.Span.ToArray().Any(sector => Meets(sector, probe, source));
            Assert.True(isExact ? isInside == sees : !isInside || sees, $"At {probe}: {context}");
        }

        Point2 Beside(Segment2 edge, double gap)
        {
            double share = random.NextDouble(), x = edge.End.X - edge.Start.X, y = edge.End.Y - edge.Start.Y;
            return new Point2(
                edge.Start.X + (share * x) - (gap * y / edge.Length), edge.Start.Y + (share * y) + (gap * x / edge.Length));
        }
    }

    // A segment misses a triangle just when one of their four lines has them on opposite sides.
    private static bool Meets(Sector sector, Point2 z, Segment2 source)
    {
        bool IsBehind(Point2 a, Point2 b) => Predicates.Orient(a, b, source.Start) < 0 && Predicates.Orient(a, b, source.End) < 0;
        if (IsBehind(z, sector.Right) || IsBehind(sector.Left, z) || IsBehind(sector.A, sector.B))
            return false;

        RationalPoint wall = (RationalPoint)sector.B - sector.A;
        RationalPoint Corner(RationalPoint ray) =>
            z + ((ray - z) * (((RationalPoint)sector.A - z).Cross(wall) / (ray - z).Cross(wall)));
        return Math.Abs(new[] { z, Corner(sector.Right), Corner(sector.Left) }
            .Sum(p => RationalPoint.Orient(source.Start, source.End, p))) < 3;
    }
}

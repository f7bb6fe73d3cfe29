using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace Sightline.Tests.Circular;

/// <summary>The properties that hold of every case.</summary>
internal static class ArcChecks
{
    /// <summary>Centres on a half grid tie all the time; those at the diagram's own corners miss a tie by a rounding.</summary>
    public static void ShotsAgreeWithBruteForce(ArcCase test, Random random)
    {
        Point2[] corners = [.. test.Diagram.Cells.SelectMany(cell => cell.Sides).Select(side => side.Start).OfType<Point2>()];
        for (int i = 0; i < 48; i++)
        {
            Point2 near =
                Near(test.Viewpoint, test.Size * Math.Pow(10, (i % 4 == 3 ? 4 : 1.5) * random.NextDouble()) / 10, random);
            Point2 centre = i % 4 == 0 ? corners[random.Next(corners.Length)] : i % 4 == 1 ? OnGrid(near) : near;
            if (!centre.IsLegal)
                continue;

            (int? edge, Point2 point) = test.Oracle.Shoot(centre);
            ArcShot shot = test.Diagram.Shoot(centre);
            Check(
                edge == shot.Edge && edge == test.Diagram.FirstEdge(centre), test,
                $"about {centre}: edge {shot.Edge}, not {edge}");
            Check(point.DistanceTo(shot.Arc.End) <= 1e-9 * test.Size, test, $"about {centre}: {shot.Arc.End}, not {point}");
            if (edge is not null)
            {
                Segment2 part = test.View.Parts.Single(part => part.Edge == edge).Segment;
                Check(
                    DistanceTo(point, part) <= 1e-9 * test.Size, test, $"about {centre}: {point} is off the reached part {part}");
            }
        }
    }

    /// <summary>Each side lies on the curve that it names, with its cell on the left and its neighbour on the right.</summary>
    public static void SidesPartTheRightCells(ArcCase test, Random random)
    {
        List<Segment2> edges = Oracle.Edges(test.Polygon);
        Assert.InRange(test.Diagram.Cells.Sum(cell => cell.Sides.Count), 3, 12 * edges.Count);
        foreach (CircularCell cell in test.Diagram.Cells)
        {
            foreach (CellSide side in cell.Sides)
            {
                Point2 start = side.Start ?? Step(side.End.Value, side.Direction, -test.Size);
                Point2 end = side.End ?? Step(start, side.Direction, test.Size), middle = Between(start, end);
                middle = side.Control is { } control ? Between(middle, control) : middle;
                double radius = middle.DistanceTo(test.Viewpoint);
                foreach (Point2 centre in new[] { start, middle, end })
                {
                    double toSite = side.Vertex?.DistanceTo(centre) ?? DistanceTo(centre, edges[side.TangentEdge.Value]);
                    double toViewpoint = centre.DistanceTo(test.Viewpoint);
                    Check(Math.Abs(toSite - toViewpoint) <= 1e-9 * (toViewpoint + test.Size), test, $"{centre} is off {side}");
                }

                // Rounded vertices leave slivers thinner than any step to the side.
                double length = start.DistanceTo(end);
                if (!IsOnGrid(test) || length < 1e-3 * radius || random.Next(4) > 0)
                    continue;

                Point2 left = new((start.Y - end.Y) / length, (end.X - start.X) / length);
                Check(test.Oracle.Shoot(Step(middle, left, 1e-10 * radius)).Edge == cell.Edge, test, $"left of {side}");
                Check(test.Oracle.Shoot(Step(middle, left, -1e-10 * radius)).Edge == side.Neighbour, test, $"right of {side}");
            }
        }
    }

    public static void CellsTileAWindow(ArcCase test, Random random)
    {
        double size = test.Size * Math.Pow(10, (2 * random.NextDouble()) - 1);
        Box2 window = Box2.Around([Near(test.Viewpoint, size, random), Near(test.Viewpoint, size, random)]);
        var drawn = test.Diagram.Cells
            .SelectMany(cell => cell.ToPolygons(window, 1e-6 * size).Select(part => (cell.Edge, Part: part))).ToList();
        Check(
            Math.Abs((drawn.Sum(cell => cell.Part.Area) / (window.Width * window.Height)) - 1) < 1e-7, test, $"area in {window}");

        var rings = drawn.ConvertAll(cell => (cell.Edge, Ring: Closed(cell.Part)));
        for (int i = 0; i < 12; i++)
        {
            Point2 centre = new(
                window.Min.X + (window.Width * random.NextDouble()), window.Min.Y + (window.Height * random.NextDouble()));
            if (rings.TrueForAll(cell => DistanceComputer.PointToSegmentString(At(centre), cell.Ring) > 2e-6 * size))
            {
                int?[] holders =
                    [.. rings.Where(cell => PointLocation.IsInRing(At(centre), cell.Ring)).Select(cell => cell.Edge)];
                Check(
                    holders.SequenceEqual([test.Oracle.Shoot(centre).Edge]), test,
                    $"{centre} in {window} is in cells {string.Join(' ', holders)}");
            }
        }
    }

    /// <summary>Targets are random points, points of the half grid and vertices.</summary>
    public static void RegionAndShortestArcsAgreeWithBruteForce(ArcCase test, Random random)
    {
        CircularRegion region = test.View.Region;
        Polygon2 outline = region.ToPolygon(1e-6 * test.Size);
        Coordinate[] ring = Closed(outline);
        Check(
            Math.Abs(outline.Area - region.Area) < 1e-6 * test.Size * region.Perimeter, test,
            $"area {region.Area}, drawn {outline.Area}");

        Box2 box = test.Polygon.Bounds;
        for (int i = 0; i < 12; i++)
        {
            Point2 free = Near(
                i % 2 == 0 ? Between(box.Min, box.Max) : Pick(outline.Outer, random), test.Size / (i % 2 == 0 ? 3 : 30), random);
            Point2 target = i % 3 == 0 ? free : i % 3 == 1 ? OnGrid(free) : Pick(test.Polygon.Outer, random);
            if (target == test.Viewpoint)
                continue;

            Arc2? arc = test.View.ShortestArcTo(target);
            double toOutline = DistanceComputer.PointToSegmentString(At(target), ring);
            if (toOutline > 2e-6 * test.Size)
                Check(arc is not null == PointLocation.IsInRing(At(target), ring), test, $"{target} and the region: {arc}");
            else if (toOutline < 1e-13 * test.Size && IsOnGrid(test))
                Check(arc is not null, test, $"{target} is on the region's boundary");

            // A grazing arc alone may reach a point on the region's boundary, or may beat those that touch nothing.
            double? length = test.Oracle.ShortestLength(target);
            bool agrees = (arc, length) is (null, null) || Math.Abs((arc?.Length / length) - 1 ?? 1) < 1e-8;
            bool grazes = toOutline <= 2e-6 * test.Size && (length is null || arc is { Centre: null });
            Check(agrees || grazes, test, $"to {target}: {arc?.Length}, not {length}");
        }
    }

    /// <summary>Both ways together reach what either does, and each reaches what a straight line does.</summary>
    public static void BothWaysAreTheUnion(ArcCase test)
    {
        CircularView[] views = [.. Enum.GetValues<Turning>().Select(way => new CircularView(test.Polygon, test.Viewpoint, way))];
        double straight = Oracle.Area(test.Polygon, test.Viewpoint);
        Expect.Close(views[0].Region.Area + views[1].Region.Area - straight, views[2].Region.Area, test.ToString());
        Assert.Equal(
            views[0].Parts.Concat(views[1].Parts).Select(part => part.Edge).Distinct().Order(),
            views[2].Parts.Select(part => part.Edge));
    }

    private static void Check(bool holds, ArcCase test, string fault)
    {
        if (!holds)
            Assert.Fail($"{test}: {fault}");
    }

    private static bool IsOnGrid(ArcCase test) =>
        test.Polygon.Outer.ToArray().All(v => double.IsInteger(4 * v.X) && double.IsInteger(4 * v.Y));

    private static Point2 Near(Point2 point, double reach, Random random) =>
        Step(point, new Point2((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1), reach);

    private static Point2 Pick(ReadOnlySpan<Point2> points, Random random) => points[random.Next(points.Length)];

    private static Point2 OnGrid(Point2 point) => new(Math.Round(2 * point.X) / 2, Math.Round(2 * point.Y) / 2);

    private static Point2 Step(Point2 from, Point2 way, double length) =>
        new(from.X + (length * way.X), from.Y + (length * way.Y));

    private static Point2 Between(Point2 a, Point2 b) => new((a.X + b.X) / 2, (a.Y + b.Y) / 2);

    private static Coordinate At(Point2 point) => new(point.X, point.Y);

    private static Coordinate[] Closed(Polygon2 polygon) => [.. polygon.Outer.ToArray().Append(polygon.Outer[0]).Select(At)];

    private static double DistanceTo(Point2 point, Segment2 segment) =>
        DistanceComputer.PointToSegment(At(point), At(segment.Start), At(segment.End));
}

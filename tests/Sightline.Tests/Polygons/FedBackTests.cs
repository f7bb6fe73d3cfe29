namespace Sightline.Tests.Polygons;

/// <summary>Every polygon that is returned is valid, holds its source, and gives the same answer when asked again.</summary>
public class FedBackTests
{
    [Theory]
    [InlineData("0 0, 5 0, 5 6, 5 0, 10 0, 10 10, 0 10", "8 8", "8 8", 235 / 3.0)]
    [InlineData("0 0, 7 3, 0 0, 10 0, 10 10, 0 10", "5 1", "5 1", 24)]
    [InlineData("0.4 0.4, 0.6 0.2, 0.7 0.1, 0.7 0.2, 0.6 0.6, 0.2 0.5", "0.6 0.2", "0.7 0.1", 0.089)]
    public void ThinWallsAndWallsAlongTheSourceSurviveTheCut(string ring, string start, string end, double area)
    {
        PlacedPolygon map = new(new Polygon2(Wkt.Points(ring)), [], new Placing(1));
        Segment2 source = new(Wkt.Point(start), Wkt.Point(end));
        Polygon2 pruned = map.Polygon.Unwind(source);
        map.ExpectSound(pruned, source, source.Start, source.End);
        Assert.All([map.Polygon, pruned], polygon => Expect.Close(area, polygon.ViewAlong(source).Area));
    }

    [Fact]
    public void Unwinding() => ForSources(1, (map, source, area) =>
    {
        Polygon2 pruned = map.Polygon.Unwind(source);
        map.ExpectSound(pruned, source, source.Start, source.End);
        map.ExpectArea(area, AreaAlong(map, pruned, source), (source, Wkt.Write(pruned)));
    });

    [Fact]
    public void ViewsAlongSegments() => ForSources(2, (map, source, area) =>
    {
        Polygon2 seen = map.Polygon.ViewAlong(source).ToPolygon();
        map.ExpectSound(seen, source, source.Start, source.End);
        map.ExpectArea(area, seen.Area, source);
        map.ExpectArea(area, AreaAlong(map, seen, source), (source, Wkt.Write(seen)));
    });

    [Fact]
    public void ViewsFromPoints()
    {
        foreach (PlacedPolygon map in PlacedPolygon.Stream(new Random(3), 8))
        {
            foreach (Point2 point in map.Points)
            {
                double area = Oracle.Area(map.Polygon, point);
                foreach (ViewAlgorithm algorithm in Enum.GetValues<ViewAlgorithm>())
                    map.ExpectArea(area, map.Polygon.View(point, default, algorithm).Area, (point, algorithm));

                Polygon2[] wedges = [.. map.Polygon.View(point).ToPolygons()];
                Array.ForEach(wedges, wedge => map.ExpectSound(wedge, point, point));
                map.ExpectArea(area, wedges.Sum(wedge => wedge.View(point).Area), point);
            }
        }
    }

    [Fact]
    public void AKernelsCornersSeeEverything()
    {
        foreach (PlacedPolygon map in PlacedPolygon.Stream(new Random(4), 20))
        {
            if (map.Polygon.Kernel() is { Shape: KernelShape.Polygon } kernel && kernel.Area > map.Slack)
            {
                Point2[] corners = kernel.Vertices.ToArray();
                Point2 middle = new(corners.Average(corner => corner.X), corners.Average(corner => corner.Y));
                map.ExpectArea(map.Polygon.Area, Oracle.Area(map.Polygon, middle), middle);
                map.ExpectArea(kernel.Area, new Polygon2(corners).Area, "the kernel");
            }
        }
    }

    [Theory]
    [InlineData(ViewAlgorithm.Auto)]
    [InlineData(ViewAlgorithm.WindingRemoval)]
    public void ManyIslandsMayTouchAtTheViewpoint(ViewAlgorithm algorithm)
    {
        Point2 z = new(0, 0);
        IEnumerable<Point2> islands = Enumerable.Range(0, 20)
            .SelectMany(i => new Point2[] { z, OnRay(2 * i, 1 + (i % 3)), OnRay((2 * i) + 1, 2) });
        Polygon2 room = new([new(-90, 0), .. islands, z, new(90, 0), new(90, 90), new(-90, 90)]);
        room.Validate();
        Expect.Close(Oracle.Area(room, z), room.View(z, default, algorithm).Area);

        static Point2 OnRay(int ray, int depth) => new((ray - 20) * depth, 10 * depth);
    }

    private static double AreaAlong(PlacedPolygon map, Polygon2 result, Segment2 source)
    {
        try
        {
            return result.ViewAlong(source).Area;
        }
        catch (GeometryException error)
        {
            throw new InvalidOperationException($"{source} in {Wkt.Write(map.Polygon)} gives {Wkt.Write(result)}", error);
        }
    }

    // Points, and the segments between them that stay in the polygon.
    private static void ForSources(int seed, Action<PlacedPolygon, Segment2, double> check)
    {
        int checks = 0;
        foreach (PlacedPolygon map in PlacedPolygon.Stream(new Random(seed), 10))
        {
            Point2[] points = map.Points;
            foreach (Segment2 source in points.SelectMany(
                (start, i) => points.Skip(i).Take(3).Select(end => new Segment2(start, end))))
            {
                if (Record.Exception(() =>
                    map.Polygon.Unwind(source)) is GeometryException { Kind: not GeometryError.UnsupportedShape })
                {
                    continue;
                }

                check(map, source, map.Polygon.ViewAlong(source).Area);
                checks++;
            }
        }

        Assert.InRange(checks, 100, int.MaxValue);
    }
}

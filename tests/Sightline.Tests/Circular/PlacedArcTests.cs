using Sightline.Tests.Polygons;

namespace Sightline.Tests.Circular;

/// <summary>Arcs in polygons off the grid, where the viewpoint is often within a rounding of a wall or a vertex.</summary>
public class PlacedArcTests
{
    [Theory]
    [InlineData("0.07 8.7, 3.07 2.7, 0.07 8.7, 5.07 1.7, 8.07 0.7, 1.07 2.7", "2.07 4.7")] // A gap ends at the viewpoint.
    [InlineData( // Arcs get through a gap of one rounding.
        "0 0, 1.8369701987210297E-16 3, -3 3, -2 1.2246467991473532E-16, -3 2, -3 1.8369701987210297E-16",
        "-1.4999999999999998 2.5")]
    public void EndsWithinARoundingOfEachOtherKeepTheirArcs(string ring, string viewpoint) =>
        Check(new PlacedPolygon(new Polygon2(Wkt.Points(ring)), [], new Placing(1)), Wkt.Point(viewpoint), new Random(1));

    [Fact]
    public void RegionsAndCellsAreSoundAndCanBeFedBack()
    {
        Random random = new(2);
        foreach (PlacedPolygon map in PlacedPolygon.Stream(random, 8))
        {
            foreach (RationalPoint point in map.Points)
            {
                if (!Oracle.Edges(map.Polygon).Exists(edge => point.IsOn(edge.Start, edge.End)))
                    Check(map, point.Round(), random);
            }
        }
    }

    private static void Check(PlacedPolygon map, Point2 viewpoint, Random random)
    {
        Polygon2 polygon = map.Polygon;
        CircularView[] views = [.. Enum.GetValues<Turning>().Select(way => new CircularView(polygon, viewpoint, way))];
        CircularView both = views[2];
        double straight = Oracle.Area(polygon, viewpoint), area = both.Region.Area;
        map.ExpectArea(views[0].Region.Area + views[1].Region.Area - straight, area, viewpoint, 1e-8 * area);
        map.ExpectArea(Math.Min(Math.Max(area, straight), polygon.Area), area, viewpoint, 1e-8 * area);

        double tolerance = 1e-4 * map.Placing.Scale;
        Polygon2 outline = both.Region.ToPolygon(tolerance);
        if (area > map.Slack)
            map.ExpectSound(outline, viewpoint, viewpoint);
        map.ExpectArea(area, outline.Area, viewpoint, tolerance * both.Region.Perimeter);
        if (area > map.Slack)
        {
            map.ExpectArea(
                straight, outline.View(viewpoint).Area, (viewpoint, "fed back"), 10 * tolerance * both.Region.Perimeter);
        }

        // The outline is rounded and the test of a point is exact, so they check each other away from the boundary.
        Box2 box = polygon.Bounds;
        for (int i = 0; i < 6; i++)
        {
            Point2 target = new(box.Min.X + (box.Width * random.NextDouble()), box.Min.Y + (box.Height * random.NextDouble()));
            bool isFar =
                Wkt.Read(Wkt.Write(outline)).Boundary.Distance(Wkt.Read($"POINT ({Wkt.Write([target])})")) > 2 * tolerance;
            Assert.True(
                !isFar ||
                    both.Reaches(target) == Oracle.Inside(outline, target), $"{viewpoint} to {target} in {Wkt.Write(polygon)}");
        }

        foreach (Polygon2 piece in both.Diagrams[0].Cells.SelectMany(cell => cell.ToPolygons(box, 100 * tolerance)))
            map.ExpectSound(piece, (viewpoint, "a cell"));
    }
}

namespace Sightline.IO;

/// <summary>Reads a map as one polygon, for the algorithms that take no scene.</summary>
public static class MapAsPolygon
{
    /// <summary>The whole map as a valid polygon, or null if it is more than a floor and its holes.</summary>
    /// <exception cref="GeometryException">The map is one floor, and that is not a valid polygon.</exception>
    public static Polygon2? AsPolygon(this Map map)
    {
        ArgumentNullException.ThrowIfNull(map);
        if (map is not { Floors.Count: 1, Walls.Count: 0 })
            return null;

        Polygon2 floor = map.Floors[0].Shape;
        if (map.Obstacles.Count > 0)
            return WithObstaclesAsHoles(floor, map.Obstacles);
        floor.Validate();
        return floor;
    }

    private static IEnumerable<Point2[]> RingsOf(Polygon2 polygon) =>
        Enumerable.Range(0, polygon.HoleCount + 1).Select(ring => polygon.Ring(ring).ToArray());

    // Null where obstacles overlap, stick out or have courtyards, which only a scene can sort out.
    private static Polygon2? WithObstaclesAsHoles(Polygon2 floor, IEnumerable<MapPolygon> obstacles)
    {
        Point2[][] rings = [.. RingsOf(floor), .. obstacles.SelectMany(obstacle => RingsOf(obstacle.Shape))];
        try
        {
            Polygon2 whole = new(rings[0], rings.Skip(1));
            whole.Validate();
            return whole;
        }
        catch (GeometryException)
        {
            return null;
        }
    }
}

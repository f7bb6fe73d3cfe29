using Sightline.IO.Drawing;

namespace Sightline.IO;

/// <summary>Reads a map as one polygon, for the algorithms that take no scene.</summary>
internal static class MapAsPolygon
{
    /// <summary>The whole map as a valid polygon, or null if it is more than a floor and its holes.</summary>
    public static Polygon2? AsPolygon(this Map map)
    {
        if (map is not { Floors.Count: 1, Walls.Count: 0 })
            return null;

        Polygon2 floor = map.Floors[0].Shape;
        if (map.Obstacles.Count > 0)
            return WithObstaclesAsHoles(floor, map.Obstacles);
        floor.Validate();
        return floor;
    }

    // Null where obstacles overlap, stick out or have courtyards, which only a scene can sort out.
    private static Polygon2? WithObstaclesAsHoles(Polygon2 floor, IEnumerable<MapPolygon> obstacles)
    {
        Point2[][] rings = [.. Panel.RingsOf(floor), .. obstacles.SelectMany(obstacle => Panel.RingsOf(obstacle.Shape))];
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

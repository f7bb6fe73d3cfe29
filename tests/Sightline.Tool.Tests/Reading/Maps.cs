using System.Text;
using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

/// <summary>Maps from text, and what the readers' tests ask of them.</summary>
internal static class Maps
{
    public static Map Load(string name, string text, MapOptions options = null) =>
        Load(name, Encoding.UTF8.GetBytes(text), options);

    public static Map Load(string name, byte[] bytes, MapOptions options = null) =>
        Map.Load(new MemoryStream(bytes), name, options);

    /// <summary>Checks that loading fails on a line, with a phrase in the message.</summary>
    public static void Refused(string name, string text, long? line, string phrase, MapOptions options = null)
    {
        var error = Assert.Throws<MapFileException>(() => Load(name, text, options));
        Assert.Contains(phrase, error.Message, StringComparison.Ordinal);
        Assert.StartsWith(name, error.Message, StringComparison.Ordinal);
        Assert.Equal(line, error.Line);
    }

    public static double AreaFrom(this Map map, double x, double y) =>
        map.ToScene().View(map.Coordinates.ToPlane(new Point2(x, y))).Area;

    /// <summary>The walls as text, such as "0 0, 4 0; 4 0, 4 3".</summary>
    public static string WallText(this Map map) =>
        string.Join("; ", map.Walls.Select(wall => Wkt.Write([Tidy(wall.Start), Tidy(wall.End)])));

    /// <summary>Everything in a map that a scene is built from, in full.</summary>
    public static string Content(this Map map) =>
        $"{string.Join(' ', map.Floors.Select(Describe))}|{string.Join(' ', map.Obstacles.Select(Describe))}|{string.Join(' ', map.Walls)}";

    /// <summary>Checks that the walls and a curve, for t from 0 to 1, each lie within a tolerance of the other.</summary>
    public static void Follows(this Map map, Func<double, Point2> curve, double tolerance)
    {
        var walls = Wkt.Read($"LINESTRING ({Wkt.Write([map.Walls[0].Start, .. map.Walls.Select(wall => wall.End)])})");
        var truth = Wkt.Read($"LINESTRING ({Wkt.Write(Enumerable.Range(0, 601).Select(i => curve(i / 600.0)))})");
        double distance = NetTopologySuite.Algorithm.Distance.DiscreteHausdorffDistance.Distance(walls, truth);
        Assert.InRange(distance, tolerance / 20, tolerance);
    }

    private static string Describe(MapPolygon polygon) => polygon.Id + Wkt.Write(polygon.Shape);

    private static Point2 Tidy(Point2 point) => new(Math.Round(point.X, 9) + 0.0, Math.Round(point.Y, 9) + 0.0);
}

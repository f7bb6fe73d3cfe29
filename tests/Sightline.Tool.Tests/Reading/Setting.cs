using System.Globalization;
using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

/// <summary>Puts a test's plan at some slant, scale and place, in decimal arithmetic: what meets, meets as written.</summary>
internal sealed record Setting(decimal Cos, decimal Sin, decimal X, decimal Y, bool IsLonLat)
{
    /// <summary>What a length of one becomes, on a planar map.</summary>
    public double Scale => double.Hypot((double)Cos, (double)Sin);

    public double Angle => Math.Atan2((double)Sin, (double)Cos);

    public static IEnumerable<Setting> Planar(int count) => Many(count, (random, cos, sin) =>
    {
        decimal scale = new[] { 0.001m, 0.1m, 1m, 1000m }[random.Next(4)],
            far = random.Next(3) == 0 && scale >= 1 ? 60_000 : scale;
        return new Setting(cos * scale, sin * scale, far * random.Next(-99, 99) * 0.7m, far * random.Next(-99, 99) * 0.9m, false);
    });

    /// <summary>Anywhere on Earth but the poles and the open sea round (0, 0). One in four lies across 180°.</summary>
    public static IEnumerable<Setting> InDegrees(int count) => Many(count, (random, cos, sin) => new Setting(
        cos / 10_000, sin / 10_000, random.Next(4) == 0 ? 180 : random.Next(-1700, 1700) / 10m,
        random.Next(50, 800) / (random.Next(2) == 0 ? 10m : -10m), true));

    public Point2 InFile(double x, double y)
    {
        double[] pair = Array.ConvertAll(Text(x, y).Split(','), text => double.Parse(text, CultureInfo.InvariantCulture));
        return new Point2(pair[0], pair[1]);
    }

    public Point2 On(Map map, double x, double y) => map.Coordinates.ToPlane(InFile(x, y));

    public string Text(double x, double y)
    {
        decimal east = X + (Cos * (decimal)x) - (Sin * (decimal)y), north = Y + (Sin * (decimal)x) + (Cos * (decimal)y);
        return FormattableString.Invariant($"{(IsLonLat && east > 180 ? east - 360 : east)},{north}");
    }

    public string Line(string properties, params double[] xy) => Feature(properties, "LineString", Run(xy));

    public string Box(string properties, double left, double low, double right, double high) =>
        Feature(properties, "Polygon", $"[{Run([left, low, right, low, right, high, left, high, left, low])}]");

    private static string GeoJson(params string[] features) =>
        $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features)}}]}""";

    public Map Load(MapOptions options, params string[] features) => Maps.Load("a.geojson", GeoJson(features),
        (options ?? new MapOptions()) with { Coordinates = IsLonLat ? CoordinateReading.Auto : CoordinateReading.Planar });

    private static IEnumerable<Setting> Many(int count, Func<Random, decimal, decimal, Setting> make) =>
        Enumerable.Range(0, count * Effort.Factor).Select(seed => new Random(seed))
            .Select(random => make(random, random.Next(3, 11) / (random.Next(2) == 0 ? 10m : -10m), random.Next(-10, 11) / 10m));

    private static string Feature(string properties, string type, string coordinates) =>
        $$$"""{"type":"Feature","properties":{{{{properties.Replace('\'', '"')}}}},"geometry":{"type":"{{{type}}}","coordinates":{{{coordinates}}}}}""";

    private string Run(double[] xy) => $"[{string.Join(',', xy.Chunk(2).Select(pair => $"[{Text(pair[0], pair[1])}]"))}]";
}

using System.Text;
using System.Text.Json;
using Sightline.IO;

namespace Sightline.Bench.Suites;

/// <summary>Loading a whole town and answering on it, beside merely parsing its file; and reading a million points.</summary>
internal static class ReadingSuite
{
    private static readonly string[] Towns =
        ["geojson/moosburg_buildings.geojson", "geojson/nantes_lambert93_z.geojson", "shapefile/lorient_lambert93.shp"];

    public static void Run()
    {
        Town();
        BesideReleased();
        Points();
    }

    private static void Town()
    {
        if (!Corpus.IsPresent)
        {
            Console.WriteLine(Corpus.Missing);
            return;
        }

        string path = Corpus.PathOf("files/geojson/moosburg_buildings.geojson");
        var options = new JsonSerializerOptions { Converters = { new NetTopologySuite.IO.Converters.GeoJsonConverterFactory() } };
        double document = Timing.Best(() => JsonDocument.Parse(File.ReadAllBytes(path)).Dispose(), 3);
        double features = Timing.Best(
            () => JsonSerializer.Deserialize<NetTopologySuite.Features.FeatureCollection>(File.ReadAllBytes(path), options), 3);
        double load = Timing.Best(() => Map.Load(path), 3);
        double answer = Timing.Best(
            () =>
            {
                var map = Map.Load(path);
                map.ToScene().View(map.Coordinates.ToPlane(new Point2(11.925093, 48.467825)), new ViewLimits { Range = 200 });
            },
            3);

        Table.Start(
            $"A town of {Map.Load(path).Obstacles.Count:N0} buildings in GeoJSON",
            "Work", "ms", "× parsing as GeoJSON", "× parsing as JSON");
        Row("Parse as JSON, reading no number (JsonDocument)", document);
        Row("Parse as GeoJSON (NetTopologySuite)", features);
        Row("Map.Load: parse and project", load);
        Row("Load, build the scene and take a view", answer);

        void Row(string work, double seconds) => Table.Row(work, seconds * 1e3, seconds / features, seconds / document);
    }

    private static void BesideReleased()
    {
        Table.Start("Map.Load, in milliseconds", "File", "Now", "Released", "Now ÷ released");
        foreach (string name in Corpus.IsPresent ? Towns : [])
        {
            string path = Corpus.PathOf($"files/{name}");
            Action released = ReleasedSuite.Loading(path);
            double now = double.MaxValue, before = now;
            for (int turn = 0; turn < 4; turn++)
            {
                (now, before) =
                    (Math.Min(now, Timing.Best(() => Map.Load(path), 0.3)), Math.Min(before, Timing.Best(released, 0.3)));
            }

            Table.Row(Path.GetFileName(name), 1e3 * now, 1e3 * before, now / before);
        }
    }

    private static void Points()
    {
        Table.Start("A million points", "Rows", "ms", "Split and double.Parse, ms", "Times as fast");
        foreach (string format in new[] { "{0:F3},{1:F3}", "{0:R} {1:R}", "p{2},{0:F3},{1:F3}" })
        {
            var random = new Random(1);
            string[] lines = [.. Enumerable.Range(0, 1_000_000).Select(i => string.Format(null, format, Next(), Next(), i))];
            byte[] bytes = Encoding.UTF8.GetBytes(string.Join('\n', lines));
            double ours = Timing.Best(() => ReadAll(bytes)), plain = Timing.Best(() => SplitAll(bytes));
            Table.Row($"`{lines[0]}`", ours * 1e3, plain * 1e3, plain / ours);

            double Next() => 1000 * random.NextDouble();
        }
    }

    private static void ReadAll(byte[] bytes)
    {
        using var reader = PointReader.FromStream(new MemoryStream(bytes), "points");
        var rows = new PointRow[1024];
        while (reader.Read(rows) > 0)
        {
        }
    }

    private static void SplitAll(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes));
        while (reader.ReadLine()?.Split(' ', ',') is [.., var x, var y])
            _ = new Point2(double.Parse(x, null), double.Parse(y, null));
    }
}

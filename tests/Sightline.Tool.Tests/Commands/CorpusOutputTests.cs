using System.Text.Json;

namespace Sightline.Tool.Tests.Commands;

/// <summary>Every viewpoint of the corpus, through the tool: the area in its CSV, and the polygon in its WKT.</summary>
public class CorpusOutputTests
{
    [CorpusFact]
    public void MapsGiveTheirAreasAndValidPolygons()
    {
        foreach (string name in Corpus.MapNames())
        {
            var views = Corpus.Views(name).ToArray();
            string points = string.Join('\n', views.Select(view => Wkt.Write([view.Viewpoint])));
            ToolRun Run(string format) =>
                ToolRun.Piped(points, "view", Corpus.PathOf($"maps/{name}.wkt"), "--points", "-", "--format", format);

            double[] areas = Run("csv").Numbers("area");
            string[] polygons = Run("wkt").Succeeded().Lines;
            Assert.Equal([views.Length, views.Length], [areas.Length, polygons.Length]);
            for (int i = 0; i < views.Length; i++)
                Check(views[i].Area, areas[i], polygons[i], 1e-9, $"{name} at {views[i].Viewpoint}");
        }
    }

    [CorpusFact]
    public void CasesGiveTheirAreasAndValidPolygons()
    {
        foreach (JsonElement test in Corpus.Cases("cgal/cases.jsonl").Concat(Corpus.Cases("reports/cases.jsonl")))
        {
            string map = test.GetProperty("wkt").GetString();
            string call = $"view --from {string.Join(',', test.GetProperty("viewpoint").EnumerateArray())}";
            foreach (var limit in test.EnumerateObject().Where(property => property.Name is "range" or "heading" or "fov"))
                call += $" --{limit.Name} {limit.Value}";

            Check(
                test.GetProperty("expected_area").GetDouble(),
                ToolRun.On(map, call + " --format csv").Number("area"),
                ToolRun.On(map, call + " --format wkt").Succeeded().Output,
                test.TryGetProperty("range", out _) ? 2e-4 : 1e-9,
                test.GetProperty("name").GetString());
        }
    }

    private static void Check(double expected, double area, string wkt, double polygonTolerance, string context)
    {
        var polygon = Wkt.Read(wkt);
        Assert.True(polygon.IsValid, context);
        Expect.Close(expected, area, context);
        Expect.Close(expected, polygon.Area, $"The polygon of {context}", polygonTolerance);
    }
}

namespace Sightline.Tests.Scenes;

public class SceneCorpusTests
{
    [CorpusFact]
    public void EveryMapAreaMatches()
    {
        var region = new VisibleRegion();
        Assert.NotEmpty(Corpus.MapNames());
        foreach (string name in Corpus.MapNames())
        {
            Scene scene = new SceneBuilder().AddFloor(Corpus.Map(name)).Build();
            foreach (var (viewpoint, area) in Corpus.Views(name))
            {
                scene.View(viewpoint, region);
                Expect.Close(area, region.Area, $"{name} from {viewpoint}");
                Expect.Close(area, region.ToPolygons().Sum(wedge => wedge.Area), $"{name} from {viewpoint}");
            }
        }
    }

    [CorpusFact]
    public void EveryCgalCaseAndReportMatches()
    {
        var cases = Corpus.Cases("cgal/cases.jsonl").Concat(Corpus.Cases("reports/cases.jsonl")).ToList();
        Assert.NotEmpty(cases);
        foreach (var item in cases)
        {
            double? Number(string name) => item.TryGetProperty(name, out var value) ? value.GetDouble() : null;
            var limits = new ViewLimits
            {
                Range = Number("range"),
                Heading = (Number("heading") ?? 0) * Math.PI / 180,
                FieldOfView = Number("fov") * Math.PI / 180,
            };
            var view = SceneSpec.FromWkt(item.GetProperty("wkt").GetString()).Build()
                .View(item.GetProperty("viewpoint").ToPoint(), limits);
            Expect.Close(Number("expected_area").Value, view.Area, item.GetProperty("name").GetString());
        }
    }
}

using System.Globalization;
using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class CorpusFileTests
{
    [CorpusFact]
    public void EveryProbeHoldsThroughTheTool()
    {
        var rows = File.ReadLines(Corpus.PathOf("files/probes.tsv")).Skip(1).Select(line => line.Split('\t')).ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            string[] range = row[4] == "" ? [] : ["--range", row[4]];
            var run = ToolRun.OnFile(
                Corpus.PathOf($"files/{row[0]}"), $"view --snap 0 --format csv --from {row[2]},{row[3]}",
                    [.. range, .. Flags(row[1])]);

            // This probe counts a path that has neither fill nor stroke. The area is that of the file with the path deleted.
            double expected = row is ["svg/home.svg", _, "25", "130", ..] ? 2730.872612579943 : Number(row[5]);
            Expect.Close(expected, run.Number("area"), row[0], Number(row[6]));
        });
    }

    [CorpusFact]
    public void EveryDrawingCaseHolds() => CorpusCases.Check("drawings");

    [CorpusFact]
    public void RoundingGapsAreListedWhenOpenAndClosedByDefault()
    {
        string path = Corpus.PathOf("files/dxf/rooms.dxf");
        Map exact = Map.Load(path, new MapOptions { Snap = 0 }), closed = Map.Load(path);
        var viewpoint = new Point2(7.5, 6);

        Assert.All(exact.Gaps, gap => Assert.InRange(gap.Width, 0, 1e-14));
        Assert.NotNull(exact.FindLeak(exact.ToScene().View(viewpoint)));
        Assert.Empty(closed.Gaps);
        var view = closed.ToScene().View(viewpoint);
        Assert.False(view.IsClipped);
        Expect.Close(52.34866666667, view.Area);
    }

    [CorpusFact]
    public void TheSuggestedSnapClosesEveryGap()
    {
        string[] folders = ["dxf", "svg", "uvtt"];
        Assert.All(folders.SelectMany(folder => Directory.GetFiles(Corpus.PathOf($"files/{folder}"))), path =>
        {
            if (Map.Load(path).SuggestedSnap is { } snap)
                Assert.DoesNotContain(Map.Load(path, new MapOptions { Snap = snap }).Gaps, gap => gap.Width < snap);
        });
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    // The other options (polygons, lonlat, objects, unknown) must be what the tool does unasked.
    private static IEnumerable<string> Flags(string options) => options.Split(';').SelectMany(option => option.Split('=') switch
    {
        ["layers" or "group", var names] => names.Split(',').SelectMany(name => new[] { "--layer", name }),
        ["doors", var state] => ["--doors", state],
        _ => [],
    });
}

using System.Text.Json;
using System.Xml.Linq;
using Sightline.Cli.Calling;
using Sightline.Cli.Output;
using Sightline.IO.Writing;

namespace Sightline.Tool.Tests.Commands;

public sealed class BatchTests : IDisposable
{
    private const string Room = "POLYGON ((0 0, 12 0, 12 10, 0 10, 0 0), (4 4, 4 6, 8 6, 8 4, 4 4))";
    private const string Mixed = "y;x;ID\n4;5;first\n5;5;in the pillar\n\nfour;5;misspelt\n6;4,5;=1+1\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RowsKeepTheirOrderAndEveryDigit()
    {
        var random = new Random(1);
        Point2[] points =
            [.. Enumerable.Range(0, 20_000).Select(_ => new Point2(12 * random.NextDouble(), 10 * random.NextDouble()))];
        var run = Run(string.Join('\n', points.Select(point => Wkt.Write([point]))), "csv");

        var scene = new SceneBuilder().AddFloor(Wkt.Polygon(Room)).Build();
        Assert.Equal(points.Select(point => point.X), run.Numbers("x"));
        Assert.Equal(points.Select(point => scene.IsFree(point) ? scene.View(point).Area : double.NaN), run.Numbers("area"));
        Assert.Equal(
            points.Index().Where(point => !scene.IsFree(point.Item)).Select(point => $"line {point.Index + 1}"),
            run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line[line.IndexOf("line ", StringComparison.Ordinal)..].Split(':')[0]));
    }

    [Fact]
    public void APointThatCannotBeAnsweredGetsAnEmptyRowAndAWarning()
    {
        var run = Run(Mixed, "csv");
        Assert.Equal(["first", "in the pillar", "misspelt", "'=1+1"], run.Rows.Select(row => row["id"]));
        Assert.Equal([5, 5, double.NaN, 4.5], run.Numbers("x"));
        Assert.Equal([48, double.NaN, double.NaN, 48], run.Numbers("area"));
        Assert.Matches(@"line 3: .*\(5, 5\) is inside a solid.*\n.*line 5: 'four'", run.Error);
    }

    [Fact]
    public void EveryFormatTakesABatch()
    {
        Assert.Equal([48, 0, 0, 48], Run(Mixed, "wkt").Lines.Select(line => Wkt.Read(line).Area));
        Assert.Equal(4, JsonElement.Parse(Run(Mixed, "geojson").Output).GetProperty("features").GetArrayLength());
        Assert.Contains("from 2 points", XDocument.Parse(Run(Mixed, "svg").Output).Root.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void ASummaryShowsTheFirstRowsAndCountsTheRest()
    {
        var run = ToolRun.Piped(
            string.Concat(Enumerable.Repeat("1 1\n", 5000)), "view", scratch.Write("room.wkt", Room), "--points", "-");
        Assert.Contains("first 12 of 5,000 rows", run.Succeeded().Output, StringComparison.Ordinal);
        Assert.InRange(run.Lines.Length, 13, 20);
    }

    [Fact]
    public void AnAlgorithmThatCannotTakeTheMapFailsOnce() =>
        ToolRun.On(Room, "view --algorithm joe-simpson --format csv --points", scratch.Write("p.txt", "1 1\n2 2"))
            .Failed(1, "hole");

    [Fact]
    public void ReadingStaysJustAheadOfWriting()
    {
        long read = 0, lead = 0;
        var table = new KeptTable(1, limit: 1, keepsShapes: false);
        RunBatch(table, stop: null, items =>
        {
            lead = Math.Max(lead, read - table.Count);
            int count = (int)Math.Min(items.Length, 2_000_000 - read);
            read += count;
            return count;
        });
        Assert.Equal(2_000_000, table.Count);
        Assert.InRange(lead, 0, 4096 * Environment.ProcessorCount);
    }

    [Fact]
    public void AnEndlessBatchStopsWhenCancelledOrWhenItsOutputFails()
    {
        using var stop = new CancellationTokenSource();
        int calls = 0;
        Assert.Throws<OperationCanceledException>(() => RunBatch(new CsvTable(Stream.Null, ["n"]), stop, items =>
        {
            if (++calls == 50)
                stop.Cancel();
            return items.Length;
        }));
        Assert.Throws<NotSupportedException>(
            () => RunBatch(new CsvTable(new MemoryStream(new byte[9999]), ["n"]), stop: null, items => items.Length));
    }

    [Fact]
    public void AFileThatGoesBadHalfWayLeavesTheOldResults()
    {
        string results = scratch.Write("out.csv", "old");
        string points = scratch.Write(
            "p.txt", string.Concat(Enumerable.Repeat($"1 1.{new string('0', 95)}\n", 20_000)) + new string('7', 3_000_000));
        ToolRun.On(Room, "view --points", points, "-o", results).Failed(1, "line 20001");
        Assert.Equal("old", File.ReadAllText(results));
        Assert.Equal(2, Directory.GetFiles(scratch.Folder).Length);
    }

    private static void RunBatch(Sightline.IO.ResultTable table, CancellationTokenSource stop, Source<int> source) =>
        new Batch<int>(
            source, table, new Terminal(Stream.Null, Stream.Null, Stream.Null, stop?.Token ?? default), progress: null)
            .Run(() =>
            (in item, rows) =>
            {
                rows.Add(item).End();
                return null;
            });

    private ToolRun Run(string points, string format) =>
        ToolRun.On(Room, $"view --format {format} --points", scratch.Write("points.csv", points)).Succeeded();
}

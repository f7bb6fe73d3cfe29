using Sightline.Cli.Commands;
using Sightline.Cli.Commands.Field;

namespace Sightline.Cli.Serving.Modes;

/// <summary>A heat map of one measure, and the outline of the view from the pointer.</summary>
internal sealed class FieldMode() : Mode(new FieldCommand())
{
    // Few enough that a town is done in seconds. A graph's cost grows as the square of its cells.
    private const int MostViews = 40_000, MostGraphCells = 6_000;

    private static readonly Flag Measure =
        new("--measure", string.Join('|', FieldMeasure.Names(FieldMeasure.All)), "What is shown.");

    public override Answer Backdrop(Question question) =>
        question.Map.Heat.For((question.Site, Shown(question), LimitsOf(question)), () => Paint(question));

    public override Answer Follow(Question question)
    {
        VisibleRegion view = question.View(LimitsOf(question)).Value;
        Answer answer = new Answer().Fill("outline", view.ToPolygons(question.Site.Tolerance));
        return IsOfGraph(question) ? answer : answer.Say(Shown(question), view.Measure(), question.Site);
    }

    protected override string[] Arguments(Question question) =>
    [
        "--grid", Readable.Number(Grid(question).Step), "--measure", Shown(question).Name,
        .. IsOfGraph(question) ? ["--graph"] : question.Repeat(Flag.Range),
    ];

    private static FieldMeasure Shown(Question question) =>
        FieldMeasure.All.First(measure => measure.Name == (question.Call.Choice(Measure) ?? "area"));

    private static bool IsOfGraph(Question question) => FieldMeasure.OfGraph.Contains(Shown(question));

    private static ViewLimits LimitsOf(Question question) =>
        new() { Range = IsOfGraph(question) ? null : question.Limits.Range, Bounds = question.Site.Bounds };

    private static (WalkableArea Area, double Step) Grid(Question question)
    {
        WalkableArea area = new(question.Site.Scene, null, question.Site.Doors, question.Site.Bounds);
        return (area, area.StepFor(IsOfGraph(question) ? MostGraphCells : MostViews));
    }

    private static Answer Paint(Question question)
    {
        (WalkableArea area, double step) = Grid(question);
        FieldMeasure shown = Shown(question);
        (FieldCell[] cells, double seconds) = Timed.Run(() => MeasureAll([.. area.Cells(step)], question));
        (Point2 Point, double Value)[] samples =
            [.. cells.Select(cell => (cell.Point, Value: shown.Of(cell))).Where(sample => double.IsFinite(sample.Value))];
        if (samples.Length == 0)
            throw new ArgumentException($"There is no cell of this map at which {shown.Name} is defined.");

        ColourScale scale = new(shown.Name, samples.Min(sample => sample.Value), samples.Max(sample => sample.Value));
        (Box2 box, Bitmap bitmap) = HeatMap.Paint(samples, step, scale);
        using MemoryStream png = new();
        bitmap.WritePng(png);
        HeatImage image = new(
            png.ToArray(), Answer.Flat([box.Min, box.Max]), Readable.Number(scale.Least, 3), Readable.Number(scale.Greatest, 3),
            [.. Enumerable.Range(0, 9).Select(stop => Answer.Css(Theme.Heat(stop / 8.0)))]);
        return new Answer(seconds) { Heat = image }.Say("cells", cells.Length).Say("step", step, question.Site.LengthUnit);
    }

    private static FieldCell[] MeasureAll(Point2[] cells, Question question)
    {
        Site site = question.Site;
        return IsOfGraph(question)
            ? [.. cells.Zip(GraphAnalysis.Run(site.Scene, cells, site.Doors, null, question.Cancellation),
                (cell, graph) => new FieldCell(cell, default, graph))]
            : [.. site.Scene.MeasureEach(cells, LimitsOf(question), site.Doors, question.Cancellation)
                .Select(cell => new FieldCell(cell.Point, cell.Measures.GetValueOrDefault(), default))];
    }
}

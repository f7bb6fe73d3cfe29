using Sightline.Cli.Commands.Field;

namespace Sightline.Cli.Commands;

/// <summary><c>sightline field</c>: isovist and visibility graph measures over a whole plan.</summary>
internal sealed class FieldCommand() : ToolCommand(
    "field",
    "Which parts of a plan are open, hidden or central: measures on a grid, and heat maps.",
    [
        Grid, Flag.Points, FieldGraph.Graph, FieldGraph.From, FieldGraph.Radius, Measure, FieldComparison.Compare,
        FieldPicture.Scale, FieldPicture.Log, Flag.Range, Flag.Heading, Flag.FieldOfView,
    ],
    "sightline field samples/maps/gallery.geojson --grid 0.1 -o area.png",
    "sightline field samples/maps/gallery.geojson --grid 0.25 --inside 13,8.2 --graph --measure integration -o integration.svg",
    "sightline field samples/maps/gallery.geojson --grid 0.25 --inside 13,8.2 --graph --from 13,8.2 -o steps.svg",
    "sightline field samples/maps/gallery.geojson --points samples/maps/gallery-points.csv --graph --format csv"), IBackdropMode
{
    // Few enough that the viewer does a town in seconds. A graph's cost grows as the square of its cells.
    private const int MostViewerCells = 40_000, MostViewerGraphCells = 6_000;

    private static readonly Flag Grid = new("--grid", "STEP", "Measure at the multiples of this step that are on no wall.");
    private static readonly Flag Measure = new(
        "--measure",
        string.Join('|', FieldMeasure.Names(FieldMeasure.All)),
        "What a heat map shows: by default area, integration with --graph, or step_depth with --from. " +
        "The last three are columns only when named, and for a table this may be repeated.")
    { Repeats = true };

    public override void Run(Job job)
    {
        Call call = job.Call;
        call.OneOf(Grid, Flag.Points);
        call.AtMostOneOf(FieldGraph.Graph, Flag.FieldOfView);
        call.Needs(FieldGraph.From, FieldGraph.Graph);
        call.Needs(FieldGraph.Radius, FieldGraph.Graph);
        call.Needs(FieldComparison.Compare, Grid);
        bool hasGraph = call.Has(FieldGraph.Graph);
        FieldMeasure[] asked = Array.ConvertAll(call.Choices(Measure), FieldMeasure.Named);
        if (!hasGraph && asked.Except(FieldMeasure.OfView).FirstOrDefault() is { } ofGraph)
            throw new UsageException($"--measure {ofGraph.Name} needs --graph.");
        if (asked.Length > 1 && job.Destination.IsPicture)
            throw new UsageException("A heat map shows one measure, so give --measure once.");

        double? step = call.Positive(Grid);
        FieldMeasure shown = asked.FirstOrDefault()
            ?? FieldMeasure.Named(call.Has(FieldGraph.From) ? "step_depth" : hasGraph ? "integration" : "area");
        FieldMeasure[] bands = asked.Length > 0 ? asked : [shown];
        (ViewLimits limits, FieldGraph? graph) =
            (RowLimits.OfFlags(call).Limits, hasGraph ? new FieldGraph(job, asked, step) : null);
        FieldPicture picture = new(job, shown);
        FieldStudy study = StudyOf(job.Site);
        if (step is not { } spacing)
            PointField.Run(job, study, picture);
        else if (call.Has(FieldComparison.Compare))
            new FieldComparison(job, study, StudyOf(FieldComparison.Load(job)), spacing).Run(picture, bands);
        else
            new GridField(job, study, spacing).Run(picture, bands);

        FieldStudy StudyOf(Site site) => new(job, site, limits, graph, shown);
    }

    public Call CallFor(PageRequest request)
    {
        (Site site, FieldMeasure shown) = (request.Site, ShownIn(request));
        bool isOfGraph = !FieldMeasure.OfView.Contains(shown);
        Call grid = request.Keep(isOfGraph, () =>
            new Call(null).With(Grid, site.Layout.Floor.StepFor(isOfGraph ? MostViewerGraphCells : MostViewerCells)));
        Call call = grid.With(isOfGraph ? request.Repeat().With(FieldGraph.Graph) : request.Repeat(Flag.Range));
        return (FieldMeasure.OfOrigins.Contains(shown) ? call.With(request.Naming(FieldGraph.From, request.From)) : call)
            .With(Measure, shown.Name);
    }

    public void Follow(PageRequest request, PageOverlay overlay)
    {
        (Site site, FieldMeasure shown) = (request.Site, ShownIn(request));
        bool isOfGraph = !FieldMeasure.OfView.Contains(shown);
        ViewLimits limits = site.Layout.Limit(new() { Range = isOfGraph ? null : request.Query.Limits().Range });
        VisibleRegion view = site.Scene.View(request.At, limits, site.Doors);
        overlay.Fill("outline", view.ToPolygons(site.Tolerance));
        if (isOfGraph)
            ((Action<VisibleRegion, PageOverlay>)request.Backdrop!().Kept!)(view, overlay);
        else
            shown.Say(overlay, view.Measure(), site);
    }

    private static FieldMeasure ShownIn(PageRequest request) => FieldMeasure.Named(request.Query.Choice(Measure) ?? "area");
}

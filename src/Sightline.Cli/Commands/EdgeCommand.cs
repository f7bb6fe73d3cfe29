namespace Sightline.Cli.Commands;

/// <summary><c>sightline edge</c>: whether a whole polygon is seen from an edge, or from outside.</summary>
internal sealed class EdgeCommand() : ToolCommand(
    "edge",
    "Whether a whole polygon is seen from an edge, or from outside.",
    [Edge, WithIntercepts, External, Flag.Inside],
    "sightline edge samples/maps/hall.wkt --format csv",
    "sightline edge samples/maps/hall.wkt --edge 0 --intercepts -o edge.svg",
    "sightline edge samples/maps/cave.wkt --external"), IViewerMode
{
    private static readonly Flag Edge =
        new("--edge", "I", "The edge from vertex I, counted from 0. Without it, every edge.");
    private static readonly Flag WithIntercepts =
        new("--intercepts", null, "Add a row for each vertex, with the part of the edge that sees it.");
    private static readonly Flag External =
        new("--external", null, "Whether the whole boundary is seen from outside the convex hull.");

    private static readonly string[] HiddenColumns = ["hidden_vertex", "hidden_x", "hidden_y"];
    private static readonly string[] Columns = ["edge", "visibility", "strong_from", "strong_to", .. HiddenColumns];

    public override void Run(Job job)
    {
        job.Call.AtMostOneOf(External, Edge);
        job.Call.AtMostOneOf(External, WithIntercepts);
        job.Call.Needs(WithIntercepts, Edge);
        int? edge = job.Call.Integer(Edge);
        string instead = job.Call.Has(External)
            ? "'sightline view --along' gives what is seen from a route round the outside"
            : "'sightline view --along X,Y:X,Y' gives what an edge sees";
        EdgeReport report = new(job.WithoutHoles(instead), job.Site);
        if (job.Call.Has(External))
            FromOutside(job, report);
        else if (edge is null)
            FromEach(job, report);
        else
            FromOne(job, report, edge.Value);
    }

    public Call CallFor(PageRequest request) =>
        request.Naming(Flag.Inside, request.At).With(Edge, request.SimplePolygonAt(request.At).EdgeNearest(request.At));

    private static void FromOne(Job job, EdgeReport report, int edge)
    {
        EdgeVisibility found = job.Time(() => report.Polygon.VisibilityFromEdge(edge));
        bool wantsIntercepts = job.Call.Has(WithIntercepts);
        IReadOnlyList<Intercepts> intercepts = wantsIntercepts ? report.Polygon.InterceptsOnEdge(edge) : [];
        job.Results.Write(
            wantsIntercepts ? [.. Columns, "vertex", "left", "right"] : Columns,
            Fill,
            summary => report.Summarise(summary, found, intercepts),
            () => new EdgeDrawing(report).One(found, intercepts),
            overlay => report.Show(overlay, found, job.Time(() => report.Polygon.ViewAlong(report.Polygon.Edge(edge)))));

        void Fill(ResultRows rows)
        {
            if (intercepts.Count == 0)
                report.Add(rows, found).End(EdgeShape(report, found));
            foreach ((int vertex, Intercepts part) in intercepts.Index())
            {
                report.Add(rows, found).Add(vertex).Add(part.Left).Add(part.Right)
                    .End(rows.WantsShapes ? new ResultShape.Lines([report.Funnel(edge, vertex, part)]) : null);
            }
        }
    }

    private static void FromEach(Job job, EdgeReport report)
    {
        IReadOnlyList<EdgeVisibility> all = report.Polygon.VisibilityFromEdges(cancellationToken: job.Terminal.Cancellation);
        job.Results.Write(Columns, Fill, summary => EdgeReport.Summarise(summary, all), () => new EdgeDrawing(report).All(all));

        void Fill(ResultRows rows)
        {
            foreach (EdgeVisibility found in all)
                report.Add(rows, found).End(rows.WantsShapes ? EdgeShape(report, found) : null);
        }
    }

    private static ResultShape EdgeShape(EdgeReport report, EdgeVisibility found) =>
        ResultShape.Of(report.Polygon.Edge(found.Edge)).As(EdgeReport.Word(found.Kind));

    private static void FromOutside(Job job, EdgeReport report)
    {
        int? hidden = report.Polygon.IsExternallyVisible(out int vertex) ? null : vertex;
        job.Results.Write(
            ["visible", .. HiddenColumns],
            rows => report.AddHidden(rows.Add(hidden is null), hidden)
                .End(hidden is null ? ResultShape.Of(report.Polygon) : ResultShape.Of(report.Polygon.Outer[vertex])),
            summary => summary.Add("external", hidden is null
                ? "visible: the whole boundary is seen from outside the convex hull"
                : $"not visible: {report.Name(vertex)} is seen from nowhere outside the convex hull"),
            () => new EdgeDrawing(report).External(hidden));
    }
}

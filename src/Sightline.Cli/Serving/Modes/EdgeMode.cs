using Sightline.Cli.Commands;

namespace Sightline.Cli.Serving.Modes;

/// <summary>What the edge nearest to the pointer sees, and its class.</summary>
internal sealed class EdgeMode() : Mode(new EdgeCommand())
{
    public override Answer Follow(Question question)
    {
        (EdgeReport report, int edge) = Pick(question);
        Segment2 segment = report.Polygon.Edge(edge);
        ((EdgeVisibility found, WeakVisibleRegion view), double seconds) =
            Timed.Run(() => (report.Polygon.VisibilityFromEdge(edge), report.Polygon.ViewAlong(segment)));

        Answer answer = new Answer(seconds).Fill("lit", [view.ToPolygon()]).Draw("edge", [segment.Start, segment.End])
            .Say("edge", edge).Say("class", EdgeReport.Meaning(found.Kind)).SayShare("share seen", view.Area, report.Polygon.Area);
        if (found is { StrongFrom: { } from, StrongTo: { } to })
            answer.Draw("post", [report.Polygon.Edge(edge, from).Start, report.Polygon.Edge(edge, to).Start]);
        if (found.HiddenVertex is { } hidden)
            answer.Draw("hidden", [report.Polygon.Outer[hidden]]).Say("hidden", report.Name(hidden));
        return answer;
    }

    protected override string[] Arguments(Question question) =>
        ["--edge", Readable.Number(Pick(question).Edge), "--inside", question.Typed(question.At)];

    private static (EdgeReport Report, int Edge) Pick(Question question)
    {
        EdgeReport report = new(question.SimplePolygonAt(question.At), question.Site);
        return (report, report.Polygon.EdgeNearest(question.At));
    }
}

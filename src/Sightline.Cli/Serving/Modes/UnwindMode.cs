using Sightline.Cli.Commands;

namespace Sightline.Cli.Serving.Modes;

/// <summary>The polygon without the parts that wind round the pointer.</summary>
internal sealed class UnwindMode() : Mode(new UnwindCommand())
{
    public override Answer Follow(Question question)
    {
        Point2 viewpoint = question.At;
        Polygon2 polygon = question.SimplePolygonAt(viewpoint);
        (Polygon2 pruned, double seconds) = Timed.Run(() => polygon.Unwind(viewpoint));
        VisibleRegion view = polygon.View(viewpoint);
        return new Answer(seconds).Fill("kept", [pruned]).Fill("seen", view.ToPolygons())
            .Say("vertices", $"{pruned.VertexCount}, of {polygon.VertexCount} before")
            .Say("area kept", pruned.Area, question.Site.AreaUnit)
            .SayShare("share kept", pruned.Area, polygon.Area)
            .SayShare("share seen", view.Area, polygon.Area);
    }

    protected override string[] Arguments(Question question) => ["--from", question.Typed(question.At)];
}

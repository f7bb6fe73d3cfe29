using Sightline.Cli.Commands;

namespace Sightline.Cli.Serving.Modes;

/// <summary>The circular visibility diagram of the start, and the arc whose centre is the pointer.</summary>
internal sealed class CircularMode() : Mode(new CircularCommand())
{
    private static readonly Flag Turn = new("--turning", "counter-clockwise|clockwise", "Which way arcs turn.");

    public override Answer Backdrop(Question question)
    {
        (CircularView view, double seconds) = ViewOf(question);
        Box2 box = view.Polygon.Bounds;
        double margin = 3 * Math.Max(box.Width, box.Height);
        Box2 window = new(new Point2(box.Min.X - margin, box.Min.Y - margin), new Point2(box.Max.X + margin, box.Max.Y + margin));

        Answer answer = new(seconds);
        Dictionary<int, string> hues = Hues(view);
        foreach (CircularCell cell in view.Diagrams[0].Cells)
        {
            if (cell.Edge is { } edge)
                answer.Fill("cell", cell.ToPolygons(window, 1e-4 * margin), hues[edge]);
        }

        foreach (ReachedPart part in view.Parts)
            answer.Draw("reached", [part.Segment.Start, part.Segment.End], hues[part.Edge]);
        return answer.Say("in reach", $"{view.Parts.Count} of {Readable.Count(view.Polygon.VertexCount, "edge")}")
            .SayShare("share reached", view.Region.Area, view.Polygon.Area);
    }

    public override Answer Follow(Question question)
    {
        (CircularView view, Point2 centre) = (ViewOf(question).Value, question.At);
        (ArcShot shot, double seconds) = Timed.Run(() => view.Diagrams[0].Shoot(centre));
        Answer answer = new Answer(seconds).Draw("radius", [view.Viewpoint, centre, shot.Arc.End]).Draw("arc", shot.Arc.ToPoints())
            .Say("hits", shot.Edge is null ? "nothing" : $"edge {shot.Edge}")
            .Say("radius", shot.Arc.Radius, question.Site.LengthUnit)
            .Say("length", shot.Arc.Length, question.Site.LengthUnit);
        return shot.Edge is { } edge ? answer.Draw("hit", [shot.Arc.End], Hues(view)[edge]) : answer;
    }

    protected override string[] Arguments(Question question) =>
        ["--from", question.Typed(question.From), .. IsClockwise(question) ? ["--clockwise"] : Array.Empty<string>()];

    private static bool IsClockwise(Question question) => question.Call.Choice(Turn) == "clockwise";

    private static Dictionary<int, string> Hues(CircularView view) =>
        view.Parts.Index().ToDictionary(part => part.Item.Edge, part => Answer.Css(CircularDrawing.Hue(part.Index)));

    private static Timed<CircularView> ViewOf(Question question)
    {
        (Point2 from, Turning turning) = (question.From, IsClockwise(question) ? Turning.Clockwise : Turning.CounterClockwise);
        return question.Map.Diagram.For((question.Site, from, turning), () =>
        {
            Polygon2 polygon = question.SimplePolygonAt(from);
            return Timed.Run(() => new CircularView(polygon, from, turning));
        });
    }
}

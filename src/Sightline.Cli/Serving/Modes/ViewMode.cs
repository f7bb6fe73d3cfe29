using Sightline.Cli.Commands;
using Sightline.Cli.Commands.Field;

namespace Sightline.Cli.Serving.Modes;

/// <summary>What is seen from the pointer, and its measures.</summary>
internal sealed class ViewMode() : Mode(new ViewCommand())
{
    public override Answer Follow(Question question)
    {
        Site site = question.Site;
        (VisibleRegion view, double seconds) = question.View(question.Limits);
        (double x, double y) = site.ToFile(view.Viewpoint);
        Answer answer = new Answer(seconds).Fill("seen", view.ToPolygons(site.Tolerance))
            .Say("viewpoint", $"{Readable.Number(x, 9)},{Readable.Number(y, 9)}");
        IsovistMeasures measures = view.Measure();
        foreach (FieldMeasure measure in FieldMeasure.OfView)
            answer.Say(measure, measures, site);
        return view.IsClipped ? answer.Say("clipped", "to a box round the map") : answer;
    }

    protected override string[] Arguments(Question question) =>
        ["--from", question.Typed(question.At), .. question.Repeat(Flag.Range, Flag.Heading, Flag.FieldOfView)];
}

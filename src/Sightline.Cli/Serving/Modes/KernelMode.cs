using Sightline.Cli.Commands;

namespace Sightline.Cli.Serving.Modes;

/// <summary>The kernel, and the view from the pointer, which is whole only inside it.</summary>
internal sealed class KernelMode() : Mode(new KernelCommand())
{
    public override Answer Follow(Question question)
    {
        Polygon2 polygon = question.SimplePolygonAt(question.At);
        (PolygonKernel kernel, double seconds) = question.Map.Kernel.For(polygon, () => Timed.Run(polygon.Kernel));
        Answer answer = new Answer(seconds)
            .Say("kernel", KernelCommand.Describe(kernel.Shape)).Say("area", kernel.Area, question.Site.AreaUnit);
        VisibleRegion view = new();
        if (polygon.TryView(question.At, view))
            answer.Fill("seen", view.ToPolygons()).SayShare("share seen", view.Area, polygon.Area);
        return kernel.Shape == KernelShape.Empty ? answer : answer.Draw("kernel", kernel.Vertices.ToArray());
    }

    protected override string[] Arguments(Question question) => ["--inside", question.Typed(question.At)];
}

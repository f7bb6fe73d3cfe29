using Sightline.Cli.Commands;

namespace Sightline.Cli.Serving.Modes;

/// <summary>The shortest path from the start to the pointer.</summary>
internal sealed class PathMode() : Mode(new PathCommand())
{
    public override Answer Follow(Question question)
    {
        (Site site, Point2 from, Point2 to) = (question.Site, question.From, question.At);
        (Route route, double seconds) = Timed.Run(() => site.Scene.ShortestPath(from, to, site.Doors));
        return !route.Found
            ? new Answer(seconds).Draw("blocked", [from, to])
                .Say("length", "no path: walls, windows or closed doors are in the way")
            : new Answer(seconds).Draw("route", route.Points.ToArray())
                .Say("length", route.Length, site.LengthUnit)
                .Say("straight line", from.DistanceTo(to), site.LengthUnit)
                .Say("turns", Math.Max(route.Points.Length - 2, 0));
    }

    protected override string[] Arguments(Question question) =>
        ["--from", question.Typed(question.From), "--to", question.Typed(question.At)];
}

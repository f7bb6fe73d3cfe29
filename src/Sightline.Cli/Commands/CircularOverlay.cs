namespace Sightline.Cli.Commands;

/// <summary>What the viewer shows of <c>sightline circular</c>.</summary>
internal static class CircularOverlay
{
    public static void ShowDiagram(PageOverlay overlay, ArcReach reach)
    {
        CircularView view = reach.View;
        Box2 box = view.Polygon.Bounds;
        double margin = 3 * Math.Max(box.Width, box.Height);
        Box2 window = new(new Point2(box.Min.X - margin, box.Min.Y - margin), new Point2(box.Max.X + margin, box.Max.Y + margin));
        Dictionary<int, string> hues = Hues(view);
        foreach (CircularCell cell in view.Diagrams[0].Cells)
        {
            if (cell.Edge is { } edge)
                overlay.Fill("cell", reach.CentresOf(cell, window, 1e-4 * margin), hues[edge]);
        }

        foreach (ReachedPart part in reach.Parts)
            overlay.Draw("reached", [part.Segment.Start, part.Segment.End], hues[part.Edge]);
        int reached = reach.Parts.DistinctBy(part => part.Edge).Count();
        overlay.Say("in reach", $"{reached} of {Readable.Count(view.Polygon.VertexCount, "edge")}")
            .SayShare("share reached", reach.Area, view.Polygon.Area);
    }

    /// <summary>The arc about a centre.</summary>
    public static void ShowShot(PageOverlay overlay, ArcReach reach, Point2 centre, Site site)
    {
        CircularView view = reach.View;
        if (reach.IsTooTight(centre))
        {
            overlay.Say("hits", "no arc: it would be too tight")
                .Say("radius", centre.DistanceTo(view.Viewpoint), site.LengthUnit);
            return;
        }

        ArcShot shot = overlay.Time(() => view.Diagrams[0].Shoot(centre));
        overlay.Draw("radius", [view.Viewpoint, centre, shot.Arc.End]).Draw("arc", shot.Arc.ToPoints())
            .Say("hits", shot.Edge is null ? "nothing" : $"edge {shot.Edge}")
            .Say("radius", shot.Arc.Radius, site.LengthUnit)
            .Say("length", shot.Arc.Length, site.LengthUnit);
        if (shot.Edge is { } edge)
            overlay.Draw("hit", [shot.Arc.End], Hues(view)[edge]);
    }

    private static Dictionary<int, string> Hues(CircularView view) =>
        CircularDrawing.Hues(view).ToDictionary(hue => hue.Key, hue => PageOverlay.Css(hue.Value));
}

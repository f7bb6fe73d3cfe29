namespace Sightline.Cli.Commands;

/// <summary><c>sightline unwind</c>: a polygon without the parts that wind round a viewer.</summary>
internal sealed class UnwindCommand() : ToolCommand(
    "unwind",
    "A polygon without the parts that wind round a point or a segment.",
    [Flag.From, Flag.Along, Flag.Inside],
    "sightline unwind samples/maps/spiral.wkt --from 1,1 -o unwound.svg",
    "sightline unwind samples/maps/cave.wkt --along 9,6:14,8 --format wkt"), IViewerMode
{
    public override void Run(Job job)
    {
        job.Call.OneOf(Flag.From, Flag.Along);
        Segment2 typed =
            job.Call.Point(Flag.From) is { } point ? new Segment2(point, point) : job.Call.Segment(Flag.Along)!.Value;
        Site site = job.Site;
        Segment2 source = site.Stand(site.ToPlane(typed));
        Polygon2 polygon = job.WithoutHoles("'sightline view' gives what a point or a segment sees", source);
        Polygon2 pruned = job.Time(() => source.Start == source.End ? polygon.Unwind(source.Start) : polygon.Unwind(source));
        job.Results.Write(
            ["vertices", "area"],
            rows => rows.Add(pruned.VertexCount).Add(pruned.Area).End(ResultShape.OfFloor(pruned)),
            summary => summary.Add("from", site.Place(source))
                .Add("vertices", $"{pruned.VertexCount}, of {polygon.VertexCount} before")
                .Add("area", pruned.Area, site.AreaUnit)
                .Add("area before", polygon.Area, site.AreaUnit),
            () => Draw(pruned, polygon.ViewAlong(source), site),
            overlay => Show(overlay, pruned, polygon, polygon.View(source.Start), site));
    }

    public Call CallFor(PageRequest request)
    {
        _ = request.SimplePolygonAt(request.At);
        return request.Naming(Flag.From, request.At);
    }

    private static void Show(PageOverlay overlay, Polygon2 pruned, Polygon2 polygon, VisibleRegion view, Site site) => overlay
        .Fill("kept", [pruned]).Fill("seen", view.ToPolygons())
        .Say("vertices", $"{pruned.VertexCount}, of {polygon.VertexCount} before")
        .Say("area kept", pruned.Area, site.AreaUnit)
        .SayShare("share kept", pruned.Area, polygon.Area)
        .SayShare("share seen", view.Area, polygon.Area);

    private static MapPicture Draw(Polygon2 pruned, WeakVisibleRegion view, Site site)
    {
        MapPicture picture = site.Draw($"Winding removed round {site.Place(view.Source)}");
        picture.Caption = $"{site.Caption(pruned.Area)} · {pruned.VertexCount} vertices";
        picture.Panel.Polygons([pruned], PictureTheme.Region);
        picture.Panel.Polygons([view.ToPolygon()], new MarkStyle(PictureTheme.Paper));
        picture.Key("cut away", PictureTheme.Floor).Key("kept, though not seen", PictureTheme.Region).DrawSource(view);

        // A point is cut along its level line.
        Point2 start = view.Source.Start;
        Segment2 line = start != view.Source.End ? view.Source : new(start, start with { X = start.X + pruned.Bounds.Width });
        MarkStyle cutting = new(Stroke: PictureTheme.Red, Width: 1.4) { Dash = 6 };
        picture.Panel.Lines([line.Across(picture.Panel.Bounds)], cutting, PictureLayer.Walls);
        return picture.Key("cutting line", cutting);
    }
}

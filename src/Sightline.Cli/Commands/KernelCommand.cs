namespace Sightline.Cli.Commands;

/// <summary><c>sightline kernel</c>: the points from which all of a polygon is seen.</summary>
internal sealed class KernelCommand() : ToolCommand(
    "kernel",
    "The points from which a whole polygon is seen.",
    [Flag.Inside],
    "sightline kernel samples/maps/hall.wkt -o kernel.svg",
    "sightline kernel samples/maps/hall.wkt --format wkt"), IViewerMode
{
    public override void Run(Job job)
    {
        Polygon2 room = job.OnePolygon();
        PolygonKernel kernel = job.Time(room.Kernel);
        Site site = job.Site;
        job.Results.Write(
            ["area", "shape"],
            rows => rows.Add(kernel.Area).Add(kernel.Shape.ToString().ToLowerInvariant()).End(ShapeOf(kernel).As("kernel")),
            summary => Summarise(summary, kernel, site),
            () => Draw(kernel, room, site),
            overlay => Show(overlay, kernel, room, site.ToPlane(job.Call.Point(Flag.Inside)!.Value), site));
    }

    public Call CallFor(PageRequest request)
    {
        _ = request.SimplePolygonAt(request.At);
        return request.Naming(Flag.Inside, request.At);
    }

    private static string Describe(KernelShape shape) => shape switch
    {
        KernelShape.Empty => "empty: no one point sees the whole polygon",
        KernelShape.Point => "a single point",
        KernelShape.Segment => "a segment",
        _ => "a convex polygon",
    };

    private static ResultShape ShapeOf(PolygonKernel kernel) => kernel.Vertices switch
    {
        [] => new ResultShape.Areas([]),
        [Point2 only] => ResultShape.Of(only),
        [Point2 start, Point2 end] => ResultShape.Of(new Segment2(start, end)),
        _ => ResultShape.Of(new Polygon2(kernel.Vertices.ToArray())),
    };

    private static void Summarise(Summary summary, PolygonKernel kernel, Site site)
    {
        summary.Add("kernel", Describe(kernel.Shape));
        if (kernel.Shape != KernelShape.Empty)
            summary.Add("corners", Readable.List(kernel.Vertices.ToArray().Select(corner => $"({site.Place(corner)})")));
        summary.Add("area", kernel.Area, site.AreaUnit);
    }

    // The view from the pointer is whole only inside the kernel.
    private static void Show(PageOverlay overlay, PolygonKernel kernel, Polygon2 room, Point2 pointer, Site site)
    {
        overlay.Say("kernel", Describe(kernel.Shape)).Say("area", kernel.Area, site.AreaUnit);
        VisibleRegion view = new();
        if (room.TryView(pointer, view))
            overlay.Fill("seen", view.ToPolygons()).SayShare("share seen", view.Area, room.Area);
        if (kernel.Shape != KernelShape.Empty)
            overlay.Draw("kernel", kernel.Vertices.ToArray());
    }

    private static MapPicture Draw(PolygonKernel kernel, Polygon2 room, Site site)
    {
        MapPicture picture = site.DrawRoom(kernel.Shape == KernelShape.Empty ? "The kernel is empty" : "The kernel", room);
        picture.Caption = site.Caption(kernel.Area);
        (MarkStyle style, LegendSwatch swatch) = kernel.Vertices.Length switch
        {
            1 => (new MarkStyle(PictureTheme.Blue, PictureTheme.Paper, 2), LegendSwatch.Dot),
            2 => (PictureTheme.Route, LegendSwatch.Line),
            _ => (PictureTheme.Region, LegendSwatch.Area),
        };
        picture.Panel.Draw(ShapeOf(kernel), style);
        return kernel.Shape == KernelShape.Empty ? picture : picture.Key("sees the whole polygon", style, swatch);
    }
}

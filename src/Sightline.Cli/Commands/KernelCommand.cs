namespace Sightline.Cli.Commands;

/// <summary><c>sightline kernel</c>: the points from which all of a polygon is seen.</summary>
internal sealed class KernelCommand() : ToolCommand(
    "kernel",
    "The points from which a whole polygon is seen.",
    [Flag.Inside],
    "sightline kernel samples/maps/hall.wkt -o kernel.svg",
    "sightline kernel samples/maps/hall.wkt --format wkt"), IViewerMode
{
    // More lines than this would hide the kernel.
    private const int MostLines = 60;

    public override void Run(Job job)
    {
        Polygon2 room = job.WithoutHoles("'sightline place' finds the fewest points that see everything");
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
        {
            summary.Add("corners", Readable.List(kernel.Vertices.ToArray().Select(corner => $"({site.Place(corner)})")));
        }
        else if (kernel.Edges.Count > 0)
        {
            string edges = Readable.List(kernel.Edges.Select(edge => Readable.Number(edge)));
            summary.Add("because", $"no point of the polygon faces all of edges {edges}");
        }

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
        if (kernel.Shape != KernelShape.Empty)
            picture.Key("sees the whole polygon", style, swatch);
        return kernel.Edges.Count is > 0 and <= MostLines ? DrawEdges(picture, kernel, room) : picture;
    }

    // Each edge's line has a strip on its inner side, which is the side that the kernel must keep to.
    private static MapPicture DrawEdges(MapPicture picture, PolygonKernel kernel, Polygon2 room)
    {
        MarkStyle edge = new(Stroke: PictureTheme.Red, Width: 4.5), line = new(Stroke: PictureTheme.Red, Width: 1.1) { Dash = 5 };
        MarkStyle strip = new(PictureTheme.Red.Faded(0.14));
        double width = (room.ToGeometry().Shell.IsCCW ? 0.012 : -0.012) * room.Bounds.Min.DistanceTo(room.Bounds.Max);
        foreach (Segment2 side in kernel.Edges.Select(number => room.Edge(number)))
        {
            Point2[] ends = side.Across(picture.Panel.Bounds);
            double x = width * (side.Start.Y - side.End.Y) / side.Length, y = width * (side.End.X - side.Start.X) / side.Length;
            picture.Panel.Rings([[.. ends, new(ends[1].X + x, ends[1].Y + y), new(ends[0].X + x, ends[0].Y + y)]], strip);
            picture.Panel.Lines([ends], line, PictureLayer.Areas);
            picture.Panel.Line(side.Start, side.End, edge);
        }

        string name = kernel.Shape == KernelShape.Empty ? "edges that no point of it faces together" : "edge that shapes it";
        return picture.Key(name, edge).Key("its line", line).Key("its inner side", strip);
    }
}

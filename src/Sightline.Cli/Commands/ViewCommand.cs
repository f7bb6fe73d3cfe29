using System.Collections.Concurrent;
using Sightline.Cli.Commands.Field;

namespace Sightline.Cli.Commands;

/// <summary><c>sightline view</c>: what is seen from a point, or from each of many.</summary>
internal sealed class ViewCommand() : ToolCommand(
    "view",
    "What is seen from a point, from each of many, or along a route; or from where an object is seen.",
    [
        Flag.From, Flag.Points, RouteInput.Along, ViewsEvery.Every, ViewOf.Of, ViewOf.Whole, Flag.Range, Flag.Heading,
        Flag.FieldOfView, AddedSolids.Solid, ViewTaker.Algorithm,
    ],
    "sightline view samples/maps/gallery.geojson --from 13,8.2 -o view.svg",
    "sightline view samples/maps/gallery.geojson --from 13,8.2 --range 8 --heading 45 --fov 90",
    "sightline view samples/maps/gallery.geojson --points samples/maps/gallery-points.csv --format csv",
    "sightline view samples/maps/cave.wkt --along 9,6:14,8 -o along.svg",
    "sightline view samples/maps/gallery.geojson --along 6,9.5:12,7:12,1 --every 0.25 -o walk.svg",
    "sightline view samples/maps/gallery.geojson --of statue --range 6 -o of.svg"), IViewerMode
{
    private static readonly string[] Columns = [.. MeasureColumns.Names, "clipped"];

    public override void Run(Job job)
    {
        Call call = job.Call;
        call.Needs(ViewsEvery.Every, RouteInput.Along);
        call.Needs(ViewOf.Whole, ViewOf.Of);
        call.AtMostOneOf(AddedSolids.Solid, RouteInput.Along, ViewOf.Of);
        call.AtMostOneOf(AddedSolids.Solid, ViewTaker.Algorithm);
        Flag source = call.AtMostOneOf(Flag.From, Flag.Points, RouteInput.Along) ??
            call.OneOf(Flag.From, Flag.Points, RouteInput.Along, ViewOf.Of);
        if ((source == RouteInput.Along || source == ViewOf.Of) && call.Choice(ViewTaker.Algorithm) is not (null or "auto"))
            call.AtMostOneOf(source, ViewTaker.Algorithm);

        if (call.Has(ViewOf.Of))
            ViewOf.Run(job);
        else if (call.Has(ViewsEvery.Every))
            ViewsEvery.Run(job);
        else if (source == RouteInput.Along)
            ViewAlong.Run(job);
        else if (job.Call.Has(Flag.From))
            FromPoint(job, job.Call.Point(Flag.From)!.Value, new ViewTaker(job));
        else
            FromEach(job, new ViewTaker(job));
    }

    public Call CallFor(PageRequest request) => ViewPage.CallFor(request);

    public bool NeedsPointer(PageRequest request) => ViewPage.NeedsPointer(request);

    private static void FromPoint(Job job, Point2 typed, ViewTaker taker)
    {
        Site site = job.Site;
        taker.Prepare(1);
        VisibleRegion view = job.Time(() => taker.View(site.ToPlane(typed), new VisibleRegion()));
        IsovistMeasures measures = view.Measure();
        if (site.Map.FindLeak(view) is { } gap)
            job.Terminal.Warn("The view escapes " + Through(gap, site));
        if (view.IsClipped && job.Destination.Format != OutputFormat.Summary)
            job.Terminal.Tell($"note: The view is {Clipped(site)}");

        job.Results.Write(
            ["x", "y", .. Columns],
            rows => AddRow(rows.Add(typed), view, measures, site),
            summary => Summarise(summary.Add("viewpoint", Readable.Point(typed)), view, measures, site),
            () => Draw(view, site).DrawSolids(job),
            overlay => Show(overlay, view, measures, site));
    }

    private static void FromEach(Job job, ViewTaker taker)
    {
        Site site = job.Site;
        int clipped = 0, leaks = 0;
        ConcurrentDictionary<MapGap, bool> gaps = [];
        PointsFile.AnswerViewers(job, Columns, CreateWorker, rows => DrawAll(rows, site).DrawSolids(job), prepare: taker.Prepare);
        if (leaks > 0)
        {
            MapGap widest = gaps.Keys.MaxBy(gap => (gap.Width, gap.Start.X, gap.Start.Y));
            job.Terminal.Warn(
                $"{(leaks == 1 ? "A view escapes" : $"{leaks} views escape, one of them")} {Through(widest, site)}");
        }

        if (clipped > 0)
            job.Terminal.Tell($"note: {Readable.Count(clipped, "view")} {(clipped == 1 ? "is" : "are")} {Clipped(site)}");

        ViewerWorker CreateWorker()
        {
            VisibleRegion view = new();
            return (viewpoint, outlook, rows) =>
            {
                if (!taker.TryView(viewpoint, outlook, view))
                    return "is inside a solid or off the floor";
                if (view.IsClipped)
                    Interlocked.Increment(ref clipped);
                if (site.Map.FindLeak(view) is { } gap)
                {
                    Interlocked.Increment(ref leaks);
                    gaps.TryAdd(gap, true);
                }

                AddRow(rows, view, view.Measure(), site);
                return null;
            };
        }
    }

    private static void AddRow(ResultRows rows, VisibleRegion view, in IsovistMeasures measures, Site site) =>
        rows.Add(measures).Add(view.IsClipped).End(rows.WantsShapes ? ResultShape.Of(view, site.Tolerance).As("seen") : null);

    /// <summary>How a sentence about views that were cut off ends.</summary>
    public static string Clipped(Site site) => site.Bounds is not null ? "clipped to the bounds."
        : site.Map.Frame is not null ? "clipped to the edge of the map."
        : "clipped to a box round the map, as no wall ends it. Set its reach with --range or --bounds.";

    private static string Through(MapGap gap, Site site) =>
        $"through a hairline gap at {site.Place(gap.Start)}, which is {Readable.Number(gap.Width, 2)} wide. " +
        $"--snap {Readable.Number(site.Map.SuggestedSnap!.Value)} closes such gaps, and 'sightline info' lists them.";

    private static void Summarise(Summary summary, VisibleRegion view, IsovistMeasures measures, Site site)
    {
        summary.Add("area", measures.Area, site.AreaUnit).Add("perimeter", measures.Perimeter, site.LengthUnit);
        summary.Add("occlusivity", measures.Occlusivity, site.LengthUnit).Add("compactness", measures.Compactness);
        string angle = Readable.Number(double.RadiansToDegrees(measures.DriftAngle), 4);
        summary.Add("drift", measures.Drift, $"{site.LengthUnit} at {angle} degrees".Trim());
        summary.Add(
            "radials", $"{Readable.Number(measures.MinRadial)} to {Readable.Number(measures.MaxRadial)} {site.LengthUnit}");
        if (view.IsClipped)
            summary.Add("clipped", "The view is " + Clipped(site));
    }

    private static void Show(PageOverlay overlay, VisibleRegion view, IsovistMeasures measures, Site site)
    {
        (double x, double y) = site.ToFile(view.Viewpoint);
        overlay.Fill("seen", view.ToPolygons(site.Tolerance))
            .Say("viewpoint", $"{Readable.Number(x, 9)},{Readable.Number(y, 9)}");
        foreach (FieldMeasure measure in FieldMeasure.OfView)
            measure.Say(overlay, measures, site);
        if (view.IsClipped)
            overlay.Say("clipped", "to a box round the map");
    }

    private static MapPicture Draw(VisibleRegion view, Site site)
    {
        MapPicture picture =
            site.Draw($"The view from {site.Place(view.Viewpoint).Replace(",", ", ", StringComparison.Ordinal)}");
        IReadOnlyList<Polygon2> wedges = view.ToPolygons(site.Tolerance);
        picture.Panel.DrawView(wedges, view.Viewpoint);
        bool isZoomed = picture.Panel.ZoomTo(Box2.Around([.. wedges.SelectMany(wedge => wedge.Outer.ToArray())]));
        string area = $"{Readable.Number(view.Area)} {site.AreaUnit}".TrimEnd();
        picture.Caption = $"{(isZoomed ? "part of " : "")}{site.FileName} · area {area}{(view.IsClipped ? " · clipped" : "")}";
        return picture.Key("seen", PictureTheme.Seen).Key("viewpoint", PictureTheme.Viewpoint, LegendSwatch.Dot);
    }

    private static MapPicture DrawAll(List<PointAnswer> answers, Site site)
    {
        MapPicture picture = site.Draw($"The views from {Readable.Count(answers.Count, "point")}");
        picture.Caption = site.FileName;

        // The more often the views cover the map, the fainter each must be.
        double cover = answers.Sum(answer => (double)answer.Cells[0]!) / (site.Map.Bounds.Width * site.Map.Bounds.Height);
        MarkStyle light = new(Colour.Hex(0xFFB81F, cover > 1 ? Math.Max(0.45 / cover, 0.03) : 0.45));
        (MarkStyle dot, double radius) =
            answers.Count <= 100 ? (PictureTheme.Viewpoint, 5) : (new MarkStyle(PictureTheme.Ink), 1.2);
        foreach (PointAnswer answer in answers)
        {
            IReadOnlyList<Polygon2> wedges = ((ResultShape.Areas)answer.Shape!).Parts;
            picture.Panel.Polygons(wedges, light);
            picture.Panel.Include([.. wedges.SelectMany(wedge => new[] { wedge.Bounds.Min, wedge.Bounds.Max })]);
            picture.Panel.Dot(answer.First, dot, radius);
        }

        return picture.Key("seen, darker where views overlap", PictureTheme.Seen)
            .Key("viewpoint", PictureTheme.Viewpoint, LegendSwatch.Dot);
    }
}

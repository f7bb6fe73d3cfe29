namespace Sightline.Cli.Commands;

/// <summary><c>sightline path</c>: the shortest way to walk between two points.</summary>
internal sealed class PathCommand() : PairCommand(
    "path",
    "The shortest path between two points, at any angle.",
    "length",
    [Radius],
    "sightline path samples/maps/gallery.geojson --from 1,12 --to 21,1 --open court -o path.svg",
    "sightline path samples/maps/lab.yaml --from -3,0 --to 3,0.2 --radius 0.2",
    "sightline path samples/maps/gallery.geojson --pairs samples/maps/gallery-pairs.csv --doors open --format csv"), IViewerMode
{
    private static readonly Flag Radius = new("--radius", "R", "Keep this far from every wall, as a round body must.");

    public Call CallFor(PageRequest request) =>
        request.Naming(Flag.From, request.From).With(Flag.To, request.Site.ToFile(request.At)).With(request.Repeat(Radius));

    protected override PointWorker CreateWorker(Job job)
    {
        double radius = RadiusOf(job);
        Site site = job.Site;
        MapSite bounded = site.Walking;
        Route route = new();
        return (from, to, rows) =>
        {
            (SettledPoint start, SettledPoint goal) = (site.Stand(from), site.Settle(to));
            if ((site.Bounds ?? site.Map.Frame) is { } box && !(box.Contains(from) && box.Contains(to)))
                throw new ArgumentException($"Both ends of a path must lie within {site.Place(new Segment2(box.Min, box.Max))}.");
            MapSite here = bounded.Through(start, goal);
            if (radius > 0)
                Walk(new Walker(here.Scene, radius), new Segment2(start.Point, goal.Point), route, here.Doors, site);
            else
                here.Scene.ShortestPath(start.Point, goal.Point, route, here.Doors);
            rows.Add(route.Found ? route.Length : double.NaN)
                .End(rows.WantsShapes ? new ResultShape.Lines([route.Points.ToArray()]).As("path") : null);
            return null;
        };
    }

    protected override void Summarise(Summary summary, PointAnswer answer, Job job)
    {
        (Site site, double radius) = (job.Site, RadiusOf(job));
        if (answer.Cells[0] is not double length)
        {
            summary.Add("length", "There is no path: " + (IsFound(answer, site, radius, withDoorsOpen: true)
                ? "a closed door is in the way. Add --doors open, or --open ID."
                : radius > 0 && IsFound(answer, site, 0, withDoorsOpen: false)
                ? $"every way is too narrow for a radius of {Readable.Number(radius)}."
                : "walls, windows or solids part the two points."));
            return;
        }

        Point2[] points = Points(answer);
        summary.Add("length", length, site.LengthUnit);
        if (radius > 0)
            summary.Add("points", $"{Readable.Number(points.Length)}, with arcs as short chords. Add --format wkt for them.");
        else
            summary.Add("turns", points.Length > 2 ? Readable.List(points[1..^1].Select(turn => $"({site.Place(turn)})")) : "none");
    }

    protected override void Show(PageOverlay overlay, PointAnswer answer, Job job)
    {
        (Site site, bool isBody) = (job.Site, RadiusOf(job) > 0);
        if (answer.Cells[0] is not double length)
        {
            overlay.Draw("blocked", [answer.First, answer.Second])
                .Say("length", $"no path: walls, windows{(isBody ? ", narrows" : "")} or closed doors are in the way");
            return;
        }

        overlay.Draw("route", Points(answer))
            .Say("length", length, site.LengthUnit)
            .Say("straight line", answer.First.DistanceTo(answer.Second), site.LengthUnit);
        if (!isBody)
            overlay.Say("turns", Math.Max(Points(answer).Length - 2, 0));
    }

    protected override MapPicture DrawLines(List<PointAnswer> answers, Site site)
    {
        MapPicture picture = site.Draw(answers switch
        {
            [{ Cells: [double length] }] =>
                $"The shortest path is {Readable.Number(length)} {site.LengthUnit}".TrimEnd() + " long",
            [_] => "There is no path",
            _ => $"The shortest paths for {Readable.Count(answers.Count, "pair")}",
        });
        picture.Panel.Lines(answers.Select(Points), PictureTheme.Route);
        return picture.Key("path", PictureTheme.Route);
    }

    private static double RadiusOf(Job job) =>
        (job.Call.Number(Radius) ?? 0) is >= 0 and <= Point2.MaxCoordinate and double radius
        ? radius
        : throw job.Call.Wrong(Radius, $"from 0 to {Readable.Number(Point2.MaxCoordinate)}");

    private static void Walk(Walker walker, Segment2 ends, Route route, DoorState? doors, Site site)
    {
        if (walker.TryShortestPath(ends.Start, ends.End, route, doors) ||
            (walker.Fits(ends.Start, doors) && walker.Fits(ends.End, doors)))
        {
            return;
        }

        try
        {
            walker.ShortestPath(ends.Start, ends.End, doors);
        }
        catch (GeometryException error) when (error.Kind == GeometryError.TooNearWall)
        {
            throw new ArgumentException(site.Explain(error) + (walker.TryNearestFit(error.Location, out Point2 fit, doors)
                ? $" It fits at {site.Place(fit)}."
                : " It fits nowhere on this map."));
        }
    }

    private static bool IsFound(PointAnswer answer, Site site, double radius, bool withDoorsOpen)
    {
        (MapSite walking, MapSite layout) = (site.Walking, site.Layout);
        DoorState open = walking.Scene.CreateDoorState();
        open.SetAll(true);
        return new Walker(walking.Scene, radius).TryShortestPath(
            layout.Settle(answer.First).Point, layout.Settle(answer.Second).Point, new Route(),
            withDoorsOpen ? open : walking.Doors);
    }

    private static Point2[] Points(PointAnswer answer) => ((ResultShape.Lines)answer.Shape!).Parts[0];
}

namespace Sightline.Cli.Commands;

/// <summary><c>sightline path</c>: the shortest way to walk between two points.</summary>
internal sealed class PathCommand() : PairCommand(
    "path",
    "The shortest path between two points, at any angle.",
    "length",
    [],
    "sightline path samples/maps/gallery.geojson --from 1,12 --to 21,1 --open court -o path.svg",
    "sightline path samples/maps/gallery.geojson --pairs samples/maps/gallery-pairs.csv --doors open --format csv"), IViewerMode
{
    public Call CallFor(PageRequest request) =>
        request.Naming(Flag.From, request.From).With(Flag.To, request.Site.ToFile(request.At));

    protected override PointWorker CreateWorker(Job job)
    {
        Site site = job.Site;
        MapSite bounded = site.Walking;
        Route route = new();
        return (from, to, rows) =>
        {
            (SettledPoint start, SettledPoint goal) = (site.Stand(from), site.Settle(to));
            if ((site.Bounds ?? site.Map.Frame) is { } box && !(box.Contains(from) && box.Contains(to)))
                throw new ArgumentException($"Both ends of a path must lie within {site.Place(new Segment2(box.Min, box.Max))}.");
            MapSite here = bounded.Through(start, goal);
            here.Scene.ShortestPath(start.Point, goal.Point, route, here.Doors);
            rows.Add(route.Found ? route.Length : double.NaN)
                .End(rows.WantsShapes ? new ResultShape.Lines([route.Points.ToArray()]).As("path") : null);
            return null;
        };
    }

    protected override void Summarise(Summary summary, PointAnswer answer, Site site)
    {
        if (answer.Cells[0] is not double length)
        {
            summary.Add("length", "There is no path: " + (DoorsAloneBlock(answer, site)
                ? "a closed door is in the way. Add --doors open, or --open ID."
                : "walls, windows or solids part the two points."));
            return;
        }

        Point2[] points = Points(answer);
        summary.Add("length", length, site.LengthUnit);
        summary.Add("turns", points.Length > 2 ? Readable.List(points[1..^1].Select(turn => $"({site.Place(turn)})")) : "none");
    }

    protected override void Show(PageOverlay overlay, PointAnswer answer, Site site)
    {
        if (answer.Cells[0] is not double length)
        {
            overlay.Draw("blocked", [answer.First, answer.Second])
                .Say("length", "no path: walls, windows or closed doors are in the way");
            return;
        }

        overlay.Draw("route", Points(answer))
            .Say("length", length, site.LengthUnit)
            .Say("straight line", answer.First.DistanceTo(answer.Second), site.LengthUnit)
            .Say("turns", Math.Max(Points(answer).Length - 2, 0));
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

    private static bool DoorsAloneBlock(PointAnswer answer, Site site)
    {
        (Scene scene, MapSite layout) = (site.Walking.Scene, site.Layout);
        DoorState open = scene.CreateDoorState();
        open.SetAll(true);
        return scene.TryShortestPath(layout.Settle(answer.First).Point, layout.Settle(answer.Second).Point, new Route(), open);
    }

    private static Point2[] Points(PointAnswer answer) => ((ResultShape.Lines)answer.Shape!).Parts[0];
}

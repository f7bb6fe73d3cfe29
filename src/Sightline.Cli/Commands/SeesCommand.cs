namespace Sightline.Cli.Commands;

/// <summary><c>sightline sees</c>: whether the straight line between two points is clear.</summary>
internal sealed class SeesCommand() : PairCommand(
    "sees",
    "Whether one point sees another.",
    "visible",
    [],
    "sightline sees samples/maps/gallery.geojson --from 18,8 --to 17,1",
    "sightline sees samples/maps/gallery.geojson --pairs samples/maps/gallery-pairs.csv --open vault --format csv")
{
    protected override PointWorker CreateWorker(Job job)
    {
        Site site = job.Site;
        return (from, to, rows) =>
        {
            (SettledPoint eye, SettledPoint target) = (site.Stand(from), site.Settle(to));
            MapSite here = site.Layout.Through(eye, target);
            bool sees = here.Scene.Sees(eye.Point, target.Point, here.Doors);
            rows.Add(sees).End(rows.WantsShapes ? ResultShape.Of(new Segment2(from, to)).As(sees ? "clear" : "blocked") : null);
            return null;
        };
    }

    protected override void Summarise(Summary summary, PointAnswer answer, Job job)
    {
        Site site = job.Site;
        summary.Add("visible", IsClear(answer) ? "true" : "false");
        Point2 eye = site.Layout.Settle(answer.First).Point;
        if (!IsClear(answer) && site.Scene.TryCastRay(eye, answer.Second, out RayHit? ray, site.Doors) && ray is { } hit)
        {
            Wall wall = site.Scene.Walls[hit.Wall];
            string what = wall.Kind == WallKind.Door ? "a door" : "a wall";
            summary.Add("blocked", $"at {site.Place(hit.Point)}, by {what}{(wall.Id is null ? "" : $" ({wall.Id})")}");
        }
    }

    protected override MapPicture DrawLines(List<PointAnswer> answers, Site site)
    {
        int clear = answers.Count(IsClear);
        MapPicture picture = site.Draw(answers.Count == 1
            ? $"The sight line is {(clear == 1 ? "clear" : "blocked")}"
            : $"{Readable.Count(answers.Count, "sight line")}, {clear} clear");
        picture.Panel.Lines(answers.Where(answer => !IsClear(answer)).Select(Ends), PictureTheme.Blocked);
        picture.Panel.Lines(answers.Where(IsClear).Select(Ends), PictureTheme.Route);
        return picture.Key("clear", PictureTheme.Route).Key("blocked", PictureTheme.Blocked);
    }

    private static bool IsClear(PointAnswer answer) => answer.Cells[0] is true;

    private static Point2[] Ends(PointAnswer answer) => [answer.First, answer.Second];
}

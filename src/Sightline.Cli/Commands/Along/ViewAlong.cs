namespace Sightline.Cli.Commands;

/// <summary><c>sightline view --along</c>: all that is seen from some point of a route, or of each of many.</summary>
internal static class ViewAlong
{
    public static void Run(Job job)
    {
        job.Call.Needs(Flag.FieldOfView, ViewsEvery.Every);
        double? range = job.Call.Limits().Range;
        RouteInput routes = new(job);
        if (routes.Lines.Count > 1)
            FromEach(job, routes, range);
        else if (range is not null || routes.HasIds || !TryInPolygon(job, routes.Lines[0].Points))
            FromOne(job, routes, range);
    }

    // A segment in a polygon without holes takes linear time, needs no scene, and may pass where the ring pinches.
    private static bool TryInPolygon(Job job, IReadOnlyList<Point2> typed)
    {
        Site site = job.Site;
        if (typed.Count != 2 || site.Layout.Limit(default).Bounds is not null)
            return false;

        Segment2 source = site.ToPlane(new Segment2(typed[0], typed[1]));
        WeakVisibleRegion view;
        try
        {
            if (site.Polygon is not { HoleCount: 0 } polygon)
                return false;
            view = polygon.ViewAlong(source);
        }
        catch (GeometryException)
        {
            // A scene takes rings that cross, and ends that were typed a rounding outside. It words any other refusal.
            return false;
        }

        job.Results.Write(
            SeenRegion.Columns,
            rows => rows.Add(view.Area).Add(view.Perimeter).End(ResultShape.Of(view.ToPolygon()).As("seen")),
            summary => summary.Add("segment", site.Place(source))
                .Add("area", view.Area, site.AreaUnit)
                .Add("perimeter", view.Perimeter, site.LengthUnit)
                .Add("share seen", $"{Readable.Number(100 * view.Area / site.Polygon.Area, 4)}% of the polygon"),
            () =>
            {
                MapPicture picture = site.Draw($"The view along {site.Place(source)}");
                picture.Caption = site.Caption(view.Area);
                return picture.DrawSource(view);
            },
            overlay => ViewPage.Show(overlay, [view.ToPolygon()], view.Area, view.Perimeter, site));
        return true;
    }

    private static void FromOne(Job job, RouteInput routes, double? range)
    {
        Site site = job.Site;
        Point2[] route = routes.Settled(0);
        Region2 seen;
        using (ProgressBar progress = new(job.Terminal, "looking"))
            seen = site.Scene.ViewAlong(route, RouteInput.Options(job, range, progress));

        string length = $"{Readable.Number(route.Zip(route[1..], (a, b) => a.DistanceTo(b)).Sum())} {site.LengthUnit}".TrimEnd();
        SeenRegion.Write(
            job,
            seen,
            routes.Lines[0].Id,
            summary => summary.Add("route", $"{site.Place(new Segment2(route[0], route[^1]))}, {length} long"),
            polygons =>
            {
                MapPicture picture = site.Draw($"The view along a route {length} long");
                picture.Panel.Polygons(polygons, PictureTheme.Seen);
                return picture.Key("seen", PictureTheme.Seen).DrawRoutes([route]);
            });
    }

    private static void FromEach(Job job, RouteInput routes, double? range)
    {
        Site site = job.Site;
        bool hasIds = routes.HasIds;
        int clipped = 0;
        Point2[]?[] walked = new Point2[routes.Lines.Count][];
        job.Results.WriteEach(
            Sources.Of(Enumerable.Range(0, walked.Length).GetEnumerator()),
            hasIds ? ["id", .. SeenRegion.Columns] : SeenRegion.Columns,
            () => Answer,
            Draw);
        if (clipped > 0)
        {
            job.Terminal.Tell(
                $"note: {Readable.Count(clipped, "view")} {(clipped == 1 ? "is" : "are")} {ViewCommand.Clipped(site)}");
        }

        string? Answer(in int index, ResultRows rows)
        {
            if (hasIds)
                rows.Add(routes.Lines[index].Id);
            try
            {
                Point2[] route = routes.Settled(index);
                Region2 seen = site.Scene.ViewAlong(route, RouteInput.Options(job, range));
                walked[index] = route;
                if (SeenRegion.IsClipped(seen))
                    Interlocked.Increment(ref clipped);
                rows.End(seen, site);
                return null;
            }
            catch (ArgumentException error)
            {
                rows.End();
                return $"{routes.NameOf(index)}: {site.Explain(error)}";
            }
        }

        MapPicture Draw(List<KeptRow> rows)
        {
            Point2[][] drawn = [.. walked.OfType<Point2[]>()];
            MapPicture picture = site.Draw($"The views along {Readable.Count(drawn.Length, "route")}");
            MarkStyle light = new(PictureTheme.Amber.Faded(Math.Max(0.5 / Math.Sqrt(drawn.Length), 0.05)));
            List<Point2> corners = [];
            foreach (ResultShape.Areas areas in rows.Select(row => row.Shape).OfType<ResultShape.Areas>())
            {
                picture.Panel.Polygons(areas.Parts, light);
                corners.AddRange(areas.Parts.SelectMany(part => new[] { part.Bounds.Min, part.Bounds.Max }));
            }

            picture.Caption = (SeenRegion.Frame(picture, corners.Count > 0 ? Box2.Around([.. corners]) : null)
                ? "part of "
                : "") + site.FileName;
            return picture.Key("seen, darker where views overlap", light).DrawRoutes(drawn);
        }
    }
}

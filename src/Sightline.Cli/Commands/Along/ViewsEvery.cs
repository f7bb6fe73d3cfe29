namespace Sightline.Cli.Commands;

/// <summary><c>sightline view --along --every</c>: the measures of the views on a walk, by distance.</summary>
internal static class ViewsEvery
{
    public static readonly Flag Every = new(
        "--every", "D", "With --along: measure the view at each multiple of D along the route. With --fov, it faces ahead.");

    // More would take minutes, and comes from a slip in the units.
    private const int MostStops = 10_000_000;

    public static void Run(Job job)
    {
        (double step, ViewLimits limits, RouteInput routes) =
            (job.Call.Positive(Every)!.Value, job.Call.Limits(), new RouteInput(job));
        (Site site, bool facesAhead) = (job.Site, !job.Call.Has(Flag.Heading));
        limits = site.Layout.Limit(limits);
        bool isNamed = routes.HasIds || routes.Lines.Count > 1;
        string[] columns = [.. isNamed ? (string[])["id"] : [], "distance", "x", "y", .. MeasureColumns.Names, "clipped"];
        List<(string Name, Point2[] Points, IEnumerable<RouteStop> Stops)> walks = [.. Walks(job, routes, step)];
        if (walks.Sum(walk => walk.Points.Zip(walk.Points[1..], (a, b) => a.DistanceTo(b)).Sum()) / step > MostStops)
        {
            throw new ArgumentException(
                $"{Every.Name} {Readable.Number(step)} makes over {Readable.Count(MostStops, "view")}. Take a longer step.");
        }

        int clipped = 0;
        job.Results.WriteEach(
            Sources.Of(walks.SelectMany(walk => walk.Stops, (walk, stop) => (walk.Name, Stop: stop)).GetEnumerator()),
            columns,
            CreateWorker,
            rows => Draw(site, rows, columns, [.. walks.Select(walk => walk.Points)]),
            drawsShapes: false);
        if (clipped > 0)
        {
            job.Terminal.Tell(
                $"note: {Readable.Count(clipped, "view")} {(clipped == 1 ? "is" : "are")} {ViewCommand.Clipped(site)}");
        }

        Worker<(string Name, RouteStop Stop)> CreateWorker()
        {
            VisibleRegion view = new();
            return (in item, rows) =>
            {
                site.Scene.View(
                    item.Stop.Point, view, facesAhead ? limits with { Heading = item.Stop.Heading } : limits, site.Doors);
                if (view.IsClipped)
                    Interlocked.Increment(ref clipped);
                (isNamed ? rows.Add(item.Name) : rows).Add(item.Stop.Distance).Add(site.ToFile(item.Stop.Point))
                    .Add(view.Measure()).Add(view.IsClipped)
                    .End(rows.WantsShapes ? ResultShape.Of(view, site.Tolerance).As("seen") : null);
                return null;
            };
        }
    }

    // One route that cannot be walked is an error. Among many it is a warning.
    private static IEnumerable<(string, Point2[], IEnumerable<RouteStop>)> Walks(Job job, RouteInput routes, double step)
    {
        for (int i = 0; i < routes.Lines.Count; i++)
        {
            (string, Point2[], IEnumerable<RouteStop>) walk;
            try
            {
                Point2[] route = routes.Settled(i);
                walk = (routes.Lines[i].Id ?? $"{i + 1}", route, job.Site.Scene.StopsAlong(route, step, job.Site.Doors));
            }
            catch (ArgumentException error) when (routes.Lines.Count > 1)
            {
                job.Terminal.Warn($"{routes.NameOf(i)}: {job.Site.Explain(error)}");
                continue;
            }

            yield return walk;
        }
    }

    private static MapPicture Draw(Site site, List<KeptRow> rows, string[] columns, Point2[][] routes)
    {
        MapPicture picture = site.Draw($"The views on {(routes.Length == 1 ? "a walk" : Readable.Count(routes.Length, "walk"))}");
        Box2 box = Box2.Around([.. routes.SelectMany(route => route)]);
        picture.Caption = (SeenRegion.Frame(picture, routes.Length > 0 ? box : null) ? "part of " : "") + site.FileName;
        picture.DrawRoutes(routes);

        // A few distances on the map let one find a peak of the plot there.
        int between = Math.Max((rows.Count + 7) / 8, 1);
        foreach (KeptRow row in rows.Where((_, i) => i % between == 0 && routes.Length == 1))
        {
            Point2 point = site.ToPlane(new Point2(Cell(row, "x"), Cell(row, "y")));
            picture.Panel.Dot(point, PictureTheme.Viewpoint, 3.5);
            picture.Panel.Label(point, Readable.Number(Cell(row, "distance"), 4));
        }

        // Where a range is always reached, the longest sight line says nothing.
        bool isLevel = rows.TrueForAll(row => Math.Abs((Cell(row, "max_radial") / Cell(rows[0], "max_radial")) - 1) < 1e-9);
        foreach (string measure in (string[])["area", "occlusivity", isLevel ? "compactness" : "max_radial"])
        {
            // Each walk starts at 0, and a gap keeps it apart from the one before.
            picture.AddPlot($"{measure.Replace('_', ' ')} by distance", rows.SelectMany(row =>
                new[] { (0, double.NaN), (Cell(row, "distance"), Cell(row, measure)) }.Skip(Cell(row, "distance") == 0 ? 0 : 1)));
        }

        return picture;

        double Cell(KeptRow row, string column) => row.Cells[Array.IndexOf(columns, column)] as double? ?? double.NaN;
    }
}

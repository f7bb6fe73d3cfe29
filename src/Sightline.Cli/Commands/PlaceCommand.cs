using Sightline.Cli.Commands.Cover;
using Sightline.Cli.Commands.Place;

namespace Sightline.Cli.Commands;

/// <summary><c>sightline place</c>: where to put the fewest guards or cameras.</summary>
internal sealed class PlaceCommand() : ToolCommand(
    "place",
    "Where to put the fewest guards or cameras, with a proof or a bound.",
    [On, Candidates, Flag.FieldOfView, Flag.Range, Share, Count, Keep, ViewerList.Density, Time],
    "sightline place samples/maps/gallery.geojson --on vertices -o guards.svg",
    "sightline place samples/maps/cave.wkt --on edges",
    "sightline place samples/maps/hall.wkt --on vertices --fov 100 --range 12 --cover 95 --format csv"), IViewerMode
{
    // A timer takes no longer wait, and nor will anyone.
    private const double LongestTime = 4e6;

    private const int UsualViewerSeconds = 60, MostViewerSeconds = 300;

    private static readonly Flag On = new(
        "--on", "vertices|walls|anywhere|edges",
        "Where guards may be; the default is walls. With edges, a guard is a whole wall.");
    private static readonly Flag Candidates = new(
        "--candidates", "FILE", "The only places to choose from. Each may have its own heading, fov and range.");
    private static readonly Flag Share = new("--cover", "PERCENT", "How much of the floor to see. The default is 100.");
    private static readonly Flag Count = new("--count", "N", "See the most with N new guards.");
    private static readonly Flag Keep = new("--keep", "FILE", "Cameras that are up already, as cover's --points has them.");
    private static readonly Flag Time = new("--time", "SECONDS", "Stop then with the best so far, as Ctrl-C does.");

    public override void Run(Job job)
    {
        Call call = job.Call;
        PlacementOptions options = OptionsOf(call);
        double? seconds = call.Positive(Time);
        CoverCommand.CheckFloor(job.Site);
        ListedViewer[] kept = call.Has(Keep) ? new ViewerList(job, Keep).Report() : [];
        ListedViewer[] offered = call.Has(Candidates) ? new ViewerList(job, Candidates, choosesHeadings: true).Report() : [];
        MapSite layout = job.Site.Layout.ForViewers([.. kept.Select(viewer => viewer.Eye)])
            .Through([.. offered.Select(viewer => viewer.Eye)]);
        CoverCommand.WarnIfOpen(job, layout);
        CoverCommand.NoteShutDoors(job, layout);
        options = options with
        {
            Floor = layout.Floor,
            Doors = layout.Doors,

            // Nobody waits for the best plan so far once the viewer's page has gone.
            Cancellation = job.Results.Overlay is null ? CancellationToken.None : job.Terminal.Cancellation,
            Keep = [.. kept.Select(viewer => layout.ToViewer(viewer.Eye, viewer.Outlook.Limits))],
            Candidates = call.Has(Candidates) ? [.. offered.SelectMany(viewer => CandidatesAt(viewer, layout))] : null,
        };

        // A file that cannot be written should be found out before the work, not after.
        _ = job.Destination.Stream;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(job.Terminal.WindUp);
        if (seconds < LongestTime)
            stop.CancelAfter(TimeSpan.FromSeconds(seconds.Value));
        job.Results.Overlay?.Interim?.Invoke(new PageOverlay { Command = job.Results.Overlay.Command });
        GuardPlan plan;
        using (SearchLine progress = new(job))
            plan = job.Time(() => layout.Scene.PlaceGuards(options, progress, stop.Token));
        if (plan.SolverFault is { } fault)
            job.Terminal.Warn($"The solver's native library could not be loaded, so fewer plans are proven. {fault}");
        new PlaceReport(job, layout, options, plan, kept, offered).Write();
    }

    public Call CallFor(PageRequest request)
    {
        Call query = request.Query;
        if (query.Number(Time) > MostViewerSeconds)
            throw query.Wrong(Time, $"at most {MostViewerSeconds} in the viewer");
        if (query.Integer(Count) > CameraFile.MostCameras)
            throw query.Wrong(Count, $"at most {CameraFile.MostCameras} in the viewer");

        Flag mount = On with { Value = "vertices|walls|anywhere" };
        return request.Repeat(Flag.FieldOfView, Flag.Range, Share, Count).WithAny(On, query.Choices(mount).Take(1))
            .WithAny(Keep, request.HasCameras ? [CameraFile.Name] : []).With(Time, query.Number(Time) ?? UsualViewerSeconds);
    }

    private static PlacementOptions OptionsOf(Call call)
    {
        call.AtMostOneOf(On, Candidates);
        call.AtMostOneOf(Share, Count);
        if (call.Has(ViewerList.Density) && !call.Has(Keep) && !call.Has(Candidates))
        {
            throw new UsageException(
                "--density needs the pixels column of --keep or --candidates. For other cameras, give --range.");
        }

        (ViewLimits limits, double percent, int? count) = (call.Limits(), call.Number(Share) ?? 100, call.Integer(Count));
        if (percent is <= 0 or > 100)
            throw call.Wrong(Share, "a percentage of more than 0 and at most 100");
        if (count < 1)
            throw call.Wrong(Count, "at least 1");

        GuardSites on = Enum.Parse<GuardSites>(call.Choice(On) ?? "walls", ignoreCase: true);
        return on == GuardSites.Edges && call.Has(Flag.FieldOfView)
            ? throw new UsageException("--fov does not go with --on edges: a wall looks every way.")
            : new PlacementOptions { On = on, Range = limits.Range, FieldOfView = limits.FieldOfView, Share = percent / 100, Count = count };
    }

    // A camera on a thin wall hangs on one side of it. Where its heading does not say which, each side is a candidate.
    private static IEnumerable<GuardCandidate> CandidatesAt(ListedViewer viewer, MapSite layout)
    {
        (Point2 at, ViewLimits limits) = (viewer.Eye.Point, viewer.Outlook.Limits);
        double step = 1e-7 * (layout.Map.Bounds.Width + layout.Map.Bounds.Height);
        IEnumerable<Point2> places = viewer is { Eye.Fit: PointFit.BetweenSides, Outlook: { Heading: null, FieldOfView: < 360 } }
            ? Enumerable.Range(0, 4).Select(quarter => 0.7 + (quarter * Math.PI / 2))
                .Select(angle => new Point2(at.X + (step * Math.Cos(angle)), at.Y + (step * Math.Sin(angle))))
                .Where(layout.Scene.IsFree)
            : [at];
        return places.Select(place =>
            new GuardCandidate(place, viewer.Outlook.Heading is null ? null : limits.Heading, limits.FieldOfView, limits.Range));
    }

    private sealed class SearchLine(Job job) : IProgress<PlacementProgress>, IDisposable
    {
        private readonly ProgressBar bar = new(job.Terminal, "placing");

        public void Report(PlacementProgress value)
        {
            bar.Say($"best {value.Guards:N0}, seeing {Readable.Number(100 * value.Share, 4)}%; bound {value.LowerBound:N0}. " +
                "Ctrl-C takes the best.");
            job.Results.Overlay?.Interim?.Invoke(PlaceReport.Show(new PageOverlay(), value.Viewers, value.LowerBound));
        }

        public void Dispose() => bar.Dispose();
    }
}

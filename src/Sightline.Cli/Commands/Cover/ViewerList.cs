namespace Sightline.Cli.Commands.Cover;

/// <summary>A viewer as the user gave it: a row of the points file, or a route.</summary>
/// <param name="Id">Its id, or else its number among the rows or the routes.</param>
/// <param name="Source">Where it was given, for messages.</param>
internal sealed record ListedViewer(string Id, string Source)
{
    public PointRow? Row { get; init; }

    /// <summary>The names of its file's other columns, but for limits, each with its place among the row's cells.</summary>
    public IReadOnlyList<(string Name, int Place)> Others { get; init; } = [];

    /// <summary>A route's points, in the plane.</summary>
    public Point2[]? Route { get; set; }

    public Outlook Outlook { get; set; }

    public SettledPoint Eye { get; set; }

    /// <summary>Its place in the coverage, or null if it is left out.</summary>
    public int? Index { get; set; }
}

/// <summary>Reads a run's viewers and puts them on the map. One that cannot be used is left out, with a warning.</summary>
internal sealed class ViewerList
{
    public static readonly Flag Density = new(
        "--density", "D", "End each camera's range where it has D pixels to a unit of length, by its pixels and fov columns.");

    private readonly Job job;
    private readonly Site site;
    private readonly List<Viewer> used = [];
    private readonly List<string> warnings = [];

    /// <param name="job">The run.</param>
    /// <param name="file">The flag that names the points file, if it is given.</param>
    /// <param name="routes">Routes that are viewers too.</param>
    /// <param name="choosesHeadings">Whether a row may leave its heading to be chosen.</param>
    public ViewerList(Job job, Flag file, RouteInput? routes = null, bool choosesHeadings = false)
    {
        (this.job, site) = (job, job.Site);
        List<ListedViewer> legible = job.Call.Has(file) ? ReadPoints(file, choosesHeadings) : [];
        Layout = site.Layout.ForViewers([.. legible.Select(viewer => viewer.Eye)]);
        legible.ForEach(Use);
        if (routes is not null)
            AddRoutes(routes);
    }

    /// <summary>Every row and then every route, in order.</summary>
    public List<ListedViewer> All { get; } = [];

    public IEnumerable<ListedViewer> Used => All.Where(viewer => viewer.Index is not null);

    /// <summary>The map, with its walls led through any viewers that stand on both sides of them.</summary>
    public MapSite Layout { get; }

    /// <summary>The names of the file's other columns.</summary>
    public IReadOnlyList<string> OtherColumns { get; private set; } = [];

    /// <summary>The places of those that are not limits.</summary>
    public int[] Carried { get; private set; } = [];

    public static void CheckFlags(Call call)
    {
        RowLimits.OfFlags(call);
        call.Positive(Density);
        foreach (Flag flag in (Flag[])[Density, Flag.FieldOfView])
            call.Needs(flag, Flag.Points);
    }

    public Coverage Cover(int depth)
    {
        Coverage coverage;
        using (ProgressBar progress = new(job.Terminal, "covering"))
        {
            coverage = Layout.Scene.Cover(used, new CoverageOptions
            {
                Depth = depth,
                Floor = Layout.Floor,
                Doors = Layout.Doors,
                Progress = progress,
                Cancellation = job.Terminal.Cancellation,
            });
        }

        Lazy<MapSite> opened = new(() =>
        {
            DoorState doors = site.Scene.CreateDoorState();
            doors.SetAll(true);
            return site.Layout.WithDoors(doors);
        });

        // A viewer off the floor may look in through a window. One that does not is more likely in a wall than redundant.
        foreach (ListedViewer viewer in Used.Where(viewer => viewer.Eye.Fit == PointFit.OffFloor))
        {
            if (coverage.AreaSeenBy(viewer.Index!.Value) == 0)
            {
                string cure = opened.Value.Settle(viewer.Eye.Point).Fit == PointFit.OffFloor
                    ? "--snap D moves it out of a wall."
                    : "A shut door is in the way, which --doors open would open.";
                LeaveOut(viewer, $"The point {viewer.Row!.Value.First} {site.OffFloor}, and sees none of it. {cure}");
            }
        }

        Report();
        return coverage;
    }

    /// <summary>Warns of those that are left out, and gives the others.</summary>
    public ListedViewer[] Report()
    {
        job.Terminal.Warn(warnings);

        // The viewer shows the bare floor until the first camera is put on it.
        return Used.Any() || job.Results.Overlay is not null
            ? [.. Used]
            : throw new ArgumentException("There is no viewer that can be used.");
    }

    private static Outlook WithinDensity(Outlook outlook, PointReader reader, in PointRow row, double density)
    {
        if (reader.Number(row, "pixels") is not { } pixels)
            return outlook;
        if (pixels <= 0)
            throw reader.Error(row, "pixels", $"A picture's width must be more than 0, but is {Readable.Number(pixels)}.");
        if (!double.IsInteger(pixels))
        {
            throw reader.Error(row, "pixels",
                $"A picture's width is a whole number, but is {Readable.Number(pixels)}. Save it with no thousands separator.");
        }

        double range = Viewer.RangeForDensity(pixels, outlook.Limits.FieldOfView ?? (2 * Math.PI), density);
        return outlook with { Range = Math.Clamp(range, double.Epsilon, outlook.Range ?? Point2.MaxCoordinate) };
    }

    // Returns the rows that could be read.
    private List<ListedViewer> ReadPoints(Flag file, bool choosesHeadings)
    {
        using PointReader reader = job.Inputs.OpenPoints(file, site);
        (RowLimits limits, double? density, string name) =
            (new(job, reader, choosesHeadings), job.Call.Positive(Density), job.Inputs.NameOf(file));
        if (density is not null && !reader.HasColumn("pixels"))
            throw new ArgumentException($"--density needs a pixels column, each picture's width, and {name} has none.");
        if (density is null && reader.HasColumn("pixels"))
            job.Terminal.Tell("note: The pixels column limits a camera's range only with --density D.");

        Carried = [.. Enumerable.Range(0, reader.Columns.Count).Except(RowLimits.Columns.Select(reader.IndexOf))];
        OtherColumns = reader.Columns;
        (string, int)[] others = [.. PointsFile.CarriedNames(Carried.Select(place => OtherColumns[place]), []).Zip(Carried)];
        List<ListedViewer> legible = [];
        foreach (PointRow row in reader.ReadAll())
        {
            job.Terminal.Cancellation.ThrowIfCancellationRequested();
            string id = string.IsNullOrEmpty(row.Id) ? $"{All.Count + 1}" : row.Id;
            string? unread = row.Problem ?? (IsTotal(row) ? "This row holds the totals of those above." : null);
            All.Add(new ListedViewer(id, $"{name}, line {row.Line}") { Row = row, Others = others });
            if ((unread ?? Read(All[^1], row, reader, limits, density)) is { } problem)
                LeaveOut(All[^1], problem);
            else
                legible.Add(All[^1]);
        }

        if (legible.Count(viewer => site.IsFarOff(viewer.Eye.Point)) is > 0 and int farOff)
            warnings.Add($"{name} has {Readable.Count(farOff, "row")} {site.FarOffAdvice()}");
        if (density is not null &&
            legible.Count(viewer => reader.Number(viewer.Row!.Value, "pixels") is null) is > 0 and int blank)
        {
            warnings.Add($"{name} has {Readable.Count(blank, "row")} with no pixels, which --density does not limit.");
        }

        return legible;
    }

    // The sums under a short list may well pass for one more camera.
    private bool IsTotal(PointRow row)
    {
        if (row.Id?.TrimEnd(':').ToUpperInvariant() is not ("TOTAL" or "TOTALS" or "SUM" or "GRAND TOTAL") || All.Count == 0)
            return false;
        double sum = All.Sum(above => above.Row is { Problem: null } read ? read.First.X : 0);
        return Math.Abs(row.First.X - sum) <= 0.01 * Math.Abs(sum);
    }

    private void AddRoutes(RouteInput routes)
    {
        using ProgressBar progress = new(job.Terminal, "routes");
        for (int i = 0; i < routes.Lines.Count; i++)
        {
            double? range = job.Call.Number(Flag.Range);
            ListedViewer viewer =
                new(routes.Lines[i].Id ?? $"route {i + 1}", routes.NameOf(i)) { Outlook = new(null, null, range) };
            All.Add(viewer);
            try
            {
                viewer.Route = routes.Settled(i);
                Use(viewer, new Viewer(site.Scene.ViewAlong(viewer.Route, RouteInput.Options(job, range))));
            }
            catch (ArgumentException error)
            {
                LeaveOut(viewer, site.Explain(error));
            }

            progress.Report((i + 1.0) / routes.Lines.Count);
        }
    }

    // Returns what is wrong with its row, if anything is.
    private string? Read(ListedViewer viewer, in PointRow row, PointReader reader, RowLimits limits, double? density)
    {
        try
        {
            viewer.Outlook = density is null ? limits.Of(row) : WithinDensity(limits.Of(row), reader, row, density.Value);
            viewer.Eye = site.Settle(site.ToPlane(row.First), viewer.Outlook.Facing);
            return null;
        }
        catch (MapFileException error)
        {
            return error.Cause;
        }
        catch (ArgumentException error)
        {
            return site.Explain(error);
        }
    }

    private void Use(ListedViewer viewer)
    {
        Viewer placed = Layout.ToViewer(viewer.Eye, viewer.Outlook.Limits);
        if (Layout.Scene.IsFree(placed.Position))
            Use(viewer, placed);
        else
            LeaveOut(viewer, $"The point {viewer.Row!.Value.First} is inside a solid or off the floor.");
    }

    private void Use(ListedViewer listed, Viewer viewer)
    {
        listed.Index = used.Count;
        used.Add(viewer);
    }

    private void LeaveOut(ListedViewer viewer, string problem)
    {
        viewer.Index = null;
        warnings.Add($"{viewer.Source}: {problem} It is left out.");
    }
}

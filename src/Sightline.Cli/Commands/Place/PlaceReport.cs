using Sightline.Cli.Commands.Cover;

namespace Sightline.Cli.Commands.Place;

/// <summary>Writes a plan: its guards, what <c>cover</c> finds that they see, and how far the plan is proven.</summary>
internal sealed class PlaceReport
{
    private const int MostListed = 20;

    private readonly Job job;
    private readonly Site site;
    private readonly MapSite layout;
    private readonly PlacementOptions options;
    private readonly GuardPlan plan;
    private readonly Coverage coverage;

    // The kept cameras, and then the new ones unless those are edges.
    private readonly List<(string Id, Point2 Typed, Outlook Outlook)> cameras;

    // The row that each of those came from, if any did.
    private readonly List<ListedViewer?> sources;

    public PlaceReport(
        Job job, MapSite planned, PlacementOptions options, GuardPlan plan, ListedViewer[] kept, ListedViewer[] offered)
    {
        (this.job, site, this.options, this.plan) = (job, job.Site, options, plan);
        ILookup<Point2, ListedViewer> rows = offered.ToLookup(viewer => viewer.Eye.Point);
        cameras = [.. kept.Select(viewer => (viewer.Id, viewer.Row!.Value.First, viewer.Outlook))];
        sources = [.. kept];
        foreach (Viewer guard in IsEdges ? [] : plan.Guards)
        {
            ListedViewer? given = rows[guard.Position].FirstOrDefault(
                row => row.Outlook.Heading is null || row.Outlook.Limits.Heading == guard.Limits.Heading);
            string id = given?.Row!.Value.Id ?? $"{(kept.Length > 0 ? "new-" : "")}{cameras.Count - kept.Length + 1}";
            cameras.Add((id, given?.Row!.Value.First ?? site.ToFile(guard.Position), OutlookOf(guard.Limits)));
            sources.Add(given);
        }

        // The share is judged from the numbers as they are written, just as cover would read them.
        SettledPoint[] eyes =
            [.. cameras.Select(camera => site.Layout.Settle(site.ToPlane(camera.Typed), camera.Outlook.Facing))];
        layout = IsEdges ? planned : site.Layout.ForViewers(eyes);
        coverage = IsEdges ? plan.Coverage : layout.Scene.Cover(
            [.. eyes.Zip(cameras, (eye, camera) => layout.ToViewer(eye, camera.Outlook.Limits))],
            new CoverageOptions { Floor = layout.Floor, Doors = layout.Doors, Cancellation = options.Cancellation });
    }

    private bool IsEdges => options is { On: GuardSites.Edges, Candidates: null };

    private string Noun => IsEdges ? "edge" : plan.Guards.Any(guard => guard.Limits.FieldOfView < Math.Tau) ? "camera" : "guard";

    private string Count => Readable.Count(plan.Guards.Count, (options.Keep.Count > 0 ? "new " : "") + Noun);

    public void Write()
    {
        bool hasSummary = job.Destination.Format == OutputFormat.Summary && job.Results.Overlay is null;
        if (!hasSummary)
            job.Terminal.Tell($"note: {coverage.ShareSeen()} of the floor is seen with {Count}. {Verdict()}");
        if (plan.OutOfReach is { } left && !hasSummary)
            job.Terminal.Warn($"No candidate sees {Describe(left)}.");

        string[] kept = options.Keep.Count > 0 ? ["kept"] : [];
        string[] columns = IsEdges
            ? ["edge", "lower_bound", "x1", "y1", "x2", "y2", "id"]
            : ["x", "y", .. RowLimits.Columns, "lower_bound", "id", .. kept];

        // A plan that is kept and added to brings its old bound, which no longer holds.
        string[] others = IsEdges ? [] : [.. sources.SelectMany(source => source?.Others ?? [], (_, other) => other.Name)
            .Distinct().Where(name => name is not ("lower_bound" or "kept"))];
        job.Results.Write(
            [.. columns, .. PointsFile.CarriedNames(others, columns)],
            IsEdges ? FillEdges : rows => FillCameras(rows, others), Summarise, Draw,
            page => Show(page, plan.Guards, plan.LowerBound));
    }

    /// <summary>Gives the viewer a plan's new cameras.</summary>
    public static PageOverlay Show(PageOverlay overlay, IReadOnlyList<Viewer> guards, int lowerBound)
    {
        if (guards.Count > CameraFile.MostCameras)
        {
            throw new ArgumentException(
                $"This takes {Readable.Count(guards.Count, "camera")}, too many for the viewer. Keep to a box, or run the command.");
        }

        overlay.Cameras = [.. guards.Select(guard => CameraFile.CameraAt(null, guard.Position, OutlookOf(guard.Limits)))];
        return overlay.Say("lower bound", lowerBound);
    }

    // Nine places are finer than any camera is aimed, and keep whole degrees whole.
    private static Outlook OutlookOf(ViewLimits limits) => limits.FieldOfView is < Math.Tau and double field
        ? new(Math.Round(double.RadiansToDegrees(limits.Heading), 9) % 360, Math.Round(double.RadiansToDegrees(field), 9),
            limits.Range)
        : new(null, null, limits.Range);

    private void FillCameras(ResultRows rows, string[] others)
    {
        foreach ((int index, (string id, Point2 typed, Outlook outlook)) in cameras.Index())
        {
            bool isKept = index < options.Keep.Count;
            Dictionary<string, object?> cells = sources[index] is { Row: { } row } source
                ? source.Others.ToDictionary(other => other.Name, other => row.Cells.ElementAtOrDefault(other.Place))
                : [];
            rows.Carry(Array.ConvertAll(others, name => cells.GetValueOrDefault(name)));
            rows.Add(typed).Add(outlook.Heading).Add(outlook.FieldOfView).Add(outlook.Range)
                .Add(options.Keep.Count + plan.LowerBound).Add(id);
            (options.Keep.Count > 0 ? rows.Add(isKept) : rows)
                .End(ResultShape.Of(site.ToPlane(typed)).As(isKept ? "kept" : "viewers"));
        }
    }

    private void FillEdges(ResultRows rows)
    {
        foreach (int edge in plan.Edges)
        {
            Wall wall = layout.Scene.Walls[edge];
            rows.Add(edge).Add(plan.LowerBound).Add(site.ToFile(wall.Start)).Add(site.ToFile(wall.End)).Add(wall.Id)
                .End(ResultShape.Of(new Segment2(wall.Start, wall.End)).As("viewers"));
        }
    }

    private string Verdict()
    {
        string tried = $"the {plan.CandidateCount:N0} {(options.FieldOfView < Math.Tau || Noun == "camera" ? "places and headings" : "places")} tried";
        string scope = plan.BoundScope switch
        {
            BoundScope.Question => "",
            BoundScope.Candidates => $", of {tried}",
            _ => $", of {tried} and with areas taken at sample points",
        };
        string bound = plan.IsFewest
            ? $"That is the fewest{(options.Count is null && plan.OutOfReach is null ? "" : " that see so much")}: it is proven."
            : $"The lower bound is {plan.LowerBound:N0}{scope}.";
        string most = plan.ShareBound is not { } share || plan.Coverage.IsComplete ? ""
            : plan.BoundScope == BoundScope.Question && share - plan.Coverage.SeenShare < 1e-7 ? $" No {options.Count} see more."
            : $" Likewise, no {options.Count} see more than {Readable.Number(Math.Ceiling(1000 * share) / 10)}%.";
        return bound + most + (plan.WasStopped ? " The search was stopped early." : "");
    }

    private string Describe(Region2 left) =>
        $"{Readable.Count(left.Parts.Count, "part")} of the floor, with an area of {site.Area(left.Area)}: " +
        Readable.List(left.Parts.Select(part => CoverSummary.Whereabouts(site, part)));

    private void Summarise(Summary summary)
    {
        summary.Add("placed", Count + (options.Keep.Count > 0 ? $", beside {options.Keep.Count:N0} kept" : ""))
            .Add("", Verdict());
        CoverSummary.AddShare(summary, site, coverage);
        if (!coverage.IsComplete && coverage.SeenShare > 1 - 1e-9)
            summary.Add("", "These are slivers, left by the rounding of coordinates or angles.");
        if (plan.OutOfReach is { } left)
            summary.Add("out of reach", Describe(left));

        string[] lines = IsEdges
            ? [.. plan.Edges.Select(
                edge => $"{edge}: {site.Place(new Segment2(layout.Scene.Walls[edge].Start, layout.Scene.Walls[edge].End))}")]
            : [.. cameras.Skip(options.Keep.Count).Select(camera => $"{camera.Id}: {Readable.Point(camera.Typed)}" +
                (camera.Outlook.Heading is { } heading ? $", heading {Readable.Number(heading, 4)}" : ""))];
        foreach ((int index, string line) in lines.Take(MostListed).Index())
            summary.Add(index == 0 ? Noun + "s" : "", line);
        if (lines.Length > MostListed)
            summary.Add("", $"and {lines.Length - MostListed:N0} more. Add --format csv for all.");
    }

    // A dot right on a thin wall would not show which side the guard is on.
    private Viewer OffItsWall(Viewer guard)
    {
        if (guard.Sight is not null || guard.Limits.FieldOfView < Math.Tau)
            return guard;

        ViewLimits near = new() { Range = Math.Max(layout.Floor.Bounds.Width, layout.Floor.Bounds.Height) / 70 };
        IsovistMeasures around = layout.Scene.View(guard.Position, near, layout.Doors).Measure();
        (double y, double x) = Math.SinCos(around.DriftAngle);
        return new Viewer(new Point2(guard.Position.X + (around.Drift * x), guard.Position.Y + (around.Drift * y)));
    }

    private MapPicture Draw()
    {
        MapPicture picture = CoverPicture.Draw(
            site, layout, coverage, [.. coverage.Viewers.Select(
                (viewer, index) => (index < cameras.Count ? cameras[index].Id : "", OffItsWall(viewer)))]);
        picture.Title = $"{Count}{(plan.IsFewest ? ", the fewest," : "")} for {coverage.ShareSeen()} of the floor";
        if (plan.OutOfReach is { } left)
        {
            MarkStyle style = new(Colour.Hex(0xB3401A));
            picture.Panel.Polygons(left.ToPolygons(site.Tolerance), style);
            picture.Key("out of reach", style);
        }

        MarkStyle lit = PictureTheme.Route with { Stroke = PictureTheme.Green, Width = 5 };
        Wall[] walls = [.. plan.Edges.Select(edge => layout.Scene.Walls[edge])];
        picture.Panel.Lines(walls.Select(wall => new[] { wall.Start, wall.End }), lit, PictureLayer.Top);
        return walls.Length > 0 ? picture.Key("chosen edge", lit) : picture;
    }
}

namespace Sightline.Native.Exports;

/// <summary>Batches of questions about a scene.</summary>
internal static unsafe class QuestionExports
{
    // Rows to a job: enough to hide the cost of sharing them, and few enough to stop soon when cancelled.
    private const int Views = 128, SightLines = 1024, Scans = 16, Counts = 8, Paths = 8;

    // Where a target stands that has no place in the map's plane.
    private static readonly Point2 OutOfSight = new(Point2.MaxCoordinate, Point2.MaxCoordinate);

    [UnmanagedCallersOnly(EntryPoint = "sightline_view")]
    public static Status View(ulong scene, CViewers* viewers, CWork* work, ulong* views) => Ask(scene, work, batch =>
    {
        ViewerRows rows = Looking(viewers);
        object?[] results = new object?[Flat.Many(views, (nuint)rows.Count).Length];
        batch.Run(rows.Count, Views, Answer, row => results[row] = null);
        Handles.AddEach(results, new Span<ulong>(views, rows.Count));

        bool Answer(Asker asker, int row)
        {
            VisibleRegion view = new();
            results[row] = new RegionResult(batch.Snapshot, view);
            return asker.TryView(rows.PointAt(row), rows.LimitsAt(row), view);
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_measure")]
    public static Status Measure(ulong scene, CViewers* viewers, CWork* work, CMeasures* measures) => Ask(scene, work, batch =>
    {
        ViewerRows rows = Looking(viewers);
        batch.Run(Flat.Many(measures, (nuint)rows.Count).Length, Views, Answer, row => measures[row] = CMeasures.Blank);

        bool Answer(Asker asker, int row)
        {
            if (!asker.TryView(rows.PointAt(row), rows.LimitsAt(row), asker.Region))
                return false;
            measures[row] = CMeasures.Of(asker.Region);
            return true;
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_view_areas")]
    public static Status Areas(ulong scene, CViewers* viewers, CWork* work, double* areas) => Ask(scene, work, batch =>
    {
        ViewerRows rows = Looking(viewers);
        batch.Run(Flat.Many(areas, (nuint)rows.Count).Length, Views, Answer, row => areas[row] = double.NaN);

        bool Answer(Asker asker, int row)
        {
            if (!asker.TryView(rows.PointAt(row), rows.LimitsAt(row), asker.Region))
                return false;
            areas[row] = asker.Region.Area;
            return true;
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_count_viewers")]
    public static Status CountViewers(ulong scene, CViewers* viewers, Point2* xy, nuint count, CWork* work, int* counts) =>
        Ask(scene, work, batch =>
        {
            ViewerRows rows = Looking(viewers);
            var settled = new SettledPoint[Flat.Points(xy, count).Length];
            Flat.Many(counts, count).Clear();
            batch.Run(settled.Length, SightLines, Settle, row => settled[row] = new SettledPoint(OutOfSight, PointFit.Clear));
            Targets targets = new(settled, batch.Snapshot.Site.Map.Bounds);
            batch.Run(rows.Count, Counts, Answer, _ => { });

            bool Settle(Asker asker, int row)
            {
                settled[row] = asker.Settle(xy[row]);
                return true;
            }

            bool Answer(Asker asker, int row)
            {
                if (!asker.TryView(rows.PointAt(row), rows.LimitsAt(row), asker.Region))
                    return false;
                targets.Count(asker.Region, new Span<int>(counts, settled.Length));
                return true;
            }
        });

    [UnmanagedCallersOnly(EntryPoint = "sightline_sees")]
    public static Status Sees(ulong scene, Point2* from, Point2* to, nuint count, CWork* work, sbyte* visible) =>
        Ask(scene, work, batch =>
        {
            Flat.Points(from, count);
            Flat.Points(to, count);
            batch.Run(Flat.Many(visible, count).Length, SightLines, Answer, row => visible[row] = -1);

            bool Answer(Asker asker, int row) => asker.TrySees(from[row], to[row], out *(bool*)(visible + row));
        });

    [UnmanagedCallersOnly(EntryPoint = "sightline_is_free")]
    public static Status IsFree(ulong scene, Point2* xy, nuint count, CWork* work, sbyte* isFree) => Ask(scene, work, batch =>
    {
        Flat.Points(xy, count);
        batch.Run(Flat.Many(isFree, count, "is_free").Length, SightLines, Answer, row => isFree[row] = 0);

        bool Answer(Asker asker, int row)
        {
            isFree[row] = (sbyte)(asker.IsFree(xy[row]) ? 1 : 0);
            return true;
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_scan")]
    public static Status Scan(
        ulong scene, CViewers* viewers, int beams, CWork* work, double* distances) => Ask(scene, work, batch =>
    {
        ViewerRows rows = new(viewers);
        CheckBeams(beams);
        Flat.Many(distances, (nuint)rows.Count);
        batch.Run(
            rows.Count,
            Scans,
            (asker, row) => asker.TryScan(rows.PointAt(row), rows.LimitsAt(row), Row(row)),
            row => Row(row).Fill(double.NaN));

        Span<double> Row(int row) => new(distances + ((long)row * beams), beams);
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_scan_angles")]
    public static Status ScanAngles(int beams, double fov, double* angles) => Boundary.Run(() =>
    {
        RangeScanner scanner = new(beams, (CLimits.None with { FieldOfView = fov }).Checked().InRadians.FieldOfView);
        Span<double> all = Flat.Many(angles, (nuint)beams);
        for (int beam = 0; beam < beams; beam++)
            all[beam] = double.RadiansToDegrees(scanner.AngleOf(beam));
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_find_paths")]
    public static Status FindPaths(
        ulong scene, Point2* from, Point2* to, nuint count, double radius, CWork* work, double* lengths, ulong* paths) =>
        Ask(scene, work, batch =>
        {
            Flat.Points(from, count);
            int rows = Flat.Points(to, count).Length;
            _ = new Walker(batch.Snapshot.Loaded.Scene, radius);
            object?[] results = new object?[paths is null ? 0 : rows];
            batch.Run(rows, Paths, (asker, row) => Keep(row, asker.TryPath(from[row], to[row], radius)), row => Keep(row, null));
            Handles.AddEach(results, new Span<ulong>(paths, results.Length));

            bool Keep(int row, Route? route)
            {
                if (lengths is not null)
                    lengths[row] = route?.Length ?? double.NaN;
                if (paths is not null && route is not null)
                    results[row] = new PathResult(batch.Snapshot, route);
                return route is not null;
            }
        });

    [UnmanagedCallersOnly(EntryPoint = "sightline_view_along")]
    public static Status ViewAlong(
        ulong scene, CShape* routes, double range, CWork* work, ulong* views) => Ask(scene, work, batch =>
    {
        Point2[][] lines = FlatShapes.Lines(routes);
        (MapSite site, AlongOptions options) = (batch.Snapshot.Site, Along(batch, range));
        object?[] results = new object?[Flat.Many(views, (nuint)lines.Length).Length];
        batch.Run(lines.Length, 1, Answer, row => results[row] = null);
        Handles.AddEach(results, new Span<ulong>(views, lines.Length));

        bool Answer(Asker asker, int row)
        {
            Point2[] route = site.SettleRoute(Array.ConvertAll(lines[row], site.Map.Coordinates.Take));
            Region2 seen = site.Scene.ViewAlong(route, options);
            if (IsUnbounded(site, seen, options))
                asker.Notes.Unbounded.Add(row);
            results[row] = new RegionResult(batch.Snapshot, seen) { Route = route };
            return true;
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_view_of")]
    public static Status ViewOf(
        ulong scene, byte* id, int whole, double range, CWork* work, ulong* view) => Ask(scene, work, batch =>
    {
        (MapSite site, AlongOptions options) = (batch.Snapshot.Site, Along(batch, range));
        Landmark landmark = new(site.Scene, Flat.Text(id));
        Region2 region = whole == 0 ? landmark.ViewOfAny(options) : landmark.ViewOfAll(options);
        if (site.Inside is not null)
            region = CoverageExports.Cover(site, [new Viewer(region)], 1, batch.Work).Seen;
        if (IsUnbounded(site, region, options))
            new RowNotes { Unbounded = { Count = 1 } }.Warn(batch.Snapshot);
        Flat.One(view) = Handles.Add(new RegionResult(batch.Snapshot, region));
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_grid")]
    public static Status Grid(ulong scene, double step, CWork* work, CShape* points) => Ask(scene, work, batch =>
    {
        List<Point2> cells = [];
        foreach (Point2 cell in batch.Snapshot.Site.Cells(step))
        {
            batch.Work.Cancellation.ThrowIfCancellationRequested();
            cells.Add(batch.Snapshot.Coordinates.ToFile(cell));
        }

        CoverageExports.WarnIfOpen(batch.Snapshot);
        Flat.One(points) = FlatShapes.Lend(CollectionsMarshal.AsSpan(cells), [], []);
    });

    public static Status Ask(ulong scene, CWork* work, Action<QuestionBatch> questions) =>
        Boundary.Run<EditableScene>(scene, target => target.Ask(Work.Of(work), questions));

    public static ViewerRows Looking(CViewers* viewers)
    {
        ViewerRows rows = new(viewers);
        if (rows is { HasHeading: true, HasField: false })
            Boundary.Warn("There is a heading but no fov, so each viewer sees all round.");
        return rows;
    }

    public static void CheckBeams(int beams)
    {
        if (beams < 1 || beams > RangeScanner.MaxBeams)
            throw new ArgumentException($"There must be from 1 to {RangeScanner.MaxBeams} beams, but there are {beams}.");
    }

    private static AlongOptions Along(QuestionBatch batch, double range)
    {
        ViewLimits limits = batch.Snapshot.Site.Limit((CLimits.None with { Range = range }).Checked().InRadians);
        return new AlongOptions
        {
            Range = limits.Range,
            Bounds = limits.Bounds,
            Tolerance = batch.Snapshot.Tolerance,
            Doors = batch.Snapshot.Site.Doors,
            Cancellation = batch.Work.Cancellation,
        };
    }

    private static bool IsUnbounded(MapSite site, Region2 region, AlongOptions options) =>
        options is { Range: null, Bounds: null } && !site.Scene.HasFloor &&
        region.Sides.ToArray().Any(side => side.Kind == RegionSideKind.Bounds);
}

using System.Text.Json.Nodes;

namespace Sightline.Native.Exports;

/// <summary>What many viewers see together.</summary>
internal static unsafe class CoverageExports
{
    private const int ViewersPerJob = 64;

    [UnmanagedCallersOnly(EntryPoint = "sightline_cover")]
    public static Status Cover(
        ulong scene, CViewers* viewers, ulong* regions, nuint regionCount, int depth, CWork* work, ulong* coverage) =>
        QuestionExports.Ask(scene, work, batch =>
        {
            ref ulong handle = ref Flat.One(coverage);
            Snapshot snapshot = batch.Snapshot;
            RequireFloor(snapshot);
            Viewer[] sights = Array.ConvertAll(
                Flat.Many(regions, regionCount).ToArray(), region => new Viewer(Handles.Get<RegionResult>(region).In(snapshot)));
            ViewerRows rows = QuestionExports.Looking(viewers);
            var eyes = new SettledPoint[rows.Count];
            var standing = new Viewer[rows.Count];
            batch.Run(rows.Count, ViewersPerJob, Stand, row => (standing[row], eyes[row]) = (new Viewer(Region2.Empty), default));

            Coverage result = Cover(snapshot.Site.Through(eyes), [.. standing, .. sights], depth, batch.Work);
            bool[] isBlank = Array.ConvertAll(standing, viewer => viewer.Sight is not null);

            // A viewer off the floor may look in through a window. One that does not is more likely in a wall than redundant.
            int[] outside =
            [
                .. Enumerable.Range(0, rows.Count)
                .Where(row => eyes[row].Fit == PointFit.OffFloor && result.AreaSeenBy(row) == 0),
            ];
            if (outside.Length > 0)
            {
                CallError first = new Asker(snapshot, null, explains: true).OffFloor(rows.PointAt(outside[0]));
                if (batch.Work.IsStrict)
                    throw first.InRow(outside[0], rows.Count);
                Boundary.Warn($"None of the floor is seen by {Readable.Count(outside.Length, "viewer")}. " +
                    $"The first is row {outside[0]}: {first.Message}");
                Array.ForEach(outside, row => isBlank[row] = true);
            }

            WarnIfOpen(snapshot);
            handle = Handles.Add(new CoverageResult(snapshot, result, isBlank));

            bool Stand(Asker asker, int row)
            {
                CLimits limits = rows.LimitsAt(row);
                Point2 eye = (eyes[row] = asker.Settle(rows.PointAt(row), limits.Facing)).Point;
                standing[row] = new Viewer(eye, limits.InRadians);

                // A view from a point that is not free says why.
                return eyes[row].Fit == PointFit.BetweenSides || snapshot.Site.Scene.IsFree(eye) ||
                    asker.TryView(rows.PointAt(row), limits, asker.Region);
            }
        });

    [UnmanagedCallersOnly(EntryPoint = "sightline_coverage_region")]
    public static Status Region(ulong coverage, int which, int number, ulong* region) => Boundary.Run<CoverageResult>(
        coverage, result => Flat.One(region) = Handles.Add(new RegionResult(result.Snapshot, which switch
        {
            0 => result.Coverage.SeenByExactly(number),
            1 => result.Coverage.SeenByAtLeast(number),
            2 => result.Coverage.SeenBy(number),
            3 => result.Coverage.SeenOnlyBy(number),
            _ => throw new ArgumentException($"A coverage has no regions of the kind {which}."),
        })));

    [UnmanagedCallersOnly(EntryPoint = "sightline_coverage_viewers")]
    public static Status Viewers(ulong coverage, nuint count, CWork* work, CShare* shares) =>
        Boundary.Run<CoverageResult>(coverage, result =>
        {
            Coverage all = result.Coverage;
            if (Flat.Many(shares, count).Length != all.Viewers.Count)
                throw new ArgumentException($"The coverage has {Readable.Count(all.Viewers.Count, "viewer")}, not {count}.");
            Work.Of(work).Share(all.Viewers.Count, ViewersPerJob, () => row => shares[row] = result.IsBlank(row)
                ? new CShare(double.NaN, double.NaN, double.NaN)
                : new CShare(all.AreaSeenBy(row), all.SeenOnlyBy(row).Area, all.IsRedundant(row) ? 1 : 0));
        });

    [UnmanagedCallersOnly(EntryPoint = "sightline_coverage_objects")]
    public static Status Objects(ulong coverage, CWork* work, CText* json) => Boundary.Run<CoverageResult>(coverage, result =>
    {
        IReadOnlyList<ObjectCover> objects = result.Coverage.GetObjects(new StopWhen(Work.Of(work).Cancellation));
        Flat.One(json) = Flat.LendJson(new JsonArray([.. objects.Select(item => new JsonObject
        {
            ["id"] = item.Id,
            ["length"] = item.Length,
            ["seen_length"] = item.SeenLength,
            ["viewers"] = new JsonArray([.. item.Viewers.Where(row => !result.IsBlank(row)).Select(row => (JsonNode)row)]),
        })]));
    });

    public static Coverage Cover(MapSite site, IEnumerable<Viewer> viewers, int depth, Work work)
    {
        // A coverage keeps its token, and the caller may cancel its own later, for some other call.
        using var duringCall = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        return site.Scene.Cover(viewers, new CoverageOptions
        {
            Depth = depth,
            Floor = site.Floor,
            Doors = site.Doors,
            MaxThreads = work.Threads,
            Cancellation = duringCall.Token,
        });
    }

    public static void WarnIfOpen(Snapshot snapshot)
    {
        if (snapshot.Site is { Inside: { } start, Bounds: null, Map.Frame: null, Floor.IsEnclosed: false })
        {
            Boundary.Warn($"No walls close round {snapshot.Place(start)}, so the floor takes in the outdoors as far as the " +
                "map's box. Close the gap with a snap, another layer or closed doors, or give the scene bounds.");
        }
    }

    private static void RequireFloor(Snapshot snapshot)
    {
        if (snapshot.Site is { Map: { Floors.Count: 0, Frame: null } map, Inside: null, Bounds: null })
        {
            throw new ArgumentException(
                "The scene has no floor, so there is no end to what could be covered. Make it with the option inside, a point " +
                $"in the building, or bounds, a box of open ground. It spans {snapshot.Place(map.Bounds.Min)} to " +
                $"{snapshot.Place(map.Bounds.Max)}.");
        }
    }

    private sealed class StopWhen(CancellationToken cancellation) : IProgress<double>
    {
        public void Report(double value) => cancellation.ThrowIfCancellationRequested();
    }
}

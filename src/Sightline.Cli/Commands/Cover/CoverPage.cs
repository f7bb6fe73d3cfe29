namespace Sightline.Cli.Commands.Cover;

/// <summary>What the viewer shows of a coverage, and of one more camera that moves over it.</summary>
/// <remarks>
/// The cameras that stand still are covered once. The moving one can only take floor away from their blind spots, so each move
/// cuts its view out of those spots that it comes near.
/// </remarks>
internal sealed class CoverPage
{
    private readonly MapSite layout;
    private readonly Coverage coverage;
    private (Region2 Spot, Box2 Box)[]? spots;

    private CoverPage(MapSite layout, Coverage coverage) => (this.layout, this.coverage) = (layout, coverage);

    public static void Show(PageOverlay overlay, Site site, ViewerList viewers, Coverage coverage)
    {
        overlay.Kept = new CoverPage(viewers.Layout, coverage);
        foreach ((int count, string role) in ((string[])["blind", "once", "twice"]).Index())
            overlay.Fill(role, coverage.Class(count).ToPolygons(site.Tolerance));

        Say(overlay, site, coverage.FloorArea, coverage.Seen.Area, coverage.Unseen.Parts);
        overlay.Say("seen by 2 or more", CoverSummary.Percent(coverage.Class(2).Area / coverage.FloorArea));
        overlay.Verdicts = viewers.All.ConvertAll(viewer =>
            viewer.Index is not { } index ? "left out" : coverage.IsRedundant(index) ? "redundant" : "");
    }

    /// <summary>Adds the camera at the pointer to those that were covered.</summary>
    public void ShowWith(PageRequest request, PageOverlay overlay)
    {
        (Site site, Outlook outlook) = (request.Site, RowLimits.OfFlags(request.Query));
        SettledPoint eye = site.Settle(request.At, outlook.Facing);
        MapSite here = layout.ForViewers(eye);
        if (!here.Scene.IsFree(eye.Point))
        {
            Say(overlay, site, coverage.FloorArea, coverage.Seen.Area, coverage.Unseen.Parts);
            overlay.Warnings.Add("This camera is inside a solid or off the floor, so it sees nothing.");
            return;
        }

        CoverageOptions options = new()
        {
            Depth = 1,
            Floor = here.Floor,
            Doors = here.Doors,
            MaxThreads = 1,
            Cancellation = request.Cancellation,
        };
        List<Region2> left = [];
        double gained = 0;
        overlay.Time(() =>
        {
            ViewLimits limits = outlook.Limits with { Bounds = Around(here.Floor.Bounds, eye.Point) };
            IReadOnlyList<Polygon2> wedges = here.Scene.View(eye.Point, limits, here.Doors).ToPolygons();
            overlay.Fill("moving", wedges);
            Region2 seen = here.Scene.Cover([here.ToViewer(eye, outlook.Limits)], options).Seen;
            Point2[] corners = [eye.Point, .. wedges.SelectMany(wedge => new[] { wedge.Bounds.Min, wedge.Bounds.Max })];
            Box2 reach = Around(Box2.Around(corners), eye.Point);
            foreach ((Region2 spot, Box2 box) in spots ??= [.. coverage.Unseen.Parts.Select(part => (part, part.Bounds))])
            {
                Region2 rest = Overlap(box, reach) ? spot.Except(seen) : spot;
                gained += spot.Area - rest.Area;
                left.AddRange(rest.Parts);
            }

            return seen;
        });
        Say(overlay, site, coverage.FloorArea, coverage.Seen.Area + gained, left);
    }

    private static void Say(PageOverlay overlay, Site site, double floor, double seen, IReadOnlyList<Region2> blind) => overlay
        .Say("seen", CoverSummary.ShareSeen(blind.Count == 0, seen > 0 ? seen / floor : 0))
        .Say("blind spots", blind.Count(spot => !site.Layout.IsSliver(spot)))
        .Say("blind area", blind.Sum(spot => spot.Area), site.AreaUnit)
        .Say("largest blind spot", blind.Select(spot => spot.Area).DefaultIfEmpty().Max(), site.AreaUnit)
        .Say("floor area", floor, site.AreaUnit);

    // With a margin, which takes in rounding and the bulge of arcs beyond their chords.
    private static Box2 Around(Box2 box, Point2 eye)
    {
        (Point2 min, Point2 max) = box.Including(eye);
        double margin = 0.01 * min.DistanceTo(max);
        return new Box2(new Point2(min.X - margin, min.Y - margin), new Point2(max.X + margin, max.Y + margin));
    }

    private static bool Overlap(Box2 a, Box2 b) =>
        a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y;
}

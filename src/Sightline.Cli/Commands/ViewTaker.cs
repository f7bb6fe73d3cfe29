namespace Sightline.Cli.Commands;

/// <summary>Takes views with the algorithm and the limits that the flags ask for. Once prepared, threads may share it.</summary>
internal sealed class ViewTaker
{
    public static readonly Flag Algorithm = new(
        "--algorithm",
        "auto|expansion|joe-simpson|winding-removal|arkin-mitchell|profile-merge",
        "How to find the view. The default, auto, and expansion take any map; the last four take one polygon.");

    private readonly Site site;
    private readonly ViewAlgorithm algorithm;
    private readonly bool wantsScene;
    private readonly Outlook flags;
    private readonly Point2[][] solids;
    private readonly LiveScene? withSolids;
    private ViewFinder? finder;

    public ViewTaker(Job job)
    {
        (flags, solids) = (RowLimits.OfFlags(job.Call), AddedSolids.Typed(job.Call));
        algorithm = job.Call.Choice(Algorithm) switch
        {
            "joe-simpson" => ViewAlgorithm.JoeSimpson,
            "winding-removal" => ViewAlgorithm.WindingRemoval,
            "arkin-mitchell" => ViewAlgorithm.ArkinMitchell,
            "profile-merge" => ViewAlgorithm.ProfileMerge,
            _ => ViewAlgorithm.Auto,
        };

        // The viewer has its scene already.
        wantsScene = job.Call.Choice(Algorithm) == "expansion" || job.Results.Overlay is not null;
        site = job.Site;
        withSolids = solids.Length > 0 ? AddedSolids.On(site.Scene, solids, site) : null;
        if (algorithm != ViewAlgorithm.Auto && site.Map.Walls.Any(wall => wall.Kind is WallKind.Window or WallKind.OneWay))
            job.Terminal.Warn("This algorithm works in the room round the viewpoint, so windows and one-way walls block it.");
        if (algorithm != ViewAlgorithm.Auto && site.Map.Walls.Any(wall => wall.Kind == WallKind.Curtain))
            job.Terminal.Warn("This algorithm works in the room round the viewpoint, so it sees through curtains.");
    }

    public void Prepare(int viewpoints) =>
        finder = new(site.Map, wantsScene ? int.MaxValue : viewpoints, algorithm, () => site.Scene);

    public VisibleRegion View(Point2 viewpoint, VisibleRegion region) =>
        View(site.Stand(viewpoint, flags.Facing), site.Layout.Limit(flags.Limits), region);

    /// <summary>Returns false for the commonest fault, a viewpoint that is not in free space. Others throw.</summary>
    public bool TryView(Point2 viewpoint, Outlook outlook, VisibleRegion region)
    {
        (SettledPoint eye, ViewLimits limits) = (site.Settle(viewpoint, outlook.Facing), site.Layout.Limit(outlook.Limits));
        if (eye.Fit == PointFit.OffFloor)
            return false;
        if (eye.Fit != PointFit.BetweenSides)
        {
            if (withSolids?.TryView(eye.Point, region, limits, site.Doors)
                ?? finder!.TryView(eye.Point, region, limits, site.Doors))
            {
                return true;
            }

            if (algorithm == ViewAlgorithm.Auto && region.Error is GeometryError.InsideSolid or GeometryError.OffFloor)
                return false;
        }

        View(eye, limits, region);
        return true;
    }

    private VisibleRegion View(SettledPoint eye, in ViewLimits limits, VisibleRegion region)
    {
        MapSite here = algorithm == ViewAlgorithm.Auto ? site.Layout.Through([eye]) : site.Layout;
        if (withSolids is not null)
            (here == site.Layout ? withSolids : AddedSolids.On(here.Scene, solids, site)).View(eye.Point, region, limits, here.Doors);
        else if (here != site.Layout)
            here.Scene.View(eye.Point, region, limits, here.Doors);
        else
            finder!.View(eye.Point, region, limits, site.Doors);
        return region;
    }
}

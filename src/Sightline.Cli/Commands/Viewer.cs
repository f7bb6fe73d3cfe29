namespace Sightline.Cli.Commands;

/// <summary>Takes views with the algorithm and the limits that the flags ask for. Threads may share it.</summary>
internal sealed class Viewer
{
    public static readonly Flag Algorithm = new(
        "--algorithm",
        "auto|expansion|joe-simpson|winding-removal|arkin-mitchell|profile-merge",
        "How to find the view. The default, expansion, takes any map; the last four take one polygon.");

    private readonly Site site;
    private readonly ViewLimits limits;

    // Null for triangular expansion in the scene.
    private readonly ViewAlgorithm? paper;

    // Null where each viewpoint needs the face round it.
    private readonly Polygon2? polygon;

    public Viewer(Job job)
    {
        limits = job.Call.Limits();
        paper = job.Call.Choice(Algorithm) switch
        {
            "joe-simpson" => ViewAlgorithm.JoeSimpson,
            "winding-removal" => ViewAlgorithm.WindingRemoval,
            "arkin-mitchell" => ViewAlgorithm.ArkinMitchell,
            "profile-merge" => ViewAlgorithm.ProfileMerge,
            _ => null,
        };

        site = job.Site;
        limits = limits with { Bounds = site.Bounds };
        polygon = paper is null ? null : site.AsPolygon();
        if (polygon is null)
            _ = site.Scene;
        if (paper is not null && site.Map.Walls.Any(wall => wall.Kind is WallKind.Window or WallKind.OneWay))
            job.Terminal.Warn("This algorithm works in the closed room round the viewpoint, so windows and one-way walls block it.");
    }

    public void View(Point2 viewpoint, VisibleRegion region)
    {
        if (paper is { } algorithm)
            (polygon ?? site.Scene.FaceAt(viewpoint, site.Doors)).View(viewpoint, region, limits, algorithm);
        else
            site.Scene.View(viewpoint, region, limits, site.Doors);
    }

    /// <summary>Returns false for the commonest fault, a viewpoint that is not in the scene's free space. Others throw.</summary>
    public bool TryView(Point2 viewpoint, VisibleRegion region)
    {
        if (paper is null && site.Scene.TryView(viewpoint, region, limits, site.Doors))
            return true;
        if (paper is null && !site.Scene.IsFree(viewpoint))
            return false;
        View(viewpoint, region);
        return true;
    }

    /// <summary>Throws if the algorithm cannot take the map at all, which a batch should say once and not on every row.</summary>
    public void CheckAlgorithm() => polygon?.View(polygon.Outer[0], new VisibleRegion(), default, paper!.Value);
}

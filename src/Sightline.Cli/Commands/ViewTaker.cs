namespace Sightline.Cli.Commands;

/// <summary>Takes views with the algorithm and the limits that the flags ask for. Once prepared, threads may share it.</summary>
internal sealed class ViewTaker
{
    public static readonly Flag Algorithm = new(
        "--algorithm",
        "auto|expansion|joe-simpson|winding-removal|arkin-mitchell|profile-merge",
        "How to find the view. The default, auto, and expansion take any map; the last four take one polygon.");

    // From this many viewpoints on, building a scene pays for itself. The "crossover" benchmark finds about four times as
    // many, but its code is warm: in a new process the first views run before the runtime has optimised them.
    private const int Crossover = 8;

    private readonly Site site;
    private readonly ViewLimits limits;
    private readonly bool isAuto;

    // The viewer has its scene already.
    private readonly bool isInViewer;

    // The polygon algorithm that was asked for by name.
    private readonly ViewAlgorithm? paper;

    // With neither, views are taken in the scene, or by a paper in the scene's face round each viewpoint.
    private Polygon2? polygon;
    private Polygon2[]? obstacles;

    public ViewTaker(Job job)
    {
        limits = job.Call.Limits();
        isAuto = job.Call.Choice(Algorithm) is null or "auto";
        paper = job.Call.Choice(Algorithm) switch
        {
            "joe-simpson" => ViewAlgorithm.JoeSimpson,
            "winding-removal" => ViewAlgorithm.WindingRemoval,
            "arkin-mitchell" => ViewAlgorithm.ArkinMitchell,
            "profile-merge" => ViewAlgorithm.ProfileMerge,
            _ => null,
        };

        (site, isInViewer) = (job.Site, job.Results.Overlay is not null);
        limits = limits with { Bounds = site.Bounds };
        if (paper is not null && site.Map.Walls.Any(wall => wall.Kind is WallKind.Window or WallKind.OneWay))
            job.Terminal.Warn("This algorithm works in the room round the viewpoint, so windows and one-way walls block it.");
    }

    /// <summary>Checks the map as polygons or builds its scene, whichever suits this many viewpoints.</summary>
    public void Prepare(int viewpoints)
    {
        try
        {
            if (paper is not null || (isAuto && viewpoints < Crossover && !isInViewer))
                LoadPolygons();
        }
        catch (GeometryException) when (isAuto)
        {
            // A scene takes rings that cross and obstacles that overlap.
        }

        if (polygon is null && obstacles is null)
            _ = site.Scene;
        else if (paper is { } algorithm && viewpoints > 1)
            CheckTakesMap(algorithm);
    }

    public VisibleRegion View(Point2 viewpoint, VisibleRegion region)
    {
        // The scene words every refusal but a named paper's, so that none depends on the route that auto took.
        if (paper is { } algorithm)
            ViewBy(algorithm, viewpoint, region, limits);
        else if (!TryWithoutScene(viewpoint, region, limits, ViewAlgorithm.Auto))
            site.Scene.View(viewpoint, region, limits, site.Doors);
        return region;
    }

    /// <summary>Returns false for the commonest fault, a viewpoint that is not in free space. Others throw.</summary>
    public bool TryView(Point2 viewpoint, VisibleRegion region)
    {
        if (paper is null && TryAnyRoute(viewpoint, region, limits))
            return true;
        if (paper is null && !TryAnyRoute(viewpoint, region, default))
            return false;
        View(viewpoint, region);
        return true;
    }

    private void LoadPolygons()
    {
        polygon = site.Polygon;
        bool takesHoles = paper is not (ViewAlgorithm.JoeSimpson or ViewAlgorithm.WindingRemoval);
        if (takesHoles && site.Map is { Floors.Count: 0, Walls.Count: 0 })
        {
            Polygon2[] shapes = [.. site.Map.Obstacles.Select(obstacle => obstacle.Shape)];
            shapes.Validate();
            obstacles = shapes;
        }
    }

    // A batch should say once, and not on every row, that the algorithm cannot take the map at all.
    private void CheckTakesMap(ViewAlgorithm algorithm)
    {
        Point2 corner = polygon?.Outer[0] ?? site.Map.Bounds.Min;
        VisibleRegion region = new();
        if (!TryWithoutScene(corner, region, default, algorithm) && TryWithoutScene(corner, region, default, ViewAlgorithm.Auto))
            ViewBy(algorithm, corner, region, default);
    }

    private bool TryAnyRoute(Point2 viewpoint, VisibleRegion region, in ViewLimits within) => polygon is null && obstacles is null
        ? site.Scene.TryView(viewpoint, region, within, site.Doors)
        : TryWithoutScene(viewpoint, region, within, ViewAlgorithm.Auto);

    private bool TryWithoutScene(Point2 viewpoint, VisibleRegion region, ViewLimits within, ViewAlgorithm algorithm) =>
        polygon?.TryView(viewpoint, region, within, algorithm) ?? obstacles?.TryView(viewpoint, region, within, algorithm) ?? false;

    private void ViewBy(ViewAlgorithm algorithm, Point2 viewpoint, VisibleRegion region, ViewLimits within)
    {
        if (obstacles is not null)
            obstacles.View(viewpoint, region, within, algorithm);
        else
            (polygon ?? site.Scene.FaceAt(viewpoint, site.Doors)).View(viewpoint, region, within, algorithm);
    }
}

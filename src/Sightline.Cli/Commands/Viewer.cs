namespace Sightline.Cli.Commands;

/// <summary>Takes views with the algorithm and the limits that the flags ask for. Threads may share it.</summary>
internal sealed class Viewer
{
    public static readonly Flag Algorithm = new("--algorithm", "auto|expansion", "How to find the view.");

    private readonly Site site;
    private readonly ViewLimits limits;

    public Viewer(Job job)
    {
        limits = job.Call.Limits();
        job.Call.Choice(Algorithm);
        site = job.Site;
        limits = limits with { Bounds = site.Bounds };
        _ = site.Scene;
    }

    public void View(Point2 viewpoint, VisibleRegion region) => site.Scene.View(viewpoint, region, limits, site.Doors);

    public bool TryView(Point2 viewpoint, VisibleRegion region) => site.Scene.TryView(viewpoint, region, limits, site.Doors);
}

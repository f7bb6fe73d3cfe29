namespace Sightline.Placement.Search;

/// <summary>The floor to be guarded, and the one judge of what a set of guards sees.</summary>
internal sealed class Gallery
{
    /// <summary>The share of the floor that may stay unseen where places or headings had to be rounded to doubles.</summary>
    public const double RoundingShare = 1e-10;

    /// <summary>Shares that differ by less are the same: they are sums of rounded areas.</summary>
    public const double SameShare = 1e-12;

    private readonly CoverageOptions judging;
    private readonly Box2 extent;

    public Gallery(Scene scene, PlacementOptions options, CancellationToken stop)
    {
        (Scene, Options, Stop) = (scene, options, stop);
        judging =
            new CoverageOptions { Depth = 1, Floor = options.Floor, Doors = options.Doors, Cancellation = options.Cancellation };
        Kept = Cover([]);
        Floor = options.Keep.Count == 0 ? Kept.Unseen : scene.Cover([], judging).Unseen;
        extent = (options.Candidates ?? []).Aggregate(Floor.Bounds, (box, candidate) => box.Including(candidate.Position));
        Mounts = new Mounts(scene, options.Doors, Floor);
    }

    public Scene Scene { get; }

    public PlacementOptions Options { get; }

    public CancellationToken Stop { get; }

    public Region2 Floor { get; }

    public Mounts Mounts { get; }

    /// <summary>What is seen before any guard is placed.</summary>
    public Coverage Kept { get; }

    public double Area => Kept.FloorArea;

    /// <summary>
    /// The share that a sliver right across the floor would have, if it were as thin as the map's own rounding.
    /// </summary>
    public double SliverShare => Math.Min(RoundingShare, Mounts.Rounding * (extent.Width + extent.Height) / Area);

    public Coverage Cover(IEnumerable<Viewer> guards) => Scene.Cover([.. Options.Keep, .. guards], judging);

    /// <summary>
    /// In the open plane, a view with no range would otherwise end near the walls, perhaps short of the floor's end.
    /// </summary>
    public ViewLimits Clipped(ViewLimits limits) =>
        Scene.HasFloor ? limits : limits with { Bounds = Mounts.Grown(extent, extent.Width + extent.Height) };

    public Region2 SightOf(Viewer guard) => guard.Sight ?? Scene.RegionSeenBy(guard, Options.Doors);

    /// <summary>Whether as much is seen as was asked for.</summary>
    public bool IsMet(Coverage coverage) =>
        coverage.IsComplete || (Options.Share < 1 && coverage.SeenShare >= Options.Share - SameShare);
}

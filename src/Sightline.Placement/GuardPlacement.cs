using Sightline.Placement.Search;
using Sightline.Placement.SetCover;
using static System.FormattableString;

namespace Sightline;

/// <summary>The art gallery problem: the fewest guards or cameras that see a floor.</summary>
public static class GuardPlacement
{
    /// <summary>
    /// Chooses guards, and bounds how many are needed. A search that ends by itself gives the same plan every time.
    /// </summary>
    /// <param name="scene">The scene.</param>
    /// <param name="options">What to place, where, and what for.</param>
    /// <param name="progress">Told of each better plan or bound.</param>
    /// <param name="stop">
    /// Ends the search with the best plan so far, and throws nothing. A first, greedy plan is always made.
    /// </param>
    /// <exception cref="ArgumentException">An option is not legal, a place is not free, or the floor has no end.</exception>
    /// <example>
    /// <code>
    /// GuardPlan plan = scene.PlaceGuards(new PlacementOptions { FieldOfView = Math.PI / 2, Range = 12, Share = 0.95 });
    /// Console.WriteLine($"{plan.Guards.Count} cameras see {plan.Coverage.SeenShare:P1}");
    /// </code>
    /// </example>
    public static GuardPlan PlaceGuards(
        this Scene scene, PlacementOptions? options = null, IProgress<PlacementProgress>? progress = null,
        CancellationToken stop = default)
    {
        ArgumentNullException.ThrowIfNull(scene);
        Check(options ??= new PlacementOptions());
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, options.Cancellation);
        Gallery gallery = new(scene, options, ending.Token);
        Standing standing = new(gallery, progress);
        int[] edges = [];
        if (gallery.IsMet(gallery.Kept))
            standing.Offer([], gallery.Kept);
        else if (FreeGuards.Suits(gallery))
            new FreeGuards(gallery, standing).Run();
        else
            edges = ChooseAmongCandidates(gallery, standing);

        options.Cancellation.ThrowIfCancellationRequested();
        GuardPlan plan = standing.ToPlan();
        (plan.Edges, plan.SolverFault) = (edges, IntegerProgram.LoadFault);
        return plan;
    }

    private static int[] ChooseAmongCandidates(Gallery gallery, Standing standing)
    {
        CandidateList list = CandidateList.For(gallery);
        Candidates candidates = new(gallery, list.Viewers, list.SweepsBySide);
        standing.Tried(list.Viewers.Length, list.IsWhole ? BoundScope.Question : BoundScope.Candidates);
        if (gallery.Options is { Share: 1, Count: null } || !new PartialCover(gallery, candidates, standing).TryRun())
            new FullCover(gallery, candidates, list.HasLimits ? Gallery.RoundingShare : gallery.SliverShare).Run(standing);
        return [.. standing.Guards.Where(guard => guard.Sight is not null).Select(guard => list.EdgeOf(guard.Sight!))];
    }

    private static void Check(PlacementOptions options)
    {
        string? fault = options switch
        {
            { Share: not (> 0 and <= 1) } => Invariant($"The share must be above 0 and at most 1, but is {options.Share}."),
            { Count: < 1 } => Invariant($"The count must be at least 1, but is {options.Count}."),
            { Count: not null, Share: not 1 } => "Give a share to see or a count of guards, not both.",
            { Range: not (null or > 0) } => Invariant($"The range must be above 0, but is {options.Range}."),
            { FieldOfView: not (null or (> 0 and <= Math.Tau)) } =>
                Invariant($"The field of view must be above 0 and at most 2π, but is {options.FieldOfView}."),
            { On: GuardSites.Edges, Candidates: null, FieldOfView: < Math.Tau } => "A wall as a guard has no field of view.",
            { Candidates.Count: 0 } => "The list of candidates is empty.",
            { Keep: null } => "The list of viewers to keep is null.",
            _ => Enum.IsDefined(options.On) ? null : $"There are no guard sites numbered {options.On}.",
        };
        if (fault is not null)
            throw new ArgumentException(fault, nameof(options));
    }
}

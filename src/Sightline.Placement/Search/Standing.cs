namespace Sightline.Placement.Search;

/// <summary>The best plan and the best bound so far.</summary>
internal sealed class Standing(Gallery gallery, IProgress<PlacementProgress>? progress)
{
    private Coverage? coverage;
    private int candidateCount;
    private BoundScope candidateScope;

    public Viewer[] Guards { get; private set; } = [];

    public double Share => coverage?.SeenShare ?? 0;

    public bool IsComplete => coverage?.IsComplete == true;

    public int Bound { get; private set; }

    public bool IsSampled { get; set; }

    public double? ShareBound { get; set; }

    public Region2? OutOfReach { get; set; }

    public bool IsSettled => Guards.Length <= Bound;

    public bool GoesOn => !IsSettled && !gallery.Stop.IsCancellationRequested;

    public void Tried(int candidates, BoundScope scope) => (candidateCount, candidateScope) = (candidates, scope);

    /// <summary>Takes guards that do what was asked, and says whether they are the best so far.</summary>
    public bool Offer(Viewer[] guards, Coverage seen)
    {
        double more = seen.SeenShare - Share;
        bool isBetter = coverage is null || (gallery.Options.Count is null || Math.Abs(more) <= Gallery.RoundingShare
            ? guards.Length < Guards.Length ||
            (guards.Length == Guards.Length && (more > Gallery.SameShare || (seen.IsComplete && !IsComplete)))
            : more > 0 && guards.Length <= gallery.Options.Count);
        if (!isBetter)
            return false;

        (Guards, coverage) = (guards, seen);
        Raise(Math.Min(guards.Length, 1), always: true);
        return true;
    }

    public void Raise(int bound, bool always = false)
    {
        if (bound > Bound || always)
        {
            Bound = Math.Max(Bound, bound);
            progress?.Report(new PlacementProgress(Guards.Length, Share, Math.Min(Bound, Guards.Length)) { Viewers = Guards });
        }
    }

    public GuardPlan ToPlan() => new(Guards, coverage!)
    {
        LowerBound = Math.Min(Bound, Guards.Length),
        BoundScope = IsSampled ? BoundScope.Samples : candidateScope,
        ShareBound = gallery.Options.Count is null ? null : Math.Clamp(ShareBound ?? Share, Share, 1),
        CandidateCount = candidateCount,
        OutOfReach = OutOfReach,
        WasStopped = gallery.Stop.IsCancellationRequested && (!IsSettled || ShareBound > Share),
    };
}

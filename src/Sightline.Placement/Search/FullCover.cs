using Sightline.Placement.SetCover;

namespace Sightline.Placement.Search;

/// <summary>
/// The fewest candidates that see all that any of them sees, after Couto, de Rezende and de Souza (2011): cover some witnesses,
/// add one in each part that is still unseen, and go round again. Any witnesses give a lower bound, so the first least cover of
/// them that leaves nothing unseen is the fewest.
/// </summary>
/// <param name="gallery">The floor.</param>
/// <param name="candidates">The guards to choose from.</param>
/// <param name="tolerance">The share of the floor that is not worth another guard.</param>
internal sealed class FullCover(Gallery gallery, Candidates candidates, double tolerance)
{
    private readonly List<int[]> seenBy = [];
    private readonly CoverSolver solver = new(gallery.Stop);

    /// <summary>Each witness's place; null for a sliver too thin to hold a point.</summary>
    public List<Point2?> Witnesses { get; } = [];

    public Region2? OutOfReach { get; private set; }

    public Incidence Table => Incidence.OfWitnesses([.. seenBy], candidates.Count);

    public void Run(Standing standing)
    {
        int[] greedy = StartGreedily(standing);
        standing.OutOfReach = OutOfReach;
        Improve(greedy, standing, bound => standing.Raise(bound), proves: true);
        if (standing.IsSettled && !standing.IsComplete && OutOfReach is null && tolerance < Gallery.RoundingShare)
            CloseSlivers(standing);
    }

    public void Add(IReadOnlyList<Point2> witnesses)
    {
        Witnesses.AddRange(witnesses.Select(witness => (Point2?)witness));
        seenBy.AddRange(candidates.SeersOf(witnesses));
    }

    /// <summary>Offers a first cover, which no limit of time cuts short.</summary>
    public int[] StartGreedily(Standing standing)
    {
        int stride = (gallery.Mounts.Nooks.Count / candidates.AffordableWitnesses) + 1;
        Add([.. gallery.Mounts.Nooks.Select(nook => nook.Inside)
            .Where((point, at) => at % stride == 0 && gallery.Kept.Unseen.Contains(point))]);
        int[] chosen = [];
        do
            chosen = LocalSearch.Complete(Table, chosen);
        while (!TryOffer(chosen, standing));
        return chosen;
    }

    /// <summary>Looks for fewer guards than the best so far, until these candidates are shown to have none.</summary>
    public void Improve(int[] chosen, Standing standing, Action<int> raise, bool proves)
    {
        // The solver is called only once the quick methods can do no better, so that there is a good plan by then.
        for (bool proving = false; standing.GoesOn;)
        {
            (chosen, int bound) = solver.Solve(Table, chosen, candidates.AreaOf, proving);
            raise(bound);
            if (bound >= standing.Guards.Length)
                return;
            if (chosen.Length < standing.Guards.Length)
                Repair(chosen, standing);
            else if (proving || !proves)
                return;
            else
                proving = true;
        }
    }

    // Looks for as many guards who leave nothing at all unseen.
    private void CloseSlivers(Standing standing)
    {
        tolerance = 0;
        int[] chosen = [];
        do
            chosen = solver.Solve(Table, chosen, candidates.AreaOf, proves: true).Chosen;
        while (chosen.Length <= standing.Guards.Length && !gallery.Stop.IsCancellationRequested && !TryOffer(chosen, standing));
    }

    // A cover of the witnesses that leaves some floor unseen can often be mended by a few swaps, with no need to solve afresh.
    private void Repair(int[] chosen, Standing standing)
    {
        for (int size = chosen.Length; chosen.Length < standing.Guards.Length && !TryOffer(chosen, standing) && standing.GoesOn;)
            chosen = LocalSearch.Shrink(Table, chosen, size, steps: 1000 + (4 * size), gallery.Stop);
    }

    // Offers the guards if they see all that can be seen, and otherwise adds witnesses that they miss.
    private bool TryOffer(int[] chosen, Standing standing)
    {
        Viewer[] guards = candidates.ViewersOf(chosen);
        Coverage coverage = gallery.Cover(guards);
        if (!coverage.IsComplete && AddMissed(coverage.Unseen, [.. chosen]))
            return false;
        standing.Offer(guards, coverage);
        return true;
    }

    private bool AddMissed(Region2 unseen, HashSet<int> chosen)
    {
        unseen = OutOfReach is null ? unseen : unseen.Except(OutOfReach);
        if (unseen.IsEmpty || (tolerance > 0 && unseen.Area <= tolerance * gallery.Area))
            return false;

        int before = seenBy.Count;
        bool HasMissed() => seenBy.Skip(before).Any(seers => seers.Length > 0 && !seers.Any(chosen.Contains));
        Add(FloorSamples.InEachPiece(unseen, tolerance * gallery.Area, candidates.AffordableWitnesses / 4));
        if (!HasMissed() && OutOfReach is null && seenBy.Skip(before).Any(seers => seers.Length == 0))
            return FindOutOfReach() && AddMissed(unseen, chosen);

        // No point of a sliver may be a double. But some guard must see some of it.
        foreach (Region2 sliver in HasMissed() || tolerance > 0 ? [] : unseen.Parts)
        {
            Witnesses.Add(null);
            seenBy.Add(candidates.SeersOf(sliver));
        }

        return HasMissed() || (OutOfReach is null && FindOutOfReach() && AddMissed(unseen, chosen));
    }

    private bool FindOutOfReach()
    {
        Region2 unseen = gallery.Cover(candidates.ViewersOf(Enumerable.Range(0, candidates.Count))).Unseen;
        OutOfReach = unseen.IsEmpty ? null : unseen;
        return OutOfReach is not null;
    }
}

using Sightline.Placement.SetCover;

namespace Sightline.Placement.Search;

/// <summary>The fewest candidates that see a share of the floor, or the most that a given number see.</summary>
/// <remarks>
/// The search runs on weighted sample points, and every plan is judged on the true floor. After each judgement the floor left
/// unseen is sampled afresh and more densely, so the samples follow the nooks that matter and agree with the plan's true share.
/// </remarks>
internal sealed class PartialCover(Gallery gallery, Candidates candidates, Standing standing)
{
    // The weight of the whole floor.
    private const double Whole = 1L << 50;

    private const int FewestSamples = 4000, SamplesPerCorner = 4;

    // The search ends after so many rounds, or so many in a row that gain nothing. Work counts readings of the table.
    private const int MostRounds = 6, MostIdleRounds = 3, StepsPerGuard = 1500;
    private const double WorkPerRound = 2e9, WorkOnBound = 4e9;

    private readonly int count = gallery.Options.Count ?? int.MaxValue;
    private readonly int sampleCount =
        Math.Min(Math.Max(FewestSamples, SamplesPerCorner * gallery.Mounts.Nooks.Count), candidates.AffordableWitnesses * 3 / 4);

    private Incidence table = Incidence.OfWitnesses([], candidates.Count);
    private long[] weights = [];

    /// <summary>False if the best that can be done is to see all that the candidates can, which is another search.</summary>
    public bool TryRun()
    {
        Resample([], gallery.Kept, sampleCount);
        long enough = gallery.Options.Count is null ? WeightOf(gallery.Options.Share) : long.MaxValue;
        int[] chosen = [];
        for (int round = 0, idle = 0; round == 0 || (round <= MostRounds && idle < MostIdleRounds && GoesOn()); round++)
        {
            (int Guards, double Share) before = (standing.Guards.Length, standing.Share);
            if (TopUp(round == 0 ? [] : Anneal(chosen, enough, round), enough) is not { } topped)
                return false;
            chosen = topped;
            idle = standing.Guards.Length < before.Guards ||
                (gallery.Options.Count is not null && standing.Share > before.Share + 1e-4)
                ? 0
                : idle + 1;
        }

        if (!ExactShare.TrySolve(gallery, candidates, standing, chosen))
            Bound(chosen);
        return true;
    }

    private bool GoesOn() => gallery.Options.Count is null ? standing.GoesOn : !gallery.Stop.IsCancellationRequested;

    private long WeightOf(double share) => (long)((share - gallery.Kept.SeenShare) * Whole);

    // Adds guards until the true floor agrees that they are enough, and offers them. Null if no candidate would add anything.
    private int[]? TopUp(int[] chosen, long enough)
    {
        while (true)
        {
            Viewer[] guards = candidates.ViewersOf(chosen);
            Coverage coverage = chosen.Length == 0 ? gallery.Kept : gallery.Cover(guards);
            bool isDone = gallery.IsMet(coverage) || chosen.Length == count;
            if (isDone)
                standing.Offer(guards, coverage);
            if (isDone && !GoesOn())
                return chosen;
            if (chosen.Length > 0)
                Resample(chosen, coverage, sampleCount / 8);

            Selection selection = new(table, weights, chosen);
            if (selection.Unseen.Count == 0 && !(isDone && gallery.Options.Count is null))
            {
                standing.Offer(guards, coverage);
                return null;
            }

            if (isDone)
                return chosen;
            selection.AddGreedily(Math.Max(enough, selection.SeenWeight + 1), count);
            chosen = selection.Chosen.Items.ToArray();
        }
    }

    private int[] Anneal(int[] chosen, long enough, int round)
    {
        double pairs = table.CountPairs(), workPerStep = (pairs / chosen.Length) + (2 * pairs / candidates.Count) + chosen.Length;
        int steps = (int)Math.Min(StepsPerGuard * (double)chosen.Length, WorkPerRound / workPerStep);
        chosen = LocalSearch.Anneal(new Selection(table, weights, chosen), enough, steps, heat: 0.2 / round, gallery.Stop);
        return LocalSearch.Anneal(new Selection(table, weights, chosen), long.MaxValue, steps / 4, heat: 0.01, gallery.Stop);
    }

    // The samples that the chosen see share the true seen area. New ones share the rest.
    private void Resample(int[] chosen, Coverage coverage, int fresh)
    {
        int[] seen = [.. chosen.SelectMany(candidate => table.Sees[candidate]).Distinct().Order()];
        double scale = WeightOf(coverage.SeenShare) / seen.Sum(sample => (double)weights[sample]);
        Point2[] points = [.. FloorSamples.Of(coverage.Unseen, coverage.SeenShare < 1 - Gallery.RoundingShare ? fresh : 0)];
        long each = (long)(coverage.Unseen.Area / gallery.Area * Whole / Math.Max(points.Length, 1)) + 1;
        weights = [.. seen.Select(sample => (long)(weights[sample] * scale) + 1), .. points.Select(_ => each)];
        table = Incidence.OfWitnesses(
            [.. seen.Select(sample => table.SeenBy[sample]), .. candidates.SeersOf(points)], candidates.Count);
    }

    private void Bound(int[] chosen)
    {
        long weight = WeightOf(gallery.Options.Count is null ? gallery.Options.Share : standing.Share);
        Selection selection = new(table, weights, chosen);

        // A stopped search still owes a bound, but only a quick one.
        int passes =
            (int)Math.Clamp(WorkOnBound / (2.0 * table.CountPairs()) / (gallery.Stop.IsCancellationRequested ? 10 : 1), 5, 300);
        DualBound bound =
            DualBound.Near(table, weights, weight, selection.LossOf(selection.LeastLoss()), passes, CancellationToken.None);
        standing.IsSampled = true;
        standing.ShareBound = gallery.Options.Count is null ? null : gallery.Kept.SeenShare + (bound.WeightFor(count) / Whole);
        standing.Raise(bound.CountFor(weight));
    }
}

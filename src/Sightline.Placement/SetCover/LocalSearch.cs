namespace Sightline.Placement.SetCover;

/// <summary>
/// Good covers without proof. The work is counted in steps and the dice are seeded, so a result can be repeated.
/// </summary>
internal static class LocalSearch
{
    /// <summary>Completes a choice greedily to a cover of every witness, and drops what is then redundant.</summary>
    public static int[] Complete(Incidence table, IEnumerable<int> start) => Completed(table, start).Chosen.Items.ToArray();

    /// <summary>
    /// A small cover of every witness, by row weighting: with one candidate fewer than the best cover, swap one at a time,
    /// and let each witness weigh more for every step that it stays unseen.
    /// </summary>
    public static int[] Shrink(Incidence table, IEnumerable<int> start, int bound, int steps, CancellationToken stop)
    {
        Selection selection = Completed(table, start);
        int[] best = selection.Chosen.Items.ToArray();
        Random random = new(0);
        for (int added = -1, left = steps; left > 0 && !stop.IsCancellationRequested; left--)
        {
            for (; selection.Unseen.Count == 0; selection.Remove(selection.LeastLoss()), left = steps)
            {
                best = selection.Chosen.Items.ToArray();
                if (best.Length <= Math.Max(bound, 1))
                    return best;
            }

            int removed = selection.LeastLoss(spared: added);
            selection.Remove(removed);
            selection.Add(added = selection.MostGainAt(selection.Unseen.Pick(random), barred: removed));
            selection.RaiseUnseen();
        }

        return selection.Unseen.Count == 0 ? selection.Chosen.Items.ToArray() : best;
    }

    /// <summary>
    /// Sees more weight with as many candidates, by simulated annealing, and drops one each time that the others see enough.
    /// Returns the fewest that saw enough, or else those that saw most.
    /// </summary>
    public static int[] Anneal(Selection selection, long enough, int steps, double heat, CancellationToken stop)
    {
        (int[] best, long most) = (selection.Chosen.Items.ToArray(), selection.SeenWeight);
        if (best.Length == 0)
            return best;

        Random random = new(0);
        double hottest = heat * selection.LossOf(selection.LeastLoss());
        for (int step = 0; step < steps && !stop.IsCancellationRequested; step++)
        {
            for (; selection.SeenWeight >= enough; selection.Remove(selection.LeastLoss()))
            {
                (best, most) = (selection.Chosen.Items.ToArray(), long.MaxValue);
                if (best.Length == 1)
                    return best;
            }

            if (selection.Unseen.Count == 0)
                break;
            double allowedLoss = -Math.Log(1 - random.NextDouble()) * hottest * (steps - step) / steps;
            if (step % 4 == 0)
                Jump(selection, random, allowedLoss);
            else
                Shift(selection, random, allowedLoss);
            if (selection.SeenWeight > most)
                (best, most) = (selection.Chosen.Items.ToArray(), selection.SeenWeight);
        }

        return best;
    }

    // Moves the least useful guard to some unseen witness.
    private static void Jump(Selection selection, Random random, double allowedLoss)
    {
        int added = selection.MostGainAt(selection.Unseen.Pick(random)), removed = selection.LeastLoss();
        if (selection.LossOf(removed) - selection.GainOf(added) > allowedLoss)
            return;
        long before = selection.SeenWeight;
        selection.Add(added);
        removed = selection.LeastLoss(spared: added);
        selection.Remove(before - selection.SeenWeight + selection.LossOf(removed) <= allowedLoss ? removed : added);
    }

    // Puts some guard elsewhere, keeping sight of one of the witnesses that it alone saw.
    private static void Shift(Selection selection, Random random, double allowedLoss)
    {
        int removed = selection.Chosen.Pick(random), unseen = selection.Unseen.Count;
        selection.Remove(removed);
        int lost = selection.Unseen.Count - unseen;
        int witness = lost > 0 ? selection.Unseen.Items[unseen + random.Next(lost)] : selection.Unseen.Pick(random);
        int added = selection.MostGainAt(witness, barred: removed);
        selection.Add(selection.GainOf(removed) - selection.GainOf(added) <= allowedLoss ? added : removed);
    }

    private static Selection Completed(Incidence table, IEnumerable<int> start)
    {
        Selection selection = new(table, [.. Enumerable.Repeat(1L, table.SeenBy.Length)], start);
        selection.AddGreedily();
        selection.RemoveRedundant();
        return selection;
    }
}

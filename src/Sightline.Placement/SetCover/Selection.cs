namespace Sightline.Placement.SetCover;

/// <summary>
/// Some chosen candidates, with the weight of witnesses that each candidate would gain or lose by changing sides.
/// </summary>
/// <remarks>Weights are whole numbers, so that the running sums never drift. A witness that nobody sees is left out.</remarks>
internal sealed class Selection
{
    private readonly long[] weights;
    private readonly long[] gains;
    private readonly long[] losses;
    private readonly int[] seerCounts;

    // The exclusive-or of each witness's chosen seers, which names the seer when there is only one.
    private readonly int[] seers;

    // When each candidate last changed sides. Ties go to the one that has waited longest.
    private readonly int[] changedAt;
    private int clock;

    public Selection(Incidence table, long[] weights, IEnumerable<int> chosen)
    {
        (Table, this.weights) = (table, weights);
        int candidates = table.Sees.Length;
        (gains, losses, changedAt, Chosen) = (new long[candidates], new long[candidates], new int[candidates], new(candidates));
        (seerCounts, seers, Unseen) = (new int[weights.Length], new int[weights.Length], new(weights.Length));
        foreach (int candidate in chosen)
        {
            Chosen.Add(candidate);
            foreach (int witness in table.Sees[candidate])
            {
                seerCounts[witness]++;
                seers[witness] ^= candidate;
            }
        }

        for (int witness = 0; witness < weights.Length; witness++)
        {
            SeenWeight += seerCounts[witness] > 0 ? weights[witness] : 0;
            if (seerCounts[witness] == 1)
                losses[seers[witness]] += weights[witness];
            if (seerCounts[witness] == 0 && table.SeenBy[witness].Length > 0)
            {
                Unseen.Add(witness);
                AddGain(witness, weights[witness]);
            }
        }
    }

    public Incidence Table { get; }

    public IndexSet Chosen { get; }

    public IndexSet Unseen { get; }

    public long SeenWeight { get; private set; }

    public long GainOf(int candidate) => gains[candidate];

    public long LossOf(int candidate) => losses[candidate];

    public void Add(int candidate)
    {
        Chosen.Add(candidate);
        changedAt[candidate] = ++clock;
        foreach (int witness in Table.Sees[candidate])
        {
            int before = seerCounts[witness]++;
            if (before == 0)
            {
                Unseen.Remove(witness);
                AddGain(witness, -weights[witness]);
                losses[candidate] += weights[witness];
                SeenWeight += weights[witness];
            }
            else if (before == 1)
            {
                losses[seers[witness]] -= weights[witness];
            }

            seers[witness] ^= candidate;
        }
    }

    public void Remove(int candidate)
    {
        Chosen.Remove(candidate);
        changedAt[candidate] = ++clock;
        losses[candidate] = 0;
        foreach (int witness in Table.Sees[candidate])
        {
            seers[witness] ^= candidate;
            int after = --seerCounts[witness];
            if (after == 0)
            {
                Unseen.Add(witness);
                AddGain(witness, weights[witness]);
                SeenWeight -= weights[witness];
            }
            else if (after == 1)
            {
                losses[seers[witness]] += weights[witness];
            }
        }
    }

    /// <summary>Makes every unseen witness weigh one more.</summary>
    public void RaiseUnseen()
    {
        foreach (int witness in Unseen.Items)
        {
            weights[witness]++;
            AddGain(witness, 1);
        }
    }

    /// <summary>The chosen candidate that would be missed least. The spared one is taken only if there is no other.</summary>
    public int LeastLoss(int spared = -1) => Best(Chosen.Items, losses, -1, spared);

    /// <summary>The best candidate that sees an unseen witness. The barred one is taken only if there is no other.</summary>
    public int MostGainAt(int witness, int barred = -1) => Best(Table.SeenBy[witness], gains, 1, barred);

    /// <summary>Adds the candidate that gains most, again and again, until enough weight is seen or enough are chosen.</summary>
    public void AddGreedily(long weight = long.MaxValue, int count = int.MaxValue)
    {
        // A gain only falls, so a candidate whose gain is as it was queued is the best.
        PriorityQueue<int, (long, int)> queue = new(
            Enumerable.Range(0, gains.Length).Where(candidate => gains[candidate] > 0)
                .Select(candidate => (candidate, (-gains[candidate], candidate))));
        while (SeenWeight < weight && Chosen.Count < count && queue.TryDequeue(out int candidate, out (long Cost, int) queued))
        {
            if (gains[candidate] == -queued.Cost)
                Add(candidate);
            else if (gains[candidate] > 0)
                queue.Enqueue(candidate, (-gains[candidate], candidate));
        }
    }

    public void RemoveRedundant()
    {
        foreach (int candidate in Chosen.Items.ToArray().Where(candidate => losses[candidate] == 0))
            Remove(candidate);
    }

    private int Best(ReadOnlySpan<int> candidates, long[] scores, int sign, int avoided)
    {
        (int best, long most) = (avoided, long.MinValue);
        foreach (int candidate in candidates)
        {
            long score = sign * scores[candidate];
            if (score >= most && candidate != avoided && (score > most || changedAt[candidate] < changedAt[best]))
                (best, most) = (candidate, score);
        }

        return best;
    }

    private void AddGain(int witness, long weight)
    {
        foreach (int candidate in Table.SeenBy[witness])
            gains[candidate] += weight;
    }
}

namespace Sightline.Placement.SetCover;

/// <summary>
/// A lower bound from the dual of the linear relaxation. Each witness has a price, and no candidate sees prices that sum to more
/// than 1. So guards number at least the sum of the prices that they see.
/// </summary>
/// <remarks>
/// Prices come from coordinate ascent on the relaxation with an entropy term, which needs no step size and reads the table twice
/// a pass. The bound holds however far that has come, since the prices are made feasible afterwards.
/// </remarks>
internal sealed class DualBound
{
    private const double FirstSmoothing = 0.2, LastSmoothing = 0.01;

    // Far above the rounding of the sums, so that no bound is rounded up by mistake.
    private const double Margin = 1e-7;

    private readonly Incidence table;
    private readonly double[] prices;
    private readonly long[]? weights;

    private DualBound(Incidence table, long[]? weights) =>
        (this.table, this.weights, prices) = (table, weights, new double[table.SeenBy.Length]);

    /// <summary>How many candidates at least it takes to see every witness.</summary>
    public static int ToSeeAll(Incidence table, int passes, CancellationToken stop)
    {
        DualBound bound = new(table, null);
        bound.Ascend(passes, 0, 0, stop);
        return (int)Math.Ceiling(bound.prices.Sum() - Margin);
    }

    /// <summary>
    /// Prices that suit seeing about this much weight, where one more guard would gain about <paramref name="gain"/>.
    /// </summary>
    public static DualBound Near(Incidence table, long[] weights, long weight, long gain, int passes, CancellationToken stop)
    {
        DualBound bound = new(table, weights);
        bound.Ascend(passes, 1.0 / Math.Max(gain, 1), weights.Sum() - weight, stop);
        return bound;
    }

    /// <summary>How many candidates at least it takes to see this much weight.</summary>
    public int CountFor(double weight)
    {
        double count = 0;
        foreach ((double price, double own) in CheapestFirst().TakeWhile(_ => weight > 0))
            (count, weight) = (count + (price * Math.Min(1, weight / own)), weight - own);
        return (int)Math.Ceiling(count - Margin);
    }

    /// <summary>The most weight that so many candidates could see.</summary>
    public double WeightFor(double count)
    {
        double weight = 0;
        foreach ((double price, double own) in CheapestFirst().TakeWhile(_ => count >= 0))
            (weight, count) = (weight + (price > count ? own * count / price : own), count - price);
        return weight;
    }

    private IEnumerable<(double Price, double Weight)> CheapestFirst() => Enumerable.Range(0, prices.Length)
        .Where(witness => weights![witness] > 0 && table.SeenBy[witness].Length > 0)
        .Select(witness => (Price: prices[witness], Weight: (double)weights![witness])).OrderBy(item => item.Price / item.Weight);

    // A witness is not worth more than its weight at the going rate, which is steered to leave the spare weight unseen.
    private void Ascend(int passes, double rate, double spare, CancellationToken stop)
    {
        double CapOf(int witness) => weights is null ? 1 : rate * weights[witness];

        double[] shares = new double[table.Sees.Length];
        double smoothing = 0;
        for (int pass = 0; pass < passes && !stop.IsCancellationRequested; pass++)
        {
            if (pass % 5 == 0)
            {
                smoothing = FirstSmoothing * Math.Pow(LastSmoothing / FirstSmoothing, (double)pass / passes);
                shares = Array.ConvertAll(Loads(), load => Math.Exp(Math.Min((load - 1) / smoothing, 1)));
            }

            double unseen = 0;
            for (int witness = 0; witness < prices.Length; witness++)
            {
                double seen = Raise(witness, CapOf(witness), shares, smoothing);
                unseen += weights is null ? 0 : weights[witness] * Math.Max(0, 1 - seen);
            }

            rate *= Math.Clamp(Math.Pow((unseen + 1) / (spare + 1), 0.3), 0.8, 1.25);
        }

        double[] loads = Loads();
        for (int witness = 0; witness < prices.Length; witness++)
            prices[witness] /= Math.Max(1, Most(table.SeenBy[witness], loads));
        loads = Loads();
        foreach (int witness in Enumerable.Range(0, prices.Length).OrderBy(witness => table.SeenBy[witness].Length))
        {
            double room = Math.Max(0, Math.Min(CapOf(witness) - prices[witness], 1 - Most(table.SeenBy[witness], loads)));
            prices[witness] += room;
            foreach (int candidate in table.SeenBy[witness])
                loads[candidate] += room;
        }
    }

    // Moves a price until the witness's candidates have shares that sum to 1, as far as it may. Returns their sum.
    private double Raise(int witness, double cap, double[] shares, double smoothing)
    {
        int[] candidates = table.SeenBy[witness];
        double seen = 0;
        foreach (int candidate in candidates)
            seen += shares[candidate];

        double price = Math.Clamp(prices[witness] - (smoothing * Math.Log(seen)), 0, cap);
        if (price == prices[witness] || candidates.Length == 0)
            return seen;

        double factor = Math.Exp((price - prices[witness]) / smoothing);
        foreach (int candidate in candidates)
            shares[candidate] *= factor;
        prices[witness] = price;
        return seen * factor;
    }

    private double[] Loads() => Array.ConvertAll(table.Sees, witnesses =>
    {
        double load = 0;
        foreach (int witness in witnesses)
            load += prices[witness];
        return load;
    });

    private static double Most(int[] candidates, double[] loads)
    {
        double most = 0;
        foreach (int candidate in candidates)
            most = Math.Max(most, loads[candidate]);
        return most;
    }
}

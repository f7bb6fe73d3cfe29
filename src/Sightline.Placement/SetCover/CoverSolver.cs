namespace Sightline.Placement.SetCover;

/// <summary>Candidates that see every witness, and how many at least that takes.</summary>
internal readonly record struct BoundedCover(int[] Chosen, int Bound);

/// <summary>
/// Solves a run of set covers, each much like the last. Each is reduced, and each component is left to the integer program only
/// when local search and the dual bound do not meet. A component that has not changed is not solved again.
/// </summary>
internal sealed class CoverSolver(CancellationToken stop)
{
    // In pairs of a candidate and a witness. Beyond this, the solver would not finish its first node.
    private const long LargestProgram = 300_000;

    private readonly Dictionary<int[], (BoundedCover Cover, bool IsFinal)> solved = new(new SameNumbers());

    /// <param name="table">The problem. A witness that nobody sees is left out.</param>
    /// <param name="start">A choice to stay near.</param>
    /// <param name="merit">Breaks ties between candidates that see the same witnesses.</param>
    /// <param name="proves">Whether to call the solver where the quick methods leave a gap.</param>
    public BoundedCover Solve(Incidence table, IEnumerable<int> start, Func<int, double> merit, bool proves)
    {
        HashSet<int> former = [.. start];
        Reduction reduction = new(table, candidate => former.Contains(candidate) ? double.MaxValue : merit(candidate), stop);
        List<int> chosen = [.. reduction.Forced];
        int bound = chosen.Count;
        foreach ((Incidence part, int[] candidates, _) in reduction.Components())
        {
            BoundedCover cover =
                Solve(part, Enumerable.Range(0, candidates.Length).Where(at => former.Contains(candidates[at])), proves);
            chosen.AddRange(cover.Chosen.Select(at => candidates[at]));
            bound += cover.Bound;
        }

        return new([.. chosen.Order()], bound);
    }

    private BoundedCover Solve(Incidence part, IEnumerable<int> start, bool proves)
    {
        int[] key = [.. part.SeenBy.SelectMany(seers => seers.Append(-1))];
        if (!solved.TryGetValue(key, out (BoundedCover Cover, bool IsFinal) known))
        {
            int bound = DualBound.ToSeeAll(part, passes: 60, stop);
            known.Cover = new(LocalSearch.Shrink(part, start, bound, steps: 200 * bound, stop), bound);
        }

        if (proves && !known.IsFinal && known.Cover.Bound < known.Cover.Chosen.Length)
            known = (Prove(part, known.Cover), true);
        if (key.Length <= LargestProgram)
            solved[key] = known;
        return known.Cover;
    }

    private BoundedCover Prove(Incidence part, BoundedCover cover)
    {
        (int[] best, int bound) = cover;
        if (part.CountPairs() > LargestProgram || IntegerProgram.LoadFault is not null || stop.IsCancellationRequested)
        {
            bound = Math.Max(bound, DualBound.ToSeeAll(part, passes: 600, stop));
            return new(LocalSearch.Shrink(part, best, bound, steps: 2000 * bound, stop), bound);
        }

        Solution solution = IntegerProgram.Fewest(part, best, stop);
        return new(solution.Chosen?.Length < best.Length ? solution.Chosen : best, Math.Max(bound, (int)solution.Bound));
    }

    private sealed class SameNumbers : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] numbers) => numbers.Aggregate(0, HashCode.Combine);
    }
}

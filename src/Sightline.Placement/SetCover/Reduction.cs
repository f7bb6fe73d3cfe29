namespace Sightline.Placement.SetCover;

/// <summary>
/// A part of a set cover that shares no candidate with the rest, with its candidates' and witnesses' own numbers.
/// </summary>
internal sealed record Component(Incidence Table, int[] Candidates, int[] Witnesses);

/// <summary>
/// Shrinks a set cover without changing its least size. A witness's only candidate is chosen; a candidate goes if another sees
/// all that it sees; a witness goes if seeing another means seeing it. What is left falls into components.
/// </summary>
internal sealed class Reduction
{
    private readonly int[][] sees;
    private readonly int[][] seenBy;

    private Reduction(Incidence table) => (sees, seenBy) = ([.. table.Sees], [.. table.SeenBy]);

    /// <param name="table">The problem. A witness that nobody sees is left out.</param>
    /// <param name="merit">Of candidates that see the same witnesses, the one with most stays.</param>
    /// <param name="stop">Leaves the problem larger than it need be.</param>
    public Reduction(Incidence table, Func<int, double> merit, CancellationToken stop)
        : this(table)
    {
        for (bool shrank = true; shrank && !stop.IsCancellationRequested;)
            shrank = ChooseForced() | DropImpliedWitnesses(stop) | DropDominatedCandidates(merit, stop);
    }

    /// <summary>The candidates that are chosen already.</summary>
    public List<int> Forced { get; } = [];

    /// <summary>Witnesses such that whoever sees them all sees the others too.</summary>
    public static IEnumerable<int> EssentialWitnesses(Incidence table)
    {
        Reduction reduction = new(table);
        reduction.DropImpliedWitnesses(CancellationToken.None);
        return Enumerable.Range(0, table.SeenBy.Length).Where(witness => reduction.seenBy[witness].Length > 0);
    }

    public IEnumerable<Component> Components()
    {
        bool[] isReached = new bool[seenBy.Length];
        int[] numbers = new int[sees.Length];
        Array.Fill(numbers, -1);
        for (int first = 0; first < seenBy.Length; first++)
        {
            if (isReached[first] || seenBy[first].Length == 0)
                continue;

            List<int> witnesses = [first], candidates = [];
            isReached[first] = true;
            for (int next = 0; next < witnesses.Count; next++)
            {
                foreach (int candidate in seenBy[witnesses[next]].Where(candidate => numbers[candidate] < 0))
                {
                    numbers[candidate] = 0;
                    candidates.Add(candidate);
                    foreach (int witness in sees[candidate].Where(witness => !isReached[witness]))
                    {
                        isReached[witness] = true;
                        witnesses.Add(witness);
                    }
                }
            }

            witnesses.Sort();
            candidates.Sort();
            for (int number = 0; number < candidates.Count; number++)
                numbers[candidates[number]] = number;
            int[][] rows = [.. witnesses.Select(witness => Array.ConvertAll(seenBy[witness], candidate => numbers[candidate]))];
            yield return new Component(Incidence.OfWitnesses(rows, candidates.Count), [.. candidates], [.. witnesses]);
        }
    }

    private bool ChooseForced()
    {
        int before = Forced.Count;
        foreach (int witness in Enumerable.Range(0, seenBy.Length).Where(witness => seenBy[witness].Length == 1))
        {
            Forced.Add(seenBy[witness][0]);
            foreach (int seen in sees[Forced[^1]])
                seenBy[seen] = [];
        }

        return Forced.Count > before && Forget(seenBy, sees);
    }

    private bool DropImpliedWitnesses(CancellationToken stop)
    {
        Subsets subsets = new(seenBy, sees);
        bool dropped = false;
        for (int witness = 0; witness < seenBy.Length && !stop.IsCancellationRequested; witness++)
        {
            foreach (int other in subsets.MayHold(witness))
            {
                if (subsets.Holds(other, witness))
                    (seenBy[other], dropped) = ([], true);
            }
        }

        return dropped && Forget(seenBy, sees);
    }

    private bool DropDominatedCandidates(Func<int, double> merit, CancellationToken stop)
    {
        Subsets subsets = new(sees, seenBy);
        bool dropped = false;
        for (int candidate = 0; candidate < sees.Length && !stop.IsCancellationRequested; candidate++)
        {
            foreach (int other in subsets.MayHold(candidate))
            {
                if (subsets.Holds(other, candidate) &&
                    (sees[other].Length > sees[candidate].Length || merit(other) >= merit(candidate)))
                {
                    (sees[candidate], dropped) = ([], true);
                    break;
                }
            }
        }

        return dropped && Forget(sees, seenBy);
    }

    // Takes the items whose own lists were emptied out of the lists that run the other way.
    private static bool Forget(int[][] lists, int[][] transposed)
    {
        Incidence.Transpose(lists, transposed.Length).CopyTo(transposed, 0);
        return true;
    }

    /// <summary>Finds which sorted lists hold others. Most pairs are told apart by a mask with a bit for each item.</summary>
    private readonly struct Subsets(int[][] lists, int[][] transposed)
    {
        private readonly ulong[] masks = Array.ConvertAll(lists, MaskOf);

        /// <summary>The lists that have this one's rarest item.</summary>
        public int[] MayHold(int list)
        {
            int[]? rarest = null;
            foreach (int item in lists[list])
                rarest = rarest is null || transposed[item].Length < rarest.Length ? transposed[item] : rarest;
            return rarest ?? [];
        }

        public bool Holds(int outer, int inner)
        {
            if ((masks[inner] & ~masks[outer]) != 0 || outer == inner)
                return false;

            int[] large = lists[outer], small = lists[inner];
            int found = 0;
            for (int at = 0; found < small.Length && large.Length - at >= small.Length - found && large[at] <= small[found]; at++)
                found += large[at] == small[found] ? 1 : 0;
            return found == small.Length;
        }

        private static ulong MaskOf(int[] list)
        {
            ulong mask = 0;
            foreach (int item in list)
                mask |= 1UL << item;
            return mask;
        }
    }
}

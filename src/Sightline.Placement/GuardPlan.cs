namespace Sightline;

/// <summary>What a lower bound is a bound for.</summary>
public enum BoundScope
{
    /// <summary>The question as it was asked.</summary>
    Question,

    /// <summary>Only the places and headings that were tried.</summary>
    Candidates,

    /// <summary>Only those candidates, with the floor's area reckoned at sample points.</summary>
    Samples,
}

/// <summary>How far a search has come.</summary>
/// <param name="Guards">How many guards the best plan so far has.</param>
/// <param name="Share">The share of the floor that it sees.</param>
/// <param name="LowerBound">The best lower bound so far.</param>
public readonly record struct PlacementProgress(int Guards, double Share, int LowerBound)
{
    /// <summary>The guards of the best plan so far, without those that were kept.</summary>
    public IReadOnlyList<Viewer> Viewers { get => field ?? []; init; }
}

/// <summary>Where to put guards, what they see, and how far that is proven to be the best.</summary>
public sealed class GuardPlan
{
    internal GuardPlan(IReadOnlyList<Viewer> guards, Coverage coverage) => (Guards, Coverage) = (guards, coverage);

    /// <summary>The new guards, without those that were kept.</summary>
    public IReadOnlyList<Viewer> Guards { get; }

    /// <summary>For <see cref="GuardSites.Edges"/>, each guard's index among the scene's walls; otherwise empty.</summary>
    public IReadOnlyList<int> Edges { get; internal set; } = [];

    /// <summary>What is seen by the kept viewers and then the new guards.</summary>
    public Coverage Coverage { get; }

    /// <summary>
    /// How many new guards at least it takes to see the share asked for; or, for a count, the share that was reached.
    /// </summary>
    public int LowerBound { get; internal set; }

    /// <summary>What <see cref="LowerBound"/> and <see cref="ShareBound"/> hold for.</summary>
    public BoundScope BoundScope { get; internal set; }

    /// <summary>For a count, the largest share that so many guards could see; otherwise null.</summary>
    public double? ShareBound { get; internal set; }

    /// <summary>Whether it is proven that fewer guards would not do.</summary>
    public bool IsFewest => Guards.Count <= (BoundScope == BoundScope.Question ? LowerBound : Math.Min(LowerBound, 1));

    /// <summary>How many places and headings were tried.</summary>
    public int CandidateCount { get; internal set; }

    /// <summary>If the candidates cannot see what was asked, the floor that none of them sees; otherwise null.</summary>
    public Region2? OutOfReach { get; internal set; }

    /// <summary>Whether the search was stopped before it ended by itself.</summary>
    public bool WasStopped { get; internal set; }

    /// <summary>Why the solver could not be loaded, or null if it was. Without it, fewer plans are proven.</summary>
    public string? SolverFault { get; internal set; }
}

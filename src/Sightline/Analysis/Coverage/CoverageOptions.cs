namespace Sightline;

/// <summary>How a <see cref="Coverage"/> is worked out.</summary>
public sealed class CoverageOptions
{
    /// <summary>
    /// How many viewers are counted at one place; more count as this many. The default is 2, and 1 is the fastest.
    /// </summary>
    public int Depth { get; set; } = 2;

    /// <summary>What is to be covered. The default is all free space, which needs a scene that has a floor.</summary>
    public WalkableArea? Floor { get; set; }

    /// <summary>The doors' state for sight, or null for the one that they were built with.</summary>
    public DoorState? Doors { get; set; }

    /// <summary>The most threads to use. The result does not depend on it.</summary>
    public int MaxThreads { get; set; } = Environment.ProcessorCount;

    /// <summary>Is told the share of the work done, rising to 1, from one thread at a time.</summary>
    public IProgress<double>? Progress { get; set; }

    /// <summary>Stops the work, and any that the result does later, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; set; }

    internal CoverageOptions With(DoorState? doors)
    {
        var copy = (CoverageOptions)MemberwiseClone();
        copy.Doors = doors;
        return copy;
    }
}

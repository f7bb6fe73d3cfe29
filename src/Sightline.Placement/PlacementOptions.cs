namespace Sightline;

/// <summary>Where guards may be put.</summary>
public enum GuardSites
{
    /// <summary>Anywhere on a wall, but not on a door or a window.</summary>
    Walls,

    /// <summary>At the ends and crossings of walls.</summary>
    Vertices,

    /// <summary>Anywhere on the floor.</summary>
    Anywhere,

    /// <summary>A guard is a whole wall, such as a strip light, and sees all that any point of it sees.</summary>
    Edges,
}

/// <summary>A place where a guard may be put, with whatever is fixed there. Angles are radians.</summary>
/// <param name="Position">The place.</param>
/// <param name="Heading">The way that the guard must face; null to have it chosen.</param>
/// <param name="FieldOfView">The guard's own field of view; null for that of the options.</param>
/// <param name="Range">The guard's own range; null for that of the options.</param>
public readonly record struct GuardCandidate(
    Point2 Position, double? Heading = null, double? FieldOfView = null, double? Range = null);

/// <summary>What to place, where, and what for. By default: the fewest guards on walls that see the whole floor.</summary>
public sealed record PlacementOptions
{
    /// <summary>Where guards may be put, unless there are <see cref="Candidates"/>.</summary>
    public GuardSites On { get; init; }

    /// <summary>The only places where guards may be put.</summary>
    public IReadOnlyList<GuardCandidate>? Candidates { get; init; }

    /// <summary>Each guard's field of view in radians; null for all round.</summary>
    public double? FieldOfView { get; init; }

    /// <summary>How far each guard sees; null for no limit.</summary>
    public double? Range { get; init; }

    /// <summary>The share of the floor to see, above 0 and up to 1.</summary>
    public double Share { get; init; } = 1;

    /// <summary>In place of a share: see the most with this many guards, or with fewer if more would add nothing.</summary>
    public int? Count { get; init; }

    /// <summary>Viewers that are there already. What they see needs no guard, and they are not counted.</summary>
    public IReadOnlyList<Viewer> Keep { get; init; } = [];

    /// <summary>The floor to see; by default, all of the scene's.</summary>
    public WalkableArea? Floor { get; init; }

    /// <summary>The doors' state.</summary>
    public DoorState? Doors { get; init; }

    /// <summary>Gives up with an <see cref="OperationCanceledException"/>, even before there is a first plan.</summary>
    public CancellationToken Cancellation { get; init; }
}

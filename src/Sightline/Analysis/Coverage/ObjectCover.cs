namespace Sightline;

/// <summary>How much of a building, or of any walls that share an id, is seen.</summary>
public sealed class ObjectCover
{
    internal ObjectCover(
        string? id, IReadOnlyList<int> walls, double length, IReadOnlyList<WallPart> seen, IReadOnlyList<int> viewers) =>
        (Id, Walls, Length, Seen, Viewers) = (id, walls, length, seen, viewers);

    /// <summary>The walls' id. A shape that has none is an object by itself.</summary>
    public string? Id { get; }

    /// <summary>Its walls, as indices into the scene's.</summary>
    public IReadOnlyList<int> Walls { get; }

    /// <summary>The length of all its walls.</summary>
    public double Length { get; }

    /// <summary>The parts of its walls that any viewer sees, from either side.</summary>
    public IReadOnlyList<WallPart> Seen { get; }

    /// <summary>The length of those parts.</summary>
    public double SeenLength => Math.Min(Length, Seen.Sum(part => part.Length));

    /// <summary>The viewers that see some length of it, in order.</summary>
    public IReadOnlyList<int> Viewers { get; }
}

namespace Sightline;

/// <summary>What becomes of the arc about one centre.</summary>
public readonly record struct ArcShot
{
    internal ArcShot(int? edge, Arc2 arc)
    {
        Edge = edge;
        Arc = arc;
    }

    /// <summary>The edge that it hits first, or null when the whole circle is clear.</summary>
    public int? Edge { get; }

    /// <summary>The arc from the viewpoint to the hit, which is its <see cref="Arc2.End"/>; or the whole circle.</summary>
    public Arc2 Arc { get; }
}

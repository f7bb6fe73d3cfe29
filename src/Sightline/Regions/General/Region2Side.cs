namespace Sightline;

/// <summary>
/// One piece of a <see cref="Region2"/>'s boundary. The region lies on its left, and its ends are the nearest doubles.
/// </summary>
public readonly record struct Region2Side
{
    internal Region2Side(RegionSideKind kind, Point2 start, Point2 end, int wall = -1) =>
        (Kind, Start, End, Wall) = (kind, start, end, wall);

    internal Region2Side(Point2 start, Point2 end, Point2 centre, double radius, double sweep)
        : this(RegionSideKind.Arc, start, end) => (Centre, Radius, Sweep) = (centre, radius, sweep);

    /// <summary>
    /// What the side is. The edges of a polygon that was made into a region are <see cref="RegionSideKind.Bounds"/>.
    /// </summary>
    public RegionSideKind Kind { get; }

    /// <summary>Where it starts.</summary>
    public Point2 Start { get; }

    /// <summary>Where it ends.</summary>
    public Point2 End { get; }

    /// <summary>The wall that it lies on, as an index into the scene's walls; otherwise −1.</summary>
    public int Wall { get; }

    /// <summary>An arc's centre.</summary>
    public Point2 Centre { get; }

    /// <summary>An arc's radius; otherwise 0.</summary>
    public double Radius { get; }

    /// <summary>An arc's angle in radians, up to 2π, and negative when the region is outside the circle; otherwise 0.</summary>
    public double Sweep { get; }

    /// <summary>Its length, along the arc if it is one.</summary>
    public double Length => Kind == RegionSideKind.Arc ? Radius * Math.Abs(Sweep) : Start.DistanceTo(End);
}

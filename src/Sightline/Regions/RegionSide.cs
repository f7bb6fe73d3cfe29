namespace Sightline;

/// <summary>What ends the view along one side of a <see cref="VisibleRegion"/>.</summary>
public enum RegionSideKind
{
    /// <summary>A part of a wall, which may be seen edge-on.</summary>
    Wall,

    /// <summary>A sight line across open space: the edge of a shadow or of the cone.</summary>
    Shadow,

    /// <summary>A counter-clockwise arc of the range circle.</summary>
    Arc,

    /// <summary>A part of the box to which the view was clipped.</summary>
    Bounds,
}

/// <summary>One piece of a <see cref="VisibleRegion"/>'s boundary. The region lies on its left.</summary>
public readonly record struct RegionSide
{
    internal RegionSide(RegionSideKind kind, Point2 start, Point2 end, int wall = -1, double sweep = 0)
    {
        Kind = kind;
        Start = start;
        End = end;
        Wall = wall;
        Sweep = sweep;
    }

    /// <summary>What the side is.</summary>
    public RegionSideKind Kind { get; }

    /// <summary>Where it starts.</summary>
    public Point2 Start { get; }

    /// <summary>Where it ends.</summary>
    public Point2 End { get; }

    /// <summary>The wall that it lies on, as an index into the scene's walls or the polygon's edges; otherwise −1.</summary>
    public int Wall { get; }

    /// <summary>An arc's angle about the viewpoint in radians, up to 2π; otherwise 0.</summary>
    public double Sweep { get; }
}

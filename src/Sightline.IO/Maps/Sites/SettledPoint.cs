namespace Sightline.IO;

/// <summary>Where a typed point turned out to be.</summary>
public enum PointFit
{
    /// <summary>Near no wall, and left as it was. It may be in a solid, which the scene will then say.</summary>
    Clear,

    /// <summary>On a wall or within a rounding of one, and now placed so that it looks from the side that was meant.</summary>
    OnWall,

    /// <summary>
    /// On a slanted wall, with nothing to choose between its sides. It looks from both only in the scene of
    /// <see cref="MapSite.Through(ReadOnlySpan{SettledPoint})"/>, since no pair of doubles need lie exactly on such a wall.
    /// </summary>
    BetweenSides,

    /// <summary>In a solid or off the floor, and moved out by no more than <see cref="MapOptions.Snap"/>.</summary>
    MovedOut,

    /// <summary>Left as it was, in a place that cannot be walked to from <see cref="MapSite.Inside"/>.</summary>
    OffFloor,
}

/// <summary>A typed point, put where its author meant it.</summary>
/// <param name="Point">The point to ask the scene about.</param>
/// <param name="Fit">What was done to it.</param>
public readonly record struct SettledPoint(Point2 Point, PointFit Fit)
{
    /// <summary>For a point on a wall: its very place there, and a point well within its side, if one was meant.</summary>
    internal (Point2 Foot, Point2? Side)? Mount { get; init; }
}

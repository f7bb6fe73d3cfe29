namespace Sightline;

/// <summary>How a view in a <see cref="Polygon2"/> is worked out. All that accept a polygon give the same region.</summary>
/// <remarks>
/// Where a ring passes through the viewpoint more than eight times, <see cref="JoeSimpson"/> and <see cref="WindingRemoval"/>
/// hand over to <see cref="ProfileMerge"/>, in O(n log n).
/// </remarks>
public enum ViewAlgorithm
{
    /// <summary>
    /// Whichever suits the shape: <see cref="JoeSimpson"/> with no holes. Otherwise holes that are plainly hidden are
    /// skipped, large star-shaped ones go to <see cref="ArkinMitchell"/>, and the rest to <see cref="ProfileMerge"/>.
    /// </summary>
    Auto,

    /// <summary>Joe and Simpson's scan with one stack, in O(n), for a polygon without holes.</summary>
    JoeSimpson,

    /// <summary>Bhattacharya, Ghosh and Shermer's pruning and then Lee's scan, in O(n), for a polygon without holes.</summary>
    WindingRemoval,

    /// <summary>Arkin and Mitchell's algorithm, in O(n + h log h), for h star-shaped holes.</summary>
    ArkinMitchell,

    /// <summary>A merge of the holes' profiles, in O(n log h), for h holes of any shape.</summary>
    ProfileMerge,
}

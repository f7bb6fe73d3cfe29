using Sightline.Arcs;
using Sightline.Geometry;

namespace Sightline;

/// <summary>A straight move and then one arc, with any change of heading between them.</summary>
public readonly record struct ProbeWay
{
    internal ProbeWay(Segment2 move, Arc2 arc) => (Move, Arc) = (move, arc);

    /// <summary>The straight move from the start, which may have no length.</summary>
    public Segment2 Move { get; }

    /// <summary>The arc from there to the target, which may be straight.</summary>
    public Arc2 Arc { get; }

    /// <summary>The length of both.</summary>
    public double Length => Move.Length + Arc.Length;
}

/// <summary>The rotary probe of Chou and Woo's conclusion.</summary>
public static class PolygonProbes
{
    /// <summary>A short way to a point by a straight move and then one arc, or null when there is none.</summary>
    /// <remarks>
    /// The move ends where the view from the start meets what arcs reach from the target. Each way given is checked exactly, and
    /// need not be the shortest. One may be missed if it can only turn on a stretch under about 10⁻⁷ of the polygon's size.
    /// </remarks>
    /// <param name="polygon">A polygon without holes.</param>
    /// <param name="from">The start, inside it or on its boundary.</param>
    /// <param name="to">The target. None gets to one that is outside.</param>
    /// <param name="turning">The way that the arc may turn.</param>
    /// <param name="minRadius">The least radius that it may have.</param>
    /// <exception cref="ArgumentException">
    /// The polygon has holes or crosses itself, the start is outside it, or the target is where it touches itself.
    /// </exception>
    /// <example>
    /// <code>
    /// if (part.Probe(home, spot) is { } way)
    ///     Console.WriteLine($"Go to {way.Move.End}, then turn about {way.Arc.Centre}.");
    /// </code>
    /// </example>
    public static ProbeWay? Probe(
        this Polygon2 polygon, Point2 from, Point2 to, Turning turning = Turning.Both, double minRadius = 0)
    {
        CircularView.RequireNoHoles(Require.NotNull(polygon, nameof(polygon)), "A probe");
        polygon.Validate();
        Scene scene = new SceneBuilder().AddFloor(polygon).Build();
        ProbeWay? direct = scene.ShortestArc(from, to, turning, minRadius) is { } arc
            ? new ProbeWay(new Segment2(from, from), arc)
            : null;
        if (direct is { Arc.Centre: null } || !scene.IsFree(to))
            return direct;

        return new ProbeSearch(polygon, scene, new Segment2(from, to), turning, minRadius).Ways().Prepend(direct)
            .OrderBy(way => way?.Length ?? double.MaxValue).First();
    }
}

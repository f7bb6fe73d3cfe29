using Sightline.Geometry;

namespace Sightline;

/// <summary>A straight move and then one arc, as the probe of a measuring machine makes. It may change heading between them.</summary>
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
    // Enough places to find a fairly short way. Each costs a search for an arc.
    private const int MostCompared = 16;

    /// <summary>A way to a point by a straight move and then one arc, or null when there is none. It need not be the shortest.</summary>
    /// <remarks>
    /// The move must end where the view from the start meets what arcs reach from the target. Each way given is checked exactly, but
    /// one may be missed if it can only turn within a patch that is under about 10⁻⁷ of the polygon's size across.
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
    public static ProbeWay? Probe(this Polygon2 polygon, Point2 from, Point2 to, Turning turning = Turning.Both, double minRadius = 0)
    {
        CircularView.RequireNoHoles(Require.NotNull(polygon, nameof(polygon)), "A probe");
        polygon.Validate();
        VisibleRegion inSight = polygon.View(from);
        Scene scene = new SceneBuilder().AddFloor(polygon).Build();
        ProbeWay? direct = By(from);
        if (direct is { Arc.Centre: null } || !scene.IsFree(to))
            return direct;

        Turning back = turning switch
        {
            Turning.Clockwise => Turning.CounterClockwise,
            Turning.CounterClockwise => Turning.Clockwise,
            _ => turning,
        };
        Region2 bends = new CircularReach(new CircularView(polygon, to, back), minRadius).Region.Intersect(inSight.ToRegion());
        return bends.GetPieces().Select(piece => piece.InnerPoint).OfType<Point2>()
            .OrderBy(bend => from.DistanceTo(bend) + bend.DistanceTo(to))
            .Select(By).Where(way => way is not null).Take(MostCompared).Prepend(direct)
            .OrderBy(way => way?.Length ?? double.MaxValue).First();

        ProbeWay? By(Point2 bend) => inSight.Contains(bend) && scene.ShortestArc(bend, to, turning, minRadius) is { } arc
            ? new ProbeWay(new Segment2(from, bend), arc)
            : null;
    }
}

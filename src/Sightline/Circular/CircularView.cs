using Sightline.Circular;
using Sightline.Geometry;

namespace Sightline;

/// <summary>What can be reached along circular arcs from a point in a polygon without holes.</summary>
/// <remarks>
/// Building takes O(n) when the viewpoint sees the whole polygon, and otherwise O(n log n). What is reached includes its
/// own boundary, where arcs graze a vertex or an edge on the way. A view is immutable, and safe to share between threads.
/// </remarks>
/// <example>
/// <code>
/// var view = new CircularView(room, new Point2(1, 1), Turning.Both);
/// Console.WriteLine($"{view.Parts.Count} edges and an area of {view.Region.Area} are in reach.");
/// if (view.ShortestArcTo(new Point2(8, 7)) is { } arc)
///     Console.WriteLine($"Turn about {arc.Centre} for {arc.Length}.");
/// </code>
/// </example>
public sealed class CircularView
{
    private const string AnyMap = "On any map, Scene.ShortestArc gives the shortest arc to a point.";

    private readonly bool isClockwise;
    private readonly bool[] isReached;
    private Part[]? ends;
    private ReachedPart[]? parts;
    private CircularRegion? region;

    /// <summary>Builds the circular visibility diagram for each way of turning that is asked for.</summary>
    /// <param name="polygon">A polygon without holes. It may touch itself and have cut lines, which are walls.</param>
    /// <param name="viewpoint">A point inside it or on its boundary.</param>
    /// <param name="turning">The way that arcs turn.</param>
    /// <exception cref="GeometryException">
    /// The polygon has holes or crosses itself, or the viewpoint is outside it or where it touches itself.
    /// </exception>
    public CircularView(Polygon2 polygon, Point2 viewpoint, Turning turning = Turning.CounterClockwise)
    {
        Polygon = Require.NotNull(polygon, nameof(polygon));
        Viewpoint = viewpoint;
        Turning = turning;
        Turning[] ways = Turnings.Of(turning);
        Require.Legal(viewpoint, "The viewpoint");
        isClockwise = WindingOnce() < 0;

        List<CircularDiagram> diagrams = [];
        isReached = new bool[polygon.VertexCount];
        foreach (Turning way in ways)
        {
            var ring = RadialRing.From(polygon.Outer, viewpoint, isClockwise, way);
            bool isStar = ring.Start < 0 && Trapezoids.IsStarShaped(ring);
            if (!isStar && diagrams.Count == 0 && ring.Start < 0)
                polygon.Validate();

            CircularDiagram diagram = new(ring, isStar ? Trapezoids.OfStar(ring) : TrapezoidSweep.Cut(ring));
            diagrams.Add(diagram);
            foreach (int edge in diagram.Subdivision.EdgeOfCell.Where(edge => edge >= 0))
                isReached[ring.GivenEdge(edge)] = true;
        }

        Diagrams = diagrams.AsReadOnly();
    }

    /// <summary>The polygon.</summary>
    public Polygon2 Polygon { get; }

    /// <summary>The point that arcs leave from.</summary>
    public Point2 Viewpoint { get; }

    /// <summary>The way that arcs turn.</summary>
    public Turning Turning { get; }

    /// <summary>The diagram; or for both ways of turning, the counter-clockwise one and then the clockwise one.</summary>
    public IReadOnlyList<CircularDiagram> Diagrams { get; }

    /// <summary>The part that is reached of each edge that has one, by rising edge number.</summary>
    public IReadOnlyList<ReachedPart> Parts => parts ??=
    [
        .. Enumerable.Range(0, Ends.Length).Where(edge => isReached[edge]).Select(edge => new ReachedPart(
            edge, Ends[edge].First.Parameter, Ends[edge].Last.Parameter,
            new Segment2(Ends[edge].First.Point, Ends[edge].Last.Point))),
    ];

    /// <summary>All the points that are reached.</summary>
    public CircularRegion Region => region ??= new CircularRegion(Polygon, Viewpoint, Ends, isClockwise);

    private Part[] Ends => ends ??= FindEnds();

    /// <summary>Whether arcs reach more than a point of an edge. It is decided exactly.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The polygon has no such edge.</exception>
    public bool ReachesEdge(int edge) => (uint)edge < (uint)isReached.Length
        ? isReached[edge]
        : throw new ArgumentOutOfRangeException(nameof(edge), $"There is no edge {edge}: the polygon has {isReached.Length}.");

    /// <summary>
    /// Whether a point is in <see cref="Region"/> or on its boundary. It is decided exactly, as by <see cref="ShortestArcTo"/>.
    /// </summary>
    /// <exception cref="GeometryException">A coordinate is not finite, or is past <see cref="Point2.MaxCoordinate"/>.</exception>
    public bool Reaches(Point2 point) => ShortestArcTo(point) is not null;

    /// <summary>The shortest arc from the viewpoint to a point, or null when none reaches it.</summary>
    /// <remarks>
    /// It is straight when the point is in plain sight. Otherwise it grazes a vertex on the way, as a shortest path does: it
    /// is the limit of the arcs that touch nothing. The first four calls take O(n), the fifth builds an index, and the rest
    /// O(log² n).
    /// </remarks>
    /// <exception cref="GeometryException">A coordinate is not finite, or is past <see cref="Point2.MaxCoordinate"/>.</exception>
    public Arc2? ShortestArcTo(Point2 target)
    {
        Require.Legal(target, "The target");
        return target == Viewpoint
            ? Arc2.Straight(target, target)
            : Diagrams.Select(diagram => diagram.ShortestArcTo(target)).OrderBy(arc => arc?.Length ?? double.MaxValue).First();
    }

    /// <summary>Refuses a polygon with holes, in a message that starts with the question's name.</summary>
    internal static void RequireNoHoles(Polygon2 polygon, string question)
    {
        if (polygon.HoleCount > 0 && polygon.GetHole(0)[0] is var corner)
        {
            throw new GeometryException(
                GeometryError.UnsupportedShape,
                $"{question} needs a polygon without holes, but this one has a hole at {corner}. {AnyMap}",
                corner);
        }
    }

    // 1 when the ring runs counter-clockwise round the viewpoint or through it, −1 when clockwise. Anything else is refused.
    private int WindingOnce()
    {
        RequireNoHoles(Polygon, "The circular visibility diagram");
        ReadOnlySpan<Point2> ring = Polygon.Outer;
        int winding = 0, passes = 0;
        for (int edge = 0; edge < ring.Length; edge++)
        {
            Point2 a = ring[edge], b = ring[(edge + 1) % ring.Length];
            if (b != Viewpoint && Predicates.OnSegment(a, b, Viewpoint))
                passes++;

            int rise = (b.Y > Viewpoint.Y ? 1 : 0) - (a.Y > Viewpoint.Y ? 1 : 0);
            if (rise != 0 && Predicates.Orient(a, b, Viewpoint) == rise)
                winding += rise;
        }

        if (passes == 0 && Math.Abs(winding) == 1)
            return winding;

        Polygon.Validate();
        if (passes == 1)
            return Rings.AreaSign(ring);
        if (passes > 1)
        {
            throw new GeometryException(
                GeometryError.OnWall,
                $"The point {Viewpoint} is on a cut line or where the ring touches itself, so it has two sides. Move it to one.",
                Viewpoint);
        }

        throw new GeometryException(GeometryError.OffFloor, $"The viewpoint {Viewpoint} is outside the polygon.", Viewpoint);
    }

    private Part[] FindEnds()
    {
        Part[] found = [.. Enumerable.Repeat(Part.None, isReached.Length)];
        foreach (CircularDiagram diagram in Diagrams)
            new ReachedParts(diagram.Subdivision).AddTo(found);
        return found;
    }
}

using Sightline.Circular;
using Sightline.Geometry;

namespace Sightline;

/// <summary>
/// The circular visibility diagram of Chou and Woo for one way of turning. Each point of the plane is the centre of one arc
/// from the viewpoint, and the diagram divides the plane into cells by the edge that the arc hits first.
/// </summary>
/// <remarks>
/// <para>
/// Hits are decided exactly. Touching counts as hitting: an arc ends at its first contact with the boundary, even if it
/// only grazes a vertex or is tangent to an edge. Where that point is on several edges, the hit goes to the one that a
/// slightly tighter arc hits there, or failing that a slightly wider one.
/// </para>
/// <para>A diagram is immutable, and safe to share between threads.</para>
/// </remarks>
/// <example>
/// <code>
/// CircularDiagram diagram = new CircularView(room, new Point2(1, 1)).Diagrams[0];
/// ArcShot shot = diagram.Shoot(new Point2(1, 5));
/// Console.WriteLine($"Edge {shot.Edge} at {shot.Arc.End}");
/// </code>
/// </example>
public sealed class CircularDiagram
{
    // Building the index costs about as much as this many walks.
    private const int WalksBeforeIndex = 4;

    private readonly RadialRing ring;
    private readonly Trapezoids trapezoids;
    private CircularCell[]? cells;
    private TargetIndex? index;
    private int walks;

    internal CircularDiagram(RadialRing ring, Trapezoids trapezoids)
    {
        this.ring = ring;
        this.trapezoids = trapezoids;
        Subdivision = new DiagramWalk(new Launches(ring), trapezoids).Build();
        Locator = new CellLocator(Subdivision);
    }

    /// <summary>The point that arcs leave from.</summary>
    public Point2 Viewpoint => ring.Reflect(ring.Viewpoint);

    /// <summary>The way that its arcs turn: clockwise or counter-clockwise.</summary>
    public Turning Turning => ring.IsMirrored ? Turning.Clockwise : Turning.CounterClockwise;

    /// <summary>The cells that have any area, by rising edge number, and last the one whose circles hit nothing.</summary>
    /// <remarks>From the boundary, some circles hit nothing only if the viewpoint is on a corner that juts in.</remarks>
    public IReadOnlyList<CircularCell> Cells => cells ??= TraceCells();

    internal Subdivision Subdivision { get; }

    internal CellLocator Locator { get; }

    /// <summary>The edge that the arc about a centre hits first, or null when its circle is clear. It takes O(log n).</summary>
    /// <exception cref="GeometryException">A coordinate is not finite, or is past <see cref="Point2.MaxCoordinate"/>.</exception>
    public int? FirstEdge(Point2 centre) => Locate(centre, out _) is var edge and >= 0 ? ring.GivenEdge(edge) : null;

    /// <summary>The edge that the arc about a centre hits first, and the arc as far as that. It takes O(log n).</summary>
    /// <exception cref="GeometryException">A coordinate is not finite, or is past <see cref="Point2.MaxCoordinate"/>.</exception>
    public ArcShot Shoot(Point2 centre)
    {
        int edge = Locate(centre, out bool isAtOnce);
        if (isAtOnce)
            return new ArcShot(ring.GivenEdge(edge), Arc2.On(centre, centre.DistanceTo(Viewpoint), Viewpoint, Viewpoint, 0));

        Point2? hit = edge < 0
            ? null
            : ring.Reflect(ring.Along(edge, new Measures(Subdivision.Launches).Hit(ring.Reflect(centre), edge)));
        Point2 toCentre = new(centre.X - Viewpoint.X, centre.Y - Viewpoint.Y);
        return new ArcShot(edge < 0 ? null : ring.GivenEdge(edge), Arc2.About(Viewpoint, hit, centre, toCentre, Turning));
    }

    internal Arc2? ShortestArcTo(Point2 target)
    {
        Point2? toCentre;
        bool isReached = Volatile.Read(ref index) is null && Interlocked.Increment(ref walks) <= WalksBeforeIndex
            ? new TargetWalk(new Launches(ring.WithTarget(ring.Reflect(target))), trapezoids).TryReach(out toCentre)
            : LazyInitializer.EnsureInitialized(ref index, () => new(ring, trapezoids))!
                .TryReach(ring.Reflect(target), out toCentre);
        if (!isReached)
            return null;

        return toCentre is { } offset
            ? Arc2.About(Viewpoint, target, ring.Place(offset), ring.Reflect(offset), Turning)
            : Arc2.Straight(Viewpoint, target);
    }

    private int Locate(Point2 centre, out bool isAtOnce)
    {
        Require.Legal(centre, "The centre");
        return Locator.FirstEdge(ring.Reflect(centre), out isAtOnce);
    }

    private CircularCell[] TraceCells()
    {
        CellOutline traced = new(Subdivision);
        IEnumerable<int> edges = Enumerable.Range(0, ring.Count).Select(i => ring.IsReversed ? ring.Count - 1 - i : i)
            .Append(ring.Count);
        return
        [
            .. edges.Where(edge => traced.Outlines[edge] is not null)
                .Select(edge => new CircularCell(
                    traced.Diagram, edge < ring.Count ? ring.GivenEdge(edge) : null, traced.Outlines[edge]!)),
        ];
    }
}

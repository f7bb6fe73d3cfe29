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
    private readonly RadialRing ring;
    private readonly Trapezoids trapezoids;
    private readonly CellLocator locator;
    private CircularCell[]? cells;

    internal CircularDiagram(RadialRing ring, Trapezoids trapezoids)
    {
        this.ring = ring;
        this.trapezoids = trapezoids;
        Subdivision = new DiagramWalk(new Launches(ring), trapezoids).Build();
        locator = new CellLocator(Subdivision);
    }

    /// <summary>The point that arcs leave from.</summary>
    public Point2 Viewpoint => ring.Reflect(ring.Viewpoint);

    /// <summary>The way that its arcs turn: clockwise or counter-clockwise.</summary>
    public Turning Turning => ring.IsMirrored ? Turning.Clockwise : Turning.CounterClockwise;

    /// <summary>The cells that have any area, by rising edge number, and last the one whose circles hit nothing.</summary>
    public IReadOnlyList<CircularCell> Cells => cells ??= TraceCells();

    internal Subdivision Subdivision { get; }

    /// <summary>The edge that the arc about a centre hits first, or null when its circle is clear. It takes O(log n).</summary>
    /// <exception cref="GeometryException">A coordinate is not finite, or is past <see cref="Point2.MaxCoordinate"/>.</exception>
    public int? FirstEdge(Point2 centre) => Locate(centre) is var edge and >= 0 ? ring.GivenEdge(edge) : null;

    /// <summary>The edge that the arc about a centre hits first, and the arc as far as that. It takes O(log n).</summary>
    /// <exception cref="GeometryException">A coordinate is not finite, or is past <see cref="Point2.MaxCoordinate"/>.</exception>
    public ArcShot Shoot(Point2 centre)
    {
        int edge = Locate(centre);
        Point2? hit = edge < 0
            ? null
            : ring.Reflect(ring.Along(edge, new Measures(Subdivision.Launches).Hit(ring.Reflect(centre), edge)));
        Point2 toCentre = new(centre.X - Viewpoint.X, centre.Y - Viewpoint.Y);
        return new ArcShot(edge < 0 ? null : ring.GivenEdge(edge), Arc2.About(Viewpoint, hit, centre, toCentre, Turning));
    }

    internal Arc2? ShortestArcTo(Point2 target)
    {
        if (!new TargetWalk(ring.WithTarget(ring.Reflect(target)), trapezoids).TryReach(out Point2? toCentre))
            return null;

        return toCentre is { } offset
            ? Arc2.About(Viewpoint, target, ring.Place(offset), ring.Reflect(offset), Turning)
            : Arc2.Straight(Viewpoint, target);
    }

    private int Locate(Point2 centre)
    {
        Require.Legal(centre, "The centre");
        return locator.FirstEdge(ring.Reflect(centre));
    }

    private CircularCell[] TraceCells()
    {
        List<OutlineStep>?[] outlines = CellOutline.Trace(Subdivision);
        List<CircularCell> traced = [];
        for (int i = 0; i < ring.Count; i++)
        {
            int edge = ring.IsReversed ? ring.Count - 1 - i : i;
            if (outlines[edge] is { } outline)
                traced.Add(new CircularCell(Subdivision, ring.GivenEdge(edge), outline));
        }

        return [.. traced, new CircularCell(Subdivision, null, outlines[ring.Count]!)];
    }
}

using Sightline.Circular;
using Sightline.Geometry;

namespace Sightline;

/// <summary>One cell of a <see cref="CircularDiagram"/>: the centres whose arcs hit one edge first, or hit nothing.</summary>
/// <remarks>A cell is in one piece and has no holes. It may be unbounded, and need not be convex.</remarks>
public sealed class CircularCell
{
    private readonly Subdivision diagram;
    private readonly List<OutlineStep> outline;
    private CellSide[]? sides;

    internal CircularCell(Subdivision diagram, int? edge, List<OutlineStep> outline)
    {
        this.diagram = diagram;
        this.outline = outline;
        Edge = edge;
    }

    /// <summary>The edge that its arcs hit, or null for the cell whose circles hit nothing.</summary>
    public int? Edge { get; }

    /// <summary>Whether it stays within some distance of the viewpoint.</summary>
    public bool IsBounded => Sides.All(side => side.End is not null);

    /// <summary>Its boundary in order, with the cell on the left. An unbounded cell's starts and ends with a ray.</summary>
    public IReadOnlyList<CellSide> Sides => sides ??= TraceSides();

    /// <summary>The part of the cell inside a window, as polygons. There are none when the two do not meet.</summary>
    /// <param name="window">The box to clip to.</param>
    /// <param name="tolerance">How far sides may stray from parabolas. The default is 1/100,000 of the window's diagonal.</param>
    /// <exception cref="ArgumentException">The window is empty or not legal, or the tolerance is not greater than 0.</exception>
    /// <example>
    /// <code>
    /// foreach (CircularCell cell in diagram.Cells)
    ///     Draw(cell.Edge, cell.ToPolygons(room.Bounds));
    /// </code>
    /// </example>
    public IReadOnlyList<Polygon2> ToPolygons(Box2 window, double? tolerance = null)
    {
        Require.Legal(window.Min, "The window's corner");
        Require.Legal(window.Max, "The window's corner");
        Require.Tolerance(tolerance);
        if (window.Width <= 0 || window.Height <= 0)
            throw new ArgumentException($"The window from {window} is empty: its second corner must have the greater x and y.");

        return WindowClip.Clip(new CellFlattening(diagram, window, tolerance).Follow(outline), window);
    }

    private CellSide[] TraceSides()
    {
        List<OutlineStep> steps = [];
        foreach (OutlineStep step in outline.Where(step => step.IsUpright || !step.Border.Site.IsInfinity))
        {
            if (steps.Count > 0 && Joined(steps[steps.Count - 1], step) is { } joined)
                steps[steps.Count - 1] = joined;
            else
                steps.Add(step);
        }

        if (Joined(steps[steps.Count - 1], steps[0]) is { } closed)
        {
            steps[0] = closed;
            steps.RemoveAt(steps.Count - 1);
        }

        if (diagram.Ring.IsMirrored)
            steps.Reverse();

        List<CellSide> traced = steps.ConvertAll(step => step.IsUpright ? UprightSideOf(step) : SideOf(step));
        int first = Math.Max(0, traced.FindIndex(side => side.Start is null));
        return [.. traced.Select((_, i) =>
            traced[(first + i) % traced.Count] with { End = traced[(first + i + 1) % traced.Count].Start })];
    }

    // One side that the seam had cut in two.
    private OutlineStep? Joined(OutlineStep step, OutlineStep next)
    {
        (Border low, Border high) = step.IsFloor ? (step.Border, next.Border) : (next.Border, step.Border);
        bool isOne = diagram.Ring.Start < 0 && step.IsFloor == next.IsFloor && low.Site == high.Site &&
            high.From == Subdivision.Seam &&
            diagram.EdgeOfCell[step.Neighbour] == diagram.EdgeOfCell[next.Neighbour];
        return isOne ? step with { Border = low with { To = high.To } } : null;
    }

    // It is the limit of the bisectors of the viewpoint and the points of an edge that come to it.
    private CellSide UprightSideOf(OutlineStep step)
    {
        RadialRing ring = diagram.Ring;
        Measures measures = new(diagram.Launches);
        (int launch, bool tightens) = (step.Border.From, step.IsFloor != ring.IsMirrored);
        Point2? start = tightens ? measures.Centre(launch, step.Border.Site)
            : step.Top is { } top ? measures.Centre(launch, top)
            : new Point2(0, 0);
        Point2 heading = new(diagram.Launches[launch].X, diagram.Launches[launch].Y);
        double scale = (tightens ? -1 : 1) / heading.DistanceTo(default);
        int neighbour = diagram.EdgeOfCell[step.Neighbour];
        return new CellSide
        {
            Vertex = ring.Reflect(ring.Viewpoint),
            Start = start is { } offset ? ring.Place(offset) : null,
            Direction = ring.Reflect(new Point2(-scale * heading.Y, scale * heading.X)),
            Neighbour = neighbour < 0 ? null : ring.GivenEdge(neighbour),
        };
    }

    private CellSide SideOf(OutlineStep step)
    {
        RadialRing ring = diagram.Ring;
        (GrazedSite site, int from, int to, _, _) = step.Border;
        Measures measures = new(diagram.Launches);
        BorderCurve curve = new(diagram.Launches, site);
        Point2? low = measures.Centre(from, site), high = measures.Centre(to, site);
        bool rises = step.IsFloor != ring.IsMirrored;
        int neighbour = diagram.EdgeOfCell[step.Neighbour];
        return new CellSide
        {
            Vertex = site.IsWall ? null : ring.Reflect(ring.PointOf(site)),
            TangentEdge = site.IsWall ? ring.GivenEdge(site.Edge) : null,
            Start = (rises ? low : high) is { } start ? ring.Place(start) : null,
            Direction = ring.Reflect(rises ? curve.Axis : new Point2(0 - curve.Axis.X, 0 - curve.Axis.Y)),
            Control = site.IsWall ? ring.Place(curve.Control(curve.ParameterOf(from, low), curve.ParameterOf(to, high))) : null,
            Neighbour = neighbour < 0 ? null : ring.GivenEdge(neighbour),
        };
    }
}

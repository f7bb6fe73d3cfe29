namespace Sightline;

/// <summary>The kind of curve that a <see cref="CellSide"/> lies on.</summary>
public enum CellSideKind
{
    /// <summary>The bisector of the viewpoint and a vertex: the centres of arcs through that vertex.</summary>
    Bisector,

    /// <summary>
    /// The parabola with the viewpoint as focus and an edge as directrix: the centres of arcs that touch the edge.
    /// </summary>
    Parabola,
}

/// <summary>One piece of a <see cref="CircularCell"/>'s boundary. The cell lies on its left.</summary>
/// <remarks>The curve is given exactly, by the viewpoint and a vertex or an edge. Its ends are rounded.</remarks>
public readonly record struct CellSide
{
    /// <summary>The kind of curve.</summary>
    public CellSideKind Kind => TangentEdge is null ? CellSideKind.Bisector : CellSideKind.Parabola;

    /// <summary>
    /// For a bisector, the vertex that its arcs pass through; or the viewpoint, if they leave it along an edge.
    /// </summary>
    public Point2? Vertex { get; internal init; }

    /// <summary>For a parabola, the edge that its arcs touch.</summary>
    public int? TangentEdge { get; internal init; }

    /// <summary>Where it starts, or null for a ray that comes from infinity.</summary>
    public Point2? Start { get; internal init; }

    /// <summary>Where it ends, or null for a ray that goes to infinity. At most one end is null.</summary>
    public Point2? End { get; internal init; }

    /// <summary>The unit vector in which a bisector is followed, or a parabola's directrix.</summary>
    public Point2 Direction { get; internal init; }

    /// <summary>For a parabola, the control point that makes it a quadratic Bézier curve from start to end.</summary>
    public Point2? Control { get; internal init; }

    /// <summary>The edge of the cell on the right, or null when that is the cell whose circles hit nothing.</summary>
    public int? Neighbour { get; internal init; }
}

using Sightline.Geometry;

namespace Sightline;

/// <summary>All that is seen from one point: one or more wedges round it, bounded by walls, shadows and arcs.</summary>
/// <remarks>
/// A region can be passed back to be filled again, which allocates nothing once it has grown. Spans taken from it last
/// until then. Any number of threads may read a region, but none may while it is being filled.
/// </remarks>
/// <example>
/// <code>
/// var region = new VisibleRegion();
/// scene.View(guard, region);
/// bool spotted = region.Contains(player);
/// </code>
/// </example>
public sealed class VisibleRegion
{
    /// <summary>Where the view was taken from.</summary>
    public Point2 Viewpoint => Data.Fan.Viewpoint;

    /// <summary>The radius of the view's arcs, or infinity when it has no range.</summary>
    public double Range => Data.Radius;

    /// <summary>The area, with true arcs. It is summed about the viewpoint, before corners are rounded.</summary>
    public double Area => Data.Area;

    /// <summary>The length of the boundary, with true arcs. It is summed on each call.</summary>
    public double Perimeter
    {
        get
        {
            if (double.IsPositiveInfinity(Range))
                return Rings.Length(Vertices);

            double length = 0;
            foreach (ref readonly RegionSide side in Sides)
                length += side.Kind == SideKind.Arc ? Range * side.Sweep : side.Start.DistanceTo(side.End);
            return length;
        }
    }

    /// <summary>Whether the view went on past its bounds, and was cut off there.</summary>
    public bool IsClipped => Data.IsClipped;

    /// <summary>
    /// The corners, counter-clockwise. Unless the view goes all round, each wedge starts with the viewpoint. An arc
    /// gives only its ends: <see cref="ToPolygons"/> follows it.
    /// </summary>
    public ReadOnlySpan<Point2> Vertices => Data.Vertices.Span;

    /// <summary>
    /// The boundary, counter-clockwise, with the wall that each side lies on. Where walls are seen edge-on, several
    /// sides may lie between two <see cref="Vertices"/>.
    /// </summary>
    public ReadOnlySpan<RegionSide> Sides => Data.Sides;

    internal RegionData Data { get; } = new();

    /// <summary>Whether a point is in the region or on its boundary, decided exactly in O(log n).</summary>
    public bool Contains(Point2 point) =>
        Math.Abs(point.X) < double.PositiveInfinity && Math.Abs(point.Y) < double.PositiveInfinity &&
        Data.Fan.Contains(point) &&
        (double.IsPositiveInfinity(Range) || Predicates.CompareDistance(Viewpoint, point, Range) <= 0);

    /// <summary>A copy of the region as one polygon a wedge.</summary>
    /// <param name="tolerance">How far a straight piece may lie inside an arc; by default, the range over 10,000.</param>
    public IReadOnlyList<Polygon2> ToPolygons(double? tolerance = null) =>
        Flattening.Wedges(Viewpoint, Sides, Flattening.Step(Range, tolerance));
}

using System.Numerics;
using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline;

/// <summary>All that is seen from one point: one or more wedges round it, bounded by walls, shadows and arcs.</summary>
/// <remarks>
/// A region can be passed back to be filled again, which allocates nothing once it has grown. Spans taken from it last
/// until then. Any number of threads may read a region, but none may while it is being filled, and one that fills it
/// meanwhile gets an <see cref="InvalidOperationException"/>.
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
    // No legal viewpoint and range reach this far, and much farther out the predicates would overflow.
    private const double FarthestSeen = 4 * Point2.MaxCoordinate;

    /// <summary>Where the view was taken from.</summary>
    public Point2 Viewpoint => Data.Viewpoint;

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
                length += side.Kind == RegionSideKind.Arc ? Range * side.Sweep : side.Start.DistanceTo(side.End);
            return length;
        }
    }

    /// <summary>Why the last attempt to fill the region left it empty, or <see cref="GeometryError.None"/>.</summary>
    public GeometryError Error => Data.Error;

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
        Math.Abs(point.X) <= FarthestSeen && Math.Abs(point.Y) <= FarthestSeen &&
        Data.Fan.Contains(point) &&
        (double.IsPositiveInfinity(Range) || Predicates.CompareDistance(Viewpoint, point, Range) <= 0);

    /// <summary>Whether any point of a segment is in the region or on its boundary, decided exactly.</summary>
    /// <exception cref="GeometryException">A coordinate is not legal.</exception>
    public bool Touches(Segment2 segment)
    {
        Require.Legal(segment.Start, "The segment's start");
        Require.Legal(segment.End, "The segment's end");
        return Data.MayTouch(new Box2(segment.Start, segment.Start).Including(segment.End)) &&
            new Touching(Data.Fan, Range).Segment(segment.Start, segment.End);
    }

    /// <summary>Whether any point of a filled circle is in the region or on its boundary, decided exactly.</summary>
    /// <exception cref="ArgumentException">The centre is not legal, or the radius is negative or not finite.</exception>
    /// <example><c>bool spotted = region.Touches(player, 0.4);</c></example>
    public bool Touches(Point2 centre, double radius)
    {
        Require.Legal(centre, "The circle's centre");
        if (radius is not (>= 0 and <= Point2.MaxCoordinate))
            throw Require.Refuse($"The radius must be from 0 to {Point2.MaxCoordinate:0e0}, but is {radius}.");
        return Data.MayTouch(new Box2(centre, centre), radius) && new Touching(Data.Fan, Range).Circle(new Disc(centre, radius));
    }

    /// <summary>Whether any point of a filled polygon is in the region or on its boundary, decided exactly.</summary>
    public bool Touches(Polygon2 polygon) =>
        Data.MayTouch(Require.NotNull(polygon, nameof(polygon)).Bounds) && new Touching(Data.Fan, Range).Polygon(polygon);

    /// <summary>Like <see cref="Touches(Polygon2)"/>, for the corners of a shape that moves every frame.</summary>
    /// <exception cref="GeometryException">A coordinate is not legal.</exception>
    public bool Touches(ReadOnlySpan<Point2> ring)
    {
        foreach (Point2 corner in ring)
            Require.Legal(corner, "The corner");
        return Data.MayTouch(Box2.Around(ring)) && new Touching(Data.Fan, Range).Polygon(ring);
    }

    /// <summary>
    /// The parts of walls that bound the view, in order of wall. A wall that is seen through is not among them.
    /// </summary>
    public IReadOnlyList<WallPart> GetSeenWalls()
    {
        List<WallPart> parts = [];
        GetSeenWalls(parts);
        return parts;
    }

    /// <summary>Like <see cref="GetSeenWalls()"/>, but refills a list, and so allocates nothing once that has grown.</summary>
    public void GetSeenWalls(List<WallPart> parts) => SeenWalls.List(Sides, Require.NotNull(parts, nameof(parts)));

    /// <summary>The number of vertices that <see cref="TryWriteFan(Span{Point2}, out int, double?)"/> writes.</summary>
    /// <exception cref="ArgumentException">The tolerance is not greater than 0.</exception>
    public int GetFanSize(double? tolerance = null) => TriangleFan.Size(this, tolerance);

    /// <summary>Writes the region as a triangle fan, or writes nothing and returns false if the buffer is too short.</summary>
    /// <remarks>
    /// Vertex 0 is the viewpoint, and the counter-clockwise triangles are (0, i, i + 1) for i from 1 to size − 2. Those
    /// along shadows and between wedges have no area.
    /// </remarks>
    /// <param name="vertices">The buffer.</param>
    /// <param name="size">The number of vertices in the fan, whether or not they fitted.</param>
    /// <param name="tolerance">How far a straight piece may lie inside an arc; by default, the range over 10,000.</param>
    /// <exception cref="ArgumentException">The tolerance is not greater than 0.</exception>
    public bool TryWriteFan(Span<Point2> vertices, out int size, double? tolerance = null) =>
        new TriangleFan(vertices, default).TryWrite(this, tolerance, out size);

    /// <inheritdoc cref="TryWriteFan(Span{Point2}, out int, double?)"/>
    public bool TryWriteFan(Span<Vector2> vertices, out int size, double? tolerance = null) =>
        new TriangleFan(default, vertices).TryWrite(this, tolerance, out size);

    /// <summary>A copy of the region as one polygon a wedge.</summary>
    /// <param name="tolerance">How far a straight piece may lie inside an arc; by default, the range over 10,000.</param>
    public IReadOnlyList<Polygon2> ToPolygons(double? tolerance = null) =>
        Flattening.Wedges(Viewpoint, Sides, Flattening.Step(Range, tolerance));
}

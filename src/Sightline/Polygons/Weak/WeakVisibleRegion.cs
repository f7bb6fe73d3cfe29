using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Polygons;
using Sightline.Regions;

namespace Sightline;

/// <summary>All that is seen from at least one point of a segment. It is one polygon, but need not be star-shaped.</summary>
public sealed class WeakVisibleRegion
{
    private readonly Point2[] vertices;

    internal WeakVisibleRegion(Segment2 source, Point2[] vertices, double area)
    {
        Source = source;
        this.vertices = vertices;
        Area = area;
    }

    /// <summary>The segment that the view was taken from.</summary>
    public Segment2 Source { get; }

    /// <summary>The area. It is summed about the segment's start, before corners are rounded.</summary>
    public double Area { get; }

    /// <summary>The length of the boundary. It is summed on each call.</summary>
    public double Perimeter => Rings.Length(vertices);

    /// <summary>The corners, counter-clockwise. They are rounded so that the ring is valid and holds the source.</summary>
    public ReadOnlySpan<Point2> Vertices => vertices;

    /// <summary>The region as a polygon, which passes <see cref="Polygon2.Validate"/>.</summary>
    public Polygon2 ToPolygon() => Polygon2.Constructed(vertices);
}

/// <summary>Views from a segment in a polygon.</summary>
public static class PolygonWeakViews
{
    /// <summary>
    /// The weak visibility polygon: all that is seen from some point of a segment, in O(n) after triangulation.
    /// </summary>
    /// <param name="polygon">A polygon without holes, trusted to pass <see cref="Polygon2.Validate"/>.</param>
    /// <param name="source">
    /// An edge, or any segment in the polygon. It may touch the boundary or run along it. On a cut line it looks to its left,
    /// and to its right too if it reaches the line's free end. Where the ring pinches the inside, it sees into every lobe.
    /// </param>
    /// <exception cref="GeometryException">The polygon has holes, or the segment leaves it.</exception>
    /// <example>
    /// <code>
    /// WeakVisibleRegion patrolled = gallery.ViewAlong(new Segment2(new(1, 1), new(9, 1)));
    /// double unseen = gallery.Area - patrolled.Area;
    /// </code>
    /// </example>
    public static WeakVisibleRegion ViewAlong(this Polygon2 polygon, Segment2 source)
    {
        ReadOnlySpan<Point2> ring = SimplePolygon.RingOf(polygon, SimplePolygon.Along, source);
        if (source.Start != source.End)
            return new WeakVisibility(polygon, SimplePolygon.DirectionOf(ring), source).Find();

        VisibleRegion view = polygon.View(source.Start);
        Point2[] corners = RingRepair.Straighten(Flattening.Holding(view.Vertices.ToArray(), source.Start));
        return new WeakVisibleRegion(source, RingRepair.MendAround(corners, source) ?? corners, view.Area);
    }
}

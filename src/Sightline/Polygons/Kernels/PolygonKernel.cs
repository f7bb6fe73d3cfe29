using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Polygons;

namespace Sightline;

/// <summary>What a <see cref="PolygonKernel"/> is, decided exactly.</summary>
public enum KernelShape
{
    /// <summary>No point sees the whole polygon.</summary>
    Empty,

    /// <summary>One point does.</summary>
    Point,

    /// <summary>The points of one segment do.</summary>
    Segment,

    /// <summary>A convex polygon with some area.</summary>
    Polygon,
}

/// <summary>The points from which all of a polygon is seen. They form a convex set, which includes its boundary.</summary>
public sealed class PolygonKernel
{
    private readonly Polygon2 polygon;
    private readonly Point2[] vertices;

    internal PolygonKernel(Polygon2 polygon, ReadOnlySpan<Intersection> corners)
    {
        this.polygon = polygon;
        Shape = (KernelShape)Math.Min(corners.Length, (int)KernelShape.Polygon);
        RingBuilder outline = new(corners.IsEmpty ? default : corners[0].Round());
        foreach (ref readonly Intersection corner in corners)
            outline.Add(corner);

        vertices = RingRepair.Straighten(outline.Points.Span);
        Area = Shape == KernelShape.Polygon ? outline.Area : 0;
    }

    /// <summary>Whether it is empty, a point, a segment or a polygon.</summary>
    public KernelShape Shape { get; }

    /// <summary>The area, summed before the corners were rounded.</summary>
    public double Area { get; }

    /// <summary>
    /// The corners, counter-clockwise and rounded to the nearest doubles: none, one for a point, two for a segment. A kernel
    /// thinner than that rounding may show fewer than its <see cref="Shape"/> has.
    /// </summary>
    public ReadOnlySpan<Point2> Vertices => vertices;

    /// <summary>
    /// The edges that shape it, by rising number: it is the part of the polygon that is on the inner side of their lines. An
    /// empty kernel has at most three, which no point of the polygon faces. They are found on first use, in expected O(n).
    /// </summary>
    public IReadOnlyList<int> Edges => field ??= [.. FindEdges().Where(edge => edge >= 0).Distinct().OrderBy(edge => edge)];

    private IEnumerable<int> FindEdges()
    {
        ReadOnlySpan<Point2> ring = polygon.Outer;
        int direction = Rings.AreaSign(ring);
        KernelFinder finder = new();
        if (Shape == KernelShape.Empty)
            return HalfPlanes.FindConflict(ring, direction);
        if (finder.Find(ring, direction))
            return finder.ListSides().Select(side => side.Number >= 0 ? side.Number : EdgeAlong(side));

        // It lies on a cut line, whose two sides hold it there.
        Buffer<Intersection> corners = new();
        CutLineKernel.ListCorners(ring, direction, corners);
        (Point2 a, Point2 b, _) = corners[0].First;
        return Enumerable.Range(0, ring.Length).Select(edge => DirectedEdge.Of(polygon.Outer, 1, edge))
            .Where(edge => edge.A != edge.B && Predicates.Orient(a, b, edge.A) == 0 && Predicates.Orient(a, b, edge.B) == 0)
            .Concat(corners.Span.ToArray().Select(corner => corner.Second)).Select(edge => edge.Number);
    }

    // The search starts from the ring's box, so an edge along a side of that cuts nothing off, though it bounds the kernel.
    private int EdgeAlong(DirectedEdge side) => Enumerable.Range(0, polygon.VertexCount)
        .Select(edge => DirectedEdge.Of(polygon.Outer, 1, edge))
        .Where(edge => edge.A != edge.B &&
            Predicates.Orient(side.A, side.B, edge.A) == 0 && Predicates.Orient(side.A, side.B, edge.B) == 0)
        .Select(edge => edge.Number).DefaultIfEmpty(-1).First();
}

/// <summary>Finds a polygon's kernel.</summary>
public static class PolygonKernels
{
    /// <summary>The points from which the whole polygon is seen, in O(n). A polygon that has any is star-shaped.</summary>
    /// <param name="polygon">A polygon without holes, trusted to pass <see cref="Polygon2.Validate"/>.</param>
    /// <exception cref="GeometryException">The polygon has holes or no area.</exception>
    /// <example>
    /// <code>
    /// PolygonKernel kernel = room.Kernel();
    /// bool oneCameraIsEnough = kernel.Shape != KernelShape.Empty;
    /// </code>
    /// </example>
    public static PolygonKernel Kernel(this Polygon2 polygon)
    {
        ReadOnlySpan<Point2> ring = SimplePolygon.RingOf(polygon, SimplePolygon.Kernel);
        KernelFinder finder = new();
        Buffer<Intersection> corners = new();
        int direction = SimplePolygon.DirectionOf(ring);
        if (finder.Find(ring, direction))
            finder.ListCorners(corners);
        else
            CutLineKernel.ListCorners(ring, direction, corners);
        return new PolygonKernel(polygon, corners.Span);
    }
}

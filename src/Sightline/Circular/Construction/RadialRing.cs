using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>
/// The polygon as the construction sees it: counter-clockwise, without repeated vertices, and reflected in the x axis
/// when the arcs are to turn clockwise. Edge e runs from vertex e to the next.
/// </summary>
internal sealed class RadialRing
{
    private readonly Point2[] points;
    private readonly int[] givenEdges;
    private Point2 target;

    private RadialRing(Point2[] points, int[] givenEdges, Point2 viewpoint, bool isMirrored, bool isReversed)
    {
        this.points = points;
        this.givenEdges = givenEdges;
        Viewpoint = viewpoint;
        IsMirrored = isMirrored;
        IsReversed = isReversed;
        Start = Array.IndexOf(points, viewpoint);

        Box2 box = Box2.Around(points);
        Unit = Math.Pow(2, -Math.Round(Math.Log(Math.Max(Math.Max(box.Width, box.Height), 1e-300), 2)));
        Magnification = Math.Min(Unit * Math.Pow(2, 300), Math.Pow(2, 1000));
    }

    public int Count => givenEdges.Length;

    public Point2 Viewpoint { get; }

    /// <summary>
    /// The vertex at the viewpoint, or −1 when that is inside. The edge that leaves it runs outwards along a ray.
    /// </summary>
    public int Start { get; }

    /// <summary>
    /// The edge that runs inwards to a viewpoint on the boundary, or −1. Arcs launched beyond its ray hit it at once.
    /// </summary>
    public int Inward => Start < 0 ? -1 : Previous(Start);

    public bool IsMirrored { get; }

    /// <summary>Whether edges run against the direction in which the user gave them.</summary>
    public bool IsReversed { get; }

    /// <summary>Scales the polygon to about 1 across, so that formulas of high degree stay within a double's range.</summary>
    public double Unit { get; }

    /// <summary>A power of two that lifts even the least offset from the viewpoint clear of underflow.</summary>
    public double Magnification { get; }

    public Point2 this[int vertex] => (uint)vertex < (uint)points.Length ? points[vertex] : target;

    /// <param name="ring">The vertices as given.</param>
    /// <param name="viewpoint">A point inside, or one that the boundary passes once. An edge is cut in two there.</param>
    /// <param name="isClockwise">Whether the given ring runs clockwise.</param>
    /// <param name="turning">The way that arcs turn.</param>
    public static RadialRing From(ReadOnlySpan<Point2> ring, Point2 viewpoint, bool isClockwise, Turning turning)
    {
        bool mirror = turning == Turning.Clockwise, reverse = isClockwise != mirror;
        var points = new Point2[ring.Length + 1];
        int[] edges = new int[ring.Length + 1];
        int count = 0;
        for (int i = 0; i < ring.Length; i++)
        {
            int edge = reverse ? ring.Length - 1 - i : i;
            Point2 start = ring[edge], end = ring[(edge + 1) % ring.Length];
            if (start == end)
                continue;
            points[count] = Reflect(reverse ? end : start, mirror);
            edges[count++] = edge;
            if (viewpoint != start && viewpoint != end && Predicates.OnSegment(start, end, viewpoint))
                (points[count], edges[count++]) = (Reflect(viewpoint, mirror), edge);
        }

        Array.Resize(ref points, count);
        Array.Resize(ref edges, count);
        return new RadialRing(points, edges, Reflect(viewpoint, mirror), mirror, reverse);
    }

    /// <summary>A copy in which one more point, on no edge, has the vertex number <see cref="Count"/>.</summary>
    public RadialRing WithTarget(Point2 point)
    {
        var copy = (RadialRing)MemberwiseClone();
        copy.target = point;
        return copy;
    }

    /// <summary>Takes a point or a vector from the user's plane to this ring's, or back.</summary>
    public Point2 Reflect(Point2 point) => Reflect(point, IsMirrored);

    /// <summary>The user's point at an offset from the viewpoint in this ring's plane.</summary>
    public Point2 Place(Point2 offset) => Reflect(new Point2(Viewpoint.X + offset.X, Viewpoint.Y + offset.Y));

    public Point2 OffsetOf(Point2 point) => new(point.X - Viewpoint.X, point.Y - Viewpoint.Y);

    public Point2 Magnified(Point2 point) =>
        new((point.X - Viewpoint.X) * Magnification, (point.Y - Viewpoint.Y) * Magnification);

    public int GivenEdge(int edge) => givenEdges[edge];

    /// <summary>
    /// A parameter along an edge as one along the user's, which may run the other way and on past the viewpoint.
    /// </summary>
    public double GivenParameter(int edge, double parameter)
    {
        if (edge == Inward && givenEdges[edge] == givenEdges[Start])
            parameter *= points[edge].DistanceTo(Viewpoint) / points[edge].DistanceTo(End(Start));
        return IsReversed ? 1 - parameter : parameter;
    }

    public int Next(int vertex) => vertex + 1 == Count ? 0 : vertex + 1;

    public int Previous(int vertex) => (vertex == 0 ? Count : vertex) - 1;

    public Point2 End(int edge) => points[Next(edge)];

    /// <summary>1 when the point is on the floor's side of the edge's line.</summary>
    public int Side(int edge, Point2 point) => Predicates.Orient(points[edge], End(edge), point);

    /// <summary>1 for a far wall, which faces the viewpoint; −1 for a near wall; 0 for a radial edge.</summary>
    public int Facing(int edge) => Side(edge, Viewpoint);

    public bool OnSameRay(int vertex, int other) => Predicates.OnSameRay(Viewpoint, this[vertex], this[other]);

    /// <summary>Where a vertex's ray meets an edge that spans it, named as a vertex if it plainly is one.</summary>
    public GrazedSite Corner(int edge, int ray) =>
        Side(edge, this[ray]) == 0 ? GrazedSite.OfVertex(ray)
        : OnSameRay(edge, ray) ? GrazedSite.OfVertex(edge)
        : OnSameRay(Next(edge), ray) ? GrazedSite.OfVertex(Next(edge))
        : new GrazedSite(edge, ray);

    /// <summary>A point site's place. A corner is rounded, which loses nothing when a vertex touches the wall there.</summary>
    public Point2 PointOf(GrazedSite site) => site.Edge < 0
        ? this[site.Vertex]
        : Crossing.OfLines(points[site.Edge], End(site.Edge), Viewpoint, this[site.Vertex]);

    /// <summary>The point at a parameter from 0 to 1 along an edge.</summary>
    public Point2 Along(int edge, double parameter)
    {
        Point2 a = points[edge], b = End(edge);
        return parameter == 1 ? b : new Point2(a.X + (parameter * (b.X - a.X)), a.Y + (parameter * (b.Y - a.Y)));
    }

    private static Point2 Reflect(Point2 point, bool mirror) => mirror ? new Point2(point.X, 0 - point.Y) : point;
}

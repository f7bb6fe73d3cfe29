using Sightline.Polygons;

namespace Sightline;

/// <summary>
/// Whether a whole polygon can be seen from one of its edges, or from outside, by Avis and Toussaint's algorithm.
/// </summary>
/// <remarks>
/// The polygon must have no holes, and is trusted to pass <see cref="Polygon2.Validate"/>. Sight lines may graze the
/// boundary, and an edge includes its ends. Edges and vertices keep the numbers that they were given.
/// </remarks>
public static class PolygonEdges
{
    /// <summary>Whether the polygon is completely, strongly, weakly or not visible from an edge, in O(n).</summary>
    /// <param name="polygon">A polygon without holes.</param>
    /// <param name="edge">The edge from this vertex to the next.</param>
    /// <exception cref="ArgumentException">There is no such edge, or the polygon has holes or no area.</exception>
    /// <example>
    /// <code>
    /// bool onePatrolIsEnough = room.VisibilityFromEdge(0).Kind != EdgeVisibilityKind.None;
    /// </code>
    /// </example>
    public static EdgeVisibility VisibilityFromEdge(this Polygon2 polygon, int edge) =>
        new EdgeClassifier(new DistinctRing(polygon, SimplePolygon.Edges)).ClassifyOne(Checked(polygon, edge));

    /// <summary>The visibility from every edge, in order, in expected O(n log n).</summary>
    /// <remarks>Where the ring touches itself, each edge that meets that place may take O(n) more.</remarks>
    /// <param name="polygon">A polygon without holes.</param>
    /// <param name="progress">Told the share of the edges that are done, up to a thousand times.</param>
    /// <param name="cancellationToken">Checked before each edge.</param>
    /// <exception cref="GeometryException">The polygon has holes or no area.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    /// <example>
    /// <code>
    /// var posts = room.VisibilityFromEdges().Where(edge => edge.Kind >= EdgeVisibilityKind.Strong);
    /// </code>
    /// </example>
    public static IReadOnlyList<EdgeVisibility> VisibilityFromEdges(
        this Polygon2 polygon, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        EdgeClassifier classifier = new(new DistinctRing(polygon, SimplePolygon.Edges));
        var results = new EdgeVisibility[polygon.VertexCount];
        for (int edge = 0, stride = 1 + (results.Length / 1000); edge < results.Length; edge++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            results[edge] = classifier.ClassifyAmongAll(edge);
            if ((results.Length - 1 - edge) % stride == 0)
                progress?.Report((edge + 1.0) / results.Length);
        }

        return results;
    }

    /// <summary>For each vertex, the part of an edge that sees it, in O(n).</summary>
    /// <param name="polygon">A polygon without holes.</param>
    /// <param name="edge">The edge from this vertex to the next.</param>
    /// <returns>The intercepts by vertex number, or an empty list when some vertex is hidden from the edge.</returns>
    /// <exception cref="ArgumentException">There is no such edge, or the polygon has holes or no area.</exception>
    /// <example>
    /// <code>
    /// (double left, double right) = room.InterceptsOnEdge(0)[3];
    /// </code>
    /// </example>
    public static IReadOnlyList<Intercepts> InterceptsOnEdge(this Polygon2 polygon, int edge)
    {
        DistinctRing ring = new(polygon, SimplePolygon.Edges);
        AvisToussaint scan = new(ring.Points.Length + 1);
        Chain chain = ring.Round(Checked(polygon, edge));
        bool isSeen = scan.FindHidden(chain) is null;
        Intercepts[]? byLobes = scan.MetPinch ? new Intercepts[chain.Count] : null;
        if (byLobes is null ? !isSeen : new PinchedEdge(chain).FindHidden(scan, byLobes) is not null)
            return [];

        var intercepts = new Intercepts[polygon.VertexCount];
        for (int vertex = 0, count = ring.Points.Length; vertex < intercepts.Length; vertex++)
        {
            int place = (ring.PlaceOf(vertex) - chain.InRing(0) + count) % count;
            intercepts[vertex] = byLobes?[place] ?? scan.InterceptsOf(place, chain);
        }

        return intercepts;
    }

    /// <summary>Whether every point of the boundary can be seen from outside the convex hull, in O(n).</summary>
    /// <param name="polygon">A polygon without holes.</param>
    /// <param name="hiddenVertex">The number of a vertex that cannot be seen, or −1.</param>
    /// <exception cref="GeometryException">The polygon has holes or no area.</exception>
    /// <example>
    /// <code>
    /// if (!part.IsExternallyVisible(out int vertex))
    ///     Console.WriteLine($"The spray cannot reach {part.Outer[vertex]}.");
    /// </code>
    /// </example>
    public static bool IsExternallyVisible(this Polygon2 polygon, out int hiddenVertex)
    {
        DistinctRing ring = new(polygon, SimplePolygon.Outside);
        hiddenVertex = HullPockets.FindHidden(ring) is { } place ? ring.NumberOf(place) : -1;
        return hiddenVertex < 0;
    }

    private static int Checked(Polygon2 polygon, int edge) => (uint)edge < (uint)polygon.VertexCount
        ? edge
        : throw new ArgumentOutOfRangeException(
            nameof(edge), $"There is no edge {edge}: they run from 0 to {polygon.VertexCount - 1}.");
}

using System.Runtime.CompilerServices;

namespace Sightline.Mesh;

/// <summary>One direction of a mesh edge. Its triangle lies on its left.</summary>
internal struct HalfEdge(int origin, int twin, int tag)
{
    /// <summary>The tag of an edge that no input segment lies on.</summary>
    public const int Untagged = -1;

    /// <summary>The tag of the frame's three edges.</summary>
    public const int Frame = -2;

    public int Origin = origin;
    public int Twin = twin;

    /// <summary>The input segments that lie on the edge, as a list in <see cref="SegmentLists"/>. Twins share it.</summary>
    public int Tag = tag;
}

/// <summary>
/// A triangulation of the whole legal plane in flat arrays. Triangle t has half-edges 3t, 3t + 1 and 3t + 2,
/// counter-clockwise. Vertices 0 to 2 are a frame far outside the coordinate limit, and triangle 0 is the frame's
/// outside, so every half-edge has a twin and every legal point is in some triangle.
/// </summary>
internal sealed class Triangulation
{
    public const int FrameVertices = 3;

    private Point2[] points;
    private HalfEdge[] edges;
    private int[] outgoing;

    public Triangulation(int vertexCapacity)
    {
        // Uneven corners keep the frame's edges from lining up with anything in a map.
        const double Far = 64 * Point2.MaxCoordinate;
        int capacity = vertexCapacity + FrameVertices;
        points = new Point2[capacity];
        outgoing = new int[capacity];
        edges = new HalfEdge[6 * capacity];
        points[0] = new Point2(-1.13 * Far, -0.71 * Far);
        points[1] = new Point2(1.07 * Far, -0.59 * Far);
        points[2] = new Point2(0.17 * Far, 1.19 * Far);
        for (int i = 0; i < 3; i++)
        {
            edges[3 + i] = new HalfEdge(i, 2 - i, HalfEdge.Frame);
            edges[2 - i] = new HalfEdge((i + 1) % 3, 3 + i, HalfEdge.Frame);
            outgoing[i] = 3 + i;
        }

        VertexCount = FrameVertices;
    }

    public Point2[] Points => points;

    public HalfEdge[] Edges => edges;

    /// <summary>For each vertex, one half-edge that leaves it.</summary>
    public int[] Outgoing => outgoing;

    public int VertexCount { get; private set; }

    public int EdgeCount => 3 * TriangleCount;

    public int TriangleCount => (2 * VertexCount) - 4;

    // A walk meets a triangle's corners in no order, so a branch here would be mispredicted. The shift makes a mask of a sign.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(int edge) => edge + 1 - (3 & ((1 - Corner(edge)) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Previous(int edge) => edge - 1 + (3 & ((Corner(edge) - 1) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int TriangleOf(int edge) => (int)((uint)edge / 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point2 Start(int edge) => points[edges[edge].Origin];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point2 End(int edge) => points[edges[Next(edge)].Origin];

    /// <summary>The next half-edge counter-clockwise that leaves the same vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TurnLeft(int edge) => edges[Previous(edge)].Twin;

    public void SetTag(int edge, int tag) => edges[edge].Tag = edges[edges[edge].Twin].Tag = tag;

    /// <summary>
    /// Joins a new vertex to the corners of an edge's triangle, and returns the vertex. The old edges are then
    /// <paramref name="edge"/> itself and the first half-edges of the two new triangles.
    /// </summary>
    public int SplitTriangle(int edge, Point2 point)
    {
        if (VertexCount == points.Length)
            Resize(VertexCount + (VertexCount / 2));

        HalfEdge[] all = edges;
        int second = EdgeCount, third = second + 3, vertex = VertexCount++, next = Next(edge), previous = Previous(edge);
        HalfEdge bc = all[next], ca = all[previous];
        points[vertex] = point;
        all[next] = new HalfEdge(bc.Origin, second + 2, HalfEdge.Untagged);
        all[previous] = new HalfEdge(vertex, third + 1, HalfEdge.Untagged);
        all[second] = bc;
        all[second + 1] = new HalfEdge(ca.Origin, third + 2, HalfEdge.Untagged);
        all[second + 2] = new HalfEdge(vertex, next, HalfEdge.Untagged);
        all[third] = ca;
        all[third + 1] = new HalfEdge(all[edge].Origin, previous, HalfEdge.Untagged);
        all[third + 2] = new HalfEdge(vertex, second + 1, HalfEdge.Untagged);
        all[bc.Twin].Twin = second;
        all[ca.Twin].Twin = third;
        outgoing[vertex] = previous;
        outgoing[ca.Origin] = third;
        return vertex;
    }

    /// <summary>
    /// Swaps the diagonal ab for pq. Afterwards <paramref name="edge"/> is qb, its old twin is pa, and the half-edges
    /// before them are the new diagonal.
    /// <code>
    ///       p                 p
    ///     /   \             / | \
    ///    a --- b    →      a  |  b
    ///     \   /             \ | /
    ///       q                 q
    /// </code>
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(int edge)
    {
        HalfEdge[] all = edges;
        int twin = all[edge].Twin, pq = Previous(edge), qp = Previous(twin);
        HalfEdge pa = all[pq], qb = all[qp];
        outgoing[all[edge].Origin] = Next(twin);
        outgoing[all[twin].Origin] = Next(edge);
        all[edge] = qb;
        all[twin] = pa;
        all[qb.Twin].Twin = edge;
        all[pa.Twin].Twin = twin;
        all[pq] = new HalfEdge(pa.Origin, qp, HalfEdge.Untagged);
        all[qp] = new HalfEdge(qb.Origin, pq, HalfEdge.Untagged);
    }

    /// <summary>Makes this the same as a triangulation that it has room for.</summary>
    public void CopyFrom(Triangulation source)
    {
        VertexCount = source.VertexCount;
        Array.Copy(source.points, points, VertexCount);
        Array.Copy(source.outgoing, outgoing, VertexCount);
        Array.Copy(source.edges, edges, EdgeCount);
    }

    /// <summary>Gives back memory that repeated points or growth left unused, when that is worth a copy.</summary>
    public void Trim()
    {
        if (points.Length - VertexCount > VertexCount / 16)
            Resize(VertexCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Corner(int edge) => (int)((uint)edge % 3);

    private void Resize(int vertexCapacity)
    {
        Array.Resize(ref points, vertexCapacity);
        Array.Resize(ref outgoing, vertexCapacity);
        Array.Resize(ref edges, 6 * vertexCapacity);
    }
}

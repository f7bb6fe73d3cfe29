using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// Merges free triangles into convex cells (Hertel and Mehlhorn 1983) with no more corners than a vector has lanes. Long
/// edges go first, since the chance that a beam crosses an edge grows with its length.
/// </summary>
internal sealed class ConvexCells
{
    public const int MostCorners = 8;

    private const int LengthClasses = 64;

    private readonly Triangulation mesh;
    private readonly bool[] isDissolved;

    // A union-find forest of triangles. A root holds its cell's corner count, negated.
    private readonly int[] parents;

    public ConvexCells(SceneMesh scene)
    {
        mesh = scene.Triangles;
        isDissolved = new bool[mesh.EdgeCount];
        parents = new int[mesh.TriangleCount];
        parents.AsSpan().Fill(-3);
        foreach (int edge in LongestFirst(scene))
            TryDissolve(edge);
    }

    /// <summary>One triangle that stands for the whole cell of this one.</summary>
    public int RootOf(int triangle)
    {
        while (parents[triangle] >= 0)
            triangle = parents[triangle];
        return triangle;
    }

    public int CornerCount(int root) => -parents[root];

    /// <summary>The first edge on the cell's boundary that leaves the end of this half-edge.</summary>
    public int Next(int edge)
    {
        int next = Triangulation.Next(edge);
        while (isDissolved[next])
            next = Triangulation.Next(mesh.Edges[next].Twin);
        return next;
    }

    // A point on a bent wall is placed on its edge only as far as its two triangles can tell, so they stay as they are.
    private static bool CanMerge(SceneMesh scene, int edge) =>
        (scene.HasFloor || !Hull.IsOutside(scene.Triangles, edge)) &&
        !(scene.HasBentWalls && (scene.IsBent(Triangulation.Next(edge)) || scene.IsBent(Triangulation.Previous(edge))));

    // A counting sort by the leading bits of the squared length.
    private int[] LongestFirst(SceneMesh scene)
    {
        static int LeadingBits(double x, double y) => (int)(BitConverter.DoubleToInt64Bits((x * x) + (y * y)) >> 51);

        HalfEdge[] edges = mesh.Edges;
        int longest = LeadingBits(scene.Bounds.Width, scene.Bounds.Height);
        Span<int> found = OpenEdges(scene), starts = stackalloc int[LengthClasses + 1];
        byte[] classes = new byte[found.Length];
        starts.Clear();
        for (int i = 0; i < found.Length; i++)
        {
            Point2 a = mesh.Start(found[i]), b = mesh.Start(edges[found[i]].Twin);
            classes[i] = (byte)Math.Min(longest - LeadingBits(b.X - a.X, b.Y - a.Y), LengthClasses - 1);
            starts[classes[i] + 1]++;
        }

        for (int i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        int[] order = new int[found.Length];
        for (int i = 0; i < found.Length; i++)
            order[starts[classes[i]]++] = found[i];
        return order;
    }

    // One half of each edge that may be dissolved. The first pass has no branch to guess wrong.
    private Span<int> OpenEdges(SceneMesh scene)
    {
        HalfEdge[] edges = mesh.Edges;
        int[] found = new int[mesh.EdgeCount / 2];
        int count = 0, kept = 0;
        for (int edge = 3, end = mesh.EdgeCount; edge < end; edge++)
        {
            found[count] = edge;
            count += edges[edge].Twin > edge & edges[edge].Tag == HalfEdge.Untagged & scene.IsFree(edge) ? 1 : 0;
        }

        if (scene.HasFloor && !scene.HasBentWalls)
            return found.AsSpan(0, count);

        foreach (int edge in found.AsSpan(0, count))
        {
            if (CanMerge(scene, edge) && CanMerge(scene, edges[edge].Twin))
                found[kept++] = edge;
        }

        return found.AsSpan(0, kept);
    }

    private void TryDissolve(int edge)
    {
        int twin = mesh.Edges[edge].Twin;
        if (!StaysConvexAtStart(edge, twin) || !StaysConvexAtStart(twin, edge))
            return;

        int one = RootOf(Triangulation.TriangleOf(edge)), other = RootOf(Triangulation.TriangleOf(twin));
        int corners = CornerCount(one) + CornerCount(other) - 2;
        if (corners > MostCorners)
            return;

        isDissolved[edge] = isDissolved[twin] = true;
        parents[other] = one;
        parents[one] = -corners;
    }

    private bool StaysConvexAtStart(int edge, int twin)
    {
        int before = Triangulation.Previous(edge);
        while (isDissolved[before])
            before = Triangulation.Previous(mesh.Edges[before].Twin);

        // Going straight on is convex; turning right round the end of a wall is not.
        int after = Next(twin);
        return mesh.Edges[after].Twin != before && Predicates.Orient(mesh.Start(edge), mesh.End(after), mesh.Start(before)) >= 0;
    }
}

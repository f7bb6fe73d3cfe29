using Sightline.Geometry;

namespace Sightline.Mesh;

/// <summary>
/// Replaces the triangles that a segment crosses by ones that have it as an edge. Each side of the gap is wholly visible
/// from the segment, so one stack scan fills it in linear time; flips then make the new edges Delaunay.
/// </summary>
internal sealed class Cavity(Triangulation mesh, Delaunay delaunay)
{
    // The rim counter-clockwise from the segment's start, each with the half-edge outside it as its twin.
    private readonly Buffer<HalfEdge> rim = new();
    private readonly Buffer<int> leftRim = new();
    private readonly Buffer<int> rimEdges = new();
    private readonly Buffer<int> triangles = new();
    private readonly Buffer<int> chain = new();

    /// <summary>Makes the segment an edge with this tag.</summary>
    /// <param name="crossed">The half-edges that it crosses, in order, each running from its right to its left.</param>
    /// <param name="tag">The new edge's tag.</param>
    public void Open(ReadOnlySpan<int> crossed, int tag)
    {
        int rightCount = CollectRim(crossed);
        int start = rim[0].Origin, end = rim[rightCount].Origin;
        int back = Fill(0, rightCount, end), forth = Fill(rightCount, rimEdges.Count, start);
        mesh.Edges[back].Twin = forth;
        mesh.Edges[forth].Twin = back;
        mesh.SetTag(back, tag);
        delaunay.Restore();
    }

    // Returns how many rim edges lie on the segment's right.
    private int CollectRim(ReadOnlySpan<int> crossed)
    {
        HalfEdge[] edges = mesh.Edges;
        rimEdges.Clear();
        leftRim.Clear();
        triangles.Add(Triangulation.TriangleOf(crossed[0]));
        rimEdges.Add(Triangulation.Previous(crossed[0]));
        leftRim.Add(Triangulation.Next(crossed[0]));
        for (int i = 0; i < crossed.Length; i++)
        {
            int entry = edges[crossed[i]].Twin, exit = i + 1 < crossed.Length ? crossed[i + 1] : -1;
            triangles.Add(Triangulation.TriangleOf(entry));
            if (Triangulation.Next(entry) != exit)
                rimEdges.Add(Triangulation.Next(entry));
            if (Triangulation.Previous(entry) != exit)
                leftRim.Add(Triangulation.Previous(entry));
        }

        int rightCount = rimEdges.Count;
        while (leftRim.Count > 0)
            rimEdges.Add(leftRim.Pop());

        rim.Clear();
        foreach (int edge in rimEdges.Span)
        {
            rim.Add(edges[edge]);
            edges[edge].Twin = -rim.Count;
        }

        // An edge that dangles into the gap is on the rim twice. Each side then names the other's place, complemented.
        foreach (ref HalfEdge side in rim.Span)
        {
            if (edges[side.Twin].Twin < 0)
                side.Twin = edges[side.Twin].Twin;
        }

        return rightCount;
    }

    // Cuts off each convex corner of a run of the rim, and returns the half-edge that closes the run.
    private int Fill(int first, int last, int lastVertex)
    {
        Point2[] points = mesh.Points;
        chain.Clear();
        for (int i = first; i < last; i++)
        {
            int side = i, tip = i + 1 < last ? rim[i + 1].Origin : lastVertex;
            while (chain.Count > 0 &&
                Predicates.Orient(points[rim[chain.Last].Origin], points[rim[side].Origin], points[tip]) > 0)
            {
                int before = chain.Pop(), edge = 3 * triangles.Pop();
                Attach(before, edge);
                Attach(side, edge + 1);
                mesh.Edges[edge + 2] = new HalfEdge(tip, 0, HalfEdge.Untagged);
                delaunay.Suspect(edge + 2);
                rim[before] = new HalfEdge(rim[before].Origin, edge + 2, HalfEdge.Untagged);
                side = before;
            }

            chain.Add(side);
        }

        mesh.Outgoing[lastVertex] = rim[first].Twin;
        return rim[first].Twin;
    }

    private void Attach(int place, int edge)
    {
        HalfEdge side = mesh.Edges[edge] = rim[place];
        mesh.Outgoing[side.Origin] = edge;
        if (side.Twin >= 0)
            mesh.Edges[side.Twin].Twin = edge;
        else
            rim[~side.Twin].Twin = edge;
    }
}

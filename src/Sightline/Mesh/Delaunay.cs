using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Mesh;

/// <summary>Inserts vertices, and keeps every untagged edge locally Delaunay by Lawson's flips.</summary>
internal sealed class Delaunay(Triangulation mesh)
{
    private readonly Buffer<int> suspects = new(64);

    /// <summary>Returns the vertex at a point, adding it if it is new. A tagged edge that it lies on is split.</summary>
    /// <param name="point">A legal point.</param>
    /// <param name="near">The half-edge that the search starts from.</param>
    public int Insert(Point2 point, int near)
    {
        Place place = Place.Find(mesh, point, near);
        int edge = place.Edge;
        if (place.Kind == PlaceKind.OnVertex)
            return mesh.Edges[edge].Origin;

        int vertex = mesh.SplitTriangle(edge, point);
        suspects.Add(mesh.EdgeCount - 3);
        suspects.Add(mesh.EdgeCount - 6);
        if (place.Kind == PlaceKind.OnEdge)
        {
            // The split left a flat triangle, which one flip turns into the two beyond the edge.
            HalfEdge old = mesh.Edges[edge];
            mesh.Flip(edge);
            mesh.SetTag(old.Twin, old.Tag);
            mesh.SetTag(Triangulation.Next(edge), old.Tag);
            suspects.Add(Triangulation.Next(old.Twin));
        }

        FlipAround(point, edge);
        return vertex;
    }

    /// <summary>Notes an edge for <see cref="Restore"/>.</summary>
    public void Suspect(int edge) => suspects.Add(edge);

    /// <summary>Flips the suspect edges, and those that flipping disturbs, until all are locally Delaunay.</summary>
    public void Restore()
    {
        HalfEdge[] edges = mesh.Edges;
        while (suspects.Count > 0)
        {
            int edge = suspects.Pop(), twin = edges[edge].Twin;
            if (edges[edge].Tag != HalfEdge.Untagged || !ShouldFlip(edge, twin))
                continue;

            mesh.Flip(edge);
            suspects.Add(edge);
            suspects.Add(twin);
            suspects.Add(Triangulation.Next(edge));
            suspects.Add(Triangulation.Next(twin));
        }
    }

    // The filter measures from its last point, and a frame vertex there would swamp the others.
    private bool ShouldFlip(int edge, int twin)
    {
        Point2 a = mesh.Start(edge), b = mesh.Start(twin);
        Point2 p = mesh.Start(Triangulation.Previous(edge)), q = mesh.Start(Triangulation.Previous(twin));
        return (p.IsLegal ? Predicates.InCircle(b, a, q, p) : Predicates.InCircle(a, b, p, q)) > 0;
    }

    // Only edges that face the new point can be wrong, and each flip leaves two more of them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FlipAround(Point2 point, int edge)
    {
        HalfEdge[] edges = mesh.Edges;
        Point2[] points = mesh.Points;
        while (true)
        {
            HalfEdge facing = edges[edge];
            if (facing.Tag == HalfEdge.Untagged && Predicates.InCircle(
                points[edges[facing.Twin].Origin],
                points[facing.Origin],
                points[edges[Triangulation.Previous(facing.Twin)].Origin],
                point) > 0)
            {
                mesh.Flip(edge);
                suspects.Add(Triangulation.Next(facing.Twin));
            }
            else if (suspects.Count > 0)
            {
                edge = suspects.Pop();
            }
            else
            {
                return;
            }
        }
    }
}

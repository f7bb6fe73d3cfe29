using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Polygons;

/// <summary>
/// Follows all the sight lines that leave a mesh edge uv through the triangles of a simple polygon, in linear time.
/// <code>
///    leftmost \       p        / rightmost      Left and right are the shortest paths from u and v to the ends of the
///              l-------------r                  edge being crossed, less the parts that no longer bound the lines.
///          left )    \ /    ( right             Their two crossed tangents are the outermost lines. A vertex p between
///              /     / \     \                  those splits the beam, and both paths at its tangents to them.
///             u---------------v
/// </code>
/// </summary>
/// <remarks>
/// Each triangle is entered once. A tangent is found by doubling steps from both ends of a path, which costs the logarithm
/// of the smaller part, and so O(n) over all the splits.
/// </remarks>
internal sealed class Beam(Triangulation mesh, RingBuilder outline)
{
    // Both paths, as vertices: the left in the first half, and the right in the second.
    private readonly int[] paths = new int[2 * mesh.VertexCount];

    // A branch overwrites one entry of a path, which is put back before another branch is taken up.
    private readonly Buffer<(int Place, int Vertex)> overwritten = new();
    private readonly Buffer<Branch> waiting = new();

    /// <summary>Adds to the outline, from right to left, the parts of walls that are seen from a half-edge.</summary>
    public void Shine(int source)
    {
        HalfEdge[] edges = mesh.Edges;
        Path left = new(0, 0), right = new(mesh.VertexCount, mesh.VertexCount);
        (paths[left.First], paths[right.First]) = (edges[source].Origin, edges[edges[source].Twin].Origin);
        overwritten.Clear();
        for (int entry = source; ;)
        {
            int toRight = Triangulation.Next(entry), toLeft = Triangulation.Previous(entry);
            int apex = edges[toLeft].Origin, exit = toRight;
            Point2 p = mesh.Points[apex];
            if (Predicates.Orient(At(left.First), At(right.Last), p) <= 0)
            {
                exit = toLeft;
            }
            else if (Predicates.Orient(At(right.First), At(left.Last), p) < 0)
            {
                int onLeft = Tangent(left, p, 1), onRight = Tangent(right, p, -1);
                waiting.Add(
                    new Branch(toLeft, left with { First = onLeft }, right with { Last = onRight + 1 }, overwritten.Count));
                (left, right) = (left with { Last = onLeft + 1 }, right with { First = onRight });
                Write(left.Last, apex);
            }

            while (edges[exit].Tag != HalfEdge.Untagged)
            {
                DirectedEdge wall = new(mesh.Start(exit), mesh.End(exit), -1);
                outline.AddSeen(wall, new Segment2(At(left.First), At(right.Last)), new Segment2(At(right.First), At(left.Last)));
                if (waiting.Count == 0)
                    return;

                (exit, left, right, int changes) = waiting.Pop();
                for (; overwritten.Count > changes; overwritten.Count--)
                    paths[overwritten.Last.Place] = overwritten.Last.Vertex;
                Write(right.Last, edges[exit].Origin);
            }

            entry = edges[exit].Twin;
        }
    }

    private Point2 At(int place) => mesh.Points[paths[place]];

    private void Write(int place, int vertex)
    {
        overwritten.Add((place, paths[place]));
        paths[place] = vertex;
    }

    // The last place on a path at which it would still bend its own way on going to p.
    private int Tangent(Path path, Point2 p, int bend)
    {
        (int low, int high) = path;
        for (int stride = 1; 2 * stride < high - low; stride *= 2)
        {
            if (!Bends(low + stride - 1))
                high = low + stride - 1;
            else if (Bends(high - stride))
                low = high - stride + 1;
            else
                (low, high) = (low + stride, high - stride);
        }

        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Bends(middle) ? (middle + 1, high) : (low, middle);
        }

        return low;

        bool Bends(int place) => Predicates.Orient(At(place), At(place + 1), p) == bend;
    }

    private readonly record struct Path(int First, int Last);

    /// <summary>The left part of a split beam, which waits until the right part is done.</summary>
    private readonly record struct Branch(int Exit, Path Left, Path Right, int Changes);
}

using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Mesh;

/// <summary>
/// Makes valid rings of one that rounding may have spoiled, in O(n log n). Edges that cross are bent through one point, as
/// a scene's walls are. What is then inside is traced again, which drops needles and keeps cut lines.
/// </summary>
internal sealed class RingRepair
{
    private readonly Triangulation mesh;
    private readonly bool[] isFloor;

    // For each half-edge of the boundary, the one before it and the number of its ring. Elsewhere both are −1.
    private readonly int[] previous;
    private readonly int[] ringOf;
    private readonly DisjointSets rings = new();

    private RingRepair(Point2[] ring, Point2[] held)
    {
        var links = new Link[ring.Length];
        for (int i = 0; i < links.Length; i++)
            links[i] = new Link(i, (i + 1) % links.Length);

        // No edge is bent past a vertex of the mesh, so the held points stay inside.
        ConstrainedMesh constrained = new([.. ring, .. held], links);
        mesh = constrained.Triangles;
        isFloor = FillEvenOdd(constrained);
        previous = new int[mesh.EdgeCount];
        previous.AsSpan().Fill(-1);
        ringOf = [.. previous];
        LinkBoundary();

        // A source sees into the lobes that are pinched off at it, so those joins come first.
        JoinLobes(edge => held.Contains(mesh.Start(edge)) && !WasOnePass(constrained, previous[edge], edge));
        JoinLobes(edge => !WasOnePass(constrained, previous[edge], edge));
        JoinLobes(_ => true);
    }

    /// <summary>
    /// The ring itself if it is valid. Otherwise its pieces that have any area, each valid and counter-clockwise.
    /// </summary>
    public static List<Point2[]> Mend(Point2[] ring) => Mend(ring, []);

    /// <summary>The ring, or its largest valid piece among those that hold a source. It is null if it is one point.</summary>
    /// <remarks>
    /// A ring that is nowhere wider than a rounding may lose its source, and then a thin triangle stands for it.
    /// </remarks>
    public static Point2[]? MendAround(Point2[] ring, Segment2 source)
    {
        List<Point2[]> pieces = Mend(ring, [source.Start, source.End]);
        Point2[]? best = pieces.Count == 1
            ? pieces[0]
            : pieces.OrderByDescending(piece => Holds(piece, source.Start)).ThenByDescending(piece => Rings.SignedArea(piece))
                .FirstOrDefault();
        if (best is not null && Holds(best, source.Start))
            return best;

        Point2 far = source.Start != source.End ? source.End : ring.OrderByDescending(source.Start.DistanceTo).FirstOrDefault();
        double rounding = (4 * Bounded.Roundoff * (far.DistanceTo(default) + source.Start.DistanceTo(default))) + double.Epsilon;
        bool isWide = best is not null && Rings.SignedArea(best) > 4 * rounding * Rings.Length(best);
        return isWide || ring.Length == 0 || far == source.Start ? best : Sliver(source.Start, far, rounding);
    }

    /// <summary>A ring without repeated vertices, or any at which it goes straight on. The span is overwritten.</summary>
    public static Point2[] Straighten(Span<Point2> ring)
    {
        int start = 0, end = 0;
        foreach (Point2 point in ring)
        {
            if (end > 0 && point == ring[end - 1])
                continue;
            if (end > 1 && Predicates.OnSegment(ring[end - 2], point, ring[end - 1]))
                end--;
            ring[end++] = point;
        }

        while (end - start > 3 && Predicates.OnSegment(ring[end - 2], ring[start], ring[end - 1]))
            end--;
        while (end - start > 3 && Predicates.OnSegment(ring[end - 1], ring[start + 1], ring[start]))
            start++;
        return ring.Slice(start, end - start).ToArray();
    }

    /// <summary>Which triangles are inside. Parity needs no direction, which an edge one rounding long may have lost.</summary>
    public static bool[] FillEvenOdd(ConstrainedMesh constrained)
    {
        Triangulation mesh = constrained.Triangles;
        bool[] isOdd = new bool[mesh.TriangleCount], isReached = new bool[mesh.TriangleCount];
        Buffer<int> waiting = new();
        waiting.Add(0);
        isReached[0] = true;
        while (waiting.Count > 0)
        {
            int triangle = waiting.Pop();
            foreach (HalfEdge edge in mesh.Edges.AsSpan(3 * triangle, 3))
            {
                int beyond = Triangulation.TriangleOf(edge.Twin);
                if (isReached[beyond])
                    continue;

                (isReached[beyond], isOdd[beyond]) = (true, isOdd[triangle]);
                for (int tag = edge.Tag; tag >= 0; tag = constrained.Lists.Rest(tag))
                    isOdd[beyond] = !isOdd[beyond];
                waiting.Add(beyond);
            }
        }

        return isOdd;
    }

    private static List<Point2[]> Mend(Point2[] ring, Point2[] held) =>
        ring.Length < 3 ? [] : ValidationSweep.Accepts(Polygon2.Constructed(ring)) ? [ring] : new RingRepair(ring, held).Trace();

    private static bool Holds(Point2[] ring, Point2 point)
    {
        for (int i = 0, before = ring.Length - 1; i < ring.Length; before = i++)
        {
            if (Predicates.OnSegment(ring[before], ring[i], point))
                return true;
        }

        return Rings.Encloses(ring, point);
    }

    private static Point2[] Sliver(Point2 from, Point2 to, double width) => Math.Abs(to.X - from.X) > Math.Abs(to.Y - from.Y)
        ? [from, to, to with { Y = to.Y + (width * Math.Sign(to.X - from.X)) }]
        : [from, to, to with { X = to.X - (width * Math.Sign(to.Y - from.Y)) }];

    private void LinkBoundary()
    {
        for (int first = 0, count = 0; first < mesh.EdgeCount; first++)
        {
            if (ringOf[first] >= 0 || mesh.Edges[first].Tag < 0 || !isFloor[Triangulation.TriangleOf(first)])
                continue;

            for (int edge = first; ringOf[edge] < 0; edge = previous[edge])
            {
                int before = Triangulation.Previous(edge);
                while (mesh.Edges[before].Tag < 0)
                    before = Triangulation.Previous(mesh.Edges[before].Twin);
                (ringOf[edge], previous[edge]) = (count, before);
            }

            rings.Add();
            count++;
        }
    }

    // Whether the given ring itself went from one half-edge to the next. Where it did not, it pinched the floor.
    private bool WasOnePass(ConstrainedMesh given, int arriving, int leaving)
    {
        int vertex = mesh.Edges[leaving].Origin;
        for (int tag = mesh.Edges[arriving].Tag; tag >= 0; tag = given.Lists.Rest(tag))
        {
            int segment = given.Lists.First(tag);
            (int from, int to) = given.Segments[segment];
            int following = to == vertex ? (segment + 1) % given.Segments.Length : segment;
            for (int other = mesh.Edges[leaving].Tag; other >= 0 && from != vertex; other = given.Lists.Rest(other))
            {
                if (given.Lists.First(other) == following)
                    return true;
            }
        }

        return false;
    }

    // Faces that meet at a vertex become the lobes of one ring. Taken in order round it, their passes do not cross.
    private void JoinLobes(Func<int, bool> mayJoin)
    {
        for (int vertex = Triangulation.FrameVertices; vertex < mesh.VertexCount; vertex++)
        {
            int edge = mesh.Outgoing[vertex], first = -1;
            do
            {
                bool isOffered = ringOf[edge] >= 0 && mayJoin(edge);
                if (isOffered && first < 0)
                {
                    first = edge;
                }
                else if (isOffered && rings.Find(ringOf[edge]) != rings.Find(ringOf[first]))
                {
                    rings.Join(ringOf[edge], ringOf[first]);
                    (previous[edge], previous[first]) = (previous[first], previous[edge]);
                }

                edge = mesh.TurnLeft(edge);
            }
            while (edge != mesh.Outgoing[vertex]);
        }
    }

    private List<Point2[]> Trace()
    {
        List<Point2[]> pieces = [];
        Buffer<Point2> corners = new();
        for (int first = 0; first < mesh.EdgeCount; first++)
        {
            corners.Clear();
            for (int edge = first; ringOf[edge] >= 0; edge = previous[edge])
            {
                corners.Add(mesh.Start(edge));
                ringOf[edge] = -1;
            }

            corners.Span.Reverse();
            if (corners.Count > 0)
                pieces.Add(Straighten(corners.Span));
        }

        return pieces;
    }
}

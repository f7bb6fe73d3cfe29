using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// Settles all but a few of a ring's edges at once, in expected O(n), and leaves those few to <see cref="AvisToussaint"/>.
/// </summary>
/// <remarks>
/// <para>
/// An edge that lies wholly behind another's line cannot see it. In a star-shaped ring that is the only way to fail, and
/// the edges that are left are strong or complete as far as they are in the kernel.
/// </para>
/// <para>
/// Any other ring has three edges, or two, that no one point faces. An edge that sees everything sees their ends. If two such
/// edges lay between the same two of the three, the sight lines to them would enclose a point that faces all three. So the
/// views from six vertices leave only a few edges.
/// </para>
/// </remarks>
internal sealed class EdgeSurvey
{
    private const int Unknown = -1;

    private readonly Point2[] ring;
    private readonly int direction;
    private readonly KernelContact? contact;

    // By place in the ring: a vertex that is hidden from the edge that starts there, and one hidden from that vertex itself.
    private readonly int[] hiddenFromEdge;
    private readonly int[] hiddenFromVertex;

    public EdgeSurvey(DistinctRing distinct)
    {
        (ring, direction) = (distinct.Points, distinct.Direction);
        hiddenFromEdge = new int[ring.Length];
        hiddenFromEdge.AsSpan().Fill(Unknown);
        hiddenFromVertex = [.. hiddenFromEdge];

        KernelFinder kernel = new();
        bool isStar = kernel.Find(ring, direction);
        List<int> opposed = isStar ? EdgesAtPinch(kernel.AnyCorner.Round()) : HalfPlanes.FindConflict(ring, direction);
        if (opposed.Count == 0)
            opposed = EdgesAtTip();
        if (isStar && opposed.Count == 0)
        {
            MarkBehindLines(kernel.AnyCorner, 1);
            MarkBehindLines(kernel.AnyCorner, -1);
            contact = new KernelContact(kernel.ListSides());
            return;
        }

        SeenEdges seen = new(ring, direction);
        foreach (int edge in opposed)
        {
            MarkUnseen(seen.From(ring[edge], edge), edge);
            MarkUnseen(seen.From(ring[Step(edge, 1)], edge), Step(edge, 1));
        }
    }

    /// <summary>The place in the ring of a vertex that is known to be hidden from a chain's edge, which may be a point.</summary>
    public int? HiddenFrom(in Chain chain)
    {
        int v = chain.InRing(0), hidden = hiddenFromEdge[Step(v, -1)];
        if (chain.U == chain.V)
            hidden = Math.Max(Math.Max(hidden, hiddenFromEdge[v]), hiddenFromVertex[v]);
        return hidden == Unknown ? null : hidden;
    }

    /// <summary>The class of an edge from which nothing is known to be hidden, or null when only a scan can tell.</summary>
    public EdgeVisibility? Classify(in Chain chain, int edge) => contact?.Classify(chain.U, chain.V, direction, edge);

    private int Step(int place, int way) => DirectedEdge.Step(place, way, ring.Length);

    // Whether a point is strictly on the outer side of the edge that leaves a vertex in the given way round the ring.
    private bool IsBehind(int from, int way, Point2 point) =>
        way * direction * Predicates.Orient(ring[from], ring[Step(from, way)], point) < 0;

    private ref int EdgeMark(int from, int way) => ref hiddenFromEdge[way > 0 ? from : Step(from, -1)];

    // The stack holds the edges whose lines the boundary has gone behind. One is dropped as soon as it fails to hide an edge:
    // the boundary has then come out again, and where it next goes behind that line is the end of a shadow cast the other way.
    private void MarkBehindLines(in Intersection centre, int way)
    {
        Buffer<int> lines = new();
        for (int step = 0, at = 0; step < ring.Length || (lines.Count > 0 && step < 2 * ring.Length); step++, at = Step(at, way))
        {
            int before = Step(at, -way), next = Step(at, way);
            while (lines.Count > 0 && !(IsBehind(lines.Last, way, ring[next]) && IsBehind(lines.Last, way, ring[at])))
                lines.Count--;
            if (lines.Count > 0 && EdgeMark(at, way) == Unknown)
                EdgeMark(at, way) = HiddenEnd(lines.Last, way, ring[next], centre);
            if (step < ring.Length && IsBehind(before, way, ring[next]))
            {
                lines.Add(before);
                hiddenFromVertex[next] = before;
            }
        }
    }

    // A point behind an edge sees the centre, so it cannot also see the edge's far end, or it would see through the edge.
    private int HiddenEnd(int from, int way, Point2 point, in Intersection centre) =>
        way * direction * centre.SideOf(new DirectedEdge(ring[Step(from, way)], point, -1)) >= 0 ? from : Step(from, way);

    private void MarkUnseen(ReadOnlySpan<bool> mayBeSeen, int vertex)
    {
        for (int edge = 0; edge < mayBeSeen.Length; edge++)
        {
            if (!mayBeSeen[edge])
                hiddenFromEdge[edge] = vertex;
        }
    }

    // A star-shaped ring can touch itself only at a kernel that is one point, or along a cut line. Its edges there then
    // serve as the three of any other ring.
    private List<int> EdgesAtPinch(Point2 centre)
    {
        List<int> leaving = [];
        for (int edge = 0; edge < ring.Length && leaving.Count < 3; edge++)
        {
            if (ring[Step(edge, 1)] != centre && Predicates.OnSegment(ring[edge], ring[Step(edge, 1)], centre))
                leaving.Add(edge);
        }

        return leaving.Count > 1 ? leaving : [];
    }

    private List<int> EdgesAtTip()
    {
        for (int tip = 0; tip < ring.Length; tip++)
        {
            Point2 before = ring[Step(tip, -1)], after = ring[Step(tip, 1)];
            if (Predicates.SameWay(ring[tip], before, after) && Predicates.Orient(ring[tip], before, after) == 0)
                return [Step(tip, -1), tip];
        }

        return [];
    }
}

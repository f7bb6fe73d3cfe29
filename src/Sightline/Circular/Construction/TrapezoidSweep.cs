using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>
/// Cuts a valid ring into <see cref="Trapezoids"/> by sweeping a ray once round the viewpoint, in O(n log n). It stands in
/// for Chazelle's linear method. The ring may touch itself and have cut lines.
/// </summary>
/// <remarks>
/// Outwards along the ray, far walls and near walls alternate. Each far wall holds the trapezoid before it. A viewpoint on the
/// boundary gets one more far wall, the bridge, which passes just behind it from the edge that comes in to the one that goes out.
/// </remarks>
internal sealed class TrapezoidSweep
{
    private readonly RadialRing ring;
    private readonly Buffer<Trapezoid> trapezoids;
    private readonly SweepList<Crossed> ray = new();
    private readonly Buffer<int> leaving = new();
    private readonly int[] vertices;
    private readonly int[] timeOf;
    private readonly int[] nodeOf;
    private readonly bool[] isFar;
    private int afterBridge = -1;

    private TrapezoidSweep(RadialRing ring)
    {
        this.ring = ring;
        trapezoids = new Buffer<Trapezoid>(2 * ring.Count);
        vertices = AngularOrder.Of(ring);
        timeOf = new int[ring.Count];
        nodeOf = new int[ring.Count + 1];
        isFar = new bool[ring.Count + 1];
        isFar[Bridge] = true;
        for (int edge = 0; edge < ring.Count; edge++)
            isFar[edge] = ring.Facing(edge) is var facing and not 0 ? facing > 0 : !Trapezoids.RunsInwards(ring, edge);
    }

    private int Bridge => ring.Count;

    public static Trapezoids Cut(RadialRing ring) => new TrapezoidSweep(ring).Run();

    private Trapezoids Run()
    {
        for (int i = 1; i < vertices.Length; i++)
            timeOf[vertices[i]] = ring[vertices[i]] == ring[vertices[i - 1]] ? timeOf[vertices[i - 1]] : i;

        for (int edge = 0; edge < ring.Count; edge++)
        {
            if (edge != ring.Start && edge != ring.Inward && timeOf[FirstEnd(edge)] > timeOf[LastEnd(edge)])
                leaving.Add(edge);
        }

        OrderFirstRay();
        (int bridgeStarts, int bridgeEnds) = ring.Start < 0 ? (-1, -1) : (RayTime(ring.Inward), RayTime(ring.Next(ring.Start)));
        if (bridgeStarts > bridgeEnds)
        {
            leaving.Add(Bridge);
            leaving.Span.Slice(0, leaving.Count - 1).CopyTo(leaving.Span.Slice(1));
            leaving[0] = Bridge;
        }

        PlaceLeaving(below: 0, above: 0);
        for (int first = 0, end = 0; first < vertices.Length; first = end)
        {
            while (end < vertices.Length && timeOf[vertices[end]] == timeOf[vertices[first]])
                end++;
            if (first == bridgeStarts)
                StartBridge();
            if (first == bridgeEnds)
                EndBridge();
            Visit(vertices.AsSpan(first, end - first));
        }

        // The trapezoids still open are the ones that the sweep began in, which were numbered first and in this order.
        for (int node = ray.First, begun = 0; node != 0; node = ray.Next(node))
        {
            if (isFar[ray[node].Edge])
                trapezoids[ray[node].Trapezoid] = trapezoids[begun++];
        }

        int star = ray[ray.First].Trapezoid;
        return ring.Start < 0
            ? new Trapezoids(ring, trapezoids, trapezoids[star].Next, trapezoids[star].End)
            : new Trapezoids(ring, trapezoids, afterBridge, ring.Next(ring.Start));
    }

    // When the sweep first comes to a vertex's ray.
    private int RayTime(int vertex)
    {
        int time = timeOf[vertex];
        while (time > 0 && ring.OnSameRay(vertices[time - 1], vertex))
            time--;
        return time;
    }

    // The inward edge stands across the way of all arcs that are still in the star-shaped part.
    private void StartBridge()
    {
        int far = ray.First, closing = ray[far].Trapezoid;
        leaving.Add(Bridge);
        leaving.Add(ring.Inward);

        // Placing may move the list, so no reference into it is taken before that.
        int top = PlaceLeaving(below: 0, above: far);
        ray[far].Trapezoid = Open(ray[far].Edge, top);
        Close(closing, ring.Inward, ray[far].Trapezoid, beyond: -1);
    }

    private void EndBridge()
    {
        leaving.Add(ring.Start);
        PlaceLeaving(below: 0, above: ray.Next(ray.First));
        afterBridge = ray[ray.First].Trapezoid;
    }

    // Rounded crossings put the edges on the first ray in order, unless some are too close to call.
    private void OrderFirstRay()
    {
        Span<int> edges = leaving.Span;
        var crossings = new Keyed[edges.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            Point2 a = ring[edges[i]], b = ring.End(edges[i]);
            crossings[i] = new Keyed(a.X + ((b.X - a.X) * ((ring.Viewpoint.Y - a.Y) / (b.Y - a.Y))), edges[i]);
        }

        BucketSort.Sort(crossings, 0, crossings.Length);
        bool isOrdered = true;
        for (int i = 0; i < edges.Length; i++)
        {
            edges[i] = crossings[i].Item;
            isOrdered = isOrdered && (i == 0 || CompareDepth(edges[i - 1], edges[i], meet: false) <= 0);
        }

        if (!isOrdered)
            HeapSort.Sort(edges, new Outwards(this, meet: false));
    }

    // Passes the vertices that lie at one point.
    private void Visit(ReadOnlySpan<int> together)
    {
        int vertex = together[0], ending = 0;
        foreach (int at in together)
        {
            Classify(at, at, ref ending);
            Classify(ring.Previous(at), at, ref ending);
        }

        int below = ending != 0 ? ending : ray.LastBefore(new BehindPoint(ring, isFar, ring[vertex]));
        while (Touches(below, vertex))
            below = ray.Previous(below);

        int inner = IsFloorAfter(below) ? ray[ray.Next(below)].Trapezoid : -1, above = ray.Next(below);
        for (; Touches(above, vertex); above = ray.Next(above))
        {
            (int edge, int closing) = ray[above];
            if (closing >= 0)
                Close(closing, vertex, next: -1, beyond: -1);
            if (ring[LastEnd(edge)] != ring[vertex])
                leaving.Add(edge);
        }

        HeapSort.Sort(leaving.Span, new Outwards(this, meet: true));
        int outer = above != 0 ? ray[above].Trapezoid : -1, top = PlaceLeaving(below, above);
        if (outer >= 0)
        {
            ray[above].Trapezoid = Open(ray[above].Edge, top);
            Close(outer, vertex, ray[above].Trapezoid, beyond: -1);
        }

        if (inner >= 0)
            Close(inner, vertex, ray[ray.Next(below)].Trapezoid, beyond: inner == outer ? ray[above].Trapezoid : -1);
    }

    private void Classify(int edge, int vertex, ref int ending)
    {
        if (FirstEnd(edge) == vertex)
            leaving.Add(edge);
        else
            ending = nodeOf[edge];
    }

    // Puts the leaving edges in place of all between two nodes, and returns the node that then comes before the upper one.
    private int PlaceLeaving(int below, int above)
    {
        Span<int> edges = leaving.Span;
        for (int i = 0; i < edges.Length; i++)
        {
            // The two sides of a cut line tie, and only one order of them keeps the walls alternating.
            if (isFar[edges[i]] != IsFloorAfter(below))
                (edges[i], edges[i + 1]) = (edges[i + 1], edges[i]);

            Crossed crossed = new(edges[i], isFar[edges[i]] ? Open(edges[i], below) : -1);
            below = ray.Next(below) == above ? ray.InsertAfter(below, crossed) : ray.Next(below);
            ray[below] = crossed;
            nodeOf[crossed.Edge] = below;
        }

        while (ray.Next(below) != above)
            ray.Remove(ray.Next(below));
        leaving.Clear();
        return below;
    }

    private int Open(int far, int nodeBefore)
    {
        trapezoids.Add(new Trapezoid(far, nodeBefore == 0 ? -1 : ray[nodeBefore].Edge));
        return trapezoids.Count - 1;
    }

    private void Close(int trapezoid, int vertex, int next, int beyond) =>
        trapezoids[trapezoid] = trapezoids[trapezoid] with { End = vertex, Next = next, Beyond = beyond };

    private bool IsFloorAfter(int node) => node == 0 || !isFar[ray[node].Edge];

    private bool Touches(int node, int vertex) =>
        node != 0 && ray[node].Edge != Bridge && ring.Side(ray[node].Edge, ring[vertex]) == 0;

    private int FirstEnd(int edge) => isFar[edge] ? edge : ring.Next(edge);

    private int LastEnd(int edge) => isFar[edge] ? ring.Next(edge) : edge;

    // 1 when the edge is the farther of two on the ray. Of those that meet at a point, only their far ends can tell.
    private int CompareDepth(int edge, int other, bool meet)
    {
        if (!meet && timeOf[FirstEnd(edge)] < timeOf[FirstEnd(other)])
            return -CompareDepth(other, edge, meet);

        int side = meet ? 0 : ring.Side(other, ring[FirstEnd(edge)]);
        return (side != 0 ? side : ring.Side(other, ring[LastEnd(edge)])) * (isFar[other] ? -1 : 1);
    }

    private record struct Crossed(int Edge, int Trapezoid);

    private readonly struct BehindPoint(RadialRing ring, bool[] isFar, Point2 point) : SweepList<Crossed>.IGoal
    {
        public bool IsAfter(in Crossed item) =>
            item.Edge == ring.Count || ring.Side(item.Edge, point) == (isFar[item.Edge] ? -1 : 1);
    }

    private readonly struct Outwards(TrapezoidSweep sweep, bool meet) : IComparer<int>
    {
        public int Compare(int x, int y) => sweep.CompareDepth(x, y, meet);
    }
}

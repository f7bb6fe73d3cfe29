namespace Sightline.Geometry;

/// <summary>
/// Checks a polygon by a sweep from left to right, after Shamos and Hoey. Three things must hold: edges that are
/// neighbours on the sweep line do not cross; the winding number is 0 or 1 everywhere; and the boundary's passes through
/// any one point do not interleave.
/// </summary>
/// <remarks>
/// Two edges on one stretch are taken to lie a hair apart, in the only order that keeps the winding number at 0 or 1.
/// A crossing along the stretch then shows as passes that interleave at one of its ends.
/// </remarks>
internal sealed class ValidationSweep(RingSet rings)
{
    private readonly BoundaryEdges edges = new(rings);
    private readonly SweepList<SweptEdge> line = new();
    private readonly bool[] isOpen = new bool[rings.VertexCount];

    // The edges on the left and on the right of the point being swept, from the bottom up.
    private readonly Buffer<int> arriving = new();
    private readonly Buffer<int> leaving = new();
    private readonly Buffer<int> openPasses = new();
    private Point2 point;
    private bool sharesStretch;
    private bool hasFloor = rings.IsOpen;

    private GeometryException? fault;

    // A wrong winding number may be the effect of a crossing further on, which makes the better message.
    private GeometryException? misplaced;
    private GeometryException? spike;
    private bool misplacedIsHole;

    /// <summary>Whether a polygon is valid, without the cost of an exception if it is not.</summary>
    public static bool Accepts(Polygon2 polygon) => new ValidationSweep(new RingSet().Load(polygon)).FindFault() is null;

    public void Run()
    {
        if (FindFault() is { } error)
            throw error;
    }

    private GeometryException? FindFault()
    {
        line[0] = new SweptEdge(0, rings.IsOpen ? 1 : 0);
        ReadOnlySpan<BoundaryEdges.EdgeStart> starts = edges.Starts.Span;
        for (int first = 0, end = 0; first < starts.Length && fault is null; first = end)
        {
            point = starts[first].At;
            while (end < starts.Length && starts[end].At == point)
                end++;
            Visit(starts.Slice(first, end - first));
        }

        return fault ?? FlatRing() ?? misplaced ?? spike ?? (hasFloor ? null : new GeometryException(
            GeometryError.InvalidPolygon, $"The holes fill the outer ring, which starts at {rings[0][0]}.", rings[0][0]));
    }

    private void Visit(ReadOnlySpan<BoundaryEdges.EdgeStart> starts)
    {
        arriving.Clear();
        leaving.Clear();
        int ending = 0;
        foreach (BoundaryEdges.EdgeStart start in starts)
        {
            Classify(start.Edge, ref ending);
            Classify(edges[start.Edge].Previous, ref ending);
        }

        int below = ending != 0 ? line.Previous(ending) : line.LastBefore(new Above(edges, point));
        while (ending != 0 && Touches(below))
            below = line.Previous(below);

        int above = line.Next(below);
        for (; Touches(above); above = line.Next(above))
        {
            arriving.Add(line[above].Edge);
            if (edges[arriving.Last].High != point)
                leaving.Add(arriving.Last);
        }

        OrderLeaving(line[below].WindingAbove);
        int top = Replace(below, above);
        if (arriving.Count + leaving.Count > 2)
            CheckPasses();

        CheckNeighbours(below, line.Next(below));
        if (top != below)
            CheckNeighbours(top, above);
    }

    private void Classify(int edge, ref int ending)
    {
        if (edges[edge].Low == point)
            leaving.Add(edge);
        else
            ending = edges[edge].Node;
    }

    private bool Touches(int node)
    {
        ref readonly BoundaryEdges.RisingEdge edge = ref edges[line[node].Edge];
        return node != 0 && (edge.High == point || Predicates.Orient(edge.Low, edge.High, point) == 0);
    }

    private bool Overlap(int edge, int other) => Predicates.Orient(edges[edge].Low, edges[edge].High, edges[other].High) == 0;

    private void OrderLeaving(int winding)
    {
        Span<int> fan = leaving.Span;
        sharesStretch = false;
        HeapSort.Sort(fan, new Upwards(edges, point));
        for (int i = 0; i < fan.Length; winding += edges[fan[i++]].Rise)
        {
            if (i + 1 == fan.Length || !Overlap(fan[i], fan[i + 1]))
                continue;
            if (i + 2 < fan.Length && Overlap(fan[i], fan[i + 2]))
            {
                fault ??= FlatRing() ?? new GeometryException(
                    GeometryError.InvalidPolygon,
                    $"Three edges run along one stretch from {point}: {rings.EdgeName(fan[i])}, " +
                    $"{rings.EdgeName(fan[i + 1])} and {rings.EdgeName(fan[i + 2])}. A cut line has only two.", point);
            }

            sharesStretch = true;
            int wanted = winding > 0 ? -1 : 1;
            if (edges[fan[i]].Rise != wanted && edges[fan[i + 1]].Rise == wanted)
                (fan[i], fan[i + 1]) = (fan[i + 1], fan[i]);
        }
    }

    // Going once round the point, the two edges of each pass must pair off like brackets.
    private void CheckPasses()
    {
        for (int i = 1; i < arriving.Count; i++)
            sharesStretch |= Predicates.Orient(point, edges[arriving[i - 1]].Low, edges[arriving[i]].Low) == 0;

        // Where the winding number is wrong, so may be the order of edges on one stretch.
        if (sharesStretch && misplacedIsHole)
            return;

        for (int i = 0; i < arriving.Count + leaving.Count; i++)
        {
            int edge = i < arriving.Count ? arriving[i] : leaving[arriving.Count + leaving.Count - 1 - i];
            int pass = edges[edge].End == point ? edges[edge].Next : edge;
            isOpen[pass] = !isOpen[pass];
            if (isOpen[pass])
                openPasses.Add(pass);
            else if (openPasses.Pop() is var inner && inner != pass)
                fault ??= Crossed(pass, inner, point);
        }
    }

    // Puts the leaving edges in place of the arriving ones, and returns the highest node below the one above them.
    private int Replace(int below, int above)
    {
        foreach (int edge in leaving.Span)
        {
            SweptEdge cut = new(edge, line[below].WindingAbove + edges[edge].Rise);
            if (cut.WindingAbove is not (0 or 1) && misplaced is null)
                NoteMisplaced(edge, below);
            if (cut.WindingAbove == 0 && below != 0)
                NoteFloor(line[below].Edge, edge);

            below = line.Next(below) == above ? line.InsertAfter(below, cut) : line.Next(below);
            line[below] = cut;
            edges[edge].Node = below;
        }

        while (line.Next(below) != above)
            line.Remove(line.Next(below));
        return below;
    }

    // The outer ring may not enclose a floor of no width: a scan along it could not tell that from a cut line.
    private void NoteFloor(int lower, int upper)
    {
        if (!IsOneStretch(upper, lower))
        {
            hasFloor = true;
        }
        else if (!rings.IsOpen && Math.Max(lower, upper) < rings[0].Length)
        {
            spike ??= new GeometryException(
                GeometryError.InvalidPolygon,
                $"The polygon has a spike or passage of no width at {point}, between {rings.EdgeName(lower)} and " +
                $"{rings.EdgeName(upper)}.", point);
        }
    }

    private bool IsOneStretch(int edge, int other) =>
        Overlap(edge, other) && Predicates.Orient(edges[edge].Low, edges[edge].High, edges[other].Low) == 0;

    private void CheckNeighbours(int lower, int upper)
    {
        if (lower == 0 || upper == 0)
            return;

        ref readonly BoundaryEdges.RisingEdge a = ref edges[line[lower].Edge], b = ref edges[line[upper].Edge];
        if (Math.Max(a.Low.Y, a.High.Y) > Math.Min(b.Low.Y, b.High.Y) &&
            Predicates.Orient(a.Low, a.High, b.Low) * Predicates.Orient(a.Low, a.High, b.High) < 0 &&
            Predicates.Orient(b.Low, b.High, a.Low) * Predicates.Orient(b.Low, b.High, a.High) < 0)
        {
            fault ??= Crossed(line[lower].Edge, line[upper].Edge, Crossing.OfLines(a.Low, a.High, b.Low, b.High));
        }
    }

    private void NoteMisplaced(int edge, int below)
    {
        int ring = rings.RingOf(edge), around = below == 0 ? 0 : rings.RingOf(line[below].Edge);
        misplacedIsHole = !rings.IsRoom(ring) && ring != around && edges[edge].Rise < 0;
        string cause = !misplacedIsHole ? $"{rings.Name(ring)} crosses itself, and is inside out"
            : rings.IsRoom(around) ? $"{rings.Name(ring)} is outside {rings.Name(around)}"
            : $"{rings.Name(ring)} is inside {rings.Name(around)}";
        misplaced = new GeometryException(
            GeometryError.InvalidPolygon,
            $"The boundary is not valid: {cause} at {point}, along {rings.EdgeName(edge)}.", point);
    }

    private GeometryException Crossed(int edge, int other, Point2 at) => new(
        GeometryError.InvalidPolygon,
        $"The boundary crosses itself at {at}, where {rings.EdgeName(Math.Min(edge, other))} meets " +
        $"{rings.EdgeName(Math.Max(edge, other))}.", at);

    private GeometryException? FlatRing() => edges.FlatRing is { } ring
        ? new GeometryException(
            GeometryError.InvalidPolygon,
            $"There is no area inside {rings.Name(ring)}, which starts at {rings[ring][0]}.", rings[ring][0])
        : null;

    private readonly record struct SweptEdge(int Edge, int WindingAbove);

    private readonly struct Above(BoundaryEdges edges, Point2 point) : SweepList<SweptEdge>.IGoal
    {
        public bool IsAfter(in SweptEdge item) => Predicates.Orient(edges[item.Edge].Low, edges[item.Edge].High, point) > 0;
    }

    private readonly struct Upwards(BoundaryEdges edges, Point2 point) : IComparer<int>
    {
        public int Compare(int x, int y) =>
            Predicates.Orient(point, edges[y].High, edges[x].High) is var turn and not 0 ? turn : x - y;
    }
}

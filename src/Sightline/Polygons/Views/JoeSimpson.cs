using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Polygons;

/// <summary>
/// Joe and Simpson, "Visibility of a Simple Polygon from a Point" (1985): procedure VISPOL. It finds v(0), and hands each
/// edge to the <see cref="StackScan"/> with its angular displacement α, which we keep as a count of half turns.
/// </summary>
/// <remarks>
/// The ring may run either way, repeat vertices, touch itself and have cut lines. An instance is only working memory.
/// </remarks>
internal sealed class JoeSimpson
{
    /// <summary>
    /// Each pass of the ring through z can cost a lap. With more passes than this, the profile merge is quicker.
    /// </summary>
    public const int MostPasses = 8;

    // The parts of edges that start or end at z.
    private readonly Buffer<IncidentEdge> spokes = new();
    private readonly EdgeTurns edgeTurns = new();

    /// <summary>
    /// Whether the last viewpoint was off the ring. Its sectors then go right round, each starting where one ends.
    /// </summary>
    public bool WentRightRound => spokes.Count == 0;

    /// <summary>
    /// Whether the last view was not taken because the ring passes through z more than <see cref="MostPasses"/> times.
    /// </summary>
    public bool WasCrowded => spokes.Count > 2 * MostPasses;

    /// <summary>
    /// Appends what z sees inside a ring, as sectors in counter-clockwise order whose walls are the ring's edge numbers.
    /// It costs O(n) for each time that the ring passes through z, or once when z is inside.
    /// </summary>
    /// <returns>
    /// False, with nothing appended, when z is outside the ring or crowded, or the ring proves not to be simple.
    /// </returns>
    public bool TryView(ReadOnlySpan<Point2> ring, Point2 z, Buffer<Sector> sectors)
    {
        edgeTurns.Load(ring, z);
        int before = sectors.Count, winding = Locate(ring, z, out int first);
        bool found = spokes.Count > 0
            ? !WasCrowded && ViewFromBoundary(ring, z, sectors)
            : Math.Abs(winding) == 1 && ViewFromInside(ring, winding, first, z, sectors);
        if (!found)
            sectors.Count = before;
        return found;
    }

    /// <summary>Appends what an end of an edge sees from the one wedge of floor that the edge bounds there.</summary>
    public bool TryViewBeside(ReadOnlySpan<Point2> ring, Point2 z, int edge, Buffer<Sector> sectors)
    {
        edgeTurns.Load(ring, z);
        Locate(ring, z, out _);
        return ViewFromBoundary(ring, z, sectors, edge);
    }

    private bool ViewFromInside(ReadOnlySpan<Point2> ring, int direction, int first, Point2 z, Buffer<Sector> sectors)
    {
        // v(0) is on the first edge, so that edge is taken twice: from α = 0, and again up to α = 2π.
        DirectedEdge edge = DirectedEdge.Of(ring, direction, first);
        Point2 east = edge.A.Y == z.Y ? edge.A : Cone.RayAt(z, 0);
        StackScan scan = new(z, new Angle(east, 0), new Angle(east, 2), sectors);
        Walk(ring, direction, first, ring.Length + 1, z, new Angle(edge.A, edge.A.Y == z.Y ? 0 : -1), ref scan);
        return scan.IsComplete;
    }

    // Scans so many edges, none of which touches z, and returns α at their end.
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined into a caller, it leaves no budget to inline the scan.
    private Angle Walk(
        ReadOnlySpan<Point2> ring, int direction, int number, int count, Point2 z, Angle from, ref StackScan shared)
    {
        StackScan scan = shared; // A local copy can live in registers.
        scan.MoveTo(from);
        ReadOnlySpan<sbyte> turns = edgeTurns.Span;
        int vertex = direction > 0 ? number : DirectedEdge.Step(number, 1, ring.Length), halfTurns = from.HalfTurns;
        for (; count > 0; count--)
        {
            if (scan.IsHidden)
            {
                int passed = scan.PassOver(ring, vertex, direction, count - 1), reached = vertex + (passed * direction);
                halfTurns = HalfTurnsAt(z, ring[vertex], halfTurns, ring[reached]);
                (vertex, count) = (reached, count - passed);
            }
            else
            {
                int taken = scan.AdvanceOver(ring, turns, vertex, direction, count - 1);
                (vertex, count) = (vertex + (taken * direction), count - taken);
            }

            int next = DirectedEdge.Step(vertex, direction, ring.Length);
            ref readonly Point2 a = ref ring[vertex], b = ref ring[next];
            number = direction > 0 ? vertex : next;
            int turn = turns[number] * direction;
            if (turn == 0)
                halfTurns = HalfTurnsAt(z, a, halfTurns, b);
            scan.Scan(a, b, number, b, halfTurns, turn);
            vertex = next;
        }

        shared = scan;
        return new Angle(ring[vertex], halfTurns);
    }

    // α at the end of a stretch of boundary that turns less than π about z.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HalfTurnsAt(Point2 z, in Point2 from, int halfTurns, in Point2 to) =>
        Predicates.HalfTurn(z, to) == (halfTurns & 1) ? halfTurns : halfTurns + Predicates.Orient(z, from, to);

    // Notes the edges that touch z. For a z on none, returns the ring's winding number round it, and the first edge
    // that is met going east: only edges that reach z's height need any arithmetic.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Locate(ReadOnlySpan<Point2> ring, Point2 z, out int first)
    {
        spokes.Clear();
        DirectedEdge rising = new(default, default, -1), falling = rising;
        int winding = 0;
        for (int number = edgeTurns.NextUnknown(0); number < ring.Length; number = edgeTurns.NextUnknown(number + 1))
        {
            DirectedEdge edge = DirectedEdge.Of(ring, 1, number);
            int side = Predicates.Orient(edge.A, edge.B, z), rise = (edge.B.Y > z.Y ? 1 : 0) - (edge.A.Y > z.Y ? 1 : 0);
            if (side == 0 && Predicates.InBox(edge.A, edge.B, z))
                AddSpokes(edge, z);
            if (side * rise <= 0)
                continue;

            // Whether the first edge rises or falls is known only at the end, with the ring's direction.
            winding += rise;
            DirectedEdge upward = rise > 0 ? edge : edge.Reversed;
            ref DirectedEdge nearest = ref rise > 0 ? ref rising : ref falling;
            if (nearest.Number < 0 || upward.Order(nearest) < 0)
                nearest = upward;
        }

        first = winding > 0 ? rising.Number : falling.Number;
        return winding;
    }

    private void AddSpokes(in DirectedEdge edge, Point2 z)
    {
        if (edge.A != z)
            spokes.Add(new IncidentEdge(edge.A, edge.Number, -1));
        if (edge.B != z)
            spokes.Add(new IncidentEdge(edge.B, edge.Number, 1));
    }

    // Each wedge of floor at z lies counter-clockwise from a spoke that leaves z to the next, which arrives.
    private bool ViewFromBoundary(ReadOnlySpan<Point2> ring, Point2 z, Buffer<Sector> sectors, int? beside = null)
    {
        int direction = Rings.AreaSign(ring);
        Span<IncidentEdge> fan = spokes.Span;
        HeapSort.Sort(fan, new SpokeOrder(z, direction));
        for (int i = 0; i < fan.Length; i++)
        {
            IncidentEdge leaving = fan[i], arriving = fan[(i + 1) % fan.Length];
            bool isWanted = leaving.Way == direction && (beside is null || beside == leaving.Edge || beside == arriving.Edge);
            if (isWanted && (arriving.Way == direction || !ViewWedge(ring, leaving, arriving, z, sectors)))
                return false;
        }

        return direction != 0;
    }

    private bool ViewWedge(
        ReadOnlySpan<Point2> ring, IncidentEdge leaving, IncidentEdge arriving, Point2 z, Buffer<Sector> sectors)
    {
        Angle start = Angle.Polar(z, leaving.End), limit = start.UpTo(z, arriving.End), reached = start;
        if (limit.Compare(z, start) == 0)
            limit = new Angle(limit.Ray, limit.HalfTurns + 2); // The tip of a cut line.

        StackScan scan = new(z, start, limit, sectors);
        ReadOnlySpan<sbyte> turns = edgeTurns.Span;
        int direction = leaving.Way, number = leaving.Edge;
        do
        {
            int first = DirectedEdge.Step(number, direction, ring.Length), count = 0;
            for (number = first; turns[number] != 0 || !Touches(DirectedEdge.Of(ring, direction, number), z); count++)
                number = DirectedEdge.Step(number, direction, ring.Length);
            if (count > 0)
                reached = Walk(ring, direction, first, count, z, reached, ref scan);

            // Where the ring passes through z again, it stays outside this wedge, and so α goes round the other way.
            if (DirectedEdge.Of(ring, direction, number).B is var end && end != z)
                reached = reached.UpTo(z, start.Ray).DownTo(z, end);
        }
        while (number != arriving.Edge);
        return scan.IsComplete;
    }

    private static bool Touches(in DirectedEdge edge, Point2 z) => Predicates.OnSegment(edge.A, edge.B, z);

    /// <summary>The part of an edge between z and <paramref name="End"/>. Its way is 1 when the ring leaves z by it.</summary>
    private readonly record struct IncidentEdge(Point2 End, int Edge, int Way);

    // Along a cut line, one wedge ends before the next begins.
    private readonly struct SpokeOrder(Point2 z, int direction) : IComparer<IncidentEdge>
    {
        public int Compare(IncidentEdge x, IncidentEdge y) =>
            Predicates.CompareAngles(z, x.End, y.End) is var order and not 0 ? order : direction * (x.Way - y.Way);
    }
}

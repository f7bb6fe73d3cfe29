using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>The kernel of a ring in O(n): the points that are on the inner side of every edge's line, or on it.</summary>
/// <remarks>
/// <para>
/// Follow the edges' heading round the ring, counting whole turns. If it ever falls back by more than π, no point sees it
/// all. Otherwise, an edge with a greater heading somewhere before it and a lesser one somewhere after lies outside both
/// of their half-planes, and cuts off nothing that they leave. So only the edges that set a record matter: the highest
/// going forwards, and the lowest going backwards.
/// </para>
/// <para>
/// Records come sorted by heading. Clipping a convex polygon by each in turn therefore takes constant amortised time, for
/// the corner that sticks out furthest moves steadily round. The polygon is held as lines, and its sides may have no
/// length, so a kernel that is a segment or a point is no special case. An instance can be reused without allocating.
/// </para>
/// </remarks>
internal sealed class KernelFinder
{
    // A circular list, counter-clockwise, in which each side turns left from the last by less than π.
    private readonly Buffer<Side> sides = new();
    private int current;

    /// <summary>A corner of the kernel just found.</summary>
    public Intersection AnyCorner => EndOf(current);

    /// <summary>Whether the ring has a kernel. Its direction is 1 for counter-clockwise, or −1.</summary>
    public bool Find(ReadOnlySpan<Point2> ring, int direction)
    {
        Box2 box = Box2.Around(ring);
        sides.Clear();
        for (int i = 0; i < 4; i++)
            sides.Add(new Side(new DirectedEdge(box.Corner(i), box.Corner(i + 1), -1), (i + 3) % 4, (i + 1) % 4));

        current = 0;
        return box.Min.X < box.Max.X && box.Min.Y < box.Max.Y &&
            ClipByRecords(ring, direction, 1) && ClipByRecords(ring, direction, -1);
    }

    /// <summary>
    /// Lists the distinct corners of the kernel just found, counter-clockwise: one for a point, two for a segment.
    /// </summary>
    public void ListCorners(Buffer<Intersection> corners)
    {
        corners.Clear();
        int side = current;
        do
        {
            if (EndOf(sides[side].Previous).SideOf(sides[sides[side].Next].Line) > 0)
                corners.Add(EndOf(side));
            side = sides[side].Next;
        }
        while (side != current);

        if (corners.Count == 0)
            corners.Add(EndOf(current));
    }

    /// <summary>The sides of the kernel just found, counter-clockwise, with any that have no length.</summary>
    public DirectedEdge[] ListSides()
    {
        int count = 1;
        for (int side = sides[current].Next; side != current; side = sides[side].Next)
            count++;

        var lines = new DirectedEdge[count];
        for (int i = 0, side = current; i < count; i++, side = sides[side].Next)
            lines[i] = sides[side].Line;
        return lines;
    }

    private static int Cross(in DirectedEdge a, in DirectedEdge b) => Predicates.Cross(a.A, a.B, b.A, b.B);

    // The first lap only finds the record to beat. The way is 1 to go counter-clockwise, and −1 to go back.
    private bool ClipByRecords(ReadOnlySpan<Point2> ring, int direction, int way)
    {
        EdgeHeading heading = default, record = default, first = default;
        for (int lap = 0, taken = 0; lap < 2; lap++)
        {
            for (int i = 0, lapStart = taken; i < ring.Length; i++)
            {
                DirectedEdge edge = DirectedEdge.Of(ring, direction, way == direction ? i : ring.Length - 1 - i);
                if (edge.A == edge.B)
                    continue;

                heading = taken == 0
                    ? first = record = new EdgeHeading(edge, Predicates.HalfTurn(edge.A, edge.B))
                    : heading.Then(edge, way);
                if (taken++ == lapStart && heading.HalfTurns - first.HalfTurns != 2 * lap * way)
                    return false; // Only a ring that crosses itself turns other than once.

                if (way * heading.Compare(record) >= 0)
                {
                    record = heading;
                    if (lap == 1 && !Clip(edge, way))
                        return false;
                }
                else if (way * new EdgeHeading(edge.Reversed, heading.HalfTurns + way).Compare(record) < 0)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool Clip(in DirectedEdge line, int way)
    {
        // The corner furthest to the line's right is where the sides' heading passes its own.
        while (Cross(sides[current].Line, line) < 0 || Cross(line, sides[sides[current].Next].Line) <= 0)
            current = way > 0 ? sides[current].Next : sides[current].Previous;
        if (sides[current].Line.Number == line.Number || EndOf(current).SideOf(line) >= 0)
            return true;

        int before = current, after = sides[current].Next;
        while (EndOf(sides[before].Previous).SideOf(line) < 0)
        {
            before = sides[before].Previous;
            if (before == after)
                return false;
        }

        while (EndOf(after).SideOf(line) < 0)
            after = sides[after].Next;

        current = sides[before].Next = sides[after].Previous = sides.Count;
        sides.Add(new Side(line, before, after));
        return true;
    }

    private Intersection EndOf(int side) => new(sides[side].Line, sides[sides[side].Next].Line);

    private record struct Side(DirectedEdge Line, int Previous, int Next);

    /// <summary>An edge's direction, with the half turns that the ring has made to reach it.</summary>
    private readonly record struct EdgeHeading(DirectedEdge Edge, int HalfTurns)
    {
        public int Compare(in EdgeHeading other) =>
            HalfTurns != other.HalfTurns ? HalfTurns - other.HalfTurns : Cross(other.Edge, Edge);

        // At the tip of a cut line the ring turns right, round the tip.
        public EdgeHeading Then(in DirectedEdge next, int way) => new(next, Predicates.HalfTurn(next.A, next.B) == (HalfTurns & 1)
            ? HalfTurns
            : HalfTurns + (Cross(Edge, next) is var turn and not 0 ? turn : -way));
    }
}

namespace Sightline.Geometry;

/// <summary>The true corners of a convex ring, clockwise, so that the tangents from a point can be found in O(log n).</summary>
internal sealed class ConvexRing
{
    // Each is the last of any copies of its vertex.
    private readonly int[] corners;

    private ConvexRing(int[] corners, int way) => (this.corners, Way) = (corners, way);

    /// <summary>The step through the ring's vertices that goes clockwise: 1 or −1.</summary>
    public int Way { get; }

    /// <summary>A corner's place in the ring. Corners may be counted a lap too far, either way.</summary>
    public int this[int corner] => corners[(corner + corners.Length) % corners.Length];

    /// <summary>The corners of a ring whose area has the given sign, or null if it is not convex.</summary>
    public static ConvexRing? Of(ReadOnlySpan<Point2> ring, int areaSign)
    {
        int way = areaSign > 0 ? -1 : 1, halfTurns = 0;
        Point2 at = ring[way > 0 ? 0 : ring.Length - 1], before = at;
        for (int i = ring.Length - 1; i > 0 && before == at; i--)
            before = ring[way > 0 ? i : ring.Length - 1 - i];

        Buffer<int> corners = new();
        for (int i = 0; i < ring.Length; i++)
        {
            int vertex = way > 0 ? i : ring.Length - 1 - i;
            Point2 next = ring[i + 1 < ring.Length ? vertex + way : ring.Length - 1 - vertex];
            if (next == at)
                continue;

            int turn = Predicates.Orient(before, at, next);
            if (turn > 0 || (turn == 0 && Predicates.SameWay(at, before, next)))
                return null;
            if (turn < 0)
                corners.Add(vertex);
            halfTurns += Predicates.HalfTurn(before, at) ^ Predicates.HalfTurn(at, next);
            (before, at) = (at, next);
        }

        // A ring that crosses itself can turn one way throughout, but not just once.
        return halfTurns == 2 && corners.Count >= 3 ? new ConvexRing(corners.Span.ToArray(), way) : null;
    }

    /// <summary>
    /// The corners at which the sides that face a point begin and end. It fails unless the point is strictly outside.
    /// </summary>
    public bool TryFindTangents(ReadOnlySpan<Point2> ring, Point2 point, out int first, out int last)
    {
        // Of the two sides at corner 0, one faces the point and one does not; or else the line from the point through that
        // corner passes through the ring, and the side that it leaves by differs from both.
        int count = corners.Length, other = count - 1;
        bool faces = Faces(ring, point, 0);
        if (Faces(ring, point, other) == faces)
        {
            other = 1;
            for (int high = count - 2; other < high;)
            {
                int middle = (other + high + 1) / 2, side = Predicates.Orient(ring[corners[0]], ring[corners[middle]], point);
                (other, high) = (faces ? side >= 0 : side <= 0) ? (middle, high) : (other, middle - 1);
            }
        }

        (first, last) = (0, 0);
        if (Faces(ring, point, other) == faces)
            return false;

        int change = FirstChange(ring, point, 0, other), back = FirstChange(ring, point, other, count);
        (first, last) = faces ? (back, change) : (change, back);
        return true;
    }

    private bool Faces(ReadOnlySpan<Point2> ring, Point2 point, int side) =>
        Predicates.Orient(point, ring[this[side]], ring[this[side + 1]]) > 0;

    // The first side after the low one that is like the high one.
    private int FirstChange(ReadOnlySpan<Point2> ring, Point2 point, int low, int high)
    {
        for (bool faces = Faces(ring, point, low); high - low > 1;)
        {
            int middle = (low + high) / 2;
            (low, high) = Faces(ring, point, middle) == faces ? (middle, high) : (low, middle);
        }

        return high;
    }
}

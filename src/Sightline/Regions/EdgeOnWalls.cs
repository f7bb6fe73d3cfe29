using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>
/// The walls in line with a viewpoint. They hide nothing, but where one lies along a region's radial side, that part is
/// wall and not shadow.
/// </summary>
internal sealed class EdgeOnWalls
{
    // A smaller ring is read in less time than it is searched.
    private const int FewestSearched = 32;

    private readonly Buffer<RadialWall> pieces = new();
    private Point2 viewpoint;

    public bool IsEmpty => pieces.Count == 0;

    public void Reset(Point2 from)
    {
        viewpoint = from;
        pieces.Clear();
    }

    /// <summary>Notes a wall whose line passes through the viewpoint. Hidden and repeated walls do no harm.</summary>
    public void Add(Point2 a, Point2 b, int wall)
    {
        if (Predicates.InBox(a, b, viewpoint))
        {
            if (a != viewpoint)
                pieces.Add(new RadialWall(viewpoint, a, wall));
            if (b != viewpoint)
                pieces.Add(new RadialWall(viewpoint, b, wall));
        }
        else if (a != b)
        {
            pieces.Add(Predicates.CompareAlong(viewpoint, a, a, b) < 0 ? new RadialWall(a, b, wall) : new RadialWall(b, a, wall));
        }
    }

    /// <summary>Notes every edge of a polygon that is in line with the viewpoint.</summary>
    public void AddAll(Polygon2 polygon, int firstWall = 0)
    {
        for (int number = 0; number < polygon.RingCount; number++)
        {
            // Of a convex ring, only the sides next to its tangent points can be in line.
            ReadOnlySpan<Point2> ring = polygon.Ring(number);
            int wall = firstWall + polygon.RingStarts[number];
            if (ring.Length >= FewestSearched && polygon.Facts.AsConvex(number) is { } convex &&
                convex.TryFindTangents(ring, viewpoint, out int first, out int last))
            {
                AddSide(ring, wall, convex, first - 1);
                AddSide(ring, wall, convex, last);
            }
            else
            {
                AddEdges(ring, wall, 0, ring.Length);
            }
        }
    }

    /// <summary>Must come between the last <see cref="Add"/> and the first <see cref="Split"/>.</summary>
    public void Sort() => HeapSort.Sort(pieces.Span, new RadialOrder(viewpoint));

    /// <summary>Appends the side from one point of a ray to another, as runs of wall and shadow.</summary>
    public void Split(Point2 ray, Point2 from, Point2 to, Buffer<RegionSide> sides)
    {
        bool outwards = Depth(ray, from) < Depth(ray, to);
        (Point2 reached, Point2 far) = outwards ? (from, to) : (to, from);
        int first = sides.Count;
        for (int i = FirstOn(ray); i < pieces.Count && Predicates.OnSameRay(viewpoint, ray, pieces[i].Far); i++)
        {
            RadialWall piece = pieces[i];
            if (Depth(ray, piece.Far) <= Depth(ray, reached) || Depth(ray, piece.Near) >= Depth(ray, far))
                continue;
            if (Depth(ray, piece.Near) > Depth(ray, reached))
                Append(RegionSideKind.Shadow, piece.Near, -1);
            Append(RegionSideKind.Wall, Depth(ray, piece.Far) < Depth(ray, far) ? piece.Far : far, piece.Wall);
        }

        Append(RegionSideKind.Shadow, far, -1);
        if (!outwards)
            sides.Span.Slice(first).Reverse();

        void Append(RegionSideKind kind, Point2 next, int wall)
        {
            if (next != reached)
                sides.Add(outwards ? new RegionSide(kind, reached, next, wall) : new RegionSide(kind, next, reached, wall));
            reached = next;
        }
    }

    private void AddSide(ReadOnlySpan<Point2> ring, int firstWall, ConvexRing convex, int corner)
    {
        (int from, int to) = convex.Way > 0 ? (convex[corner], convex[corner + 1]) : (convex[corner + 1], convex[corner]);
        if (Predicates.Orient(viewpoint, ring[from], ring[to]) == 0)
            AddEdges(ring, firstWall, from, (to - from + ring.Length) % ring.Length);
    }

    private void AddEdges(ReadOnlySpan<Point2> ring, int firstWall, int edge, int count)
    {
        for (int next; count > 0; count--, edge = next)
        {
            next = edge + 1 < ring.Length ? edge + 1 : 0;
            if (Predicates.Orient(viewpoint, ring[edge], ring[next]) == 0)
                Add(ring[edge], ring[next], firstWall + edge);
        }
    }

    // Grows along the ray. Its steeper axis is the one that a corner's rounding disturbs least.
    private double Depth(Point2 ray, Point2 point) => Math.Abs(ray.X - viewpoint.X) > Math.Abs(ray.Y - viewpoint.Y)
        ? (ray.X > viewpoint.X ? point.X : -point.X)
        : (ray.Y > viewpoint.Y ? point.Y : -point.Y);

    private int FirstOn(Point2 ray)
    {
        int low = 0, high = pieces.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (Predicates.CompareAngles(viewpoint, pieces[middle].Far, ray) < 0)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    private readonly record struct RadialWall(Point2 Near, Point2 Far, int Wall);

    private readonly struct RadialOrder(Point2 viewpoint) : IComparer<RadialWall>
    {
        public int Compare(RadialWall x, RadialWall y)
        {
            int byAngle = Predicates.CompareAngles(viewpoint, x.Far, y.Far);
            int byDepth = byAngle != 0 ? byAngle : Predicates.CompareAlong(viewpoint, x.Far, x.Near, y.Near);
            return byDepth != 0 ? byDepth : x.Wall - y.Wall;
        }
    }
}

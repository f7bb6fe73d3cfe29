using Sightline.Geometry;

namespace Sightline.IO.Maps;

/// <summary>Finds the walls that come close to a vertex without being joined to it.</summary>
/// <remarks>
/// The walls within reach of the vertex are taken nearest first. One that touches none before it, which is decided exactly,
/// lies across a gap. So an end that overshoots has no gap, nor has the next piece of a finely cut curve, and a longer reach
/// finds every gap that a shorter one does.
/// </remarks>
/// <param name="geometry">The map. Walls that already close gaps join others, but are never themselves missed.</param>
/// <param name="segments">The map's <see cref="MapGeometry.Segments"/>.</param>
internal sealed class GapFinder(MapGeometry geometry, Segment2[] segments)
{
    // The test is quadratic at worst, so where walls crowd round a vertex only the nearest are looked at.
    private const int MostNeighbours = 256;

    // Where everything is near everything the search takes quadratic time, so it may look at only this many walls.
    private const long BaseEffort = 50_000_000, EffortAVertex = 200;

    private readonly HashSet<Point2> crowded = [];
    private readonly SegmentTree tree = new(segments, geometry.Bounds());
    private readonly List<int> candidates = [];
    private readonly Buffer<Ranked> near = new();
    private long effortLeft = BaseEffort;

    /// <summary>Whether walls have been too crowded to go on. <see cref="Find"/> then finds no more.</summary>
    public bool HasGivenUp => effortLeft < 0;

    /// <summary>Whether a segment starts where the one before it ends, so that its start need not be looked at again.</summary>
    public bool Continues(int index) => index > 0 && segments[index].Start == segments[index - 1].End;

    /// <summary>Each gap found has its far end on the other wall or a hair past it, so a wall across the gap closes it.</summary>
    /// <param name="own">A segment that ends at the vertex.</param>
    /// <param name="vertex">Where to look.</param>
    /// <param name="reach">The width that a gap must be under.</param>
    /// <param name="gaps">Gets the gaps, narrowest first.</param>
    public void Find(int own, Point2 vertex, double reach, List<MapGap> gaps)
    {
        gaps.Clear();
        if (HasGivenUp || crowded.Contains(vertex))
            return;
        tree.FindNear(vertex, reach, candidates);
        effortLeft += EffortAVertex - candidates.Count;

        // Thousands of walls may end at one vertex, and one look serves them all.
        if (candidates.Count > EffortAVertex)
            crowded.Add(vertex);
        near.Clear();
        near.Add(new Ranked(-1, own));
        int endingHere = 1;
        foreach (int index in candidates)
        {
            Segment2 other = segments[index];
            bool endsHere = other.Start == vertex || other.End == vertex;
            double distance = endsHere ? -1 : other.DistanceTo(vertex);
            if (index != own && distance < reach)
            {
                near.Add(new Ranked(distance, index));
                endingHere += endsHere ? 1 : 0;
            }
        }

        if (endingHere == near.Count)
            return;

        BucketSort.Sort(near.Reserve(near.Count), 0, near.Count);
        effortLeft -= (long)near.Count * int.Log2(near.Count);
        for (int i = endingHere; i < Math.Min(near.Count, endingHere + MostNeighbours); i++)
        {
            (double distance, int index) = near[i];
            bool closesGap = index >= geometry.DrawnWallCount && index < geometry.Walls.Count;
            if (!closesGap && !TouchesNearer(i))
                gaps.Add(new MapGap(vertex, Landing(vertex, segments[index], distance, reach)));
        }
    }

    /// <summary>
    /// The door, window or curtain that one end of a gap is on, unless a plain wall that it does not open is there too.
    /// </summary>
    public Wall? OpeningAt(Point2 end, double rounding)
    {
        tree.FindNear(end, rounding, candidates);
        candidates.RemoveAll(index => segments[index].DistanceTo(end) > rounding);
        List<int> openings =
            candidates.FindAll(index => !geometry.IsPlain(index) && geometry.Walls[index].Kind != WallKind.OneWay);
        bool IsBeneath(int wall, int opening) => segments[opening].IsInLine(segments[wall]) &&
            segments[opening].ShareOf(segments[wall].At(0.5)) is > 0 and < 1;
        return openings.Count > 0 && candidates.TrueForAll(index => openings.Exists(opening => IsBeneath(index, opening)))
            ? geometry.Walls[openings[0]]
            : null;
    }

    /// <summary>After <see cref="Find"/>: whether its vertex is a loose end, or else a sharp corner, or neither.</summary>
    public (bool IsEnd, bool IsCorner) Classify(int own, Point2 vertex)
    {
        Point2 back = FarEnd(segments[own], vertex);
        bool isEnd = true, isCorner = true;
        foreach ((_, int index) in near.Span)
        {
            (Point2 a, Point2 b) = segments[index];
            if (!Predicates.OnSegment(a, b, vertex))
                continue;
            Point2 on = FarEnd(segments[index], vertex);
            double cosine = Dot(vertex, back, on) / (vertex.DistanceTo(back) * vertex.DistanceTo(on));
            isEnd &= Predicates.OnSameRay(vertex, back, on) && (a == vertex || b == vertex);
            isCorner &= cosine > -0.9;
        }

        return (isEnd, isCorner && !isEnd);
    }

    private static Point2 FarEnd(Segment2 segment, Point2 vertex) => segment.Start == vertex ? segment.End : segment.Start;

    private static double Dot(Point2 origin, Point2 a, Point2 b) =>
        ((a.X - origin.X) * (b.X - origin.X)) + ((a.Y - origin.Y) * (b.Y - origin.Y));

    /// <summary>Whether two segments have a point in common, exactly.</summary>
    internal static bool Touch(Segment2 first, Segment2 second)
    {
        (Point2 a, Point2 b) = first;
        (Point2 c, Point2 d) = second;
        if (a == c || a == d || b == c || b == d)
            return true;
        int sideC = Predicates.Orient(a, b, c), sideD = Predicates.Orient(a, b, d);
        return sideC == 0 && sideD == 0
            ? Predicates.InBox(a, b, c) || Predicates.InBox(a, b, d) || Predicates.InBox(c, d, a)
            : sideC != sideD && Predicates.Orient(c, d, a) != Predicates.Orient(c, d, b);
    }

    /// <summary>Where a wall from a vertex should end to meet a target: at the target's end if that is about as near.</summary>
    internal static Point2 Landing(Point2 vertex, Segment2 target, double distance, double reach)
    {
        (Point2 a, Point2 b) = target;
        Point2 end = vertex.DistanceTo(a) <= vertex.DistanceTo(b) ? a : b;
        int side = Predicates.Orient(a, b, vertex);
        if (side == 0 || vertex.DistanceTo(end) <= Math.Min(1.5 * distance, reach))
            return end;

        // The foot of the perpendicular is rounded and may fall short, so it is pushed on until it does not.
        double towardX = side * (b.Y - a.Y) / target.Length, towardY = side * (a.X - b.X) / target.Length;
        double size = Math.Max(Math.Max(Math.Abs(vertex.X), Math.Abs(vertex.Y)), Math.Max(distance, 1e-280));
        for (double push = 0; push <= size + target.Length; push = Math.Max(2 * push, size * 1e-16))
        {
            var foot = new Point2(vertex.X + ((distance + push) * towardX), vertex.Y + ((distance + push) * towardY));
            if (Predicates.Orient(a, b, foot) != side)
                return Touch(new Segment2(vertex, foot), target) ? foot : end;
        }

        return end;
    }

    private bool TouchesNearer(int rank)
    {
        for (int nearer = rank - 1; nearer >= 0; nearer--)
        {
            if (Touch(segments[near[rank].Index], segments[near[nearer].Index]))
                return true;
        }

        return false;
    }
}

using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Mesh;

/// <summary>
/// Shows that segments cross at too many points, far faster than the crossings could be built. Its count is a
/// lower bound: a point counts only if its rounded place is sure and sets a new bit in a hash table, so walls that repeat,
/// or all meet in one point, are never refused.
/// </summary>
internal sealed class CrossingCounter
{
    // A box with no more segments than this has all its pairs tried.
    private const int FewSegments = 256;
    private const int TableBits = 27;

    // Places are told apart on a grid this fine, relative to the greatest coordinate.
    private const double GridSteps = 1L << 36;

    private readonly int segmentCount;
    private readonly Func<int, Segment2> segmentAt;
    private readonly Box2 bounds;
    private readonly double stepsPerUnit;
    private readonly ulong[] table = new ulong[1 << (TableBits - 6)];
    private readonly Buffer<Segment2> gathered = new();
    private int count;

    private CrossingCounter(int segmentCount, Func<int, Segment2> segmentAt)
    {
        (this.segmentCount, this.segmentAt) = (segmentCount, segmentAt);
        bounds = new Box2(segmentAt(0).Start, segmentAt(0).Start);
        for (int i = 0; i < segmentCount; i++)
            bounds = bounds.Including(segmentAt(i).Start).Including(segmentAt(i).End);
        stepsPerUnit = GridSteps / CrossingRounder.Magnitude(new Segment2(bounds.Min, bounds.Max));
    }

    /// <summary>
    /// True only if the segments cross at more points than a limit. It gives up on input that is slow to count.
    /// </summary>
    public static bool Exceeds(int segmentCount, Func<int, Segment2> segmentAt, int limit) =>
        (long)segmentCount * segmentCount / 2 > limit && new CrossingCounter(segmentCount, segmentAt).CountPast(limit);

    /// <summary>Whether two segments meet at one point that is an end of neither.</summary>
    public static bool Cross(Segment2 one, Segment2 other) =>
        Predicates.Orient(one.Start, one.End, other.Start) * Predicates.Orient(one.Start, one.End, other.End) < 0 &&
        Predicates.Orient(other.Start, other.End, one.Start) * Predicates.Orient(other.Start, other.End, one.End) < 0;

    // Halves the map until few segments are left in each box.
    private bool CountPast(int limit)
    {
        long budget = (64L * limit) + (512L * segmentCount);
        Stack<(Box2 Box, int[] Segments)> boxes = new([(bounds, [.. Enumerable.Range(0, segmentCount)])]);
        while (boxes.Count > 0 && budget > 0 && count <= limit)
        {
            (Box2 box, int[] around) = boxes.Pop();
            int[] segments = Array.FindAll(around, segment => Meets(segmentAt(segment), box));
            budget -= around.Length;
            if (segments.Length <= FewSegments)
            {
                CountPairs(segments);
                budget -= segments.Length * segments.Length / 2;
            }
            else if (Math.Max(box.Width, box.Height) * stepsPerUnit > 1)
            {
                Point2 middle = new((box.Min.X + box.Max.X) / 2, (box.Min.Y + box.Max.Y) / 2);
                bool isWide = box.Width > box.Height;
                boxes.Push((new Box2(box.Min, isWide ? new(middle.X, box.Max.Y) : new(box.Max.X, middle.Y)), segments));
                boxes.Push((new Box2(isWide ? new(middle.X, box.Min.Y) : new(box.Min.X, middle.Y), box.Max), segments));
            }
        }

        return count > limit;
    }

    // Rounded, since a segment that is wrongly left out only lowers the count.
    private static bool Meets(Segment2 segment, Box2 box)
    {
        (Point2 a, Point2 b) = segment;
        double dx = b.X - a.X, dy = b.Y - a.Y, x = box.Min.X + box.Max.X - a.X - b.X, y = box.Min.Y + box.Max.Y - a.Y - b.Y;
        return Math.Abs(x) <= box.Width + Math.Abs(dx) && Math.Abs(y) <= box.Height + Math.Abs(dy) &&
            Math.Abs((dx * y) - (dy * x)) <= (Math.Abs(dx) * box.Height) + (Math.Abs(dy) * box.Width);
    }

    private void CountPairs(int[] segments)
    {
        gathered.Clear();
        foreach (int segment in segments)
            gathered.Add(segmentAt(segment));

        ReadOnlySpan<Segment2> all = gathered.Span;
        for (int i = 1; i < all.Length; i++)
        {
            foreach (Segment2 other in all.Slice(0, i))
            {
                if (Cross(all[i], other))
                    Note(all[i].Start, all[i].End, other.Start, other.End);
            }
        }
    }

    private void Note(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        double ux = b.X - a.X, uy = b.Y - a.Y, vx = d.X - c.X, vy = d.Y - c.Y, whole = (ux * vy) - (uy * vx);
        double share = (((c.X - a.X) * vy) - ((c.Y - a.Y) * vx)) / whole;

        // The odd shift keeps round numbers off the grid's lines. The error, in steps, grows as the angle closes.
        double x = ((a.X + (share * ux)) * stepsPerUnit) + 0.37, y = ((a.Y + (share * uy)) * stepsPerUnit) + 0.37;
        double error = 32 * Bounded.Roundoff * GridSteps * (Math.Abs(ux) + Math.Abs(uy)) * (Math.Abs(vx) + Math.Abs(vy)) /
            Math.Abs(whole);
        double column = Math.Floor(x - error), row = Math.Floor(y - error);
        if (!(x + error < column + 1 && y + error < row + 1 && Math.Abs(whole) > Bounded.Underflow))
            return;

        ulong hash = unchecked(((ulong)(long)column * 0x9E3779B97F4A7C15) + (ulong)(long)row);
        int bit = (int)(unchecked((hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93) >> (64 - TableBits));
        count += (int)(~table[bit >> 6] >> bit) & 1;
        table[bit >> 6] |= 1UL << bit;
    }
}

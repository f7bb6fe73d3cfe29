using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// The lower envelope of profiles. They are merged in pairs, like the digits of a binary counter, so each step takes part in
/// at most log h merges. A merge makes a new bearing only where two fronts cross.
/// </summary>
internal sealed class ProfileMerge(Compass compass)
{
    // The profiles that wait for a partner, end to end.
    private readonly Buffer<Step> steps = new();
    private readonly Buffer<int> starts = new();
    private readonly Buffer<Step> merged = new();
    private int added;
    private bool mayCross;

    public void Clear(bool frontsMayCross = false)
    {
        mayCross = frontsMayCross;
        steps.Clear();
        starts.Clear();
        added = 0;
    }

    /// <summary>Adds each of some laps of an unrolled profile as a profile of its own. Ties in depth go to the earlier.</summary>
    public void Add(ReadOnlySpan<Step> unrolled, int firstLap = 0, int lastLap = 0)
    {
        int i = 0;
        while (i < unrolled.Length && unrolled[i].From.Lap < firstLap)
            i++;

        for (int lap = firstLap; lap <= lastLap; lap++)
        {
            int start = steps.Count, count = start;
            Step[] all = steps.Reserve(start + unrolled.Length - i + 1);
            if (i > 0 && unrolled[i - 1].Front != Front.Open &&
                (i == unrolled.Length || compass.Compare(unrolled[i].From, compass.Axis(0).Turned(lap)) > 0))
            {
                all[count++] = new Step(compass.Axis(0), unrolled[i - 1].Front);
            }

            for (; i < unrolled.Length && unrolled[i].From.Lap == lap; i++)
                all[count++] = new Step(unrolled[i].From.Turned(-lap), unrolled[i].Front);
            if (count == start)
                continue;

            steps.Count = count;
            starts.Add(start);
            for (int carry = ++added; (carry & 1) == 0; carry >>= 1)
                MergeLastTwo();
        }
    }

    /// <summary>The envelope of all that was added.</summary>
    public ReadOnlySpan<Step> Finish()
    {
        while (starts.Count > 1)
            MergeLastTwo();
        return steps.Span;
    }

    private void MergeLastTwo()
    {
        int middle = starts.Pop(), start = starts.Last;
        Span<Step> into = merged.Reserve((mayCross ? 2 : 1) * (steps.Count - start));
        ReadOnlySpan<Step> first = steps.Span.Slice(start, middle - start), second = steps.Span.Slice(middle);
        int count = mayCross ? MergeCrossing(first, second, into) : Merge(first, second, into);
        into.Slice(0, count).CopyTo(steps.Reserve(start + count).AsSpan(start));
        steps.Count = start + count;
    }

    private int Merge(ReadOnlySpan<Step> first, ReadOnlySpan<Step> second, Span<Step> into)
    {
        Front one = Front.Open, other = Front.Open;
        int i = 0, j = 0, count = 0, shown = Front.Open.A;
        bool firstIsNearer = true;
        while (i < first.Length || j < second.Length)
        {
            int order = i == first.Length ? 1 : j == second.Length ? -1 : compass.Compare(first[i].From, second[j].From);
            Bearing at = order <= 0 ? first[i].From : second[j].From;

            // Chains that go on unbroken cannot change places without crossing.
            bool isBroken = false;
            if (order <= 0)
                isBroken = Take(first[i++], ref one);
            if (order >= 0)
                isBroken |= Take(second[j++], ref other);
            if (isBroken)
                firstIsNearer = compass.CompareDepth(one, other) <= 0;

            Front nearer = firstIsNearer ? one : other;
            if (nearer.A != shown)
                into[count++] = new Step(at, nearer);
            shown = nearer.A;
        }

        return count;
    }

    // Two fronts that cross change places on the ray through the nearest doubles to their crossing.
    private int MergeCrossing(ReadOnlySpan<Step> first, ReadOnlySpan<Step> second, Span<Step> into)
    {
        Front one = Front.Open, other = Front.Open;
        Point2[] vertices = compass.Vertices;
        int i = 0, j = 0, count = 0;
        for (int order = NextOf(first, second); i < first.Length || j < second.Length;)
        {
            Bearing at = order <= 0 ? first[i].From : second[j].From;
            one = order <= 0 ? first[i++].Front : one;
            other = order >= 0 ? second[j++].Front : other;
            order = NextOf(first.Slice(i), second.Slice(j));
            if (!one.IsSegment || !other.IsSegment ||
                !Cross(vertices[one.A], vertices[one.B], vertices[other.A], vertices[other.B]))
            {
                Show(into, ref count, at, compass.CompareDepth(one, other) <= 0 ? one : other);
                continue;
            }

            Point2 crossing = Crossing.OfLines(vertices[one.A], vertices[one.B], vertices[other.A], vertices[other.B]);
            Bearing until = i + j == first.Length + second.Length ? compass.Axis(4) : order <= 0 ? first[i].From : second[j].From;

            // Its lap is taken from the stretch, which is less than half a turn from it, and may be on the other side of +x.
            Bearing change = crossing == compass.Viewpoint ? at : compass.Add(crossing);
            change = change.Turned((int)Math.Round((((at.Key + until.Key) / 2) - change.Key) / (double)(1L << 32)));
            bool startsNearer = Predicates.Orient(vertices[other.A], vertices[other.B], vertices[one.A]) > 0;
            bool isAhead = compass.Compare(change, at) > 0;
            Show(into, ref count, at, startsNearer == isAhead ? one : other);
            if (isAhead && compass.Compare(change, until) < 0)
                Show(into, ref count, change, startsNearer ? other : one);
        }

        return count;

        static bool Cross(Point2 a, Point2 b, Point2 c, Point2 d) =>
            Predicates.Orient(a, b, c) * Predicates.Orient(a, b, d) < 0 &&
                Predicates.Orient(c, d, a) * Predicates.Orient(c, d, b) < 0;

        static void Show(Span<Step> into, ref int count, Bearing from, Front front)
        {
            if (front != (count == 0 ? Front.Open : into[count - 1].Front))
                into[count++] = new Step(from, front);
        }
    }

    // Negative when the first profile has the next step, and 0 when both do.
    private int NextOf(ReadOnlySpan<Step> first, ReadOnlySpan<Step> second) =>
        first.IsEmpty ? 1 : second.IsEmpty ? -1 : compass.Compare(first[0].From, second[0].From);

    // Moves on to a step, and returns whether the profile jumps there.
    private static bool Take(in Step step, ref Front front)
    {
        bool jumps = step.Front.A != front.B || step.From.Point != front.B;
        front = step.Front;
        return jumps;
    }
}

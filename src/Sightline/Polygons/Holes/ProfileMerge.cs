using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// The lower envelope of profiles whose fronts do not cross. They are merged in pairs, like the digits of a binary
/// counter, so each step takes part in at most log h merges. A merge makes no new bearings.
/// </summary>
internal sealed class ProfileMerge(Compass compass)
{
    // The profiles that wait for a partner, end to end.
    private readonly Buffer<Step> steps = new();
    private readonly Buffer<int> starts = new();
    private readonly Buffer<Step> merged = new();
    private int added;

    public void Clear()
    {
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
        Span<Step> into = merged.Reserve(steps.Count - start);
        int count = Merge(steps.Span.Slice(start, middle - start), steps.Span.Slice(middle), into);
        into.Slice(0, count).CopyTo(steps.Span.Slice(start));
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

    // Moves on to a step, and returns whether the profile jumps there.
    private static bool Take(in Step step, ref Front front)
    {
        bool jumps = step.Front.A != front.B || step.From.Point != front.B;
        front = step.Front;
        return jumps;
    }
}

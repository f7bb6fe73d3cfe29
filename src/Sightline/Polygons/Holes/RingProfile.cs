using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Corner = Sightline.Polygons.UnrolledRing.Corner;

namespace Sightline.Polygons;

/// <summary>
/// The visibility profile of one ring of any shape in linear time, which Arkin and Mitchell (1987) take as given. It is
/// a stack scan of the unrolled ring, where nothing winds.
/// </summary>
/// <remarks>
/// Visible edges come in the ring's order. So once the ring passes in front of the stack, all of the stack beyond that
/// bearing is hidden; and the ring can get in front only by coming back across the stack's end.
/// <code>
///   distance        ,------------.
///      ^    o------'   o- cap ---'      A back edge has cut the stack down to its end. A forward edge extends
///      |               :                the stack from there only if it is nearer than that edge, the cap.
///      +--> angle     end
/// </code>
/// </remarks>
internal sealed class RingProfile(Compass compass, FreeWedges wedges, ProfileMerge merge)
{
    private readonly UnrolledRing unrolled = new(compass, wedges);
    private readonly Buffer<Step> stack = new();
    private Bearing end;
    private Front cap;

    // Whether the scan had to compare the two sides of a cut line.
    private bool isUnsure;

    /// <summary>The last ring's unrolled profile, or a part of it.</summary>
    public ReadOnlySpan<Step> Steps => stack.Span;

    /// <summary>Adds a ring's profile to the merge. Returns false when the viewpoint is strictly on its solid side.</summary>
    public bool Add(in RingWalk ring)
    {
        stack.Clear();
        unrolled.Load(ring);
        bool isOnFreeSide = unrolled.Laps == (ring.IsRoom ? 1 : 0);
        if (unrolled.Passes == 0 && !isOnFreeSide)
            return false;

        // Where a ring touches itself at the viewpoint, nothing nearby tells which of two coincident parts is in front.
        bool isPlain = isOnFreeSide && unrolled.Passes <= 1 && !unrolled.TurnsBackAtViewpoint;
        if (!isPlain || !(ring.IsRoom ? TryAddRoom(unrolled.Corners) : TryAddHole(unrolled.Corners)))
            AddChains(unrolled.Corners);
        return true;
    }

    private static Front FrontAt(ReadOnlySpan<Corner> corners, int i) =>
        corners[i].Course == Course.Through ? Front.Solid : new Front(corners[i].Vertex, corners[i + 1].Vertex);

    // Starts at the nearest edge across +x, and ends with that edge a lap later.
    private bool TryAddRoom(ReadOnlySpan<Corner> corners)
    {
        int first = 0;
        Front nearest = Front.Open;
        for (int i = 0; i + 1 < corners.Length; i++)
        {
            if (corners[i + 1].Bearing.Lap > corners[i].Bearing.Lap &&
                compass.CompareDepth(FrontAt(corners, i), nearest) < 0)
            {
                (first, nearest) = (i, FrontAt(corners, i));
            }
        }

        Begin(corners[first].Bearing);
        if (!TryScan(corners.Slice(first), 0) || !TryScan(corners.Slice(0, first + 2), 1))
            return false;

        int lap = corners[first + 1].Bearing.Lap;
        Finish(lap, lap);
        return true;
    }

    // Starts at the nearest of the edges that leave the hole's first tangent.
    private bool TryAddHole(ReadOnlySpan<Corner> corners)
    {
        int first = -1;
        for (int i = 0; i + 1 < corners.Length; i++)
        {
            if (corners[i].Course <= Course.Radial)
                continue;
            int order = first < 0 ? -1 : compass.Compare(corners[i].Bearing, corners[first].Bearing);
            if (order < 0 || (order == 0 && compass.CompareDepth(FrontAt(corners, i), FrontAt(corners, first)) < 0))
                first = i;
        }

        if (first < 0)
            return true;

        Begin(corners[first].Bearing);
        if (!TryScan(corners.Slice(first), 0) || !TryScan(corners.Slice(0, first + 1), 0))
            return false;

        // However far a hole spirals, what is seen of it is within a lap of any one point that is seen.
        int lap = end.Lap;
        if (lap > corners[first].Bearing.Lap + 1)
            lap = NearestLap();
        Finish(lap - 1, lap);
        return true;
    }

    // The lap that begins where the stack is nearest to the viewpoint on +x.
    private int NearestLap()
    {
        int lap = 0;
        Front nearest = Front.Open;
        for (int i = 0; i < stack.Count; i++)
        {
            int next = (i + 1 < stack.Count ? stack[i + 1].From : end).Lap;
            if (next > stack[i].From.Lap && compass.CompareDepth(stack[i].Front, nearest) < 0)
                (lap, nearest) = (next, stack[i].Front);
        }

        return lap;
    }

    private bool TryScan(ReadOnlySpan<Corner> corners, int laps)
    {
        for (int i = 1; i < corners.Length; i++)
        {
            ref readonly Corner from = ref corners[i - 1], to = ref corners[i];
            if (from.Course > Course.Radial)
                Advance(from.Bearing.Turned(laps), to.Bearing.Turned(laps), FrontAt(corners, i - 1));
            else if (from.Course == Course.Back)
                Retard(to.Bearing.Turned(laps), from.Bearing.Turned(laps));
        }

        return !isUnsure;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(Bearing low, Bearing high, Front edge)
    {
        if (compass.Compare(high, end) <= 0 || compass.Compare(low, end) > 0)
            return;

        int depth = cap.IsSegment ? compass.CompareDepth(edge, cap) : -1;
        isUnsure |= depth == 0;
        if (depth < 0)
        {
            stack.Add(new Step(end, edge));
            (end, cap) = (high, Front.Open);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retard(Bearing low, Bearing high)
    {
        if (compass.Compare(high, end) < 0)
            return;

        Front edge = new(low.Point, high.Point);
        while (stack.Count > 0 && compass.Compare(low, end) < 0)
        {
            int depth = compass.CompareDepth(edge, stack.Last.Front);
            isUnsure |= depth == 0;
            if (depth >= 0)
                return;
            (end, cap) = (compass.Compare(low, stack.Last.From) <= 0 ? stack.Pop().From : low, edge);
        }
    }

    // Needs no order at all: each run of forward edges is a profile by itself.
    private void AddChains(ReadOnlySpan<Corner> corners)
    {
        stack.Clear();
        for (int i = 0; i < corners.Length; i++)
        {
            if (corners[i].Course != Course.Forward)
                continue;

            stack.Clear();
            for (; corners[i].Course == Course.Forward; i++)
                stack.Add(new Step(corners[i].Bearing, FrontAt(corners, i)));
            stack.Add(new Step(corners[i].Bearing, Front.Open));
            merge.Add(stack.Span, stack[0].From.Lap, stack.Last.From.Lap);
        }
    }

    private void Begin(Bearing at) => (end, cap, isUnsure) = (at, Front.Open, false);

    private void Finish(int firstLap, int lastLap)
    {
        // Another ring may free a part of this one's solid wedge, so that is left to the free wedges.
        for (int i = 0; unrolled.Passes > 0 && i < stack.Count; i++)
        {
            if (stack[i].Front == Front.Solid)
                stack[i] = stack[i] with { Front = Front.Open };
        }

        stack.Add(new Step(end, Front.Open));
        merge.Add(stack.Span, firstLap, lastLap);
    }
}

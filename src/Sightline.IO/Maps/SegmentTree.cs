using System.Numerics;
using System.Runtime.InteropServices;
using Sightline.Geometry;

namespace Sightline.IO.Maps;

/// <summary>A packed tree of boxes over segments in Morton order, for finding those near a point.</summary>
internal sealed class SegmentTree
{
    private const int Fan = 8;

    private readonly Ranked[] order;

    // Level 0 has a box a segment. Each box above covers Fan of the level below, and the last level has one.
    private readonly List<Box2[]> levels = [];

    public SegmentTree(Segment2[] segments, Box2 bounds)
    {
        order = new Ranked[segments.Length];
        double scale = uint.MaxValue / Math.Max(Math.Max(bounds.Width, bounds.Height), 1e-290);
        for (int i = 0; i < segments.Length; i++)
        {
            (Point2 a, Point2 b) = segments[i];
            double x = ((a.X + b.X) / 2) - bounds.Min.X, y = ((a.Y + b.Y) / 2) - bounds.Min.Y;
            order[i] = new Ranked(Spread(x * scale) | (Spread(y * scale) << 1), i);
        }

        BucketSort.Sort(order, 0, order.Length);
        Box2[] level = Array.ConvertAll(order, item => Box2.Around([segments[item.Index].Start, segments[item.Index].End]));
        levels.Add(level);
        while (level.Length > 1)
        {
            var above = new Box2[(level.Length + Fan - 1) / Fan];
            for (int i = 0; i < level.Length; i++)
                above[i / Fan] = i % Fan == 0 ? level[i] : above[i / Fan].Union(level[i]);
            levels.Add(level = above);
        }
    }

    /// <summary>A tree over any segments, which need not be known to lie in some box.</summary>
    public static SegmentTree Of(Segment2[] segments) =>
        new(segments, Box2.Around(MemoryMarshal.Cast<Segment2, Point2>(segments.AsSpan())));

    /// <summary>Replaces the list's contents by the segments whose boxes come within reach of a point along both axes.</summary>
    public void FindNear(Point2 point, double reach, List<int> found) => FindNear(new Box2(point, point), reach, found);

    /// <summary>The same for a box. Threads may ask at once.</summary>
    public void FindNear(Box2 area, double reach, List<int> found)
    {
        double left = area.Min.X - reach, right = area.Max.X + reach, bottom = area.Min.Y - reach, top = area.Max.Y + reach;
        found.Clear();
        Span<(int Level, int Index)> pending = stackalloc (int, int)[Fan * levels.Count];
        pending[0] = (levels.Count - 1, 0);
        for (int count = 1; count > 0;)
        {
            (int Level, int Index) first = pending[--count];
            Box2[] boxes = levels[first.Level];
            for (int i = first.Index; i < Math.Min(first.Index + Fan, boxes.Length); i++)
            {
                ref Box2 box = ref boxes[i];
                if (box.Min.X > right || box.Max.X < left || box.Min.Y > top || box.Max.Y < bottom)
                    continue;
                if (first.Level == 0)
                    found.Add(order[i].Index);
                else
                    pending[count++] = (first.Level - 1, i * Fan);
            }
        }
    }

    /// <summary>Visits each pair of segments whose boxes meet, and each with itself, until told to stop.</summary>
    /// <returns>Whether it visited them all.</returns>
    public bool VisitPairs(Func<int, int, bool> visit) => order.Length == 0 || VisitPairs(levels.Count - 1, 0, 0, visit);

    // With no short cuts, as the branches could not be predicted.
    private static bool Meet(in Box2 a, in Box2 b) =>
        (a.Min.X <= b.Max.X) & (b.Min.X <= a.Max.X) & (a.Min.Y <= b.Max.Y) & (b.Min.Y <= a.Max.Y);

    // Two boxes of one level that meet. The depth of the calls is that of the tree.
    private bool VisitPairs(int level, int one, int other, Func<int, int, bool> visit)
    {
        if (level == 0)
            return visit(order[one].Index, order[other].Index);

        Box2[] boxes = levels[level - 1];
        int firstOther = other * Fan;
        uint others = Meeting(boxes, other, levels[level][one]);
        for (uint ones = others == 0 ? 0 : Meeting(boxes, one, levels[level][other]); ones != 0; ones &= ones - 1)
        {
            int child = (one * Fan) + BitOperations.TrailingZeroCount(ones);
            uint found = 0;
            for (uint rest = one == other ? ones : others; rest != 0; rest &= rest - 1)
            {
                int bit = BitOperations.TrailingZeroCount(rest);
                found |= (Meet(boxes[child], boxes[firstOther + bit]) ? 1u : 0) << bit;
            }

            for (; found != 0; found &= found - 1)
            {
                if (!VisitPairs(level - 1, child, firstOther + BitOperations.TrailingZeroCount(found), visit))
                    return false;
            }
        }

        return true;

        // A bit for each child of a parent that meets a box.
        static uint Meeting(Box2[] boxes, int parent, in Box2 box)
        {
            ReadOnlySpan<Box2> children = boxes.AsSpan(parent * Fan, Math.Min(Fan, boxes.Length - (parent * Fan)));
            uint bits = 0;
            for (int i = 0; i < children.Length; i++)
                bits |= (Meet(children[i], box) ? 1u : 0) << i;
            return bits;
        }
    }

    private static ulong Spread(double coordinate)
    {
        ulong bits = (uint)Math.Clamp(coordinate, 0, uint.MaxValue);
        bits = (bits | (bits << 16)) & 0x0000FFFF0000FFFF;
        bits = (bits | (bits << 8)) & 0x00FF00FF00FF00FF;
        bits = (bits | (bits << 4)) & 0x0F0F0F0F0F0F0F0F;
        bits = (bits | (bits << 2)) & 0x3333333333333333;
        return (bits | (bits << 1)) & 0x5555555555555555;
    }
}

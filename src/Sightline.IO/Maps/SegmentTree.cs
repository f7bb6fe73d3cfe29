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

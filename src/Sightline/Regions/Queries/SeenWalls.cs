using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Gathers a region's sides by wall, and joins those that meet or, on the two faces of a thin wall, overlap.</summary>
internal static class SeenWalls
{
    [ThreadStatic]
    private static Buffer<WallPart>? scratch;

    public static void List(ReadOnlySpan<RegionSide> sides, List<WallPart> result)
    {
        Buffer<WallPart> parts = scratch ??= new Buffer<WallPart>();
        parts.Clear();
        foreach (ref readonly RegionSide side in sides)
        {
            if (side.Kind == RegionSideKind.Wall)
                parts.Add(new WallPart(side.Wall, side.Start, side.End));
        }

        result.Clear();
        HeapSort.Sort(parts.Span, default(PartOrder));
        for (int first = 0, end; first < parts.Count; first = end)
        {
            for (end = first + 1; end < parts.Count && parts[end].Wall == parts[first].Wall;)
                end++;
            Join(parts.Span.Slice(first, end - first), result);
        }
    }

    private static void Join(Span<WallPart> parts, List<WallPart> result)
    {
        Box2 box = new(parts[0].Start, parts[0].Start);
        foreach (WallPart part in parts)
            box = box.Including(part.Start).Including(part.End);

        PartOrder order = new(box.Height > box.Width);
        foreach (ref WallPart part in parts)
        {
            if (order.Along(part.Start) > order.Along(part.End))
                part = new WallPart(part.Wall, part.End, part.Start);
        }

        HeapSort.Sort(parts, order);
        WallPart run = parts[0];
        foreach (WallPart part in parts.Slice(1))
        {
            if (order.Along(part.Start) > order.Along(run.End))
            {
                result.Add(run);
                run = part;
            }
            else if (order.Along(part.End) > order.Along(run.End))
            {
                run = new WallPart(run.Wall, run.Start, part.End);
            }
        }

        result.Add(run);
    }

    // By wall, and then along the axis that the wall is nearer to, which rounding disturbs least.
    private readonly struct PartOrder(bool isSteep) : IComparer<WallPart>
    {
        public double Along(Point2 point) => isSteep ? point.Y : point.X;

        public int Compare(WallPart x, WallPart y) =>
            x.Wall != y.Wall ? x.Wall - y.Wall : Along(x.Start).CompareTo(Along(y.Start));
    }
}

namespace Sightline.Placement.Search;

/// <summary>Points in a k-d tree, so that a view is asked only about those near it.</summary>
internal sealed class WitnessTree
{
    private const int LeafSize = 8;

    private readonly (Point2 Point, int Index)[] items;

    // Node n has the children 2n and 2n + 1.
    private readonly Box2[] boxes;

    public WitnessTree(IReadOnlyList<Point2> points)
    {
        items = [.. points.Select((point, index) => (point, index))];
        boxes = new Box2[(4 * items.Length / LeafSize) + 2];
        if (items.Length > 0)
            Split(1, items);
    }

    public bool HasAnyIn(Box2 box) => items.Length > 0 && HasAnyIn(1, items, box);

    /// <summary>Adds the points that a view holds, which must lie in the box.</summary>
    public void Collect(SightBounds view, Box2 box, List<int> found) => Collect(1, items, box, view.Holds, view, found);

    public void Collect(Region2 region, Box2 box, List<int> found) => Collect(1, items, box, region.Contains, null, found);

    public static bool Overlap(Box2 a, Box2 b) =>
        a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y;

    private void Split(int node, Span<(Point2 Point, int Index)> own)
    {
        Box2 box = new(own[0].Point, own[0].Point);
        foreach ((Point2 point, _) in own)
            box = box.Including(point);
        boxes[node] = box;
        if (own.Length <= LeafSize)
            return;

        double[] keys = new double[own.Length];
        for (int at = 0; at < own.Length; at++)
            keys[at] = box.Width > box.Height ? own[at].Point.X : own[at].Point.Y;
        keys.AsSpan().Sort(own);
        Split(2 * node, own[..(own.Length / 2)]);
        Split((2 * node) + 1, own[(own.Length / 2)..]);
    }

    private bool HasAnyIn(int node, ReadOnlySpan<(Point2 Point, int Index)> own, Box2 box) => Overlap(boxes[node], box) &&
        (own.Length <= LeafSize || HasAnyIn(2 * node, own[..(own.Length / 2)], box) ||
            HasAnyIn((2 * node) + 1, own[(own.Length / 2)..], box));

    private void Collect(
        int node, ReadOnlySpan<(Point2 Point, int Index)> own, Box2 box, Func<Point2, bool> holds, SightBounds? view,
        List<int> found)
    {
        if (own.IsEmpty || !Overlap(boxes[node], box) || view?.MayTouch(boxes[node]) == false)
            return;

        if (own.Length > LeafSize)
        {
            Collect(2 * node, own[..(own.Length / 2)], box, holds, view, found);
            Collect((2 * node) + 1, own[(own.Length / 2)..], box, holds, view, found);
            return;
        }

        foreach ((Point2 point, int index) in own)
        {
            if (box.Contains(point) && holds(point))
                found.Add(index);
        }
    }
}

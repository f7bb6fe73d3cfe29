using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// Sorts stars that may overlap into layers of stars that do not, since chords and spokes must not cross. It goes by their
/// boxes, from left to right, and gives each the first layer with room, in O(h log h).
/// </summary>
internal sealed class StarLayers(RingSet rings)
{
    /// <summary>A ring that fits in none of this many layers gets none.</summary>
    public const int Most = 8;

    private readonly Buffer<int> layerOf = new();
    private readonly Buffer<int> order = new();

    // For each layer, boxes from the bottom up. No two share a height, and those that the sweep has passed go when in the way.
    private readonly SweepList<Box2>?[] columns = new SweepList<Box2>[Most];

    /// <summary>A ring's layer, or −1.</summary>
    public int this[int ring] => layerOf[ring];

    public void Sort(int fewestVertices)
    {
        layerOf.Clear();
        layerOf.Extend(rings.Count).Fill(-1);
        order.Clear();
        for (int ring = 0; ring < rings.Count; ring++)
        {
            if (!rings.IsRoom(ring) && rings[ring].Length >= fewestVertices)
                order.Add(ring);
        }

        HeapSort.Sort(order.Span, new FromLeft(rings));
        foreach (SweepList<Box2>? column in columns)
            column?.Clear();
        foreach (int ring in order.Span)
        {
            for (int layer = 0; layer < Most && layerOf[ring] < 0; layer++)
                layerOf[ring] = TryAdd(columns[layer] ??= new SweepList<Box2>(), rings.Box(ring)) ? layer : -1;
        }
    }

    private static bool TryAdd(SweepList<Box2> column, Box2 box)
    {
        int below = column.LastBefore(new Height(box.Min.Y));
        while (column.Next(below) is var next and not 0 && column[next].Min.Y < box.Max.Y)
        {
            if (column[next].Max.X > box.Min.X)
                return false;
            column.Remove(next);
        }

        column.InsertAfter(below, box);
        return true;
    }

    private readonly struct Height(double y) : SweepList<Box2>.IGoal
    {
        public bool IsAfter(in Box2 item) => item.Max.Y <= y;
    }

    private readonly struct FromLeft(RingSet rings) : IComparer<int>
    {
        public int Compare(int x, int y) => rings.Box(x).Min.X.CompareTo(rings.Box(y).Min.X);
    }
}

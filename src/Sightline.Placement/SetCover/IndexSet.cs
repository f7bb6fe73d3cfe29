namespace Sightline.Placement.SetCover;

/// <summary>A set of small integers in which adding, removing and picking one at random each take constant time.</summary>
internal sealed class IndexSet(int capacity)
{
    private readonly int[] items = new int[capacity];
    private readonly int[] positions = new int[capacity];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Items => items.AsSpan(0, Count);

    public bool Contains(int item) => positions[item] < Count && items[positions[item]] == item;

    public void Add(int item) => items[positions[item] = Count++] = item;

    public void Remove(int item)
    {
        int last = items[--Count];
        items[positions[last] = positions[item]] = last;
    }

    public int Pick(Random random) => items[random.Next(Count)];
}

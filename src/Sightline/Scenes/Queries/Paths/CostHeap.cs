using System.Runtime.CompilerServices;

namespace Sightline.Scenes;

/// <summary>A binary heap of numbers by least cost.</summary>
internal sealed class CostHeap
{
    private (double Cost, int Item)[] heap = new (double, int)[16];
    private int count;

    public bool IsEmpty => count == 0;

    public double LeastCost => heap[0].Cost;

    public void Clear() => count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(double cost, int item)
    {
        if (count == heap.Length)
            Array.Resize(ref heap, 2 * count);
        Raise(heap, count++, (cost, item));
    }

    /// <summary>Sinks the hole to a leaf and raises the last entry from there, which leaves few branches to guess.</summary>
    public int Pop()
    {
        (double Cost, int Item)[] all = heap;
        int least = all[0].Item, last = --count, hole = 0;
        for (int child = 1; child < last; hole = child, child = (2 * child) + 1)
        {
            child += all[child + 1].Cost < all[child].Cost ? 1 : 0;
            all[hole] = all[child];
        }

        Raise(all, hole, all[last]);
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Raise((double Cost, int Item)[] all, int hole, (double Cost, int Item) entry)
    {
        for (; hole > 0 && entry.Cost < all[(hole - 1) >> 1].Cost; hole = (hole - 1) >> 1)
            all[hole] = all[(hole - 1) >> 1];
        all[hole] = entry;
    }
}

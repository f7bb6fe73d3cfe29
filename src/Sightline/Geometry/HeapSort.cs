namespace Sightline.Geometry;

/// <summary>An O(n log n) sort that allocates nothing on any target, which the framework's sorts do not promise.</summary>
internal static class HeapSort
{
    public static void Sort<T, TOrder>(Span<T> items, TOrder order)
        where TOrder : struct, IComparer<T>
    {
        for (int root = (items.Length / 2) - 1; root >= 0; root--)
            SiftDown(items, root, order);

        for (int last = items.Length - 1; last > 0; last--)
        {
            (items[0], items[last]) = (items[last], items[0]);
            SiftDown(items.Slice(0, last), 0, order);
        }
    }

    private static void SiftDown<T, TOrder>(Span<T> heap, int parent, TOrder order)
        where TOrder : struct, IComparer<T>
    {
        T sinking = heap[parent];
        for (int child = (2 * parent) + 1; child < heap.Length; parent = child, child = (2 * child) + 1)
        {
            if (child + 1 < heap.Length && order.Compare(heap[child], heap[child + 1]) < 0)
                child++;
            if (order.Compare(sinking, heap[child]) >= 0)
                break;
            heap[parent] = heap[child];
        }

        heap[parent] = sinking;
    }
}

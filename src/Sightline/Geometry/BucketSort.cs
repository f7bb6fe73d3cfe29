namespace Sightline.Geometry;

/// <summary>
/// Sorts by dealing items into buckets of equal width, and then comparing within each. It takes O(n) when the keys are
/// spread evenly, or evenly within clusters, and O(n log n) at worst.
/// </summary>
internal static class BucketSort
{
    private const int FewestToDeal = 48, MostDeals = 3, ItemsPerBucket = 2;

    /// <summary>An item with a rough place in the order. Comparisons settle the rest.</summary>
    public interface IKeyed<T> : IComparable<T>
    {
        /// <summary>Never greater than the key of an item that comes later.</summary>
        double Key { get; }
    }

    public static void Sort<T>(T[] items, int first, int end)
        where T : struct, IKeyed<T> => Sort(items, first, end, MostDeals);

    private static void Sort<T>(T[] items, int first, int end, int deals)
        where T : struct, IKeyed<T>
    {
        Span<T> span = items.AsSpan(first, end - first);
        if (span.Length < FewestToDeal)
        {
            Insert(span);
        }
        else if (deals > 0 && Deal(span) is { } ends)
        {
            for (int bucket = 0, start = 0; bucket < ends.Length; start = ends[bucket++])
            {
                if (ends[bucket] - start >= FewestToDeal)
                    Sort(items, first + start, first + ends[bucket], deals - 1);
            }

            // No item is now further from its place than a small bucket is long.
            Insert(span);
        }
        else
        {
            Array.Sort(items, first, span.Length);
        }
    }

    // Returns where each bucket ends, or null when the keys cannot be told apart or are not all finite.
    private static int[]? Deal<T>(Span<T> items)
        where T : struct, IKeyed<T>
    {
        double least = double.MaxValue, most = double.MinValue;
        foreach (ref T item in items)
            (least, most) = (Math.Min(least, item.Key), Math.Max(most, item.Key));

        // Rounding keeps the buckets in the keys' order, and cannot carry the greatest key past the one spare bucket.
        int buckets = items.Length / ItemsPerBucket;
        double scale = buckets / (most - least);
        if (!(scale > 0 && scale < double.MaxValue))
            return null;

        int[] ends = new int[buckets + 1];
        foreach (ref T item in items)
            ends[(int)((item.Key - least) * scale)]++;
        for (int bucket = 0, total = 0; bucket < ends.Length; bucket++)
            (ends[bucket], total) = (total, total + ends[bucket]);

        foreach (T item in items.ToArray())
            items[ends[(int)((item.Key - least) * scale)]++] = item;
        return ends;
    }

    private static void Insert<T>(Span<T> items)
        where T : struct, IKeyed<T>
    {
        for (int i = 1; i < items.Length; i++)
        {
            T item = items[i];
            int place = i;
            for (; place > 0 && item.CompareTo(items[place - 1]) < 0; place--)
                items[place] = items[place - 1];
            items[place] = item;
        }
    }
}

using System.Runtime.CompilerServices;

namespace Sightline.Geometry;

/// <summary>A list that hands out spans and references, and keeps its memory when cleared.</summary>
internal sealed class Buffer<T>(int capacity = 0)
{
    private T[] items = capacity == 0 ? [] : new T[capacity];

    /// <summary>May be lowered, or raised within what <see cref="Reserve"/> gave.</summary>
    public int Count { get; set; }

    public Span<T> Span => items.AsSpan(0, Count);

    public ref T Last => ref items[Count - 1];

    public ref T this[int index] => ref items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in T item)
    {
        if (Count == items.Length)
            Grow(Count + 1);
        items[Count++] = item;
    }

    /// <summary>Adds some items, whose values are left for the caller to write.</summary>
    public Span<T> Extend(int added)
    {
        Span<T> tail = Reserve(Count + added).AsSpan(Count, added);
        Count += added;
        return tail;
    }

    public T Pop() => items[--Count];

    public void Clear() => Count = 0;

    /// <summary>The backing array, grown to hold at least <paramref name="total"/> items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[] Reserve(int total)
    {
        if (total > items.Length)
            Grow(total);
        return items;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int total) => Array.Resize(ref items, Math.Max(total, Math.Max(16, 2 * items.Length)));
}

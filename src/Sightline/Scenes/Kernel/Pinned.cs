using System.Diagnostics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace Sightline.Scenes;

/// <summary>
/// A pointer into a pinned array, and the only way that the kernel reads or writes through one. A debug build checks every
/// access against the array; in a release build it is the bare pointer.
/// </summary>
internal readonly unsafe struct Pinned<T>
    where T : unmanaged
{
    private readonly T* at;
#if DEBUG
    private readonly byte* start;
    private readonly byte* end;
#endif

    /// <summary>Points at the first of some items, which the caller keeps pinned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pinned(T* first, int length)
        : this(first, (byte*)first, (byte*)(first + length))
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Pinned(T* at, byte* start, byte* end)
    {
        this.at = at;
#if DEBUG
        this.start = start;
        this.end = end;
#else
        _ = start == end;
#endif
    }

    public ref T this[long index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref At<T>(index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pinned<T> operator +(Pinned<T> from, long items) => from.Moved<T>(from.at + items);

    /// <summary>The items between two pointers, of which the first is not the lesser.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long operator -(Pinned<T> to, Pinned<T> from) =>
        (long)((ulong)((byte*)to.at - (byte*)from.at) / (uint)sizeof(T));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBefore(Pinned<T> other) => at < other.at;

    /// <summary>The memory from an item on as a value of another type, such as a vector of that item and the next ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TValue At<TValue>(long index)
        where TValue : unmanaged
    {
        Check((byte*)(at + index), sizeof(TValue));
        return ref *(TValue*)(at + index);
    }

#if NET
    /// <summary>The two doubles from an item on, in both halves of a vector. It needs AVX.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Twice(long index)
    {
        Check((byte*)(at + index), 2 * sizeof(double));
        return Avx.BroadcastVector128ToVector256((double*)(at + index));
    }

#endif
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pinned<TOther> As<TOther>()
        where TOther : unmanaged => Moved((TOther*)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Performance", "CA1822", Justification = "A debug build hands on the range.")]
    private Pinned<TOther> Moved<TOther>(TOther* to)
        where TOther : unmanaged =>
#if DEBUG
        new(to, start, end);
#else
        new(to, null, null);
#endif

    [Conditional("DEBUG")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Check(byte* first, int bytes)
    {
#if DEBUG
        if (first < start || first + bytes > end)
            throw new InvalidOperationException("A pointer has left its array.");
#else
        _ = first + bytes == (byte*)at;
#endif
    }
}

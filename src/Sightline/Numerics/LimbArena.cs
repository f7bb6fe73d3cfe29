namespace Sightline.Numerics;

/// <summary>One thread's stack of digits for <see cref="Exact"/> numbers, so that exact arithmetic makes no garbage.</summary>
internal sealed class LimbArena
{
    [ThreadStatic]
    private static LimbArena? current;

    private uint[] limbs = new uint[1024];

    public static LimbArena Current => current ??= new LimbArena();

    public int Top { get; set; }

    /// <summary>Takes zeroed limbs and returns where they start. Spans taken before this call may be stale after it.</summary>
    public int Take(int count)
    {
        int start = Top;
        Top += count;
        if (Top > limbs.Length)
            Array.Resize(ref limbs, Math.Max(Top, 2 * limbs.Length));
        Slice(start, count).Clear();
        return start;
    }

    public Span<uint> Slice(int start, int count) => limbs.AsSpan(start, count);
}

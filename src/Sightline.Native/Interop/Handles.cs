using System.Collections.Concurrent;

namespace Sightline.Native.Interop;

/// <summary>What the caller's handles stand for. No number is used twice, so a freed handle never finds another object.</summary>
internal static class Handles
{
    private static readonly ConcurrentDictionary<ulong, object> Live = [];

    // Far from the small numbers that a caller might pass by mistake.
    private static ulong last = 1UL << 40;

    public static ulong Add(object target)
    {
        ulong handle = Interlocked.Increment(ref last);
        Live[handle] = target;
        return handle;
    }

    /// <summary>Gives a handle for each of a finished batch's results, and 0 for a blank one.</summary>
    public static void AddEach(ReadOnlySpan<object?> targets, Span<ulong> handles)
    {
        for (int i = 0; i < targets.Length; i++)
            handles[i] = targets[i] is { } target ? Add(target) : 0;
    }

    public static T Get<T>(ulong handle)
        where T : class => !Live.TryGetValue(handle, out object? target)
        ? throw Unknown(handle)
        : target as T ?? throw new CallError(Status.BadHandle, $"The handle {handle} is not of the kind that this call takes.");

    public static void Free(ulong handle)
    {
        if (handle != 0 && !Live.TryRemove(handle, out _))
            throw Unknown(handle);
    }

    private static CallError Unknown(ulong handle) =>
        new(Status.BadHandle, $"The handle {handle} has been freed, or was never given out.");
}

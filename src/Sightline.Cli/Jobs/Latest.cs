namespace Sightline.Cli.Jobs;

/// <summary>Keeps the last few results of some slow work, for as long as the same are asked for.</summary>
/// <param name="count">How many to keep.</param>
internal sealed class Latest<T>(int count = 1)
    where T : class
{
    private volatile Entry[] entries = [];

    public T For(object key, Func<T> work)
    {
        Entry entry = Array.Find(entries, kept => kept.Key.Equals(key)) ?? new Entry(key, work());
        entries = [entry, .. entries.Where(kept => !ReferenceEquals(kept, entry)).Take(count - 1)];
        return entry.Value;
    }

    private sealed record Entry(object Key, T Value);
}

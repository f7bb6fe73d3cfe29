namespace Sightline.Cli.Jobs;

/// <summary>Keeps the last result of some slow work, for as long as the same is asked for.</summary>
internal sealed class Latest<T>
    where T : class
{
    private volatile Entry? entry;

    public T For(object key, Func<T> work) =>
        (entry is { } kept && kept.Key.Equals(key) ? kept : entry = new Entry(key, work())).Value;

    private sealed record Entry(object Key, T Value);
}

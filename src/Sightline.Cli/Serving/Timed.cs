using System.Diagnostics;

namespace Sightline.Cli.Serving;

/// <summary>What the library gave, and how long it took.</summary>
internal sealed record Timed<T>(T Value, double Seconds);

internal static class Timed
{
    public static Timed<T> Run<T>(Func<T> work)
    {
        long start = Stopwatch.GetTimestamp();
        T value = work();
        return new Timed<T>(value, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }
}

using System.Diagnostics;

namespace Sightline.Timer;

/// <summary>Numbered calls, timed in parts. Each keeps its own best time, so an interruption does not spoil a round.</summary>
internal sealed class Trial(int calls, Action<int> call, int rounds = 2)
{
    private readonly long[] least = [.. Enumerable.Repeat(long.MaxValue, Math.Min(calls, 20))];

    /// <summary>Makes each call again and again, as another process has had the caches. Returns the best time yet.</summary>
    public double Run()
    {
        for (int round = 0; round < rounds; round++)
        {
            for (int part = 0, i = 0; part < least.Length; part++)
            {
                long start = Stopwatch.GetTimestamp();
                for (int end = (part + 1) * calls / least.Length; i < end; i++)
                    call(i);
                least[part] = Math.Min(least[part], Stopwatch.GetTimestamp() - start);
            }
        }

        return least.Sum() / (double)Stopwatch.Frequency / calls;
    }
}

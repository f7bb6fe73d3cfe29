using System.Diagnostics;

namespace Sightline.Bench;

/// <summary>Times work the way the CGAL driver does: the best of many rounds, which a busy machine disturbs least.</summary>
internal static class Timing
{
    /// <summary>The least seconds that one call takes, over at least three calls and the given time.</summary>
    public static double Best(Action work, double seconds = 0.7)
    {
        double least = double.MaxValue;
        long begun = Stopwatch.GetTimestamp();
        for (int round = 0; round < 3 || Stopwatch.GetElapsedTime(begun).TotalSeconds < seconds; round++)
            least = Math.Min(least, Once(work));
        return least;
    }

    public static double Once(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return (Stopwatch.GetTimestamp() - start) / (double)Stopwatch.Frequency;
    }

    public static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));
}

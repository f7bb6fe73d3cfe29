using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>Takes and measures many views on all cores, for a scene or a live one.</summary>
internal static class ViewBatch
{
    // Enough to hide the cost of handing out work, and few enough to share it evenly.
    private const int ViewsPerJob = 64;

    public static T[] Measure<T>(
        IReadOnlyList<Point2> viewpoints, Action<Point2, VisibleRegion> view, Func<VisibleRegion, T> measure,
        ParallelOptions? options)
    {
        Require.NotNull(viewpoints, nameof(viewpoints));
        Require.NotNull(measure, nameof(measure));
        T[] results = new T[viewpoints.Count];
        Workers workers = new(options ?? new ParallelOptions());
        try
        {
            workers.Run((int)((results.Length + (ViewsPerJob - 1L)) / ViewsPerJob), 1, () =>
            {
                VisibleRegion region = new();
                return job =>
                {
                    for (int i = job * ViewsPerJob, end = i + Math.Min(ViewsPerJob, results.Length - i); i < end; i++)
                    {
                        view(viewpoints[i], region);
                        results[i] = measure(region);
                    }
                };
            });
            return results;
        }
        catch (Exception error) when (error is not OperationCanceledException || !workers.Cancellation.IsCancellationRequested)
        {
            throw new AggregateException(error);
        }
    }
}

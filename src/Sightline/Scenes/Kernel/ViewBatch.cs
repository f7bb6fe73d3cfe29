namespace Sightline.Scenes;

/// <summary>Takes many views on all cores, each worker refilling one region of its own.</summary>
internal static class ViewBatch
{
    // Enough views to hide the cost of handing out work, and few enough to share it evenly.
    private const int Chunk = 64;

    public static T[] Run<T>(
        Scene scene, IReadOnlyList<Point2> viewpoints, Func<VisibleRegion, T> measure, ViewLimits limits, DoorState? doors,
        ParallelOptions options)
    {
        T[] results = new T[viewpoints.Count];
        Parallel.For(0, (int)((results.Length + (Chunk - 1L)) / Chunk), options, () => new VisibleRegion(), Work, _ => { });
        return results;

        VisibleRegion Work(int chunk, ParallelLoopState state, VisibleRegion region)
        {
            for (int i = chunk * Chunk, end = i + Math.Min(Chunk, results.Length - i); i < end; i++)
            {
                scene.TryView(viewpoints[i], region, limits, doors);
                results[i] = measure(region);
            }

            return region;
        }
    }
}

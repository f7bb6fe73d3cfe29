using Sightline.Analysis;
using Sightline.Geometry;

namespace Sightline;

/// <summary>One point of an isovist field.</summary>
/// <param name="Point">The viewpoint.</param>
/// <param name="Measures">What is seen from it, or null where no view can be taken, as inside a solid.</param>
public readonly record struct FieldPoint(Point2 Point, IsovistMeasures? Measures);

/// <summary>The isovist measures of many points.</summary>
public static class IsovistField
{
    private const int JobSize = 64;
    private const int JobsPerThread = 64;

    /// <summary>Measures the view from each point, in their order, on all cores and in constant memory.</summary>
    /// <remarks>Points are read and measured some thousands at a time, as the results are asked for.</remarks>
    /// <exception cref="ArgumentException">A limit is not legal, or the door state is another scene's.</exception>
    /// <example>
    /// <code>
    /// FieldPoint mostOpen = scene.MeasureEach(new WalkableArea(scene).Cells(0.1)).MaxBy(cell => cell.Measures?.Area);
    /// </code>
    /// </example>
    public static IEnumerable<FieldPoint> MeasureEach(
        this Scene scene, IEnumerable<Point2> points, ViewLimits limits = default, DoorState? doors = null,
            CancellationToken cancellationToken = default)
    {
        Require.NotNull(scene, nameof(scene)).Check(doors);
        limits.Check();
        return Stream(
            scene, Require.NotNull(points, nameof(points)), limits, doors,
            new Crew(Environment.ProcessorCount, null, cancellationToken));
    }

    internal static IEnumerable<FieldPoint> Stream(
        Scene scene, IEnumerable<Point2> points, ViewLimits limits, DoorState? doors, Crew crew)
    {
        int count, blockSize = JobSize * JobsPerThread * crew.Threads;
        Point2[] block = new Point2[blockSize];
        IsovistMeasures?[] measures = new IsovistMeasures?[blockSize];
        using ThreadLocal<VisibleRegion> regions = new(() => new VisibleRegion());
        using IEnumerator<Point2> source = points.GetEnumerator();
        do
        {
            for (count = 0; count < blockSize && source.MoveNext(); count++)
                block[count] = source.Current;
            crew.Run((count + JobSize - 1) / JobSize, 1, () => MeasureJob);
            for (int i = 0; i < count; i++)
                yield return new FieldPoint(block[i], measures[i]);
        }
        while (count == blockSize);

        void MeasureJob(int job)
        {
            VisibleRegion region = regions.Value!;
            for (int i = job * JobSize, end = Math.Min(i + JobSize, count); i < end; i++)
                measures[i] = scene.TryView(block[i], region, limits, doors) ? region.Measure() : null;
        }
    }
}

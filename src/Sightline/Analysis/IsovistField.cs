using Sightline.Geometry;

namespace Sightline;

/// <summary>One point of an isovist field.</summary>
/// <param name="Point">The viewpoint.</param>
/// <param name="Measures">What is seen from it, or null where no view can be taken, as inside a solid.</param>
public readonly record struct FieldPoint(Point2 Point, IsovistMeasures? Measures);

/// <summary>The isovist measures of many points.</summary>
public static class IsovistField
{
    private const int JobSize = 256;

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
        return Stream(scene, Require.NotNull(points, nameof(points)), limits, doors, new Workers(cancellationToken));
    }

    internal static IEnumerable<FieldPoint> Stream(
        Scene scene, IEnumerable<Point2> points, ViewLimits limits, DoorState? doors, Workers workers) =>
        workers.Stream<List<Point2>, List<FieldPoint>>(Jobs(points), () =>
        {
            VisibleRegion region = new();
            return job => job.ConvertAll(
                point => new FieldPoint(point, scene.TryView(point, region, limits, doors) ? region.Measure() : null));
        }).SelectMany(job => job);

    private static IEnumerable<List<Point2>> Jobs(IEnumerable<Point2> points)
    {
        List<Point2> job = [];
        foreach (Point2 point in points)
        {
            job.Add(point);
            if (job.Count < JobSize)
                continue;
            yield return job;
            job = new List<Point2>(JobSize);
        }

        yield return job;
    }
}

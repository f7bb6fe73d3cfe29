using Sightline.Geometry;
using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline;

/// <summary>The limits of a view along a route, from a wall, or of a <see cref="Landmark"/>.</summary>
public sealed class AlongOptions
{
    /// <summary>How far one can see. Null or infinity means no range.</summary>
    public double? Range { get; set; }

    /// <summary>
    /// Clips a view that has no range. Null means that only a view into the open plane is clipped, to the box round the
    /// map and the route, grown on every side by a tenth of its longer side.
    /// </summary>
    public Box2? Bounds { get; set; }

    /// <summary>
    /// How far inside the true boundary the region may end where the range ends at a curve that is no circle. By default
    /// it is the range over 10,000, and it is never taken as less than the range over 10⁹.
    /// </summary>
    public double? Tolerance { get; set; }

    /// <summary>The doors' state, or null for the one that they were built with.</summary>
    public DoorState? Doors { get; set; }

    /// <summary>Told the share of the work that is done.</summary>
    public IProgress<double>? Progress { get; set; }

    /// <summary>Stops the work.</summary>
    public CancellationToken Cancellation { get; set; }

    internal ViewLimits Limits => new() { Range = Range, Bounds = Bounds };

    /// <summary>The options to use in a scene, checked.</summary>
    internal static AlongOptions For(Scene scene, AlongOptions? options)
    {
        options ??= new AlongOptions();
        options.Limits.Check();
        Require.Tolerance(options.Tolerance);
        Require.NotNull(scene, nameof(scene)).Check(options.Doors);
        return options;
    }

    /// <summary>An empty region, clipped as a view from these points is.</summary>
    internal RegionBuilder CreateRegion(SceneMesh scene, ReadOnlySpan<Point2> source)
    {
        foreach (Point2 point in source)
            Limits.Check(point);
        Box2 all = source.IsEmpty ? scene.Bounds : scene.Bounds.Union(Box2.Around(source));
        Box2? clip = !Limits.HasRange && Bounds is not null ? Bounds
            : scene.HasFloor ? null
            : Limits.HasRange ? BoxClip.DefaultBounds(Grown(all, Limits.Radius), all.Min)
            : BoxClip.DefaultBounds(all, all.Min);
        return new RegionBuilder(scene, Doors, clip) { Cancellation = Cancellation };
    }

    private static Box2 Grown(Box2 box, double by) =>
        new(new(box.Min.X - by, box.Min.Y - by), new(box.Max.X + by, box.Max.Y + by));
}

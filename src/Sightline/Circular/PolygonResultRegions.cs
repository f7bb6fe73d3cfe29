using Sightline.Geometry;

namespace Sightline;

/// <summary>
/// Turns the results of the polygon algorithms into regions that can be combined. Their corners are already rounded.
/// </summary>
public static class PolygonResultRegions
{
    /// <summary>The view along a segment as a general region.</summary>
    public static Region2 ToRegion(this WeakVisibleRegion view) => Require.NotNull(view, nameof(view)).ToPolygon().ToRegion();

    /// <summary>The kernel as a general region, which is empty unless the kernel has an area.</summary>
    public static Region2 ToRegion(this PolygonKernel kernel) => Require.NotNull(kernel, nameof(kernel)).Vertices.Length < 3
        ? Region2.Empty
        : Polygon2.Constructed(kernel.Vertices.ToArray()).ToRegion();

    /// <summary>All that arcs reach as a general region, with its arcs followed by straight pieces.</summary>
    /// <param name="region">The region.</param>
    /// <param name="tolerance">How far the pieces may stray from an arc. The default is 1/100,000 of the arc's length.</param>
    /// <exception cref="ArgumentException">The tolerance is not greater than 0.</exception>
    public static Region2 ToRegion(this CircularRegion region, double? tolerance = null) =>
        Require.NotNull(region, nameof(region)).ToPolygon(tolerance).ToRegion();
}

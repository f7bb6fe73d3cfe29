using Sightline.Geometry;
using Sightline.Polygons;

namespace Sightline;

/// <summary>Views in a polygon, with no preparation: for geometry that changes between questions.</summary>
/// <remarks>
/// The polygon is trusted to be valid. One that fails <see cref="Polygon2.Validate"/> may give an error or a meaningless
/// region, but never a hang.
/// </remarks>
public static class PolygonViews
{
    /// <summary>All that is seen from a point inside a polygon or on its boundary.</summary>
    /// <param name="polygon">The floor.</param>
    /// <param name="viewpoint">Where to look from.</param>
    /// <param name="limits">A range or a cone, if any.</param>
    /// <param name="algorithm">The algorithm to use.</param>
    /// <exception cref="GeometryException">
    /// The viewpoint is outside the polygon, or the algorithm cannot take its holes.
    /// </exception>
    /// <example>
    /// <code>
    /// var room = new Polygon2([new(0, 0), new(10, 0), new(10, 4), new(4, 4), new(4, 10), new(0, 10)]);
    /// double area = room.View(new Point2(8, 2)).Area;
    /// </code>
    /// </example>
    public static VisibleRegion View(
        this Polygon2 polygon, Point2 viewpoint, ViewLimits limits = default, ViewAlgorithm algorithm = ViewAlgorithm.Auto)
    {
        VisibleRegion region = new();
        View(new PolygonViewer(), polygon, viewpoint, region, limits, algorithm);
        return region;
    }

    /// <summary>Fills a region with all that is seen from a point. Once the region has grown, nothing is allocated.</summary>
    /// <param name="polygon">The floor.</param>
    /// <param name="viewpoint">Where to look from.</param>
    /// <param name="region">The region to fill.</param>
    /// <param name="limits">A range or a cone, if any.</param>
    /// <param name="algorithm">The algorithm to use.</param>
    /// <exception cref="GeometryException">
    /// The viewpoint is outside the polygon, or the algorithm cannot take its holes.
    /// </exception>
    /// <example>
    /// <code>
    /// var region = new VisibleRegion();
    /// room.View(guard, region);
    /// </code>
    /// </example>
    public static void View(
        this Polygon2 polygon, Point2 viewpoint, VisibleRegion region, ViewLimits limits = default,
        ViewAlgorithm algorithm = ViewAlgorithm.Auto) =>
        View(PolygonViewer.OfThread, polygon, viewpoint, Require.NotNull(region, nameof(region)), limits, algorithm);

    /// <summary>Fills a region with all that is seen from a point, or empties it where <c>View</c> would throw.</summary>
    /// <param name="polygon">The floor.</param>
    /// <param name="viewpoint">Where to look from.</param>
    /// <param name="region">The region to fill.</param>
    /// <param name="limits">A range or a cone, if any.</param>
    /// <param name="algorithm">The algorithm to use.</param>
    /// <returns>Whether there was a view to take. If not, <see cref="VisibleRegion.Error"/> says why.</returns>
    /// <example>
    /// <code>
    /// if (room.TryView(player, region))
    ///     Draw(region.Vertices);
    /// </code>
    /// </example>
    public static bool TryView(
        this Polygon2 polygon, Point2 viewpoint, VisibleRegion region, ViewLimits limits = default,
        ViewAlgorithm algorithm = ViewAlgorithm.Auto) =>
        region is not null &&
            PolygonViewer.OfThread.View(polygon, viewpoint, region.Data, limits, algorithm) == GeometryError.None;

    private static void View(
        PolygonViewer viewer, Polygon2 polygon, Point2 viewpoint, VisibleRegion region, ViewLimits limits,
        ViewAlgorithm algorithm)
    {
        GeometryError error = viewer.View(Require.NotNull(polygon, nameof(polygon)), viewpoint, region.Data, limits, algorithm);
        if (error == GeometryError.None)
            return;
        if (error == GeometryError.IllegalArgument)
            throw new ArgumentOutOfRangeException(nameof(algorithm), $"There is no algorithm {algorithm}.");

        limits.Check(viewpoint);
        if (PolygonViewer.TakesHoles(polygon, algorithm))
        {
            if (!polygon.HolesMayOverlap)
                polygon.Validate();
            throw viewer.Holes.Failure();
        }

        SimplePolygon.RingOf(polygon, new PolygonTask($"The {algorithm} algorithm", "the default algorithm gives the same view"));
        throw SimplePolygon.Failure(polygon, error, $"The viewpoint {viewpoint} is outside the polygon.", viewpoint);
    }
}

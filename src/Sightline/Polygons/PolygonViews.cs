using Sightline.Geometry;
using Sightline.Polygons;
using Sightline.Regions;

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
    /// <exception cref="GeometryException">The viewpoint is outside the polygon, or the algorithm cannot take its holes.</exception>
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
        polygon.View(viewpoint, region, limits, algorithm);
        region.Data.DropScratch();
        return region;
    }

    /// <summary>Fills a region with all that is seen from a point. Once the region has grown, nothing is allocated.</summary>
    /// <param name="polygon">The floor.</param>
    /// <param name="viewpoint">Where to look from.</param>
    /// <param name="region">The region to fill.</param>
    /// <param name="limits">A range or a cone, if any.</param>
    /// <param name="algorithm">The algorithm to use.</param>
    /// <exception cref="GeometryException">The viewpoint is outside the polygon, or the algorithm cannot take its holes.</exception>
    /// <example>
    /// <code>
    /// var region = new VisibleRegion();
    /// room.View(guard, region);
    /// </code>
    /// </example>
    public static void View(
        this Polygon2 polygon, Point2 viewpoint, VisibleRegion region, ViewLimits limits = default,
        ViewAlgorithm algorithm = ViewAlgorithm.Auto)
    {
        if (polygon.TryView(viewpoint, region, limits, algorithm))
            return;

        Require.NotNull(polygon, nameof(polygon));
        Require.NotNull(region, nameof(region));
        if (region.Error == GeometryError.IllegalArgument)
            throw new ArgumentOutOfRangeException(nameof(algorithm), $"There is no algorithm {algorithm}.");

        limits.Check(viewpoint);
        if (TakesHoles(polygon, algorithm))
        {
            polygon.Validate();
            throw region.Data.Scratch<HoleVisibility>().Failure();
        }

        SimplePolygon.RingOf(polygon, $"The {algorithm} algorithm");
        throw SimplePolygon.Failure(polygon, GeometryError.OffFloor, $"The viewpoint {viewpoint} is outside the polygon.", viewpoint);
    }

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
        ViewAlgorithm algorithm = ViewAlgorithm.Auto)
    {
        if (region?.Data is not { } data)
            return false;
        if (polygon is null)
            return data.Refuse(viewpoint, GeometryError.IllegalArgument);
        if (!limits.Allow(viewpoint))
            return data.Refuse(viewpoint, limits.ErrorAt(viewpoint));

        data.Begin(viewpoint, polygon);
        if (Fill(polygon, viewpoint, limits.Radius, data, algorithm) is not GeometryError.None and var error)
            return data.Refuse(viewpoint, error);

        if (!limits.HasCone && IsArranged(polygon, data, algorithm))
        {
            data.Fan.JoinEnds();
            data.FinishArranged(limits, polygon.Bounds);
        }
        else
        {
            data.Finish(limits, polygon.Bounds);
        }

        return true;
    }

    // Joe and Simpson's stack is one wedge already, with no edge in it twice but the first.
    private static bool IsArranged(Polygon2 polygon, RegionData data, ViewAlgorithm algorithm) =>
        algorithm is ViewAlgorithm.Auto or ViewAlgorithm.JoeSimpson && polygon.HoleCount == 0 &&
        data.Scratch<JoeSimpson>().WentRightRound;

    private static bool TakesHoles(Polygon2 polygon, ViewAlgorithm algorithm) =>
        algorithm is ViewAlgorithm.ArkinMitchell or ViewAlgorithm.ProfileMerge ||
            (algorithm == ViewAlgorithm.Auto && polygon.HoleCount > 0);

    private static GeometryError Fill(Polygon2 polygon, Point2 viewpoint, double range, RegionData data, ViewAlgorithm algorithm)
    {
        if (TakesHoles(polygon, algorithm))
            return Merge(polygon, viewpoint, range, data, algorithm);
        if (algorithm is not (ViewAlgorithm.Auto or ViewAlgorithm.JoeSimpson or ViewAlgorithm.WindingRemoval))
            return GeometryError.IllegalArgument;
        if (polygon.HoleCount > 0)
            return GeometryError.UnsupportedShape;

        bool isInside = algorithm == ViewAlgorithm.WindingRemoval
            ? data.Scratch<LeeScan>().TryView(polygon.Outer, viewpoint, data.Fan.Sectors)
            : data.Scratch<JoeSimpson>().TryView(polygon.Outer, viewpoint, data.Fan.Sectors);
        if (isInside)
            return GeometryError.None;

        bool isCrowded = algorithm == ViewAlgorithm.WindingRemoval
            ? data.Scratch<LeeScan>().WasCrowded
            : data.Scratch<JoeSimpson>().WasCrowded;
        return isCrowded ? Merge(polygon, viewpoint, range, data, ViewAlgorithm.ProfileMerge) : GeometryError.OffFloor;
    }

    private static GeometryError Merge(Polygon2 polygon, Point2 viewpoint, double range, RegionData data, ViewAlgorithm algorithm)
    {
        HoleVisibility holes = data.Scratch<HoleVisibility>();
        holes.Rings.Load(polygon);
        return holes.TryView(viewpoint, range, algorithm, data) ? GeometryError.None : holes.Error;
    }
}

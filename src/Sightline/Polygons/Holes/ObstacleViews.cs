using Sightline.Geometry;
using Sightline.Polygons;
using Sightline.Regions;

namespace Sightline;

/// <summary>Views among obstacles in the open plane, with no room and no preparation: for obstacles that keep moving.</summary>
/// <remarks>
/// Obstacles may touch and overlap, so one that is not star-shaped can be given as a cover by stars. Each is trusted to pass
/// <see cref="Polygon2.Validate"/>: one that fails may give an error or a meaningless region, but never a hang.
/// <see cref="RegionSide.Wall"/> counts through the edges of one obstacle after another.
/// </remarks>
public static class ObstacleViews
{
    /// <summary>All that is seen from a point outside some obstacles or on their boundary.</summary>
    /// <param name="obstacles">The solids.</param>
    /// <param name="viewpoint">Where to look from.</param>
    /// <param name="limits">A range or a cone, if any. With no range, the view is clipped to the bounds.</param>
    /// <param name="algorithm">The algorithm to use: one of those that take holes.</param>
    /// <exception cref="GeometryException">The viewpoint is inside an obstacle, or the algorithm cannot take one.</exception>
    /// <example>
    /// <code>
    /// Polygon2[] crates = [new([new(2, 1), new(3, 1), new(3, 2), new(2, 2)])];
    /// double area = crates.View(new Point2(0, 0), new ViewLimits { Range = 10 }).Area;
    /// </code>
    /// </example>
    public static VisibleRegion View(
        this IReadOnlyList<Polygon2> obstacles, Point2 viewpoint, ViewLimits limits = default,
        ViewAlgorithm algorithm = ViewAlgorithm.Auto)
    {
        VisibleRegion region = new();
        View(new HoleVisibility(), obstacles, viewpoint, region, limits, algorithm);
        return region;
    }

    /// <summary>Fills a region with all that is seen from a point. Once the region has grown, nothing is allocated.</summary>
    /// <param name="obstacles">The solids.</param>
    /// <param name="viewpoint">Where to look from.</param>
    /// <param name="region">The region to fill.</param>
    /// <param name="limits">A range or a cone, if any. With no range, the view is clipped to the bounds.</param>
    /// <param name="algorithm">The algorithm to use: one of those that take holes.</param>
    /// <exception cref="GeometryException">The viewpoint is inside an obstacle, or the algorithm cannot take one.</exception>
    /// <example>
    /// <code>
    /// var region = new VisibleRegion();
    /// crates.View(guard, region);
    /// </code>
    /// </example>
    public static void View(
        this IReadOnlyList<Polygon2> obstacles, Point2 viewpoint, VisibleRegion region, ViewLimits limits = default,
        ViewAlgorithm algorithm = ViewAlgorithm.Auto) =>
        View(PolygonViewer.OfThread.Holes, obstacles, viewpoint, region, limits, algorithm);

    /// <summary>Fills a region with all that is seen from a point, or empties it where there is no such view.</summary>
    /// <param name="obstacles">The solids.</param>
    /// <param name="viewpoint">Where to look from.</param>
    /// <param name="region">The region to fill.</param>
    /// <param name="limits">A range or a cone, if any. With no range, the view is clipped to the bounds.</param>
    /// <param name="algorithm">The algorithm to use: one of those that take holes.</param>
    /// <returns>Whether there was a view to take. If not, <see cref="VisibleRegion.Error"/> says why.</returns>
    /// <example>
    /// <code>
    /// if (crates.TryView(player, region))
    ///     Draw(region.Vertices);
    /// </code>
    /// </example>
    public static bool TryView(
        this IReadOnlyList<Polygon2> obstacles, Point2 viewpoint, VisibleRegion region, ViewLimits limits = default,
        ViewAlgorithm algorithm = ViewAlgorithm.Auto) =>
        TryView(PolygonViewer.OfThread.Holes, obstacles, viewpoint, region, limits, algorithm);

    /// <summary>Checks, exactly and in O(n log n), that each obstacle is a valid polygon and that no two overlap.</summary>
    /// <param name="obstacles">The solids.</param>
    /// <exception cref="GeometryException">The message names the obstacles, their edges and the place.</exception>
    /// <example>
    /// <code>
    /// crates.Validate();
    /// </code>
    /// </example>
    public static void Validate(this IReadOnlyList<Polygon2> obstacles)
    {
        CheckNotNull(obstacles);

        // Among all the rings together, a hole that had strayed into another obstacle would pass for that one's.
        for (int i = 0; i < obstacles.Count; i++)
        {
            try
            {
                if (obstacles[i].HoleCount > 0)
                    obstacles[i].Validate();
            }
            catch (GeometryException error)
            {
                throw new GeometryException(error.Kind, $"Obstacle {i} is not valid. {error.Text}", error.Location);
            }
        }

        new ValidationSweep(new RingSet().Load(obstacles)).Run();
    }

    private static void View(
        HoleVisibility holes, IReadOnlyList<Polygon2> obstacles, Point2 viewpoint, VisibleRegion region, ViewLimits limits,
        ViewAlgorithm algorithm)
    {
        if (TryView(holes, obstacles, viewpoint, region, limits, algorithm))
            return;

        CheckNotNull(obstacles);
        Require.NotNull(region, nameof(region));
        if (!TakesObstacles(algorithm))
        {
            throw new ArgumentOutOfRangeException(
                nameof(algorithm),
                $"The {algorithm} algorithm does not take obstacles. Use Auto, ArkinMitchell or ProfileMerge.");
        }

        limits.Check(viewpoint);
        throw holes.Failure();
    }

    private static bool TryView(
        HoleVisibility holes, IReadOnlyList<Polygon2> obstacles, Point2 viewpoint, VisibleRegion region, ViewLimits limits,
        ViewAlgorithm algorithm)
    {
        if (region?.Data is not { } data)
            return false;

        using RegionData.FillClaim claim = data.Claim();
        if (obstacles is null || FirstNull(obstacles) >= 0 || !TakesObstacles(algorithm))
            return data.Refuse(viewpoint, GeometryError.IllegalArgument);
        if (!limits.Allow(viewpoint))
            return data.Refuse(viewpoint, limits.ErrorAt(viewpoint));

        RingSet rings = holes.Rings.Load(obstacles);
        data.Begin(viewpoint);
        if (!holes.TryView(viewpoint, limits.Radius, algorithm, data))
            return data.Refuse(viewpoint, holes.Error);

        for (int i = 0, firstWall = 0; i < obstacles.Count; firstWall += obstacles[i++].VertexCount)
            data.EdgeOn.AddAll(obstacles[i], firstWall);
        data.Fan.Arrange(limits);
        PlainOutline.Trace(data, limits, rings.Count > 0 ? rings.Bounds : new Box2(viewpoint, viewpoint));
        return true;
    }

    private static bool TakesObstacles(ViewAlgorithm algorithm) =>
        algorithm is ViewAlgorithm.Auto or ViewAlgorithm.ArkinMitchell or ViewAlgorithm.ProfileMerge;

    private static int FirstNull(IReadOnlyList<Polygon2> obstacles)
    {
        for (int i = 0; i < obstacles.Count; i++)
        {
            if (obstacles[i] is null)
                return i;
        }

        return -1;
    }

    private static void CheckNotNull(IReadOnlyList<Polygon2> obstacles)
    {
        if (FirstNull(Require.NotNull(obstacles, nameof(obstacles))) is >= 0 and int index)
            throw new ArgumentException($"Obstacle {index} is null.", nameof(obstacles));
    }
}

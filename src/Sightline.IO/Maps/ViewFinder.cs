using Sightline.Geometry;

namespace Sightline.IO;

/// <summary>Takes views of a map the quickest way: in its polygons for a few viewpoints, and in its scene for more.</summary>
/// <remarks>Both ways give the same region. Threads may share one.</remarks>
/// <example>
/// <code>
/// var finder = new ViewFinder(Map.Load("hall.wkt"), viewpoints: 1);
/// var region = new VisibleRegion();
/// finder.View(new Point2(3, 2), region);
/// </code>
/// </example>
public sealed class ViewFinder
{
    // From this many viewpoints on, building a scene pays for itself. The "crossover" benchmark finds about four times as
    // many, but its code is warm: in a new process the first views run before the runtime has optimised them.
    private const int Crossover = 8;

    private readonly ViewAlgorithm algorithm;

    // With neither of these, views are taken in the scene, or by a named algorithm in its face round each viewpoint.
    private readonly Polygon2? polygon;
    private readonly Polygon2[]? obstacles;
    private readonly Lazy<Scene> scene;

    /// <summary>Checks the map as polygons or builds its scene, whichever suits.</summary>
    /// <param name="map">The map.</param>
    /// <param name="viewpoints">About how many views will be taken.</param>
    /// <param name="algorithm">
    /// A polygon algorithm to use whatever the number. On a map of walls it works in the room round each viewpoint.
    /// </param>
    /// <param name="getScene">Gives the map's scene, if the caller has one to share, as it must to set doors.</param>
    /// <exception cref="ArgumentException">The named algorithm cannot take this map.</exception>
    public ViewFinder(Map map, int viewpoints, ViewAlgorithm algorithm = ViewAlgorithm.Auto, Func<Scene>? getScene = null)
    {
        ArgumentNullException.ThrowIfNull(map);
        (this.algorithm, scene) = (algorithm, new Lazy<Scene>(getScene ?? map.ToScene));
        try
        {
            if (IsNamed || viewpoints < Crossover)
                (polygon, obstacles) = (map.AsPolygon() ?? AsCoverByStars(map, algorithm), AsObstacles(map, algorithm));
        }
        catch (GeometryException) when (!IsNamed)
        {
            // A scene takes rings that cross and obstacles that overlap.
        }

        if (UsesScene)
            _ = scene.Value;
        else if (IsNamed && viewpoints > 1)
            CheckTakesMap(polygon?.Outer[0] ?? map.Bounds.Min);
    }

    /// <summary>Whether views are taken in the scene.</summary>
    public bool UsesScene => polygon is null && obstacles is null;

    private bool IsNamed => algorithm != ViewAlgorithm.Auto;

    /// <summary>Refills a region with the view from a point of the map's plane.</summary>
    /// <exception cref="ArgumentException">The viewpoint is not in free space, or the limits are not legal.</exception>
    public void View(Point2 viewpoint, VisibleRegion region, ViewLimits limits = default, DoorState? doors = null)
    {
        // The scene words every refusal but a named algorithm's, so that none depends on the way that was chosen.
        if (!IsNamed)
        {
            if (!TryWithoutScene(viewpoint, region, limits, algorithm))
                scene.Value.View(viewpoint, region, limits, doors);
        }
        else if (obstacles is not null)
        {
            obstacles.View(viewpoint, region, limits, algorithm);
        }
        else
        {
            (polygon ?? scene.Value.FaceAt(viewpoint, doors)).View(viewpoint, region, limits, algorithm);
        }
    }

    /// <summary>Like <see cref="View"/>, but returns false where that throws.</summary>
    public bool TryView(Point2 viewpoint, VisibleRegion region, ViewLimits limits = default, DoorState? doors = null)
    {
        if (!UsesScene)
            return TryWithoutScene(viewpoint, region, limits, algorithm);
        if (!IsNamed)
            return scene.Value.TryView(viewpoint, region, limits, doors);

        try
        {
            return scene.Value.FaceAt(viewpoint, doors).TryView(viewpoint, region, limits, algorithm);
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static Polygon2[]? AsObstacles(Map map, ViewAlgorithm algorithm)
    {
        if (algorithm is ViewAlgorithm.JoeSimpson or ViewAlgorithm.WindingRemoval ||
            map is not { Floors.Count: 0, Walls.Count: 0 })
        {
            return null;
        }

        Polygon2[] shapes = [.. map.Obstacles.Select(obstacle => obstacle.Shape)];

        // Where walls cross, only the scene gives the scene's own corners, and Auto must not depend on the way that it chose.
        if (algorithm == ViewAlgorithm.Auto)
            shapes.Validate();
        else
            Array.ForEach(shapes, shape => shape.Validate());
        return shapes;
    }

    // The scene would join obstacles that overlap into shapes that need not be stars.
    private static Polygon2? AsCoverByStars(Map map, ViewAlgorithm algorithm)
    {
        Polygon2[] shapes = [.. map.Obstacles.Select(obstacle => obstacle.Shape)];
        if (algorithm != ViewAlgorithm.ArkinMitchell || map is not { Floors.Count: 1, Walls.Count: 0 } ||
            !shapes.All(shape => shape.HoleCount == 0 && ValidationSweep.Accepts(shape)) ||
                !ValidationSweep.Accepts(map.Floors[0].Shape))
        {
            return null;
        }

        Polygon2 floor = map.Floors[0].Shape;
        IEnumerable<Point2[]> holes = Enumerable.Range(0, floor.HoleCount).Select(hole => floor.GetHole(hole).ToArray());
        return new Polygon2(floor.Outer.ToArray(), holes.Concat(shapes.Select(shape => shape.Points))) { HolesMayOverlap = true };
    }

    // A batch should hear once, and not at every viewpoint, that the algorithm cannot take the map at all.
    private void CheckTakesMap(Point2 corner)
    {
        VisibleRegion region = new();
        if (!TryWithoutScene(corner, region, default, algorithm) && TryWithoutScene(corner, region, default, ViewAlgorithm.Auto))
            View(corner, region);
    }

    private bool TryWithoutScene(Point2 viewpoint, VisibleRegion region, ViewLimits limits, ViewAlgorithm by) =>
        polygon?.TryView(viewpoint, region, limits, by) ?? obstacles?.TryView(viewpoint, region, limits, by) ?? false;
}

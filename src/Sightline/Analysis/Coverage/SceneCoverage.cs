using Sightline.Analysis;
using Sightline.Geometry;
using Sightline.Scenes;

namespace Sightline;

/// <summary>The coverage of a scene by many viewers.</summary>
public static class SceneCoverage
{
    /// <summary>Works out what some viewers see together, on all cores.</summary>
    /// <exception cref="ArgumentException">
    /// A viewer is not in free space or has a limit that is not legal, or the scene covers the plane and no floor is given.
    /// </exception>
    /// <example>
    /// <code>
    /// Coverage coverage = scene.Cover(cameras, new CoverageOptions { Floor = new WalkableArea(scene, inside: lobby) });
    /// Region2 seenTwice = coverage.SeenByAtLeast(2);
    /// </code>
    /// </example>
    public static Coverage Cover(this Scene scene, IEnumerable<Viewer> viewers, CoverageOptions? options = null)
    {
        options ??= new CoverageOptions();
        Require.NotNull(scene, nameof(scene)).Check(options.Doors);
        if (options.Depth < 1)
            throw Require.Refuse($"The depth must be at least 1, but is {options.Depth}.");
        if (options.Floor is null && !scene.HasFloor)
        {
            throw new ArgumentException(
                "The scene has no floor, so there is no end to what could be covered. Add a floor to it, or set " +
                "CoverageOptions.Floor to a WalkableArea with an inside point or bounds.");
        }

        if (options.Floor is { } area && area.Mesh != scene.Mesh)
            throw new ArgumentException("The floor is a WalkableArea of another scene.");

        CoveredFloor floor = new(new SceneCells(scene.Mesh, options.Doors), options.Floor?.Triangles, options.Floor?.Clip);
        Workers workers = new(options.MaxThreads, options.Progress, options.Cancellation);
        return new Coverage(scene, floor, [.. Require.NotNull(viewers, nameof(viewers))], options.Depth, workers);
    }

    /// <summary>The same for a scene as it now is. It needs <see cref="LiveScene.ToScene()"/>.</summary>
    public static Coverage Cover(this LiveScene scene, IEnumerable<Viewer> viewers, CoverageOptions? options = null)
    {
        DoorState? doors = options?.Doors;
        Scene whole = Require.NotNull(scene, nameof(scene)).Whole(ref doors);
        return whole.Cover(viewers, options?.With(doors?.Snapshot()));
    }
}

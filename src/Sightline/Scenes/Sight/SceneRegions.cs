using Sightline.Geometry;
using Sightline.Scenes;

namespace Sightline;

/// <summary>Views of a scene as regions that can be combined.</summary>
public static class SceneRegions
{
    /// <summary>
    /// What a viewer sees: the same points as its view, held so that it combines quickly with others of this scene.
    /// </summary>
    /// <exception cref="ArgumentException">The viewer is not in free space, or a limit is not legal.</exception>
    /// <example><c>Region2 hidden = scene.RegionSeenBy(thief).Except(scene.RegionSeenBy(guard));</c></example>
    public static Region2 RegionSeenBy(this Scene scene, Viewer viewer, DoorState? doors = null)
    {
        Require.NotNull(scene, nameof(scene)).Check(doors);
        return viewer.Sight ?? new SightCutter(new SceneCells(scene.Mesh, doors)).Region(viewer);
    }
}

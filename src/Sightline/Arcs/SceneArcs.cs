using Sightline.Arcs;
using Sightline.Circular;
using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Scenes;

namespace Sightline;

/// <summary>Circular arcs between two points of any scene.</summary>
public static class SceneArcs
{
    /// <summary>
    /// The shortest arc from one point to another, or null when there is none. It takes O(n log n) for n walls.
    /// </summary>
    /// <remarks>
    /// Like a path, it may touch walls but not cross them, and windows stop it. It is straight if that is clear. Either end may
    /// be on a wall, and may use either side of it. Which arc it is, is decided exactly.
    /// </remarks>
    /// <param name="scene">The scene.</param>
    /// <param name="from">The start.</param>
    /// <param name="to">The end. No arc gets to one that is not in free space.</param>
    /// <param name="turning">The way that it may turn. Of two that are as short, the counter-clockwise one is taken.</param>
    /// <param name="minRadius">The least radius that it may have.</param>
    /// <param name="doors">The doors' state.</param>
    /// <exception cref="ArgumentException">The start is not in free space, or a number is not legal.</exception>
    /// <example>
    /// <code>
    /// if (scene.ShortestArc(skin, target, Turning.Both, minRadius: 60) is { } needle)
    ///     Console.WriteLine($"Bend to a radius of {needle.Radius} for {needle.Length}.");
    /// </code>
    /// </example>
    public static Arc2? ShortestArc(
        this Scene scene, Point2 from, Point2 to, Turning turning = Turning.Both, double minRadius = 0, DoorState? doors = null)
    {
        Require.NotNull(scene, nameof(scene)).Check(doors);
        Turning[] ways = Turnings.Of(turning);
        Turnings.CheckRadius(minRadius);
        Require.Legal(to, "The target");
        SceneMesh mesh = scene.Mesh;
        Place start = mesh.Locate(from, "The arc's start");
        if (!mesh.TryLocate(to, out Place end))
            return null;
        if (RouteSides.CanWalk(mesh, doors, [from, to]))
            return Arc2.Straight(from, to);

        return ways.Select(way => new Bulges(from, to, way == Turning.Clockwise ? 1 : -1, minRadius))
            .Select(bulges => new ArcSweep(mesh, doors, (from, start), (to, end), bulges).Find())
            .OrderBy(arc => arc is { } found ? Math.Abs(found.Sweep) : double.MaxValue).First();
    }
}

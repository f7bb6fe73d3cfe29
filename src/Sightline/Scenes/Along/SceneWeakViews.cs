using Sightline.Geometry;
using Sightline.Scenes;

namespace Sightline;

/// <summary>Views along routes, and from and of walls, in any scene. They are exact: no point of the source is sampled.</summary>
/// <remarks>
/// Each throws a <see cref="GeometryException"/> of the kind <see cref="GeometryError.TooIntricate"/> if its sight lines
/// split so often that it would take minutes or gigabytes. A range avoids that.
/// </remarks>
/// <example>
/// <code>
/// Region2 patrolled = scene.ViewAlong(scene.ShortestPath(gate, tower), new AlongOptions { Range = 30 });
/// Region2 overlooking = scene.ViewOf("town hall");
/// </code>
/// </example>
public static class SceneWeakViews
{
    /// <summary>All that is seen from some point of a route.</summary>
    /// <param name="scene">The scene.</param>
    /// <param name="route">
    /// Its points, in order. It may touch walls and run along them, and then keeps to its own side. Where either side of a
    /// thin wall would do, it is on the wall's left, and on its right too if it reaches a free end.
    /// </param>
    /// <param name="options">The range, the doors and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The route has no point, or goes through a solid or a wall that stops walking.
    /// </exception>
    public static Region2 ViewAlong(this Scene scene, IReadOnlyList<Point2> route, AlongOptions? options = null)
    {
        options = AlongOptions.For(scene, options);
        Point2[] points = [.. Require.NotNull(route, nameof(route))];
        var sides = RouteSides.Of(scene.Mesh, options.Doors, points);
        LegBeams beams = new(scene.Mesh, options, SightWay.FromSource, options.CreateRegion(scene.Mesh, points));
        if (sides.Legs.Count == 0)
            beams.ShineFrom(points[0], scene.Mesh.Locate(points[0], "The route's start"));
        beams.ShineFrom(sides.Outlooks, withEnds: true);
        return beams.Finish();
    }

    /// <summary>All that is seen from some point of a segment, which is taken as a route.</summary>
    /// <exception cref="ArgumentException">The segment goes through a solid or a wall that stops walking.</exception>
    public static Region2 ViewAlong(this Scene scene, Segment2 segment, AlongOptions? options = null) =>
        scene.ViewAlong([segment.Start, segment.End], options);

    /// <summary>All that is seen from some point of a path that was found with the same doors.</summary>
    /// <exception cref="ArgumentException">No path was found.</exception>
    public static Region2 ViewAlong(this Scene scene, Route route, AlongOptions? options = null) =>
        scene.ViewAlong(Require.NotNull(route, nameof(route)).Points.ToArray(), options);

    /// <summary>The places at each multiple of a distance along a route, and at its end, from which to take views.</summary>
    /// <exception cref="ArgumentException">The step is not above 0, or the route cannot be walked.</exception>
    public static IEnumerable<RouteStop> StopsAlong(
        this Scene scene, IReadOnlyList<Point2> route, double step, DoorState? doors = null)
    {
        Require.NotNull(scene, nameof(scene)).Check(doors);
        if (step is not (> 0 and < double.PositiveInfinity))
            throw Require.Refuse($"The step must be a finite number greater than 0, but is {step}.");

        var sides = RouteSides.Of(scene.Mesh, doors, [.. Require.NotNull(route, nameof(route))]);
        return sides.Legs.Count == 0
            ? [new RouteStop(0, route[0], 0)]
            : new RouteStops(scene.Mesh, doors).Along(sides.Legs, sides.IsOnLeft, step);
    }

    /// <summary>
    /// All that is seen from some point of one wall, on each of its free sides. Its ends see round their corners.
    /// </summary>
    /// <param name="scene">The scene.</param>
    /// <param name="wall">An index into <see cref="Scene.Walls"/>. A wall with no free side sees nothing.</param>
    /// <param name="options">The range, the doors and cancellation.</param>
    /// <exception cref="ArgumentException">There is no such wall.</exception>
    public static Region2 ViewFromWall(this Scene scene, int wall, AlongOptions? options = null)
    {
        options = AlongOptions.For(scene, options);
        SceneMesh mesh = scene.Mesh;
        Wall given = mesh.Walls[wall];
        LegBeams beams = new(mesh, options, SightWay.FromSource, options.CreateRegion(mesh, [given.Start, given.End]));
        beams.ShineFrom(Leg.FreeSides(mesh, LegCutter.OfWalls(mesh, [wall])), withEnds: true);
        return beams.Finish();
    }

    /// <summary>From where some part of a building or a wall is seen. <see cref="Landmark"/> answers more about it.</summary>
    /// <exception cref="ArgumentException">Nothing has the id.</exception>
    public static Region2 ViewOf(this Scene scene, string id, AlongOptions? options = null) =>
        new Landmark(scene, id).ViewOfAny(options);
}

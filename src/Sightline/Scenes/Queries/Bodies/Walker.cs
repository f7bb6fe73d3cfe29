using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Scenes;

namespace Sightline;

/// <summary>A round body that walks in a scene: where it fits, and its shortest paths.</summary>
/// <remarks>
/// Nothing is prepared for a radius, so a walker costs nothing to make, and doors may change between questions. It is safe to
/// share between threads. Its paths keep the radius from every wall, pass any gap 0.4% wider than the body, and are at most
/// 0.4% longer than the shortest way through such gaps. A path that is planned again from one of its own points keeps to
/// its side of every wall; given a radius of 10⁻⁵ of the map's greatest coordinate, it does so from points rounded to floats.
/// </remarks>
/// <example>
/// <code>
/// var guard = new Walker(scene, radius: 0.4);
/// if (guard.TryShortestPath(position, player, route))
///     WalkTowards(route.Points[1]);
/// </code>
/// </example>
public sealed class Walker
{
    private readonly Scene? fixedScene;
    private readonly LiveScene? live;

    /// <summary>Makes a walker. With a radius of 0 its paths are those of <see cref="Scene.TryShortestPath"/>.</summary>
    /// <exception cref="ArgumentException">The radius is negative or not finite.</exception>
    public Walker(Scene scene, double radius)
        : this(radius) => fixedScene = Require.NotNull(scene, nameof(scene));

    /// <summary>Makes a walker that follows a scene's changes.</summary>
    /// <remarks>
    /// A path that comes near an added shape, and any other question, needs <see cref="LiveScene.ToScene()"/>: one build until the
    /// next change.
    /// </remarks>
    /// <exception cref="ArgumentException">The radius is negative or not finite.</exception>
    public Walker(LiveScene scene, double radius)
        : this(radius) => live = Require.NotNull(scene, nameof(scene));

    private Walker(double radius)
    {
        if (radius is not (>= 0 and <= Point2.MaxCoordinate))
            throw Require.Refuse($"The radius must be from 0 to {Point2.MaxCoordinate:0e0}, but is {radius}.");
        Radius = radius;
    }

    /// <summary>The body's radius.</summary>
    public double Radius { get; }

    /// <summary>Whether a point is free, and no wall that stops walking is nearer than the radius. It never throws.</summary>
    public bool Fits(Point2 point, DoorState? doors = null) => SceneNow(ref doors) is var scene && scene.Owns(doors) &&
        (Radius == 0 ? scene.IsFree(point) : BodyPlanner.Current.Fits(new Walkway(scene.Mesh, doors), Radius, point));

    /// <summary>The point itself if the body fits there, or else the nearest point where it does, on any side of a wall.</summary>
    /// <exception cref="ArgumentException">The point is not legal, or the body fits nowhere.</exception>
    public Point2 NearestFit(Point2 point, DoorState? doors = null)
    {
        DoorState? sceneDoors = doors;
        SceneNow(ref sceneDoors).Check(sceneDoors);
        Require.Legal(point, "The point");
        return TryNearestFit(point, out Point2 nearest, doors) ? nearest : throw new GeometryException(
            GeometryError.NoFreeSpace, $"A body of radius {Radius} fits nowhere, neither at {point} nor in the rest of the scene.", point);
    }

    /// <summary>Like <see cref="NearestFit"/>, but returns false where that throws.</summary>
    public bool TryNearestFit(Point2 point, out Point2 nearest, DoorState? doors = null)
    {
        nearest = point;
        return SceneNow(ref doors) is var scene && point.IsLegal && scene.Owns(doors) && (Radius == 0
            ? scene.TryNearestFree(point, out nearest)
            : BodyPlanner.Current.TryNearestFit(new Walkway(scene.Mesh, doors), Radius, point, out nearest));
    }

    /// <summary>The shortest way for the body's centre, with its arcs as short chords. Check <see cref="Route.Found"/>.</summary>
    /// <exception cref="ArgumentException">The body does not fit at an end.</exception>
    public Route ShortestPath(Point2 from, Point2 to, DoorState? doors = null)
    {
        Route route = new();
        if (!TryShortestPath(from, to, route, doors))
        {
            RequireRoom(from, "The path's start", doors);
            RequireRoom(to, "The path's goal", doors);
        }

        route.Search = null;
        return route;
    }

    /// <summary>Fills a route and returns whether there is a path. It never throws, and allocates nothing once warm.</summary>
    public bool TryShortestPath(Point2 from, Point2 to, Route route, DoorState? doors = null) =>
        live?.TryWalk(from, to, route, doors, Radius) ?? TryPath(fixedScene!, Radius, from, to, route, doors);

    /// <summary>
    /// Fills a route with the way to a goal, or else to the nearest point to it that can be reached. The goal may be anywhere,
    /// and the route's last point tells where the way ends. It returns false only if the start or an argument is not legal.
    /// </summary>
    public bool TryPathTowards(Point2 from, Point2 goal, Route route, DoorState? doors = null)
    {
        Scene scene = SceneNow(ref doors);
        route?.Clear();
        if (route is null || !goal.IsLegal || !from.IsLegal || !scene.Owns(doors))
            return false;

        return Radius > 0
            ? BodyPlanner.Current.TryPathTowards(scene, new Walkway(scene.Mesh, doors), Radius, from, goal, route)
            : scene.Mesh.TryLocate(from, out Place start) && (scene.TryShortestPath(from, goal, route, doors) ||
                scene.TryShortestPath(from, NearestFreePoint.Reachable(scene, start, goal, doors), route, doors));
    }

    internal static bool TryPath(Scene scene, double radius, Point2 from, Point2 to, Route route, DoorState? doors)
    {
        if (radius == 0 || route is null)
            return scene.TryShortestPath(from, to, route!, doors);

        route.Clear();
        return scene.Owns(doors) && BodyPlanner.Current.TryPath(scene, new Walkway(scene.Mesh, doors), radius, from, to, route);
    }

    private Scene SceneNow(ref DoorState? doors) => fixedScene ?? live!.Whole(ref doors);

    private void RequireRoom(Point2 point, string role, DoorState? doors)
    {
        Scene scene = SceneNow(ref doors);
        scene.Check(doors);
        scene.Mesh.Locate(point, role);
        if (Radius > 0 && !BodyPlanner.Current.CanStand(new Walkway(scene.Mesh, doors), Radius, point))
        {
            throw new GeometryException(
                GeometryError.TooNearWall,
                $"{role} {point} is {scene.DistanceToWall(point, doors):G6} from a wall, too near for a radius of {Radius}.",
                point);
        }
    }
}

using Sightline.Geometry;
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
    private readonly string? ignored;

    /// <summary>Makes a walker. With a radius of 0 its paths are those of <see cref="Scene.TryShortestPath"/>.</summary>
    /// <exception cref="ArgumentException">The radius is negative or not finite.</exception>
    public Walker(Scene scene, double radius)
        : this(radius) => fixedScene = Require.NotNull(scene, nameof(scene));

    /// <summary>Makes a walker that follows a scene's changes.</summary>
    /// <param name="scene">The scene.</param>
    /// <param name="radius">The body's radius.</param>
    /// <param name="ignore">An id to walk through, such as that of the body's own hull.</param>
    /// <exception cref="ArgumentException">The radius is negative or not finite.</exception>
    public Walker(LiveScene scene, double radius, string? ignore = null)
        : this(radius) => (live, ignored) = (Require.NotNull(scene, nameof(scene)), ignore);

    private Walker(double radius)
    {
        if (radius is not (>= 0 and <= Point2.MaxCoordinate))
            throw Require.Refuse($"The radius must be from 0 to {Point2.MaxCoordinate:0e0}, but is {radius}.");
        Radius = radius;
    }

    /// <summary>The body's radius.</summary>
    public double Radius { get; }

    /// <summary>Whether a point is free, and no wall that stops walking is nearer than the radius. It never throws.</summary>
    public bool Fits(Point2 point, DoorState? doors = null)
    {
        FitQuestion question = new(Radius, point, mayMove: false);
        return Radius == 0 && live is not null
            ? live.Diagnose(point, doors, ignored) == GeometryError.None
            : point.IsLegal && TryAnswer(ref question, doors);
    }

    /// <summary>
    /// The point itself if the body fits there, or else the nearest point where it does, on any side of a wall.
    /// </summary>
    /// <exception cref="ArgumentException">The point is not legal, or the body fits nowhere.</exception>
    public Point2 NearestFit(Point2 point, DoorState? doors = null)
    {
        fixedScene?.Check(doors);
        live?.RequireKnown(doors, ignored);
        Require.Legal(point, "The point");
        return TryNearestFit(point, out Point2 nearest, doors) ? nearest : throw new GeometryException(
            GeometryError.NoFreeSpace,
            $"A body of radius {Radius} fits nowhere, neither at {point} nor in the rest of the scene.",
            point);
    }

    /// <summary>Like <see cref="NearestFit"/>, but returns false where that throws.</summary>
    public bool TryNearestFit(Point2 point, out Point2 nearest, DoorState? doors = null)
    {
        if (Radius == 0 && live is not null)
            return live.TryNearestFree(point, doors, ignored, out nearest);

        FitQuestion question = new(Radius, point, mayMove: true);
        bool isFound = point.IsLegal && TryAnswer(ref question, doors);
        nearest = isFound ? question.Answer : point;
        return isFound;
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
        TryPath(from, to, route, doors, mayFallShort: false);

    /// <summary>
    /// Fills a route with the way to a goal, or else to the nearest point to it that can be reached. The goal may be anywhere,
    /// and the route's last point tells where the way ends. It returns false only if the start or an argument is not legal.
    /// </summary>
    public bool TryPathTowards(Point2 from, Point2 goal, Route route, DoorState? doors = null) =>
        TryPath(from, goal, route, doors, mayFallShort: true);

    private bool TryPath(Point2 from, Point2 to, Route? route, DoorState? doors, bool mayFallShort)
    {
        if (route is null)
            return false;

        route.Clear();
        PathQuestion question = new(Radius, from, to, route, mayFallShort);
        return from.IsLegal && to.IsLegal && TryAnswer(ref question, doors);
    }

    private bool TryAnswer<TQuestion>(ref TQuestion question, DoorState? doors)
        where TQuestion : struct, IWalkQuestion =>
        live?.TryAnswer(ref question, doors, ignored) ?? (fixedScene!.Owns(doors) && question.TryAnswer(fixedScene, doors));

    private void RequireRoom(Point2 point, string role, DoorState? doors)
    {
        fixedScene?.Check(doors);
        fixedScene?.Mesh.Locate(point, role);
        live?.RequireStart(point, role, doors, ignored);
        if (Radius == 0 || TryShortestPath(point, point, new Route(), doors))
            return;

        double gap = live?.DistanceToWall(point, doors, ignored) ?? fixedScene!.DistanceToWall(point, doors);
        throw new GeometryException(
            GeometryError.TooNearWall, $"{role} {point} is {gap:G6} from a wall, too near for a radius of {Radius}.", point);
    }
}

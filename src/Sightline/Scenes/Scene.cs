using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline;

/// <summary>A map prepared for many questions. It is immutable, and safe to share between threads.</summary>
/// <remarks>
/// Every query takes an optional <see cref="DoorState"/>; without one, doors are as they were built. A point on a wall or
/// a corner is in free space and sees every free side.
/// </remarks>
/// <example>
/// <code>
/// Scene scene = new SceneBuilder().AddFloor(room).Build();
/// VisibleRegion view = scene.View(new Point2(1, 1));
/// bool clear = scene.Sees(new Point2(1, 1), new Point2(7, 3));
/// </code>
/// </example>
public sealed class Scene
{
    private const string Viewpoint = "The viewpoint";

    private Rooms? rooms;
    private HubGraph? hubs;
    private bool hasTriedHubs;
    private object? preparing;

    internal Scene(SceneMesh mesh, IReadOnlyList<TileMap>? tiles = null) =>
        (Mesh, Shapes, Tiles) = (mesh, Array.AsReadOnly(mesh.Walls.Shapes), tiles ?? []);

    /// <summary>The floors, obstacles and thin walls that it was built from, in the order in which they were added.</summary>
    public IReadOnlyList<SceneShape> Shapes { get; }

    /// <summary>Every edge of every floor and obstacle, and every thin wall, in the order in which they were added.</summary>
    public IReadOnlyList<Wall> Walls => Mesh.Walls;

    /// <summary>The smallest box round all walls.</summary>
    public Box2 Bounds => Mesh.Bounds;

    /// <summary>False for a scene that covers the whole plane.</summary>
    public bool HasFloor => Mesh.HasFloor;

    internal SceneMesh Mesh { get; }

    internal IReadOnlyList<TileMap> Tiles { get; }

    /// <summary>
    /// True for a live scene's, which is soon changed and whose cells are stale. Nothing may be prepared for it.
    /// </summary>
    internal bool IsPassing { get; init; }

    /// <summary>Made for the first path. Threads that race here make equal copies.</summary>
    internal Rooms Rooms
    {
        get
        {
            if (Volatile.Read(ref rooms) is null)
                Volatile.Write(ref rooms, new Rooms(Mesh));
            return rooms!;
        }

        init => rooms = value;
    }

    /// <summary>Made for the first long path, by one thread while others wait. Null where it would not repay its cost.</summary>
    internal HubGraph? Hubs => Volatile.Read(ref hasTriedHubs) ? hubs : PrepareHubs();

    /// <summary>A new state, with each door as it was built.</summary>
    public DoorState CreateDoorState() => new(Mesh.Walls);

    /// <summary>Whether a point is in free space or on its boundary. It never throws.</summary>
    public bool IsFree(Point2 point) => point.IsLegal && Mesh.TryLocate(point, out _);

    /// <summary>Why a Try method refuses a point or a door state, or <see cref="GeometryError.None"/>.</summary>
    public GeometryError Diagnose(Point2 point, DoorState? doors = null) => !point.IsLegal ? GeometryError.IllegalCoordinate
        : !Owns(doors) ? GeometryError.ForeignDoorState
        : Mesh.TryLocate(point, out Place place) ? GeometryError.None
        : Mesh.ErrorAt(place);

    /// <summary>
    /// The point itself if it is free, or else the nearest free point, to within a few roundings and always free.
    /// </summary>
    /// <remarks>It takes time in proportion to the walls within that distance, and allocates nothing once warm.</remarks>
    /// <exception cref="GeometryException">The point is not legal, or the scene has no free space.</exception>
    public Point2 NearestFree(Point2 point)
    {
        Require.Legal(point, "The point");
        return TryNearestFree(point, out Point2 nearest)
            ? nearest
            : throw new GeometryException(
                GeometryError.NoFreeSpace, $"Nothing is free near {point}: the scene has no free space.", point);
    }

    /// <summary>Like <see cref="NearestFree"/>, but returns false where that throws.</summary>
    public bool TryNearestFree(Point2 point, out Point2 nearest)
    {
        nearest = point;
        return point.IsLegal && NearestFreePoint.TryFind(Mesh, point, out nearest);
    }

    /// <summary>All that is seen from a point. It takes time in proportion to what is seen.</summary>
    /// <exception cref="ArgumentException">The viewpoint is not in free space, or a limit is not legal.</exception>
    public VisibleRegion View(Point2 viewpoint, ViewLimits limits = default, DoorState? doors = null)
    {
        VisibleRegion region = new();
        View(viewpoint, region, limits, doors);
        Expansion.DropLargeWorkspace();
        return region;
    }

    /// <summary>Fills a region with all that is seen from a point. It allocates nothing once the region has grown.</summary>
    /// <exception cref="ArgumentException">The viewpoint is not in free space, or a limit is not legal.</exception>
    public void View(Point2 viewpoint, VisibleRegion region, ViewLimits limits = default, DoorState? doors = null)
    {
        if (TryView(viewpoint, Require.NotNull(region, nameof(region)), limits, doors))
            return;

        limits.Check(viewpoint);
        Check(doors);
        Mesh.Locate(viewpoint, Viewpoint);
    }

    /// <summary>
    /// Like <see cref="View(Point2, VisibleRegion, ViewLimits, DoorState?)"/>, but where that throws, this leaves the
    /// region empty and returns false. <see cref="VisibleRegion.Error"/> then says why.
    /// </summary>
    public bool TryView(Point2 viewpoint, VisibleRegion region, ViewLimits limits = default, DoorState? doors = null)
    {
        if (region is null)
            return false;

        using RegionData.FillClaim claim = region.Data.Claim();
        return !limits.Allow(viewpoint) ? region.Data.Refuse(viewpoint, limits.ErrorAt(viewpoint))
            : !Owns(doors) ? region.Data.Refuse(viewpoint, GeometryError.ForeignDoorState)
            : Expansion.TryView(Mesh, viewpoint, limits, doors, region.Data);
    }

    /// <summary>
    /// Takes a view from each of many points on all cores, and measures it. The results keep the points' order.
    /// </summary>
    /// <param name="viewpoints">The points. One that cannot be answered gives an empty region, whose area is 0.</param>
    /// <param name="measure">Runs on several threads at once. Its region is refilled as soon as it returns.</param>
    /// <param name="limits">The range, cone and bounds of every view.</param>
    /// <param name="doors">The doors' state.</param>
    /// <param name="options">Cancellation, and the most threads to use.</param>
    /// <exception cref="ArgumentException">A limit is not legal.</exception>
    /// <exception cref="AggregateException">It holds what <paramref name="measure"/> threw.</exception>
    /// <example>
    /// <code>
    /// double[] areas = scene.ViewEach(cameras, region => region.Area);
    /// </code>
    /// </example>
    public T[] ViewEach<T>(
        IReadOnlyList<Point2> viewpoints,
        Func<VisibleRegion, T> measure,
        ViewLimits limits = default,
        DoorState? doors = null,
        ParallelOptions? options = null)
    {
        limits.Check();
        Check(doors);
        return ViewBatch.Measure(viewpoints, (point, region) => TryView(point, region, limits, doors), measure, options);
    }

    /// <summary>Whether the straight line between two points is clear. A target that is not in free space is not seen.</summary>
    /// <exception cref="ArgumentException">The viewpoint is not in free space, or a coordinate is not legal.</exception>
    public bool Sees(Point2 from, Point2 to, DoorState? doors = null)
    {
        Check(doors);
        Require.Legal(to, "The target");
        return SightLines.Sees(Mesh, from, Mesh.Locate(from, Viewpoint), to, doors);
    }

    /// <summary>Like <see cref="Sees"/>, but returns false where that throws.</summary>
    public bool TrySees(Point2 from, Point2 to, out bool visible, DoorState? doors = null)
    {
        bool canAnswer = TryStart(from, doors, out Place place) && to.IsLegal;
        visible = canAnswer && SightLines.Sees(Mesh, from, place, to, doors);
        return canAnswer;
    }

    /// <summary>
    /// Where the sight line from one point, through another and onwards, is first blocked; null if it never is.
    /// </summary>
    /// <exception cref="ArgumentException">The start is not in free space, or the points are equal or not legal.</exception>
    public RayHit? CastRay(Point2 from, Point2 through, DoorState? doors = null) =>
        CastRayWithin(from, through, double.PositiveInfinity, doors);

    /// <summary>
    /// Where the sight line at a heading, in radians from +x towards +y, is first blocked; null if it never is.
    /// </summary>
    /// <exception cref="ArgumentException">The start is not in free space, or the heading is not finite.</exception>
    public RayHit? CastRay(Point2 from, double heading, DoorState? doors = null) =>
        CastRayWithin(from, heading, double.PositiveInfinity, doors);

    /// <summary>Like <see cref="CastRay(Point2, Point2, DoorState?)"/>, but returns false where that throws.</summary>
    public bool TryCastRay(Point2 from, Point2 through, out RayHit? hit, DoorState? doors = null)
    {
        bool canAnswer = TryStart(from, doors, out Place place) && through.IsLegal && from != through;
        hit = canAnswer ? SightLines.CastThrough(Mesh, from, place, through, doors) : null;
        return canAnswer;
    }

    /// <summary>Like <see cref="CastRay(Point2, double, DoorState?)"/>, but returns false where that throws.</summary>
    public bool TryCastRay(Point2 from, double heading, out RayHit? hit, DoorState? doors = null)
    {
        bool canAnswer = TryStart(from, doors, out Place place) && new ViewLimits { Heading = heading }.Allow(from);
        hit = canAnswer ? SightLines.Cast(Mesh, from, place, Cone.RayAt(from, heading), doors) : null;
        return canAnswer;
    }

    /// <summary>Like <see cref="CastRay(Point2, double, DoorState?)"/>, but null if nothing is hit within a distance.</summary>
    /// <exception cref="ArgumentException">
    /// The start is not in free space, or the heading or the distance is not legal.
    /// </exception>
    public RayHit? CastRayWithin(Point2 from, double heading, double range, DoorState? doors = null)
    {
        Check(doors);
        new ViewLimits { Heading = heading, Range = range }.Check(from);
        return SightLines.Cast(Mesh, from, Mesh.Locate(from, "The ray's start"), Cone.RayAt(from, heading), doors, range);
    }

    /// <summary>Like <see cref="CastRay(Point2, Point2, DoorState?)"/>, but null if nothing is hit within a distance.</summary>
    /// <exception cref="ArgumentException">
    /// The start is not in free space, the points are equal, or an argument is not legal.
    /// </exception>
    public RayHit? CastRayWithin(Point2 from, Point2 through, double range, DoorState? doors = null)
    {
        Check(doors);
        new ViewLimits { Range = range }.Check();
        Require.Direction(from, through);
        return SightLines.CastThrough(Mesh, from, Mesh.Locate(from, "The ray's start"), through, doors, range);
    }

    /// <summary>
    /// The distance to the nearest wall that stops walking: 0 outside free space, and infinity if there is none.
    /// </summary>
    /// <exception cref="ArgumentException">The point is not legal.</exception>
    public double DistanceToWall(Point2 point, DoorState? doors = null)
    {
        Check(doors);
        Require.Legal(point, "The point");
        double distance = 0;
        if (Mesh.TryLocate(point, out Place place))
            BodyPlanner.Current.TryFindWall(new Walkway(Mesh, doors), point, place, out _, out distance);
        return distance;
    }

    /// <summary>The shortest way to walk between two points, at any angle. Check <see cref="Route.Found"/>.</summary>
    /// <remarks>An end that lies on a wall may use either side of it.</remarks>
    /// <exception cref="ArgumentException">An end is not in free space.</exception>
    public Route ShortestPath(Point2 from, Point2 to, DoorState? doors = null)
    {
        Route route = new();
        ShortestPath(from, to, route, doors);
        route.Search = null;
        return route;
    }

    /// <summary>
    /// Does now what the first long path would, at the cost of up to five builds. It holds for every door state.
    /// </summary>
    /// <remarks>Call it while a level loads, on any thread. It changes no answer.</remarks>
    public void PreparePaths() => _ = (Rooms, Hubs);

    /// <summary>Fills a route with the shortest path, if there is one. It allocates nothing once warm.</summary>
    /// <remarks>A scene's first long path prepares it for the rest: see <see cref="PreparePaths"/>.</remarks>
    /// <exception cref="ArgumentException">An end is not in free space.</exception>
    public void ShortestPath(Point2 from, Point2 to, Route route, DoorState? doors = null)
    {
        if (TryShortestPath(from, to, Require.NotNull(route, nameof(route)), doors))
            return;

        Check(doors);
        Mesh.Locate(from, "The path's start");
        Mesh.Locate(to, "The path's goal");
    }

    /// <summary>Fills a route and returns whether there is a path. It never throws: no path leads to or from a solid.</summary>
    public bool TryShortestPath(Point2 from, Point2 to, Route route, DoorState? doors = null)
    {
        if (route is null)
            return false;

        route.Clear();
        if (TryStart(from, doors, out Place start) && TryStart(to, doors, out Place goal))
            (route.Search ??= new PathPlanner()).Run(this, doors, new PathEnd(from, start), new PathEnd(to, goal), route);
        return route.Found;
    }

    /// <summary>The closed face round a point: all that can be walked to from it, with loose walls as cut lines.</summary>
    /// <exception cref="GeometryException">The point is not in free space, is between two faces, or is not walled in.</exception>
    public Polygon2 FaceAt(Point2 point, DoorState? doors = null)
    {
        Check(doors);
        return FaceTracer.Trace(Mesh, point, Mesh.Locate(point, "The point"), doors);
    }

    /// <summary>Throws unless the state is null or this scene's.</summary>
    internal void Check(DoorState? doors)
    {
        if (!Owns(doors))
            throw new ArgumentException("The door state belongs to another scene; make one with this scene's CreateDoorState.");
    }

    /// <summary>Whether the state is null or this scene's.</summary>
    internal bool Owns(DoorState? doors) => doors is null || doors.Walls == Mesh.Walls;

    private HubGraph? PrepareHubs() =>
        LazyInitializer.EnsureInitialized(ref hubs, ref hasTriedHubs, ref preparing, () => HubGraph.TryBuild(Mesh));

    private bool TryStart(Point2 from, DoorState? doors, out Place place)
    {
        place = default;
        return from.IsLegal && Owns(doors) && Mesh.TryLocate(from, out place);
    }
}

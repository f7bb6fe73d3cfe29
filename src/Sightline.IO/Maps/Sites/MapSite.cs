using Sightline.IO.Maps;

namespace Sightline.IO;

/// <summary>A map set up for questions: its scene, its doors, the part that is floor, and what a typed point means.</summary>
/// <remarks>
/// A scene is exact, so a point typed onto a wall falls a hair to one side of it or the other. <see cref="Settle"/> puts it
/// where it was meant. All points here are planar. A site never changes, and threads may share it.
/// </remarks>
/// <example>
/// <code>
/// MapSite site = new MapSite(Map.Load("office.dxf")).WithInside(new Point2(14, 8));
/// VisibleRegion view = site.Scene.View(site.Settle(new Point2(0, 4)).Point, site.Limit(default), site.Doors);
/// </code>
/// </example>
public sealed class MapSite
{
    // A heading this near to a wall's own runs along it, and chooses neither side.
    private const double AlongWall = 1e-9;

    private readonly MapGeometry geometry;
    private readonly Lazy<Scene> scene;
    private readonly Lazy<WallIndex> index;
    private readonly Lazy<WalkableArea> floor, reached;
    private readonly double rounding;

    /// <summary>Takes a map as it was read. Nothing is built until it is needed.</summary>
    public MapSite(Map map)
        : this(map ?? throw new ArgumentNullException(nameof(map)), map.Geometry, null, null, null, null)
    {
    }

    private MapSite(Map map, MapGeometry geometry, MapSite? shared, DoorState? doors, Point2? inside, Box2? bounds)
    {
        (Map, this.geometry, Doors, Inside, Bounds) = (map, geometry, doors, inside, bounds);
        scene = shared?.scene ?? new(() => geometry.ToScene());
        index = shared?.index ?? new(() => new WallIndex(geometry, map.Coordinates));
        floor = new(() => new WalkableArea(Scene, Inside, Doors, Bounds ?? Map.Frame));
        reached = (bounds ?? map.Frame) is null ? floor : new(() => new WalkableArea(Scene, Inside, Doors));
        rounding = Math.Max(Snapping.RoundingWidth(map.Bounds), map.Coordinates.IsLonLat ? TangentPlane.Rounding : 0);
    }

    /// <summary>The map.</summary>
    public Map Map { get; }

    /// <summary>The map's scene, built on first use.</summary>
    public Scene Scene => scene.Value;

    /// <summary>The doors' state, or null while they are as the file has them.</summary>
    public DoorState? Doors { get; }

    /// <summary>The point from which the floor can be walked to, if one was given.</summary>
    public Point2? Inside { get; }

    /// <summary>The box that views, paths and the floor keep to, if one was given.</summary>
    public Box2? Bounds { get; }

    /// <summary>All free space, or as much as can be walked to from <see cref="Inside"/>, within the bounds.</summary>
    /// <exception cref="ArgumentException">The inside point is not free, or is between two rooms.</exception>
    public WalkableArea Floor => floor.Value;

    // A snap of zero moves nothing, so only a point that is exactly on a wall is on it.
    internal double Reach => Map.Snap == 0 ? 0 : rounding;

    /// <summary>The same site with its doors in a state of its <see cref="Scene"/>, which must not change afterwards.</summary>
    public MapSite WithDoors(DoorState? doors) => new(Map, geometry, this, doors, Inside, Bounds);

    /// <summary>The same site, with only what can be walked to from a point as its floor.</summary>
    public MapSite WithInside(Point2? inside) =>
        new(Map, geometry, this, Doors, inside is { } point ? WithInside(null).Settle(point).Point : null, Bounds);

    /// <summary>The same site, kept to a box.</summary>
    public MapSite WithBounds(Box2? bounds) => new(Map, geometry, this, Doors, Inside, bounds);

    /// <summary>The same site after some edits, with a map and a scene of its own. Doors stay as they are now.</summary>
    /// <param name="isRemoved">Whether all that has an id is taken away.</param>
    /// <param name="obstacles">Solids to add after that, in the plane.</param>
    /// <param name="walls">Thin walls to add.</param>
    public MapSite WithEdits(Func<string, bool> isRemoved, IEnumerable<MapPolygon> obstacles, IEnumerable<Wall> walls)
    {
        ArgumentNullException.ThrowIfNull(isRemoved);
        MapGeometry edited = CopyGeometry();
        edited.Floors.RemoveAll(floor => floor.Id is { } id && isRemoved(id));
        edited.Obstacles.RemoveAll(obstacle => obstacle.Id is { } id && isRemoved(id));
        edited.Walls.RemoveAll(wall => wall.Id is { } id && isRemoved(id));
        edited.Obstacles.AddRange(obstacles);
        edited.Walls.AddRange(walls);
        return new MapSite(Map.With(edited), edited, null, null, Inside, Bounds);
    }

    /// <summary>Some limits with this site's bounds, or for a view with no range those of <see cref="Map.Frame"/>.</summary>
    public ViewLimits Limit(ViewLimits limits) =>
        limits with { Bounds = limits.Bounds ?? Bounds ?? (limits.Range is null ? Map.Frame : null) };

    /// <summary>The same site with all beyond its bounds or its map's frame solid, so that paths keep within them.</summary>
    /// <remarks>It has a scene of its own, so keep it, and use its own <see cref="Doors"/>.</remarks>
    public MapSite ForWalking()
    {
        if ((Bounds ?? Map.Frame) is not { } box)
            return this;
        Box2 all = box.Union(Map.Bounds);
        MapGeometry walled = CopyGeometry();
        walled.Obstacles.Add(new MapPolygon(new Polygon2(Corners(all, all.Width + all.Height), Corners(box, 0)), null));
        return new MapSite(Map, walled, null, null, Inside, Bounds);

        static Point2[] Corners(Box2 box, double by) =>
        [
            new(box.Min.X - by, box.Min.Y - by), new(box.Max.X + by, box.Min.Y - by),
            new(box.Max.X + by, box.Max.Y + by), new(box.Min.X - by, box.Max.Y + by),
        ];
    }

    /// <summary>The same site with its walls led through those points that are <see cref="PointFit.BetweenSides"/>.</summary>
    /// <remarks>
    /// If there are any it has a scene of its own, so give many points at once, and use its own <see cref="Doors"/>.
    /// </remarks>
    public MapSite Through(params ReadOnlySpan<SettledPoint> points) => Through(points, areViewers: false);

    /// <summary>Like <see cref="Through(ReadOnlySpan{SettledPoint})"/>, ahead of <see cref="ToViewer"/>.</summary>
    public MapSite ForViewers(params ReadOnlySpan<SettledPoint> points) => Through(points, areViewers: true);

    /// <summary>A viewer at a settled point. Where doubles allow it stands on its very wall, and so misses no sliver.</summary>
    public Viewer ToViewer(SettledPoint point, ViewLimits limits = default) =>
        point.Mount is (Point2 foot, Point2 side) && new WallSides(index.Value, foot, rounding).IsExact && Scene.IsFree(foot)
            ? new Viewer(foot, limits) { Side = side }
            : new Viewer(point.Point, limits);

    /// <summary>
    /// Puts a typed point on the wall that it is within a rounding of, or moves it out of a solid within the snap.
    /// </summary>
    /// <param name="point">The point, in the plane.</param>
    /// <param name="heading">The way that it faces, in radians. On a wall, it then looks from that side only.</param>
    public SettledPoint Settle(Point2 point, double? heading = null) =>
        Inside is null && Map.Snap is null or 0 && index.Value.IsKnownClear(point, Reach)
            ? new SettledPoint(point, PointFit.Clear)
            : SettleBySearch(point, heading);

    /// <summary>The cells of a grid on the <see cref="Floor"/>, less those within a rounding of a wall.</summary>
    /// <exception cref="ArgumentException">The step is not positive, or is too fine.</exception>
    public IEnumerable<Point2> Cells(double step) => Floor.Cells(step).Where(cell => !IsOnWall(cell));

    /// <summary>Whether a point is within a rounding of a wall. An open door, or the seam of two floors, is none.</summary>
    public bool IsOnWall(Point2 point)
    {
        if (!point.IsLegal || index.Value.WallAt(point, Reach) is not (>= 0 and int wall))
            return false;
        Point2 foot = index.Value.Segments[wall].Nearest(point);
        List<WallSide> sides = new WallSides(index.Value, foot, rounding).Sides;
        bool isGlass = index.Value.Near(foot, rounding)
            .Any(near => !geometry.IsPlain(near) && geometry.Walls[near].Kind is WallKind.Window or WallKind.OneWay);
        return isGlass || sides.Count < 2 || sides.Where((side, i) =>
            !(Scene.TrySees(side.Probe, sides[(i + 1) % sides.Count].Probe, out bool visible, Doors) && visible)).Any();
    }

    /// <summary>Whether a region is on average a rounding wide, like what a camera misses of its slanted wall.</summary>
    public bool IsSliver(Region2 region)
    {
        ArgumentNullException.ThrowIfNull(region);
        double length = region.IsEmpty ? 0 : region.Bounds.Min.DistanceTo(region.Bounds.Max), width = ReachAlong(length);

        // The first test spares most regions the tracing of their sides.
        return region.Area <= length * width && 2 * region.Area <= region.Perimeter * width;
    }

    // How far a line may lie from a wall that it is meant to run along.
    internal double ReachAlong(double length) => Reach == 0 ? 0 : Reach + index.Value.Bow(length);

    private MapSite Through(ReadOnlySpan<SettledPoint> points, bool areViewers)
    {
        bool mustBend = false;
        foreach (SettledPoint point in points)
            mustBend |= point.Fit == PointFit.BetweenSides;
        if (!mustBend)
            return this;

        // A wall that is bent for one point would leave the others that are on it, or pass them by on the wrong side.
        List<Point2> corners = [];
        foreach (SettledPoint point in points)
        {
            if (point.Mount is (Point2 foot, var side) && (side is null || areViewers))
                corners.Add(foot);
            else if (point.Fit == PointFit.BetweenSides)
                corners.Add(point.Point);
        }

        MapGeometry bent = CopyGeometry();
        Joining.Walls(bent, corners, CancellationToken.None);
        return new MapSite(Map, bent, null, null, Inside, Bounds);
    }

    // The floor is tested without the bounds, which are no wall.
    private bool IsFloor(Point2 point) => Inside is null ? Scene.IsFree(point) : reached.Value.Contains(point);

    private SettledPoint SettleBySearch(Point2 point, double? heading)
    {
        if (!point.IsLegal)
            return new SettledPoint(point, PointFit.Clear);
        if (index.Value.WallAt(point, Reach) is >= 0 and int wall && OnWall(point, wall, heading) is { } settled)
            return settled;
        if ((Inside is null && Map.Snap is null or 0) || IsFloor(point))
            return new SettledPoint(point, PointFit.Clear);

        double snap = Map.Snap ?? 0;
        foreach (int near in index.Value.Near(point, snap))
        {
            if (OnWall(point, near, heading) is { } moved)
                return moved with { Fit = PointFit.MovedOut };
        }

        // The way out of solids that overlap may be where their edges cross.
        return Inside is null && Scene.TryNearestFree(point, out Point2 free) && free.DistanceTo(point) <= snap
            ? new SettledPoint(free, PointFit.MovedOut)
            : new SettledPoint(point, Scene.IsFree(point) ? PointFit.OffFloor : PointFit.Clear);
    }

    private SettledPoint? OnWall(Point2 point, int wall, double? heading)
    {
        var here = new WallSides(index.Value, index.Value.Segments[wall].Nearest(point), rounding);
        Point2 centre = Reach == 0 ? point : here.Centre;
        List<WallSide> free = here.Sides.FindAll(side => Scene.IsFree(side.Probe));
        List<WallSide> meant = free.FindAll(side => IsFloor(side.Probe));
        if (meant.Count == 0)
            return null;
        if (heading is { } way && double.IsFinite(way))
        {
            double least = meant.Min(side => side.Miss(way));
            meant.RemoveAll(side => side.Miss(way) > least + AlongWall);
        }

        if (meant.Count == free.Count && (here.IsExact || Reach == 0) && Scene.IsFree(centre))
            return new SettledPoint(centre, PointFit.OnWall) { Mount = (centre, null) };
        if (meant.Count == free.Count && meant.Count > 1)
            return new SettledPoint(centre, PointFit.BetweenSides);
        Point2 given = point.DistanceTo(centre) <= rounding ? point : centre;
        WallSide widest = meant.MaxBy(side => side.Width);
        return new SettledPoint(here.Enter(widest, given, IsFloor), PointFit.OnWall) { Mount = (centre, widest.Probe) };
    }

    // The copy has its doors built in as they stand now.
    private MapGeometry CopyGeometry()
    {
        MapGeometry copy = new();
        copy.Floors.AddRange(geometry.Floors);
        copy.Obstacles.AddRange(geometry.Obstacles);
        int first = Doors is null ? 0 : Scene.Walls.Count - geometry.Walls.Count;
        copy.Walls.AddRange(geometry.Walls.Select((wall, i) =>
            wall.Kind == WallKind.Door && Doors is not null ? wall with { IsOpen = Doors.IsOpen(first + i) } : wall));
        return copy;
    }
}

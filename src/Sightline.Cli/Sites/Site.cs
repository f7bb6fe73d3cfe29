namespace Sightline.Cli.Sites;

/// <summary>A map as the map options set it up. Commands work in its plane; users speak in the file's coordinates.</summary>
internal sealed class Site
{
    private readonly Lazy<Polygon2?> polygon;
    private MapSite? walking;
    private volatile Room? lastRoom;

    /// <param name="map">The map.</param>
    /// <param name="corners">From <c>--bounds</c>, as typed.</param>
    /// <param name="tolerance">From <c>--tolerance</c>.</param>
    /// <param name="inside">From <c>--inside</c>, as typed.</param>
    public Site(Map map, Segment2? corners = null, double? tolerance = null, Point2? inside = null)
    {
        (Map, Tolerance, polygon, Layout) = (map, tolerance, new(map.AsPolygon), new MapSite(map));
        if (corners is { } typed)
            Layout = Layout.WithBounds(Box2.Around([ToPlane(typed.Start), ToPlane(typed.End)]));
        if (inside is { } point)
            Layout = Layout.WithInside(ToPlane(point));
    }

    public Map Map { get; }

    /// <summary>
    /// The map with its doors, bounds and <c>--inside</c>: it gives the floor, a grid's cells and a view's limits.
    /// </summary>
    public MapSite Layout { get; private set; }

    /// <summary>The same, closed in by its bounds, for paths.</summary>
    public MapSite Walking => LazyInitializer.EnsureInitialized(ref walking, Layout.ForWalking);

    /// <summary>The typed points that were moved out of solids.</summary>
    public PointMoves Moves { get; } = new();

    /// <summary>Built on first use.</summary>
    public Scene Scene => Layout.Scene;

    /// <summary>The whole map as a valid polygon, or null if it is more than a floor and its holes.</summary>
    public Polygon2? Polygon => polygon.Value;

    /// <summary>Null while the doors are as the file has them.</summary>
    public DoorState? Doors => Layout.Doors;

    /// <summary>From <c>--bounds</c>, in the plane.</summary>
    public Box2? Bounds => Layout.Bounds;

    /// <summary>From <c>--tolerance</c>.</summary>
    public double? Tolerance { get; }

    /// <summary>The same map and scene, with the doors set another way.</summary>
    public Site With(DoorState doors)
    {
        var copy = (Site)MemberwiseClone();
        (copy.Layout, copy.lastRoom, copy.walking) = (Layout.WithDoors(doors), null, null);
        return copy;
    }

    /// <summary>The same map and scene, with another inside point and other bounds, both in the plane.</summary>
    public Site With(Point2? inside, Box2? bounds)
    {
        var copy = (Site)MemberwiseClone();
        (copy.Layout, copy.walking) = (Layout.WithBounds(bounds).WithInside(inside), null);
        return copy;
    }

    /// <summary>Takes a point that the user gave into the plane.</summary>
    public Point2 ToPlane(Point2 typed)
    {
        try
        {
            return Map.Coordinates.ToPlane(typed);
        }
        catch (GeometryException error)
        {
            // Its places are in degrees already, so Explain must leave them alone.
            throw new ArgumentException(error.Message);
        }
    }

    /// <inheritdoc cref="ToPlane(Point2)"/>
    public Segment2 ToPlane(Segment2 typed) => new(ToPlane(typed.Start), ToPlane(typed.End));

    /// <summary>Puts a point of the plane on the wall, and the side of it, that the user meant.</summary>
    /// <param name="planar">The point.</param>
    /// <param name="heading">The way that it faces, in radians, if the user gave one.</param>
    public SettledPoint Settle(Point2 planar, double? heading = null)
    {
        SettledPoint settled = Layout.Settle(planar, heading);
        if (settled.Fit == PointFit.MovedOut)
            Moves.Add(planar, settled.Point);
        return settled;
    }

    /// <summary>
    /// Like <see cref="Settle"/>, for a place where someone stands: it must be on the floor of <c>--inside</c>.
    /// </summary>
    public SettledPoint Stand(Point2 planar, double? heading = null) =>
        Settle(planar, heading) is { Fit: not PointFit.OffFloor } settled
            ? settled
            : throw new ArgumentException($"The point ({this.Place(planar)}) {this.OffFloor}.");

    /// <summary>A typed segment in the plane, with both ends settled.</summary>
    public Segment2 Stand(Segment2 planar) => new(Stand(planar.Start).Point, Stand(planar.End).Point);

    public Point2 ToFile(Point2 planar) => Map.Coordinates.ToFile(planar);

    /// <summary>
    /// The map as one valid polygon: itself if it is one, with its edges as numbered, or else the face round a point.
    /// </summary>
    /// <param name="inside">A point of the plane, from <c>--from</c> or <c>--inside</c>.</param>
    public Polygon2 OnePolygon(Point2? inside) => Polygon ?? (inside is { } point
        ? RoomAt(point).Face
        : throw new UsageException(
            $"This needs one polygon, and {this.FileName} has {this.Contents()}. Pick a room with --inside X,Y" +
            (Map is { Floors.Count: 0, Obstacles.Count: > 0 } ? ", or look inside polygons with --polygons floor." : ".")));

    /// <summary>The room round a point. The last is kept, since the viewer's pointer mostly stays in one.</summary>
    public Room RoomAt(Point2 point) =>
        lastRoom is { } last && last.Holds(point) ? last : lastRoom = new Room(Scene, Doors, point);
}

namespace Sightline.Cli.Sites;

/// <summary>A map as the map options set it up. Commands work in its plane; users speak in the file's coordinates.</summary>
internal sealed class Site
{
    private readonly Lazy<Scene> scene;
    private readonly Lazy<Polygon2?> polygon;
    private volatile Room? lastRoom;

    /// <param name="map">The map.</param>
    /// <param name="corners">From <c>--bounds</c>, as typed.</param>
    /// <param name="tolerance">From <c>--tolerance</c>.</param>
    public Site(Map map, Segment2? corners = null, double? tolerance = null)
    {
        (Map, Tolerance) = (map, tolerance);
        (scene, polygon) = (new(map.ToScene), new(map.AsPolygon));
        if (corners is { } typed)
            Bounds = Box2.Around([ToPlane(typed.Start), ToPlane(typed.End)]);
    }

    public Map Map { get; }

    /// <summary>Built on first use.</summary>
    public Scene Scene => scene.Value;

    /// <summary>The whole map as a valid polygon, or null if it is more than a floor and its holes.</summary>
    public Polygon2? Polygon => polygon.Value;

    /// <summary>Null while the doors are as the file has them.</summary>
    public DoorState? Doors { get; private set; }

    /// <summary>From <c>--bounds</c>, in the plane.</summary>
    public Box2? Bounds { get; }

    /// <summary>From <c>--tolerance</c>.</summary>
    public double? Tolerance { get; }

    /// <summary>The same map and scene, with the doors set another way.</summary>
    public Site With(DoorState doors)
    {
        var copy = (Site)MemberwiseClone();
        (copy.Doors, copy.lastRoom) = (doors, null);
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
    public Room RoomAt(Point2 point) => lastRoom is { } last && last.Holds(point) ? last : lastRoom = new Room(Scene, Doors, point);
}

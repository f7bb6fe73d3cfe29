namespace Sightline.Cli.Serving;

/// <summary>A map, with the work on it that need not be done again each time the pointer moves.</summary>
internal sealed class ServedMap
{
    private readonly Lazy<Polygon2?> whole;
    private readonly Latest<Site> doorsSet = new();
    private volatile Room? room;

    public ServedMap(Site site)
    {
        Site = site.With(site.Doors ?? site.Scene.CreateDoorState());
        whole = new Lazy<Polygon2?>(Site.Map.AsPolygon);
    }

    /// <summary>With its doors as they start.</summary>
    public Site Site { get; }

    public Latest<Timed<PolygonKernel>> Kernel { get; } = new();

    public Latest<Timed<CircularView>> Diagram { get; } = new();

    public Latest<Answer> Heat { get; } = new();

    /// <summary>The site with some doors the other way. It is the same object for as long as they are the same doors.</summary>
    public Site Toggled(int[] walls) => walls.Length == 0 ? Site : doorsSet.For(string.Join(',', walls), () =>
    {
        DoorState doors = Site.Scene.CreateDoorState(), first = Site.Doors!;
        foreach ((int index, _) in Site.Scene.Walls.Index().Where(wall => wall.Item.Kind == WallKind.Door))
            doors.Set(index, first.IsOpen(index));
        foreach (int wall in walls)
            doors.Set(wall, !first.IsOpen(wall));
        return Site.With(doors);
    });

    /// <summary>What <see cref="Site.OnePolygon"/> gives, kept until the point leaves it or a door moves.</summary>
    public Polygon2 PolygonAt(Point2 point, Site site)
    {
        if (whole.Value is { } polygon)
            return polygon;
        if (!site.Scene.IsFree(point))
            throw new ArgumentException("This mode needs a room, and this point is inside a solid or off the floor.");

        if (room is not { } known || known.Site != site || !known.Area.Contains(point))
        {
            WalkableArea area = new(site.Scene, point, site.Doors);
            room = known = new Room(site, area, area.IsEnclosed ? site.Scene.FaceAt(point, site.Doors) : null);
        }

        return known.Face ?? throw new ArgumentException("This mode needs a closed room, and no walls close round this point.");
    }

    private sealed record Room(Site Site, WalkableArea Area, Polygon2? Face);
}

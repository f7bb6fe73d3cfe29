namespace Sightline.Cli.Sites;

/// <summary>What the commands' pictures start from.</summary>
internal static class SitePictures
{
    /// <summary>A picture whose first panel shows the map, with its doors as they are now.</summary>
    public static MapPicture Draw(this Site site, string title)
    {
        MapPicture picture = new() { Title = title };
        site.DrawIn(picture);
        return picture;
    }

    /// <summary>Adds such a panel to a picture.</summary>
    public static PicturePanel DrawIn(this Site site, MapPicture picture) =>
        picture.AddMap(site.Map, site.Doors is { } doors ? [.. WallsNow(site, doors)] : null);

    public static string Caption(this Site site, double area) =>
        $"{site.FileName} · area {Readable.Number(area)} {site.AreaUnit}".TrimEnd();

    /// <summary>A picture of the map. If the polygon is only one room of it, that room is tinted.</summary>
    public static MapPicture DrawRoom(this Site site, string title, Polygon2 room)
    {
        MapPicture picture = site.Draw(title);
        if (site.Map is { Floors.Count: 1, Walls.Count: 0, Obstacles.Count: 0 })
            return picture;

        MarkStyle tint = new(PictureTheme.Pink.Faded(0.2));
        picture.Panel.Polygons([room], tint);
        picture.Panel.ZoomTo(room.Bounds);
        return picture.Key("the room", tint);
    }

    /// <summary>Shows a point or a segment, and lights up what it sees.</summary>
    public static MapPicture DrawSource(this MapPicture picture, WeakVisibleRegion view)
    {
        picture.Panel.Polygons([view.ToPolygon()], PictureTheme.Seen);
        picture.Key("seen", PictureTheme.Seen);
        (Point2 start, Point2 end) = view.Source;
        picture.Panel.Line(start, end, PictureTheme.Route with { Width = 4 });
        picture.Panel.Dot(start, PictureTheme.Viewpoint);
        picture.Panel.Dot(end, PictureTheme.Viewpoint);
        return start == end
            ? picture.Key("viewpoint", PictureTheme.Viewpoint, LegendSwatch.Dot) : picture.Key("looked from", PictureTheme.Route);
    }

    private static IEnumerable<Wall> WallsNow(Site site, DoorState doors) => site.Map.Walls
        .Where(wall => wall.Kind != WallKind.Door)
        .Concat(site.Scene.Walls.Index()
            .Where(wall => wall.Item.Kind == WallKind.Door)
            .Select(door => door.Item with { IsOpen = doors.IsOpen(door.Index) }));
}

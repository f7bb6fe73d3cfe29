namespace Sightline.Cli.Commands;

/// <summary>What the commands on one simple polygon share.</summary>
internal static class PolygonJobs
{
    /// <summary>The map's polygon, checked: the map itself, or else the room round <c>--inside</c> or the source's middle.</summary>
    /// <param name="job">The run.</param>
    /// <param name="source">Where the user looks from, in the plane.</param>
    public static Polygon2 OnePolygon(this Job job, Segment2? source = null) => job.Site.OnePolygon(
        job.Call.Point(Flag.Inside) is { } inside ? job.Site.ToPlane(inside)
        : source is var (start, end) ? new Point2((start.X + end.X) / 2, (start.Y + end.Y) / 2)
        : null);

    public static string Place(this Site site, Segment2 source) =>
        source.Start == source.End ? $"({site.Place(source.Start)})" : $"({site.Place(source.Start)}) to ({site.Place(source.End)})";

    public static string Caption(this Site site, double area) =>
        $"{site.FileName} · area {Readable.Number(area)} {site.AreaUnit}".TrimEnd();

    /// <summary>A picture of the map. If the polygon is only one room of it, that room is tinted.</summary>
    public static Picture DrawRoom(this Site site, string title, Polygon2 room)
    {
        Picture picture = site.Draw(title);
        if (site.Map is { Floors.Count: 1, Walls.Count: 0, Obstacles.Count: 0 })
            return picture;

        Style tint = new(Theme.Pink.Faded(0.2));
        picture.Panel.Polygons([room], tint);
        picture.Panel.ZoomTo(room.Bounds);
        return picture.Key("the room", tint);
    }

    /// <summary>Shows a point or a segment, and lights up what it sees.</summary>
    public static Picture DrawSource(this Picture picture, WeakVisibleRegion view)
    {
        picture.Panel.Polygons([view.ToPolygon()], Theme.Seen);
        picture.Key("seen", Theme.Seen);
        (Point2 start, Point2 end) = view.Source;
        picture.Panel.Line(start, end, Theme.Route with { Width = 4 });
        picture.Panel.Dot(start, Theme.Viewpoint);
        picture.Panel.Dot(end, Theme.Viewpoint);
        return start == end ? picture.Key("viewpoint", Theme.Viewpoint, Swatch.Dot) : picture.Key("looked from", Theme.Route);
    }
}

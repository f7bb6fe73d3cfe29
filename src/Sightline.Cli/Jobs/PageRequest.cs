namespace Sightline.Cli.Jobs;

/// <summary>
/// One request of the viewer's page. Its query is read as flags of the same names are; its points are in the plane.
/// </summary>
/// <param name="site">The map, with its doors as the page has them.</param>
/// <param name="query">The query.</param>
/// <param name="kept">Outlives the request.</param>
internal sealed class PageRequest(Site site, Call query, Latest<object> kept)
{
    private static readonly Flag Pointer = new("--at", "X,Y", "Where the pointer is.");

    public Site Site => site;

    public Call Query => query;

    public bool HasPointer => query.Has(Pointer);

    public Point2 At => query.Point(query.OneOf(Pointer))!.Value;

    public Point2 From => query.Point(query.OneOf(Flag.From))!.Value;

    /// <summary>A call with those of these flags, each a number, that the query has.</summary>
    public Call Repeat(params Flag[] numbers) =>
        numbers.Where(query.Has).Aggregate(new Call(null), (call, flag) => call.With(flag, query.Number(flag)!.Value));

    /// <summary>A call whose flag names a point of the plane.</summary>
    public Call Naming(Flag flag, Point2 point) => new Call(null).With(flag, site.ToFile(point));

    /// <summary>Does slow work again only when its key, the map or its doors have changed.</summary>
    public T Keep<T>(object key, Func<T> work)
        where T : class => (T)kept.For((site, typeof(T), key), work);

    /// <summary>The map's polygon, or the room round a point, for the papers that allow no holes.</summary>
    public Polygon2 SimplePolygonAt(Point2 point)
    {
        if (site.Polygon is null && !site.Scene.IsFree(point))
            throw new ArgumentException("This mode needs a room, and this point is inside a solid or off the floor.");
        if (site.Polygon is null && !site.RoomAt(point).Area.IsEnclosed)
            throw new ArgumentException("This mode needs a closed room, and no walls close round this point.");

        Polygon2 polygon = site.OnePolygon(point);
        return polygon.HoleCount == 0 ? polygon : throw new ArgumentException(
            $"This mode needs a polygon without holes, and this one has {Readable.Count(polygon.HoleCount, "hole")}. " +
            "The View mode takes any map; or try a room with nothing standing in it, or a sample such as cave.wkt.");
    }
}

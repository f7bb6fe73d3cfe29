namespace Sightline.Cli.Jobs;

/// <summary>
/// One request of the viewer's page. Its query is read as flags of the same names are; its points are in the plane.
/// </summary>
/// <param name="Site">The map, set up as the page has it.</param>
/// <param name="Query">The query.</param>
/// <param name="Kept">Outlives the request.</param>
internal sealed record PageRequest(Site Site, Call Query, Latest<object> Kept)
{
    private static readonly Flag Pointer = new("--at", "X,Y", "Where the pointer is.");

    /// <summary>The map and the map options that give the site on the command line.</summary>
    public required Call MapCall { get; init; }

    /// <summary>The page's cameras as it sent them, or empty. Commands read them as <see cref="CameraFile.Name"/>.</summary>
    public required string Cameras { get; init; }

    /// <summary>Signalled when the page no longer waits.</summary>
    public required CancellationToken Cancellation { get; init; }

    /// <summary>For <see cref="IBackdropMode.Follow"/>: gives the answer that stays behind the pointer.</summary>
    public Func<PageOverlay>? Backdrop { get; init; }

    public bool HasCameras => Cameras.Any(letter => letter is not ('[' or ']') && !char.IsWhiteSpace(letter));

    public bool HasPointer => Query.Has(Pointer);

    public Point2 At => Query.Point(Query.OneOf(Pointer))!.Value;

    public Point2 From => Query.Point(Query.OneOf(Flag.From))!.Value;

    /// <summary>Checks a point that no command will.</summary>
    public static Point2 Legal(Point2 point) =>
        Math.Abs(point.X) <= Point2.MaxCoordinate && Math.Abs(point.Y) <= Point2.MaxCoordinate
            ? point
            : throw new ArgumentException($"The point ({Readable.Point(point)}) is not on the map.");

    /// <summary>A call with those of these flags, each a number, that the query has.</summary>
    public Call Repeat(params Flag[] numbers) =>
        numbers.Where(Query.Has).Aggregate(new Call(null), (call, flag) => call.With(flag, Query.Number(flag)!.Value));

    /// <summary>A call whose flag names a point of the plane.</summary>
    public Call Naming(Flag flag, Point2 point) => new Call(null).With(flag, Site.ToFile(point));

    /// <summary>A line of the query, as it would be typed.</summary>
    public string Line(Flag flag, int mostPoints) => Query.Line(flag) is { } points && points.Length <= mostPoints
        ? string.Join(':', points.Select(point => Call.TextOf(Site.ToFile(point))))
        : throw new UsageException($"{flag.Name} must be X,Y:X,Y, with 2 to {mostPoints} points in the viewer.");

    public PageRequest WithoutPointer() => this with { Query = Query.Without(Pointer) };

    /// <summary>Does slow work again only when its key, the map or its doors have changed.</summary>
    public T Keep<T>(object key, Func<T> work)
        where T : class => (T)Kept.For((Site, typeof(T), key), work);

    /// <summary>The map's polygon, or the room round a point, for the papers that allow no holes.</summary>
    public Polygon2 SimplePolygonAt(Point2 point)
    {
        if (Site.Polygon is null && !Site.Scene.IsFree(point))
            throw new ArgumentException("This mode needs a room, and this point is inside a solid or off the floor.");
        if (Site.Polygon is null && !Site.RoomAt(point).Area.IsEnclosed)
            throw new ArgumentException("This mode needs a closed room, and no walls close round this point.");

        Polygon2 polygon = Site.OnePolygon(point);
        return polygon.HoleCount == 0 ? polygon : throw new ArgumentException(
            $"This mode needs a polygon without holes, and this one has {Readable.Count(polygon.HoleCount, "hole")}. " +
            "The View mode takes any map; or try a room with nothing standing in it, or a sample such as cave.wkt.");
    }
}

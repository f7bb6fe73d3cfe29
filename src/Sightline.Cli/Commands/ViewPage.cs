namespace Sightline.Cli.Commands;

/// <summary>Turns the viewer's requests into calls of <c>view</c>: from a point, along a route, or of an object.</summary>
internal static class ViewPage
{
    private const int MostRoutePoints = 200, MostCorners = 16;

    private static readonly Flag Pick = new("--of", "X,Y", "A point in or near the object.");

    public static bool NeedsPointer(PageRequest request) => !request.Query.Has(RouteInput.Along) && !request.Query.Has(Pick);

    public static Call CallFor(PageRequest request)
    {
        (Call query, Site site) = (request.Query, request.Site);
        if (query.Has(RouteInput.Along))
            return request.Repeat(Flag.Range).With(RouteInput.Along, request.Line(RouteInput.Along, MostRoutePoints));
        if (query.Point(Pick) is { } point)
        {
            Call call = request.Repeat(Flag.Range).With(ViewOf.Of, NameOfObjectAt(PageRequest.Legal(point), site));
            return query.Has(ViewOf.Whole) ? call.With(ViewOf.Whole) : call;
        }

        return request.Repeat(Flag.Range, Flag.Heading, Flag.FieldOfView).With(Flag.From, site.ToFile(request.At))
            .WithAny(AddedSolids.Solid, query.Has(AddedSolids.Solid) ? [request.Line(AddedSolids.Solid, MostCorners)] : []);
    }

    /// <summary>What the page shows of the region of a route or of an object.</summary>
    public static void Show(PageOverlay overlay, IEnumerable<Polygon2> polygons, double area, double perimeter, Site site) =>
        overlay.Fill("region", polygons).Say("area", area, site.AreaUnit).Say("perimeter", perimeter, site.LengthUnit);

    // The smallest building round a point, or else the nearest wall: by its id, or with none by the point or the ends.
    private static string NameOfObjectAt(Point2 point, Site site)
    {
        Map map = site.Map;
        IEnumerable<(Point2[] Ring, string? Id)> buildings = map.Obstacles.Where(solid => solid.Shape.Bounds.Contains(point))
            .Select(solid => (solid.Shape.Outer.ToArray(), solid.Id))
            .Concat(
                map.Floors.SelectMany(floor => PicturePanel.RingsOf(floor.Shape).Skip(1), (_, hole) => (hole, (string?)null)));
        foreach ((_, string? id) in buildings.Where(item => Encloses(item.Ring, point))
            .OrderBy(item => new Polygon2(item.Ring).Area))
        {
            return id is { Length: > 0 } ? id : Typed([point]);
        }

        int nearest = Enumerable.Range(0, site.Scene.Walls.Count).MinBy(index => Distance(site.Scene.Walls[index], point));
        Wall wall = site.Scene.Walls[nearest];
        bool isOfFloor = map.Floors.Any(floor => floor.Id == wall.Id);
        return wall.Id is { Length: > 0 } && !isOfFloor ? wall.Id : Typed([wall.Start, wall.End]);

        string Typed(Point2[] line) => string.Join(':', line.Select(corner => Call.TextOf(site.ToFile(corner))));
    }

    private static bool Encloses(Point2[] ring, Point2 point) => ring.Zip([.. ring[1..], ring[0]]).Count(edge =>
        edge is var (a, b) && a.Y > point.Y != b.Y > point.Y &&
        point.X < a.X + ((point.Y - a.Y) / (b.Y - a.Y) * (b.X - a.X))) % 2 == 1;

    private static double Distance(Wall wall, Point2 point)
    {
        (double x, double y) = (wall.End.X - wall.Start.X, wall.End.Y - wall.Start.Y);
        double along = (((point.X - wall.Start.X) * x) + ((point.Y - wall.Start.Y) * y)) / ((x * x) + (y * y));
        double share = double.IsFinite(along) ? Math.Clamp(along, 0, 1) : 0;
        return point.DistanceTo(new Point2(wall.Start.X + (share * x), wall.Start.Y + (share * y)));
    }
}

using Sightline.Scenes;

namespace Sightline.IO;

/// <summary>Puts a typed or saved route where its author meant it, as <see cref="MapSite.Settle"/> does a point.</summary>
/// <example>
/// <code>
/// Region2 seen = site.Scene.ViewAlong(site.SettleRoute(patrol), new AlongOptions { Doors = site.Doors });
/// </code>
/// </example>
public static class RouteSettling
{
    /// <summary>Puts each point that is within a rounding of a wall on the route's side, and leads legs round corners that near.</summary>
    /// <param name="site">The site.</param>
    /// <param name="route">The route's points, in the plane.</param>
    /// <exception cref="GeometryException">The route starts off the floor of <see cref="MapSite.Inside"/>.</exception>
    public static Point2[] SettleRoute(this MapSite site, IReadOnlyList<Point2> route)
    {
        ArgumentNullException.ThrowIfNull(site);
        ArgumentNullException.ThrowIfNull(route);
        if (route.Count > 0 && site.Settle(route[0]).Fit == PointFit.OffFloor)
        {
            throw new GeometryException(
                GeometryError.OffFloor, $"The route's start {route[0]} cannot be walked to from {site.Inside!.Value}.", route[0]);
        }

        List<Point2> settled = [];
        for (int i = 0; i < route.Count; i++)
        {
            Point2 point = Settle(site, route, i);
            if (i > 0)
                settled.AddRange(GrazedCorners(site, new Segment2(settled[^1], point)));
            settled.Add(point);
        }

        // A path that was found in this very scene may start a rounding to the other side of a wall than its shape suggests.
        return [.. CanWalk(site, settled) || !CanWalk(site, route) ? settled : route];
    }

    private static Point2 Settle(MapSite site, IReadOnlyList<Point2> route, int index)
    {
        Point2 point = route[index];
        SettledPoint settled = site.Settle(point);

        // The nearest point of the route that is off the wall tells the side. With none, it is the left.
        IEnumerable<int> others = Enumerable.Range(0, index).Reverse().Concat(Enumerable.Range(index, route.Count - index));
        foreach (int other in others.TakeWhile(_ => settled.Fit == PointFit.BetweenSides))
        {
            if (route[other] != point && site.Settle(point, Heading(point, route[other])) is var facing && IsOffWall(facing, route[other]))
                settled = facing;
        }

        if (settled.Fit != PointFit.BetweenSides || route.Count == 1)
            return settled.Point;
        int next = Math.Max(index, 1);
        return site.Settle(point, Heading(route[next - 1], route[next]) + (Math.PI / 2)).Point;

        bool IsOffWall(SettledPoint facing, Point2 other) =>
            facing.Fit != PointFit.BetweenSides && !site.IsOnWall(new Point2((point.X + other.X) / 2, (point.Y + other.Y) / 2));
    }

    private static double Heading(Point2 from, Point2 to) => Math.Atan2(to.Y - from.Y, to.X - from.X);

    // Where the shortest way strays from a leg by no more than a rounding, its bends.
    private static Point2[] GrazedCorners(MapSite site, Segment2 leg)
    {
        Route way = new();
        Point2[] bends = site.Scene.TryShortestPath(leg.Start, leg.End, way, site.Doors) && way.Points.Length > 2
            ? way.Points[1..^1].ToArray()
            : [];
        return Array.TrueForAll(bends, bend => leg.DistanceTo(bend) <= site.Reach) ? bends : [];
    }

    private static bool CanWalk(MapSite site, IReadOnlyList<Point2> route) =>
        RouteSides.CanWalk(site.Scene.Mesh, site.Doors, [.. route]);
}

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
    /// <summary>
    /// Puts each point that is within a rounding of a wall on the route's side, and leads legs round corners that near.
    /// </summary>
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

        Point2[] likely = [.. route.Select((_, i) => Settle(site, route, i))], settled = RoundCorners(site, likely);
        if (CanWalk(site, settled))
            return settled;

        // A route may follow a wall to its end and turn back behind it, and so start on the other side than its shape suggests.
        return CanWalk(site, route) ? [.. route]
            : OnOtherSides(site, route, likely) is { } other ? RoundCorners(site, other) : settled;
    }

    private static Point2[] RoundCorners(MapSite site, Point2[] points) =>
    [
        .. points.Take(1),
        .. points.Zip(points.Skip(1), (start, end) => GrazedCorners(site, new Segment2(start, end)).Append(end))
            .SelectMany(leg => leg),
    ];

    // Keeps, for each side of each point in turn, one side of the point before from which it can be walked to.
    private static Point2[]? OnOtherSides(MapSite site, IReadOnlyList<Point2> route, Point2[] likely)
    {
        List<(Point2 Point, int Before)[]> steps = [];
        for (int i = 0; i < route.Count; i++)
        {
            int next = Math.Min(Math.Max(i, 1), route.Count - 1);
            double ahead = Heading(route[Math.Max(next - 1, 0)], route[next]);
            Point2[] sides = site.Settle(route[i]).Fit != PointFit.BetweenSides
                ? [likely[i]]
                : [likely[i], site.Settle(route[i], ahead + (Math.PI / 2)).Point,
                    site.Settle(route[i], ahead - (Math.PI / 2)).Point];
            steps.Add([.. sides.Select(side => (Point: side, Before: i == 0 ? 0 : Before(side)))
                .Where(step => step.Before >= 0)]);
            if (steps[^1].Length == 0)
                return null;
        }

        var chosen = new Point2[route.Count];
        for (int i = route.Count - 1, side = 0; i >= 0; i--)
            (chosen[i], side) = steps[i][side];
        return chosen;

        int Before(Point2 end) => Array.FindIndex(steps[^1], step => CanWalk(site, RoundCorners(site, [step.Point, end])));
    }

    private static Point2 Settle(MapSite site, IReadOnlyList<Point2> route, int index)
    {
        Point2 point = route[index];
        SettledPoint settled = site.Settle(point);

        // The nearest point of the route that is off the wall tells the side. With none, it is the left.
        IEnumerable<int> others = Enumerable.Range(0, index).Reverse().Concat(Enumerable.Range(index, route.Count - index));
        foreach (int other in others.TakeWhile(_ => settled.Fit == PointFit.BetweenSides))
        {
            if (route[other] != point && site.Settle(point, Heading(point, route[other])) is var facing &&
                IsOffWall(facing, route[other]))
            {
                settled = facing;
            }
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
        return Array.TrueForAll(bends, bend => leg.DistanceTo(bend) <= site.ReachAlong(leg.Length)) ? bends : [];
    }

    private static bool CanWalk(MapSite site, IReadOnlyList<Point2> route) =>
        RouteSides.CanWalk(site.Scene.Mesh, site.Doors, [.. route]);
}

namespace Sightline;

/// <summary>A place on a route from which to take a view.</summary>
public readonly record struct RouteStop
{
    internal RouteStop(double distance, Point2 point, double heading) => (Distance, Point, Heading) = (distance, point, heading);

    /// <summary>How far it is along the route.</summary>
    public double Distance { get; }

    /// <summary>
    /// The point. It is always free, and a few roundings to the route's own side of a thin wall that the route is on.
    /// </summary>
    public Point2 Point { get; }

    /// <summary>The way that the route goes on from here, or arrives at its end, in radians from +x towards +y.</summary>
    public double Heading { get; }
}

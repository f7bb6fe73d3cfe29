using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>
/// A bisector or a parabola in the plane of centres, as offsets from the viewpoint. Its parameter is the distance along
/// the bisector, or along the parabola's directrix, from the foot of the viewpoint; it rises with the launch angle.
/// </summary>
internal readonly struct BorderCurve
{
    private readonly Launches launches;
    private readonly GrazedSite site;
    private readonly Point2 normal;
    private readonly double distance;

    public BorderCurve(Launches launches, GrazedSite site)
    {
        RadialRing ring = launches.Ring;
        this.launches = launches;
        this.site = site;
        if (site.IsWall)
        {
            Point2 a = ring[site.Edge], b = ring.End(site.Edge);
            double length = a.DistanceTo(b);
            normal = new Point2((b.Y - a.Y) / length, (a.X - b.X) / length);
            distance = Determinant.Value(ring.Viewpoint, a, a, b) / length;
        }
        else
        {
            Point2 vertex = ring.OffsetOf(ring.PointOf(site));
            distance = vertex.DistanceTo(default);
            normal = new Point2(vertex.X / distance, vertex.Y / distance);
        }
    }

    /// <summary>The unit vector along which the parameter is measured.</summary>
    public Point2 Axis => new(0 - normal.Y, normal.X);

    /// <summary>The parameter of a launch's centre. That is null only at the high end of a bisector.</summary>
    public double ParameterOf(int launch, Point2? centre)
    {
        if (centre is not { } c)
            return double.PositiveInfinity;

        // Far along a thin parabola, the centre's rounding is wider than the parabola, but its distance is still good.
        double radius = c.DistanceTo(default);
        return site.IsWall && radius > distance
            ? launches.Turn(launch, site.Edge) * Reach(radius)
            : (c.X * Axis.X) + (c.Y * Axis.Y);
    }

    public Point2 At(double s) => At(s, Height(s, s));

    /// <summary>
    /// Where the tangents at two parameters meet: the control point of the curve between them as a Bézier curve.
    /// </summary>
    public Point2 Control(double s, double t) => At((s + t) / 2, Height(s, t));

    /// <summary>How far the curve strays from its chord between two parameters.</summary>
    public double Sag(double s, double t) =>
        site.IsWall ? (t - s) * (t - s) / (8 * new Point2(distance, (s + t) / 2).DistanceTo(default)) : 0;

    /// <summary>The curve is within a radius of the viewpoint for parameters up to this far from 0.</summary>
    public double Reach(double radius) => radius <= distance / 2 ? 0
        : Math.Sqrt(site.IsWall ? distance * ((2 * radius) - distance) : (radius - (distance / 2)) * (radius + (distance / 2)));

    /// <summary>The polar angle of a point of the curve, which rises with the parameter without a jump.</summary>
    public double AngleAt(double s) =>
        Math.Atan2(normal.Y, normal.X) + (site.IsWall ? 2 * Math.Atan(s / distance) : Math.Atan(2 * s / distance));

    private double Height(double s, double t) => (distance - (site.IsWall ? s * (t / distance) : 0)) / 2;

    private Point2 At(double along, double height) =>
        new((along * Axis.X) + (height * normal.X), (along * Axis.Y) + (height * normal.Y));
}

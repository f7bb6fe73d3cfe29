namespace Sightline.IO.Reading;

/// <summary>A point or a direction in space.</summary>
internal readonly record struct Triple(double X, double Y, double Z = 0)
{
    public Point2 Plan => new(X, Y);

    public double Length => Math.Sqrt((X * X) + (Y * Y) + (Z * Z));

    public Triple Unit => new(X / Length, Y / Length, Z / Length);

    public static Triple operator +(Triple a, Triple b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Triple operator -(Triple a, Triple b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Triple operator *(double k, Triple a) => new(k * a.X, k * a.Y, k * a.Z);

    public Triple Cross(Triple b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));
}

/// <summary>An affine map of space, given by where it takes the three axes and the origin.</summary>
internal readonly record struct Transform(Triple X, Triple Y, Triple Z, Triple Origin)
{
    public static Transform Identity => Scaling(1, 1);

    /// <summary>The map that applies <paramref name="inner"/> first.</summary>
    public static Transform operator *(in Transform outer, in Transform inner) =>
        new(outer.Direction(inner.X), outer.Direction(inner.Y), outer.Direction(inner.Z), outer.Apply(inner.Origin));

    /// <summary>The map that SVG writes as matrix(a b c d e f).</summary>
    public static Transform Planar(double a, double b, double c, double d, double e, double f) =>
        new(new(a, b), new(c, d), new(0, 0, 1), new(e, f));

    public static Transform Scaling(double x, double y, double z = 1) => new(new(x, 0), new(0, y), new(0, 0, z), default);

    public static Transform Translation(Triple by) => Identity with { Origin = by };

    /// <summary>Quarter turns are exact, so that walls which met before the turn still meet.</summary>
    public static Transform Rotation(double degrees)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        return Planar(cos, sin, -sin, cos, 0, 0);
    }

    public Triple Direction(Triple v) => (v.X * X) + (v.Y * Y) + (v.Z * Z);

    public Triple Apply(Triple point) => Direction(point) + Origin;
}

namespace Sightline.Geometry;

/// <summary>The checks made once, at the door. Code behind the door trusts its input.</summary>
internal static class Require
{
    public static T NotNull<T>(T? value, string name)
        where T : class => value ?? throw new ArgumentNullException(name);

    /// <summary>Throws unless the point is finite and within the coordinate limit.</summary>
    /// <param name="point">The point to check.</param>
    /// <param name="role">How the message starts, such as "The viewpoint".</param>
    public static void Legal(Point2 point, string role)
    {
        if (!point.IsLegal)
            throw Illegal(point, role);
    }

    /// <summary>Throws unless a ray's second point is legal, and is not its first.</summary>
    public static void Direction(Point2 from, Point2 through)
    {
        Legal(through, "The point that the ray passes through");
        if (from == through)
        {
            throw new GeometryException(
                GeometryError.NoDirection, $"A ray from {from} through that same point has no direction.", from);
        }
    }

    /// <summary>Throws unless a tolerance for following curves is left to its default or is greater than 0.</summary>
    public static void Tolerance(double? tolerance)
    {
        if (tolerance is not (null or > 0))
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The tolerance must be greater than 0, but is {tolerance}."));
        }
    }

    /// <summary>An error whose numbers do not follow the machine's locale.</summary>
    public static ArgumentException Refuse(FormattableString message) => new(FormattableString.Invariant(message));

    /// <summary>The error for a point that is not <see cref="Point2.IsLegal"/>.</summary>
    public static GeometryException Illegal(Point2 point, string role)
    {
        string cause = double.IsNaN(point.X) || double.IsNaN(point.Y) ? "is not a number (NaN)"
            : double.IsInfinity(point.X) || double.IsInfinity(point.Y) ? "is infinite"
            : FormattableString.Invariant($"is past the limit of ±{Point2.MaxCoordinate:0e0}");
        return new GeometryException(GeometryError.IllegalCoordinate, $"{role} {point} has a coordinate that {cause}.", point);
    }
}

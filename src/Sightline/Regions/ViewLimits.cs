using Sightline.Geometry;

namespace Sightline;

/// <summary>How far and how wide a viewer sees. The default has no limit.</summary>
/// <example>
/// <code>
/// var torch = new ViewLimits { Range = 12, Heading = Math.PI / 2, FieldOfView = Math.PI / 3 };
/// </code>
/// </example>
public readonly record struct ViewLimits
{
    // Leaves room for a full turn that was worked out in single precision.
    private const double WidestField = 2 * Math.PI * (1 + 1e-6);

    /// <summary>Sets any of the limits, which C# 8 cannot do with an object initializer.</summary>
    /// <example><c>new ViewLimits(range: 12, heading: 1.5, fieldOfView: 1)</c></example>
    public ViewLimits(double? range = null, double heading = 0, double? fieldOfView = null, Box2? bounds = null) =>
        (Range, Heading, FieldOfView, Bounds) = (range, heading, fieldOfView, bounds);

    /// <summary>The radius of the circle beyond which nothing is seen. Null or infinity means no range.</summary>
    public double? Range { get; init; }

    /// <summary>The middle of the cone, in radians from +x towards +y.</summary>
    public double Heading { get; init; }

    /// <summary>The whole width of the cone in radians, up to 2π. Null means all round.</summary>
    public double? FieldOfView { get; init; }

    /// <summary>
    /// Clips a view that has no range. Null means that only a view into the open plane is clipped, to the box round the
    /// map and the viewpoint, grown on every side by a tenth of its longer side.
    /// </summary>
    public Box2? Bounds { get; init; }

    internal double Radius => Range ?? double.PositiveInfinity;

    internal bool HasRange => Radius < double.PositiveInfinity;

    internal bool HasCone => FieldOfView < 2 * Math.PI;

    private bool IsRangeLegal => Radius > 0 && (Radius <= Point2.MaxCoordinate || !HasRange);

    private bool IsFieldLegal => FieldOfView is not { } width || (width > 0 && width <= WidestField);

    private bool IsHeadingLegal => Math.Abs(Heading) < double.PositiveInfinity;

    private bool IsBoxLegal => Bounds is not { } box || (box.Min.IsLegal && box.Max.IsLegal && box.Width > 0 && box.Height > 0);

    /// <summary>Whether a view with these limits can be taken from this viewpoint, as far as the numbers go.</summary>
    internal bool Allow(Point2 viewpoint) =>
        viewpoint.IsLegal && IsRangeLegal && IsFieldLegal && IsHeadingLegal &&
        (!Bounds.HasValue || (IsBoxLegal && BoundsHold(viewpoint)));

    /// <summary>The kind of error that <see cref="Check(Point2)"/> throws.</summary>
    internal GeometryError ErrorAt(Point2 viewpoint) => !viewpoint.IsLegal ? GeometryError.IllegalCoordinate
        : !(IsRangeLegal && IsFieldLegal && IsHeadingLegal && IsBoxLegal) ? GeometryError.IllegalLimits
        : !BoundsHold(viewpoint) ? GeometryError.OutsideBounds
        : GeometryError.None;

    /// <summary>Throws an error that names whatever <see cref="Allow"/> refuses.</summary>
    internal void Check(Point2 viewpoint)
    {
        Require.Legal(viewpoint, "The viewpoint");
        Check();
        if (!BoundsHold(viewpoint))
        {
            throw new GeometryException(
                GeometryError.OutsideBounds, $"The viewpoint {viewpoint} is outside the bounds {Bounds}.", viewpoint);
        }
    }

    /// <summary>Throws an error that names any limit that is wrong for every viewpoint.</summary>
    internal void Check()
    {
        if (!IsRangeLegal)
            throw Require.Refuse($"The range must be greater than 0 and at most {Point2.MaxCoordinate:0e0}, but is {Range}.");
        if (!IsFieldLegal)
            throw Require.Refuse($"The field of view must be greater than 0 and at most 2π radians, but is {FieldOfView}.");
        if (!IsHeadingLegal)
            throw Require.Refuse($"The heading must be a finite number of radians, but is {Heading}.");
        if (!IsBoxLegal)
            throw Require.Refuse($"The bounds {Bounds} must be finite, and run from the least corner to the greatest.");
    }

    private bool BoundsHold(Point2 viewpoint) => Bounds is not { } box || HasRange || box.Contains(viewpoint);
}

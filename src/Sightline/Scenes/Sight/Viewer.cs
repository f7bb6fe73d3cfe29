using Sightline.Geometry;

namespace Sightline;

/// <summary>A camera, a guard or a lamp: a place with its own range and cone. Or anything else whose sight is a region.</summary>
/// <example>
/// <code>
/// var camera = new Viewer(new Point2(1, 1), new ViewLimits { Heading = Math.PI / 4, FieldOfView = Math.PI / 2, Range = 12 });
/// </code>
/// </example>
public readonly record struct Viewer
{
    // 120°, however it was rounded into radians.
    private const double WidestRectilinear = 2.0944;

    /// <summary>A viewer at a point. By default it sees all round, with no range.</summary>
    public Viewer(Point2 position, ViewLimits limits = default) => (Position, Limits) = (position, limits);

    /// <summary>A viewer that sees a given region, such as a patrol on its round.</summary>
    public Viewer(Region2 sight) => Sight = Require.NotNull(sight, nameof(sight));

    /// <summary>Where it stands, unless it has a <see cref="Sight"/>.</summary>
    public Point2 Position { get; }

    /// <summary>Its range, heading and field of view.</summary>
    public ViewLimits Limits { get; }

    /// <summary>On a thin wall or at a corner: any point whose direction leads into the side that it looks from.</summary>
    /// <remarks>Without one, it looks from every free side.</remarks>
    public Point2? Side { get; init; }

    /// <summary>The region that it was given, or null for a viewer at a point.</summary>
    public Region2? Sight { get; }

    /// <summary>The range at which a camera's picture still has some number of pixels to a unit of length.</summary>
    /// <remarks>
    /// Up to 120° the lens is taken to be rectilinear, which gives pixels / (2 density tan(field / 2)). A wider one is taken to
    /// be a fisheye, which spreads its pixels over the arc: pixels / (density field).
    /// </remarks>
    /// <param name="pixels">The picture's width in pixels.</param>
    /// <param name="fieldOfView">Its width in radians.</param>
    /// <param name="density">The pixels wanted to a unit of length.</param>
    /// <exception cref="ArgumentException">A number is not finite and greater than 0.</exception>
    public static double RangeForDensity(double pixels, double fieldOfView, double density)
    {
        if (!(pixels > 0 && fieldOfView > 0 && density > 0 && pixels + fieldOfView + density < double.PositiveInfinity))
        {
            throw Require.Refuse(
                $"The pixels, field of view and density must be above 0, but are {pixels}, {fieldOfView} and {density}.");
        }

        return pixels / density / (fieldOfView <= WidestRectilinear ? 2 * Math.Tan(fieldOfView / 2) : fieldOfView);
    }
}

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
    /// <summary>A viewer at a point. By default it sees all round, with no range.</summary>
    public Viewer(Point2 position, ViewLimits limits = default) => (Position, Limits) = (position, limits);

    /// <summary>A viewer that sees a given region, such as a patrol on its round.</summary>
    public Viewer(Region2 sight) => Sight = Require.NotNull(sight, nameof(sight));

    /// <summary>Where it stands, unless it has a <see cref="Sight"/>.</summary>
    public Point2 Position { get; }

    /// <summary>Its range, heading and field of view.</summary>
    public ViewLimits Limits { get; }

    /// <summary>The region that it was given, or null for a viewer at a point.</summary>
    public Region2? Sight { get; }

    /// <summary>The range at which a camera's picture still has some number of pixels to a unit of length.</summary>
    /// <remarks>
    /// The pixels are spread over the arc that the camera sees at that distance, so the rule holds for fisheye lenses too. Under
    /// IEC 62676-4, 25 pixels a metre detect a person, 62.5 observe, 125 recognise and 250 identify.
    /// </remarks>
    /// <param name="pixels">The picture's width in pixels.</param>
    /// <param name="fieldOfView">Its width in radians.</param>
    /// <param name="density">The pixels wanted to a unit of length.</param>
    /// <exception cref="ArgumentException">A number is not finite and greater than 0.</exception>
    public static double RangeForDensity(double pixels, double fieldOfView, double density) =>
        pixels > 0 && fieldOfView > 0 && density > 0 && pixels + fieldOfView + density < double.PositiveInfinity
            ? pixels / (density * fieldOfView)
            : throw Require.Refuse($"The pixels, field of view and density must be above 0, but are {pixels}, {fieldOfView} and {density}.");
}

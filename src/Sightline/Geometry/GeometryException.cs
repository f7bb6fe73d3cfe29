using Sightline.Geometry;

namespace Sightline;

/// <summary>Input that is wrong at some place in the plane, such as a viewpoint inside a solid or edges that cross.</summary>
/// <example>
/// <code>
/// catch (GeometryException error) when (error.Kind == GeometryError.InsideSolid)
/// {
///     view = scene.View(scene.NearestFree(error.Location));
/// }
/// </code>
/// </example>
public sealed class GeometryException : ArgumentException
{
    internal GeometryException(GeometryError kind, ErrorText text, Point2 location)
        : base(text.Write(point => point.ToString())) => (Kind, Text, Location) = (kind, text, location);

    /// <summary>What is wrong.</summary>
    public GeometryError Kind { get; }

    /// <summary>The place that the message names.</summary>
    public Point2 Location { get; }

    internal ErrorText Text { get; }

    /// <summary>The message, with every point in it written by a function: in degrees, say, or in pixels.</summary>
    public string Describe(Func<Point2, string> writePoint) => Text.Write(Require.NotNull(writePoint, nameof(writePoint)));
}

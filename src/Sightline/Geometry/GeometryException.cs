namespace Sightline;

/// <summary>Input that is wrong at some place in the plane, such as a viewpoint inside a solid or edges that cross.</summary>
public sealed class GeometryException : ArgumentException
{
    internal GeometryException(string message, Point2 location)
        : base(message) => Location = location;

    /// <summary>The place that the message names.</summary>
    public Point2 Location { get; }
}

using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline;

/// <summary>The straight piece between two points, both included.</summary>
/// <param name="Start">Where it starts.</param>
/// <param name="End">Where it ends.</param>
public readonly record struct Segment2(Point2 Start, Point2 End)
{
    /// <summary>The distance between the ends.</summary>
    public double Length => Start.DistanceTo(End);

    /// <inheritdoc/>
    public override string ToString() => $"{Start} to {End}";

    /// <summary>The distance from a point to the nearest point of the segment.</summary>
    internal double DistanceTo(Point2 point) =>
        Predicates.Dot(Start, End, Start, point) <= 0 ? point.DistanceTo(Start)
        : Predicates.Dot(End, Start, End, point) <= 0 ? point.DistanceTo(End)
        : Length is > 0 and double length ? Math.Abs(Determinant.Value(point, Start, point, End)) / length
        : point.DistanceTo(Start); // The length has underflowed.
}

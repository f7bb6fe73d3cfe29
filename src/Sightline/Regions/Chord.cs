using System.Runtime.CompilerServices;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>A wall's line in the range circle. Positions run along it, from its point nearest the viewpoint.</summary>
internal readonly struct Chord
{
    // The wall's direction.
    private readonly double x;
    private readonly double y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Chord(in Point2 viewpoint, in Point2 a, in Point2 b, double radius)
    {
        double length = a.DistanceTo(b);
        (x, y) = ((b.X - a.X) / length, (b.Y - a.Y) / length);
        Height = Determinant.Value(viewpoint, a, viewpoint, b) / length;
        double squared = (radius - Height) * (radius + Height);
        Half = squared > 0 ? Math.Sqrt(squared) : 0;
    }

    /// <summary>The distance from the viewpoint to the line.</summary>
    public double Height { get; }

    /// <summary>The position at which the line leaves the circle.</summary>
    public double Half { get; }

    /// <summary>The point at a position, less the viewpoint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point2 At(double position) => new((Height * y) + (position * x), (position * y) - (Height * x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PositionOf(Point2 offset) => (offset.X * x) + (offset.Y * y);
}

using System.Numerics;

namespace Sightline;

/// <summary>A point in the plane.</summary>
/// <param name="X">The x coordinate.</param>
/// <param name="Y">The y coordinate.</param>
public readonly record struct Point2(double X, double Y)
{
    /// <summary>The greatest magnitude that a coordinate or a range may have.</summary>
    /// <remarks>
    /// Predicates multiply up to four coordinates, and a scene's frame lies well outside this limit. Those products must
    /// stay finite.
    /// </remarks>
    public const double MaxCoordinate = 1e50;

    /// <summary>Whether both coordinates are numbers within <see cref="MaxCoordinate"/>.</summary>
    internal bool IsLegal => Math.Abs(X) <= MaxCoordinate && Math.Abs(Y) <= MaxCoordinate;

    /// <summary>A single-precision vector as a point. Nothing is lost.</summary>
    public static implicit operator Point2(Vector2 vector) => new(vector.X, vector.Y);

    /// <inheritdoc cref="ToVector2"/>
    public static explicit operator Vector2(Point2 point) => point.ToVector2();

    /// <summary>The point rounded to single precision, which can move it off a wall or into a solid.</summary>
    public Vector2 ToVector2() => new((float)X, (float)Y);

    /// <summary>Whether the two points have the same coordinates. Zero equals negative zero.</summary>
    public bool Equals(Point2 other) => X == other.X && Y == other.Y;

    /// <inheritdoc/>
    public override int GetHashCode() => unchecked(((X + 0.0).GetHashCode() * -1521134295) + (Y + 0.0).GetHashCode());

    /// <summary>The distance to another point.</summary>
    public double DistanceTo(Point2 other)
    {
        double dx = other.X - X, dy = other.Y - Y;
        return Math.Sqrt((dx * dx) + (dy * dy));
    }

    /// <summary>The point as <c>(x, y)</c>, in full and whatever the machine's locale.</summary>
    public override string ToString() => FormattableString.Invariant($"({X:R}, {Y:R})");
}

namespace Sightline.Scenes;

/// <summary>
/// The rounded difference of two points. Working in these keeps a map's distance from the origin out of all errors.
/// </summary>
internal readonly record struct Vec2(double X, double Y)
{
    public Vec2(Point2 from, Point2 to)
        : this(to.X - from.X, to.Y - from.Y)
    {
    }

    public double LengthSquared => Dot(this);

    public double Length => Math.Sqrt(LengthSquared);

    /// <summary>Turned a right angle counter-clockwise.</summary>
    public Vec2 Left => new(-Y, X);

    public Vec2 Unit => this * (1 / Length);

    public static Vec2 operator +(Vec2 a, Vec2 b) => new(a.X + b.X, a.Y + b.Y);

    public static Vec2 operator -(Vec2 a, Vec2 b) => new(a.X - b.X, a.Y - b.Y);

    public static Vec2 operator *(Vec2 a, double scale) => new(a.X * scale, a.Y * scale);

    public static Point2 operator +(Point2 point, Vec2 step) => new(point.X + step.X, point.Y + step.Y);

    public double Dot(Vec2 other) => (X * other.X) + (Y * other.Y);

    public double Cross(Vec2 other) => (X * other.Y) - (Y * other.X);

    /// <summary>The counter-clockwise angle to another, from −π to π.</summary>
    public double AngleTo(Vec2 other) => Math.Atan2(Cross(other), Dot(other));

    /// <summary>Turned counter-clockwise by the angle with this cosine and sine.</summary>
    public Vec2 Turned(double cos, double sin) => (this * cos) + (Left * sin);

    // A record would print its Left, and that one's, without end.
    public override string ToString() => new Point2(X, Y).ToString();
}

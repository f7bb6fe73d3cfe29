namespace Sightline.Testing;

/// <summary>A point or a vector with exact coordinates.</summary>
public readonly record struct RationalPoint(Rational X, Rational Y)
{
    public static implicit operator RationalPoint(Point2 point) => new(point.X, point.Y);

    public static RationalPoint operator +(RationalPoint a, RationalPoint b) => new(a.X + b.X, a.Y + b.Y);

    public static RationalPoint operator -(RationalPoint a, RationalPoint b) => new(a.X - b.X, a.Y - b.Y);

    public static RationalPoint operator *(RationalPoint a, Rational scale) => new(a.X * scale, a.Y * scale);

    public static int Orient(RationalPoint a, RationalPoint b, RationalPoint c) => (b - a).Cross(c - a).Sign;

    public Rational Cross(RationalPoint other) => (X * other.Y) - (Y * other.X);

    public Rational Dot(RationalPoint other) => (X * other.X) + (Y * other.Y);

    public bool IsOn(RationalPoint a, RationalPoint b) => Orient(a, b, this) == 0 && (a - this).Dot(b - this).Sign <= 0;

    public Point2 Round() => new(X.ToDouble(), Y.ToDouble());
}

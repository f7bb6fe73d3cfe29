using System.Runtime.CompilerServices;

namespace Sightline.Numerics;

/// <summary>The vector from one point to another, in any <see cref="IArithmetic{T}"/>.</summary>
internal readonly struct Offset<T>(T x, T y)
    where T : struct, IArithmetic<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Offset(Point2 from, Point2 to)
        : this(Arithmetic.Difference<T>(to.X, from.X), Arithmetic.Difference<T>(to.Y, from.Y))
    {
    }

    public T X { get; } = x;

    public T Y { get; } = y;

    public T LengthSquared => Dot(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Cross(Offset<T> other) => (X * other.Y) - (Y * other.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Dot(Offset<T> other) => (X * other.X) + (Y * other.Y);
}

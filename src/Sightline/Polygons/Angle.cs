using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// An exact angle about a point z, which may pass a whole turn: the ray from z through <paramref name="Ray"/>, and the
/// whole half turns that it lies counter-clockwise from +x.
/// </summary>
internal readonly record struct Angle(Point2 Ray, int HalfTurns)
{
    /// <summary>The ray's angle in [0, 2π).</summary>
    public static Angle Polar(Point2 z, Point2 ray) => new(ray, Predicates.HalfTurn(z, ray));

    /// <summary>Positive when this angle is the greater.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare(Point2 z, in Angle other) =>
        HalfTurns != other.HalfTurns ? HalfTurns - other.HalfTurns : Predicates.Orient(z, other.Ray, Ray);

    /// <summary>The first angle on a ray, turning counter-clockwise from this one. It may be this one.</summary>
    public Angle UpTo(Point2 z, Point2 ray) => Turn(z, ray, 1);

    /// <summary>The first angle on a ray, turning clockwise from this one. It may be this one.</summary>
    public Angle DownTo(Point2 z, Point2 ray) => Turn(z, ray, -1);

    private Angle Turn(Point2 z, Point2 ray, int way) => new(ray, HalfTurns + (way * (
        Predicates.HalfTurn(z, ray) != (HalfTurns & 1) ? 1 : Predicates.Orient(z, Ray, ray) == -way ? 2 : 0)));
}

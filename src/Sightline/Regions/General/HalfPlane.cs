using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>
/// The closed left side of the line from A to B; or, when it has radii, the side of two circles' radical axis on which the disc
/// about A holds all that the disc about B does. Both have equations of the same degrees in the input, so one set of exact tests
/// serves both.
/// </summary>
internal readonly record struct HalfPlane(Point2 A, Point2 B)
{
    /// <summary>In place of a wall: the line is a sight line, or only parts two pieces.</summary>
    public const int NoWall = -1;

    /// <summary>In place of a wall: the line is a side of a clipping box.</summary>
    public const int Bounds = -2;

    public double RadiusA { get; private init; }

    public double RadiusB { get; private init; }

    /// <summary>The wall that lies on the line between A and B.</summary>
    public int Wall { get; init; } = NoWall;

    /// <summary>Whether that wall stops sight, so that what lies on its two sides is two parts.</summary>
    public bool IsOpaque { get; init; }

    public bool IsRadical => RadiusA > 0;

    public HalfPlane Flipped => this with { A = B, B = A, RadiusA = RadiusB, RadiusB = RadiusA };

    /// <summary>The signs of the line's direction, with the half-plane on its left.</summary>
    public (int X, int Y) Heading =>
        IsRadical ? (A.Y.CompareTo(B.Y), B.X.CompareTo(A.X)) : (B.X.CompareTo(A.X), B.Y.CompareTo(A.Y));

    /// <summary>
    /// Where a point's power is no greater about the first disc. For concentric discs that is everywhere or nowhere.
    /// </summary>
    public static HalfPlane Radical(Disc larger, Disc smaller) =>
        new(larger.Centre, smaller.Centre) { RadiusA = larger.Radius, RadiusB = smaller.Radius };

    /// <summary>One of a box's sides, counted counter-clockwise from the bottom.</summary>
    public static HalfPlane OfBox(in Box2 box, int side, int wall) =>
        new(box.Corner(side), box.Corner(side + 1)) { Wall = wall };

    /// <summary>1 when the point is strictly inside, 0 on the line, −1 outside.</summary>
    public int Side(Point2 point)
    {
        if (!IsRadical)
            return Predicates.Orient(A, B, point);
        if (new LineEquation<Bounded>(this, point).C.TrySign(out int sign))
            return sign;
        using (Exact.Open())
            return new LineEquation<Exact>(this, point).C.Sign;
    }

    /// <summary>Whether both are given by the same points, in either order, which is the quick way to be on one line.</summary>
    public bool IsGivenAs(in HalfPlane other) =>
        (A == other.A && B == other.B && RadiusA == other.RadiusA && RadiusB == other.RadiusB) ||
        (A == other.B && B == other.A && RadiusA == other.RadiusB && RadiusB == other.RadiusA);
}

/// <summary>A half-plane as A x + B y + C ≥ 0, with x and y counted from an origin. Its line runs along (B, −A).</summary>
internal readonly struct LineEquation<T>
    where T : struct, IArithmetic<T>
{
    public LineEquation(in HalfPlane plane, Point2 origin)
    {
        Offset<T> along = new(plane.A, plane.B), toA = new(origin, plane.A);
        if (plane.IsRadical)
        {
            T radiusA = Arithmetic.Of<T>(plane.RadiusA), radiusB = Arithmetic.Of<T>(plane.RadiusB), scale = Arithmetic.Of<T>(-2);
            (A, B) = (along.X * scale, along.Y * scale);
            C = new Offset<T>(origin, plane.B).LengthSquared - toA.LengthSquared + ((radiusA - radiusB) * (radiusA + radiusB));
        }
        else
        {
            (A, B, C) = (Arithmetic.Difference<T>(plane.A.Y, plane.B.Y), along.X, toA.Cross(along));
        }
    }

    public T A { get; }

    public T B { get; }

    public T C { get; }

    public T NormSquared => (A * A) + (B * B);

    /// <summary>Where it meets another line: at (X / W, Y / W). W is positive when the other turns left from it.</summary>
    public (T X, T Y, T W) Meet(in LineEquation<T> other) =>
        ((B * other.C) - (other.B * C), (other.A * C) - (A * other.C), (A * other.B) - (other.A * B));

    /// <summary>Positive when the line cuts the circle of this radius about the origin.</summary>
    public T Discriminant(double radius) => (Arithmetic.Of<T>(radius) * Arithmetic.Of<T>(radius) * NormSquared) - (C * C);
}

using Sightline.Circular;
using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Arcs;

/// <summary>What picks out one of the arcs between two points.</summary>
internal enum BulgeKind
{
    /// <summary>It is the straight line, the least of all.</summary>
    Straight,

    /// <summary>It passes through A.</summary>
    Through,

    /// <summary>At A, one of its ends, it is tangent to the ray towards B.</summary>
    Leaving,

    /// <summary>It touches the line AB.</summary>
    Touching,

    /// <summary>It is the shorter of the two with the least radius.</summary>
    Minor,

    /// <summary>It is the longer of those.</summary>
    Major,

    /// <summary>It is the rest of the straight line, the greatest of all.</summary>
    Endless,
}

/// <summary>One of the arcs between two points, held exactly, with its value rounded.</summary>
internal readonly record struct Bulge(BulgeKind Kind, Point2 A = default, Point2 B = default, Fraction<Estimate> Rough = default);

/// <summary>The arcs from p to q on one side of the line pq, in order of length.</summary>
/// <remarks>
/// Each point x on that side is on just one of them. Its value is (x − p) · (x − q) over twice the area of pqx, which is −cot of
/// half the sweep: it rises from −∞ at the straight line, through 0 at the half circle, to +∞.
/// </remarks>
/// <param name="p">The start.</param>
/// <param name="q">The end.</param>
/// <param name="side">1 for the arcs on the left, which turn clockwise, and −1 for those on the right.</param>
/// <param name="minRadius">The radius of <see cref="BulgeKind.Minor"/> and <see cref="BulgeKind.Major"/>.</param>
internal sealed class Bulges(Point2 p, Point2 q, int side, double minRadius) : IComparer<Bulge>
{
    public int Side => side;

    /// <summary>Whether some arcs are tighter than the least radius, which takes ends less than twice that apart.</summary>
    public bool HasTightArcs => Predicates.CompareDistance(p, q, 2 * minRadius) < 0;

    /// <summary>1 for a point on the arcs' side of the line, −1 on the other, 0 on it.</summary>
    public int SideOf(Point2 point) => side * Predicates.Orient(p, q, point);

    public Bulge Of(BulgeKind kind, Point2 a = default, Point2 b = default) =>
        new(kind, a, b, Value<Estimate>(new Bulge(kind, a, b)));

    public int Compare(Bulge x, Bulge y)
    {
        if (IsInfinite(x) || IsInfinite(y))
            return x.Kind.CompareTo(y.Kind);
        if (x.Kind == y.Kind && x.A == y.A && x.B == y.B)
            return 0;
        if (Gap(x.Rough, y.Rough).TrySign(out int sign))
            return sign;
        using (Surd.Open())
            return Gap(Value<Surd>(x), Value<Surd>(y)).Sign;

        static bool IsInfinite(Bulge bulge) => bulge.Kind is BulgeKind.Straight or BulgeKind.Endless;
    }

    /// <summary>Whether the way from a point on the arcs' side towards another starts into the arc through the first.</summary>
    public bool Falls(Point2 from, Point2 to)
    {
        if (Slope<Bounded>(from, to).TrySign(out int sign))
            return sign < 0;
        using (Exact.Open())
            return Slope<Exact>(from, to).Sign < 0;
    }

    /// <summary>The arc, rounded.</summary>
    public Arc2 ArcOf(Bulge bulge)
    {
        if (bulge.Kind == BulgeKind.Straight)
            return Arc2.Straight(p, q);

        using (Surd.Open())
        {
            (Surd top, Surd bottom) = Value<Surd>(bulge);
            Arc2 arc = Arc2.Through(p, q, -side, -Surd.Ratio(top, bottom));

            // Rounding must not take the radius below its limit.
            return arc is { Centre: { } centre } && (arc.Radius < minRadius || bulge.Kind == BulgeKind.Major)
                ? Arc2.On(centre, minRadius, p, q, arc.Sweep)
                : arc;
        }
    }

    private static T Gap<T>(in Fraction<T> x, in Fraction<T> y)
        where T : struct, IRadical<T> => (x.Top * y.Bottom) - (y.Top * x.Bottom);

    private T Height<T>(Point2 from, Point2 to)
        where T : struct, IArithmetic<T> =>
            side > 0 ? new Offset<T>(p, q).Cross(new(from, to)) : new Offset<T>(q, p).Cross(new(from, to));

    private T Power<T>(Point2 x)
        where T : struct, IArithmetic<T> => new Offset<T>(p, x).Dot(new(q, x));

    private T PowerSlope<T>(Point2 from, Point2 to)
        where T : struct, IArithmetic<T> => new Offset<T>(from, to).Dot(new(p, from)) + new Offset<T>(from, to).Dot(new(q, from));

    private T Slope<T>(Point2 from, Point2 to)
        where T : struct, IArithmetic<T> =>
            (PowerSlope<T>(from, to) * Height<T>(p, from)) - (Power<T>(from) * Height<T>(from, to));

    private Fraction<T> Value<T>(in Bulge bulge)
        where T : struct, IRadical<T>
    {
        (BulgeKind kind, Point2 a, Point2 b, _) = bulge;
        if (kind == BulgeKind.Through)
            return new Fraction<T>(Power<T>(a), Height<T>(p, a));
        if (kind == BulgeKind.Leaving)
            return new Fraction<T>(new Offset<T>(a, b).Dot(new(a == p ? q : p, a)), Height<T>(a, b));
        if (kind == BulgeKind.Touching)
            return Touching<T>(a, b);

        T chord = new Offset<T>(p, q).LengthSquared, diameter = Arithmetic.Of<T>(2 * minRadius);
        return new Fraction<T>(
            ((diameter * diameter) - chord).Sqrt() * Arithmetic.Of<T>(kind == BulgeKind.Minor ? -1 : 1), chord.Sqrt());
    }

    // Along the line the value is (A t² + B t + C) / (D + E t). It is least where that equation in t has a double root.
    private Fraction<T> Touching<T>(Point2 from, Point2 to)
        where T : struct, IRadical<T>
    {
        T length = new Offset<T>(from, to).LengthSquared, twiceA = length + length, b = PowerSlope<T>(from, to);
        T e = Height<T>(from, to);
        T half = (twiceA * Height<T>(p, from)) - (b * e), rest = ((twiceA + twiceA) * Power<T>(from)) - (b * b);
        T root = ((half * half) + (e * e * rest)).Sqrt();
        return half.TrySign(out int sign) && sign > 0 ? new Fraction<T>(rest, half + root) : new Fraction<T>(root - half, e * e);
    }
}

using System.Runtime.CompilerServices;
using Sightline.Numerics;

namespace Sightline.Geometry;

/// <summary>
/// The exact tests that more than one algorithm needs. Each is right for all finite doubles within the coordinate limit:
/// a floating-point filter answers when it can, and exact arithmetic when it cannot.
/// </summary>
internal static class Predicates
{
    // Each of the three terms carries at most 9 roundings, and summing them adds 2.
    private const double InCircleError = 12 * Bounded.Roundoff;

    /// <summary>
    /// 1 when c is left of the line from a to b, −1 when right, 0 when on it. Rotating the arguments keeps the result,
    /// and swapping two negates it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Orient(Point2 a, Point2 b, Point2 c) => Determinant.Sign(a, b, a, c);

    /// <summary>The sign of (b − a) × (d − c): 1 when cd points to the left of ab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Cross(Point2 a, Point2 b, Point2 c, Point2 d) => Determinant.Sign(a, b, c, d);

    /// <summary>The sign of (b − a) · (d − c): 1 when the two directions are less than a right angle apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Dot(Point2 a, Point2 b, Point2 c, Point2 d) =>
        Determinant.Sign(a, b, new Point2(-c.Y, c.X), new Point2(-d.Y, d.X));

    /// <summary>For p and q on one line through the origin and not at it: whether they are on the same side of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool SameWay(Point2 origin, Point2 p, Point2 q) =>
        (p.X > origin.X) == (q.X > origin.X) && (p.Y > origin.Y) == (q.Y > origin.Y);

    /// <summary>Whether p and q, neither at the origin, lie on one ray from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool OnSameRay(Point2 origin, Point2 p, Point2 q) =>
        p == q || (Orient(origin, p, q) == 0 && SameWay(origin, p, q));

    /// <summary>For p and q on the ray from the origin through <paramref name="ray"/>: −1 when p is the nearer.</summary>
    public static int CompareAlong(Point2 origin, Point2 ray, Point2 p, Point2 q)
    {
        int byX = ray.X > origin.X ? p.X.CompareTo(q.X) : q.X.CompareTo(p.X);
        return byX != 0 ? byX : ray.Y > origin.Y ? p.Y.CompareTo(q.Y) : q.Y.CompareTo(p.Y);
    }

    /// <summary>
    /// Orders p and q by their counter-clockwise angle about the origin, counted in [0, 2π) from the ray through
    /// <paramref name="zero"/>. None of the three may be the origin.
    /// </summary>
    public static int CompareAngles(Point2 origin, Point2 zero, Point2 p, Point2 q)
    {
        int halves = HalfTurn(origin, zero, p) - HalfTurn(origin, zero, q);
        return halves != 0 ? halves : -Orient(origin, p, q);
    }

    /// <summary>Orders p and q, neither at the origin, by their angle about it, counted in [0, 2π) from +x.</summary>
    public static int CompareAngles(Point2 origin, Point2 p, Point2 q)
    {
        int halves = HalfTurn(origin, p) - HalfTurn(origin, q);
        return halves != 0 ? halves : -Orient(origin, p, q);
    }

    /// <summary>0 when p's angle from +x is in [0, π), else 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int HalfTurn(Point2 origin, Point2 p) => p.Y > origin.Y || (p.Y == origin.Y && p.X > origin.X) ? 0 : 1;

    /// <summary>0 when p's angle from the ray through <paramref name="zero"/> is in [0, π), else 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int HalfTurn(Point2 origin, Point2 zero, Point2 p)
    {
        int side = Orient(origin, zero, p);
        return side > 0 || (side == 0 && SameWay(origin, zero, p)) ? 0 : 1;
    }

    /// <summary>
    /// For edges ab and cd that do not cross, and a path that runs through both from their left: negative when it meets ab
    /// first, positive when it meets cd first, and 0 when they are in line. No crossing point is needed, because one of the
    /// two always lies to one side of the other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CompareEdges(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        int cSide = Orient(a, b, c), dSide = Orient(a, b, d);
        return cSide * dSide >= 0 ? cSide + dSide : Orient(d, c, a) + Orient(d, c, b);
    }

    /// <summary>Whether p is on the closed segment ab.</summary>
    public static bool OnSegment(Point2 a, Point2 b, Point2 p) => InBox(a, b, p) && Orient(a, b, p) == 0;

    /// <summary>Whether p is in the closed box with opposite corners a and b.</summary>
    public static bool InBox(Point2 a, Point2 b, Point2 p) =>
        (a.X < b.X ? a.X <= p.X && p.X <= b.X : b.X <= p.X && p.X <= a.X) &&
        (a.Y < b.Y ? a.Y <= p.Y && p.Y <= b.Y : b.Y <= p.Y && p.Y <= a.Y);

    /// <summary>The sign of |p − centre| − radius, for a radius that is not negative.</summary>
    public static int CompareDistance(Point2 centre, Point2 p, double radius)
    {
        if (Power<Bounded>(centre, p, radius).TrySign(out int sign))
            return sign;
        using (Exact.Open())
            return Power<Exact>(centre, p, radius).Sign;
    }

    /// <summary>
    /// For counter-clockwise a, b, c: 1 when d is inside their circle, −1 when outside, 0 when on it. Swapping any two
    /// arguments negates it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int InCircle(in Point2 a, in Point2 b, in Point2 c, in Point2 d)
    {
        double ax = a.X - d.X, ay = a.Y - d.Y, bx = b.X - d.X, by = b.Y - d.Y, cx = c.X - d.X, cy = c.Y - d.Y;
        double aLift = (ax * ax) + (ay * ay), bLift = (bx * bx) + (by * by), cLift = (cx * cx) + (cy * cy);
        double value = (aLift * ((bx * cy) - (by * cx))) + (bLift * ((cx * ay) - (cy * ax))) + (cLift * ((ax * by) - (ay * bx)));

        // The two products in a cross product sum to at most the mean of its two lifts.
        double size = (aLift * bLift) + (cLift * (aLift + bLift));
        return IsSureInCircle(value, size, aLift + bLift + cLift) ? value > 0 ? 1 : -1 : SlowInCircle(a, b, c, d, value);
    }

    // What an inner product loses to underflow is then multiplied by a lift.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSureInCircle(double value, double size, double lifts) =>
        Math.Abs(value) > (InCircleError * size) + (Bounded.Underflow * (1 + lifts));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int SlowInCircle(in Point2 a, in Point2 b, in Point2 c, in Point2 d, double rounded)
    {
        // A closer bound, which matters when the points are at very different distances.
        double ax = a.X - d.X, ay = a.Y - d.Y, bx = b.X - d.X, by = b.Y - d.Y, cx = c.X - d.X, cy = c.Y - d.Y;
        double aLift = (ax * ax) + (ay * ay), bLift = (bx * bx) + (by * by), cLift = (cx * cx) + (cy * cy);
        double size = (aLift * (Math.Abs(bx * cy) + Math.Abs(by * cx))) + (bLift * (Math.Abs(cx * ay) + Math.Abs(cy * ax)))
            + (cLift * (Math.Abs(ax * by) + Math.Abs(ay * bx)));
        double lifts = aLift + bLift + cLift;
        if (IsSureInCircle(rounded, size, lifts))
            return Math.Sign(rounded);

        // Whole numbers this close together keep every term below 2^53, so nothing was rounded.
        if (lifts < (1 << 26) && IsWhole(a) && IsWhole(b) && IsWhole(c) && IsWhole(d))
            return Math.Sign(rounded);
        if (AreDiagonals(a, b, c, d) || AreDiagonals(a, c, b, d) || AreDiagonals(a, d, b, c))
            return 0;

        using (Exact.Open())
        {
            Offset<Exact> p = new(d, a), q = new(d, b), r = new(d, c);
            return ((p.LengthSquared * q.Cross(r)) + (q.LengthSquared * r.Cross(p)) + (r.LengthSquared * p.Cross(q))).Sign;
        }
    }

    private static bool IsWhole(Point2 p) => p.X == Math.Floor(p.X) && p.Y == Math.Floor(p.Y);

    // Whether ab and cd are the diagonals of an upright rectangle, the commonest tie in floor plans.
    private static bool AreDiagonals(Point2 a, Point2 b, Point2 c, Point2 d) =>
        (c == new Point2(a.X, b.Y) && d == new Point2(b.X, a.Y)) || (d == new Point2(a.X, b.Y) && c == new Point2(b.X, a.Y));

    private static T Power<T>(Point2 centre, Point2 p, double radius)
        where T : struct, IArithmetic<T> =>
        new Offset<T>(centre, p).LengthSquared - (Arithmetic.Of<T>(radius) * Arithmetic.Of<T>(radius));
}

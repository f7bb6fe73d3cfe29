using System.Runtime.CompilerServices;
using Sightline.Geometry;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace Sightline;

/// <summary>A rectangle with sides along the axes, its boundary included.</summary>
/// <param name="Min">The corner with the least x and y.</param>
/// <param name="Max">The corner with the greatest x and y.</param>
public readonly record struct Box2(Point2 Min, Point2 Max)
{
    /// <summary>The extent along x.</summary>
    public double Width => Max.X - Min.X;

    /// <summary>The extent along y.</summary>
    public double Height => Max.Y - Min.Y;

    /// <summary>The smallest box round some points, or the box of the origin alone when there are none.</summary>
    public static Box2 Around(ReadOnlySpan<Point2> points)
    {
        if (points.IsEmpty)
            return default;

#if NET
        // The branches below are mispredicted on short rings, and a view among holes takes the box of each.
        if (Sse2.IsSupported)
        {
            ReadOnlySpan<Vector128<double>> pairs = MemoryMarshal.Cast<Point2, Vector128<double>>(points);
            Vector128<double> min = pairs[0], max = min;
            foreach (Vector128<double> pair in pairs)
                (min, max) = (Sse2.Min(pair, min), Sse2.Max(pair, max));
            return new Box2(new Point2(min[0], min[1]), new Point2(max[0], max[1]));
        }
#endif

        double minX = points[0].X, minY = points[0].Y, maxX = minX, maxY = minY;
        foreach (Point2 point in points)
        {
            if (point.X < minX)
                minX = point.X;
            if (point.X > maxX)
                maxX = point.X;
            if (point.Y < minY)
                minY = point.Y;
            if (point.Y > maxY)
                maxY = point.Y;
        }

        return new Box2(new Point2(minX, minY), new Point2(maxX, maxY));
    }

    /// <summary>Whether a point is inside the box or on its boundary.</summary>
    public bool Contains(Point2 point) => point.X >= Min.X && point.X <= Max.X && point.Y >= Min.Y && point.Y <= Max.Y;

    /// <summary>The smallest box that holds this one and a point.</summary>
    public Box2 Including(Point2 point) => new(
        new Point2(Math.Min(Min.X, point.X), Math.Min(Min.Y, point.Y)),
        new Point2(Math.Max(Max.X, point.X), Math.Max(Max.Y, point.Y)));

    /// <inheritdoc/>
    public override string ToString() => $"{Min} to {Max}";

    /// <summary>The smallest box that holds this one and another.</summary>
    internal Box2 Union(Box2 other) => Including(other.Min).Including(other.Max);

    /// <summary>Whether all of another box is inside this one or on its boundary.</summary>
    internal bool Covers(Box2 other) => Contains(other.Min) && Contains(other.Max);

    /// <summary>The smallest box that holds this one and two points that are numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Box2 Including(Point2 a, Point2 b) => new(
        new Point2(Lesser(Min.X, Lesser(a.X, b.X)), Lesser(Min.Y, Lesser(a.Y, b.Y))),
        new Point2(Greater(Max.X, Greater(a.X, b.X)), Greater(Max.Y, Greater(a.Y, b.Y))));

    /// <summary>A corner, counted counter-clockwise from <see cref="Min"/>. Number 4 is the first again.</summary>
    internal Point2 Corner(int number) => new(number is 1 or 2 ? Max.X : Min.X, number is 2 or 3 ? Max.Y : Min.Y);

    /// <summary>This box with a margin on every side.</summary>
    internal Box2 Grown(double margin) =>
        new(new Point2(Min.X - margin, Min.Y - margin), new Point2(Max.X + margin, Max.Y + margin));

    /// <summary><see cref="Contains"/> with no branch to guess wrong, for testing many boxes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Meets(Point2 point) => point.X >= Min.X & point.X <= Max.X & point.Y >= Min.Y & point.Y <= Max.Y;

    /// <summary>Whether it shares a point with another box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Meets(in Box2 other) =>
        other.Max.X >= Min.X & other.Min.X <= Max.X & other.Max.Y >= Min.Y & other.Min.Y <= Max.Y;

    /// <summary>Whether it shares a point with a segment, exactly.</summary>
    internal bool Meets(Point2 a, Point2 b) => Meets(new Box2(a, a).Including(b, b)) && !IsRightOf(a, b) && !IsRightOf(b, a);

    /// <summary>Whether all of it is strictly right of the line from a to b, exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsRightOf(Point2 a, Point2 b) =>
        Predicates.Orient(a, b, new Point2(b.Y > a.Y ? Min.X : Max.X, b.X > a.X ? Max.Y : Min.Y)) < 0;

#if NET10_0_OR_GREATER
    private static double Lesser(double a, double b) => double.MinNative(a, b);

    private static double Greater(double a, double b) => double.MaxNative(a, b);
#else
    private static double Lesser(double a, double b) => a < b ? a : b;

    private static double Greater(double a, double b) => a > b ? a : b;
#endif
}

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
}

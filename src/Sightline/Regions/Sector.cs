using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>
/// What is seen between two rays from the viewpoint, up to one wall. It is held as input points alone, so questions
/// about it can be decided exactly.
/// <code>
///   B ------+-------+------ A      The rays are more than 0° and less than 180° apart.
///            \     /               The viewpoint is strictly left of A → B,
///        Left o   /                and both rays meet the closed segment AB.
///              \ o Right
///           viewpoint
/// </code>
/// </summary>
internal struct Sector(Point2 right, Point2 left, Point2 a, Point2 b, int wall)
{
    /// <summary>In place of a wall: nothing ends the view, and A and B mean nothing.</summary>
    public const int Open = -1;

    /// <summary>In place of a wall: AB is a side of the clipping box.</summary>
    public const int Bounds = -2;

    /// <summary>Below this a determinant may have lost digits to underflow.</summary>
    public const double SmallestTrusted = 1e-280;

    /// <summary>A ray that must be made more times as long than this to reach its wall might overflow.</summary>
    public const double LargestScale = 1e150;

    /// <summary>Cancelling no further than this costs a sector's area at most 17 bits. Narrow sectors are common.</summary>
    public const double NarrowestPlain = 1.0 / 131072;

    // Vectors load these four in this order.
    public Point2 Right = right;
    public Point2 Left = left;
    public Point2 A = a;
    public Point2 B = b;
    public int Wall = wall;

    /// <summary>Whether unseen directions lie just before this sector.</summary>
    public bool StartsWedge;

    /// <summary>The difference of two products, or NaN unless it is a good share of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Trusted(double left, double right, double share) =>
        left - right > (share * Math.Abs(left + right)) + SmallestTrusted ? left - right : double.NaN;

    /// <summary>The value, or the nearer of two others if it is not between them. The first test is easy to guess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Between(double value, double a, double b) => (value - a) * (value - b) < 0 ? value
        : a == b ? a
        : a < b ? (value < a ? a : value > b ? b : value)
        : value < b ? b : value > a ? a : value;

    public readonly bool Contains(Point2 viewpoint, Point2 point) =>
        Predicates.Orient(viewpoint, Right, point) >= 0 && Predicates.Orient(viewpoint, point, Left) >= 0 &&
        (Wall == Open || Predicates.Orient(A, B, point) >= 0);

    /// <summary>Constructs the two far corners, and returns the area summed before they were rounded.</summary>
    /// <remarks>Each offset is its corner less the viewpoint, also from before that rounding.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Corners(
        in Point2 viewpoint, out Point2 start, out Point2 end, out Point2 startOffset, out Point2 endOffset)
    {
        // These are the sums of CornersWithCare, where none comes close to cancelling or to the ends of the doubles.
        double rightX = Right.X - viewpoint.X, rightY = Right.Y - viewpoint.Y;
        double leftX = Left.X - viewpoint.X, leftY = Left.Y - viewpoint.Y;
        double spread = Trusted(rightX * (Left.Y - Right.Y), rightY * (Left.X - Right.X), NarrowestPlain);
        double rightScale = 1, leftScale = 1;
        (start, end) = (A, B);
        if (Right.X != A.X | Right.Y != A.Y)
            rightScale = PlainHit(viewpoint, rightX, rightY, A, out start);
        if (Left.X != B.X | Left.Y != B.Y)
            leftScale = PlainHit(viewpoint, leftX, leftY, B, out end);
        (startOffset, endOffset) = (new(rightX * rightScale, rightY * rightScale), new(leftX * leftScale, leftY * leftScale));
        double area = rightScale * spread * leftScale * 0.5;
        if (!double.IsNaN(area) && rightScale + leftScale < LargestScale)
            return area;

        // Apart from the results, so that those can stay in registers.
        area = CornersWithCare(viewpoint, out Point2 from, out Point2 to, out Point2 fromOffset, out Point2 toOffset);
        (start, end, startOffset, endOffset) = (from, to, fromOffset, toOffset);
        return area;
    }

    /// <summary>Constructs the point where the right ray meets the wall.</summary>
    public readonly Point2 RightCorner(Point2 viewpoint)
    {
        Corner(viewpoint, Right, A, Determinant.Value(viewpoint, A, A, B), out Point2 corner);
        return corner;
    }

    // Like Corner, for the ray along (x, y). It returns NaN where that would take more than plain arithmetic.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double PlainHit(in Point2 viewpoint, double x, double y, in Point2 wallEnd, out Point2 corner)
    {
        double dx = B.X - A.X, dy = B.Y - A.Y;
        double whole = Trusted((A.X - viewpoint.X) * dy, (A.Y - viewpoint.Y) * dx, Determinant.WellConditioned);
        double scale = whole / Trusted(x * dy, y * dx, Determinant.WellConditioned);
        corner = new Point2(Between(viewpoint.X + (x * scale), A.X, B.X), Between(viewpoint.Y + (y * scale), A.Y, B.Y));

        double left = x * (wallEnd.Y - viewpoint.Y), right = y * (wallEnd.X - viewpoint.X);
        double error = (Determinant.RelativeError * Math.Abs(left + right)) + Bounded.Underflow;
        return Math.Abs(left - right) > error ? scale : double.NaN;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly double CornersWithCare(
        Point2 viewpoint, out Point2 start, out Point2 end, out Point2 startOffset, out Point2 endOffset)
    {
        double whole = Determinant.Value(viewpoint, A, A, B);
        double rightScale = Corner(viewpoint, Right, A, whole, out start), leftScale = Corner(viewpoint, Left, B, whole, out end);
        (startOffset, endOffset) = (Scaled(viewpoint, Right, rightScale), Scaled(viewpoint, Left, leftScale));
        double spread = Determinant.Value(viewpoint, Right, Right, Left, NarrowestPlain);
        return spread > SmallestTrusted && rightScale + leftScale < LargestScale
            ? rightScale * spread * leftScale * 0.5
            : AreaExactly(viewpoint);
    }

    // Where a ray meets the wall, as a multiple of the vector from the viewpoint to the ray's point. It may be infinite.
    private readonly double Reach(Point2 viewpoint, Point2 ray, double whole)
    {
        double slope = Determinant.Value(viewpoint, ray, A, B);
        if (slope > SmallestTrusted && whole > SmallestTrusted)
            return whole / slope;

        using (Exact.Open())
        {
            Offset<Exact> wall = new(A, B);
            return Exact.Ratio(new Offset<Exact>(viewpoint, A).Cross(wall), new Offset<Exact>(viewpoint, ray).Cross(wall));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Corner(Point2 viewpoint, Point2 ray, Point2 wallEnd, double whole, out Point2 corner)
    {
        corner = wallEnd;
        if (ray == wallEnd)
            return 1;

        double scale = Reach(viewpoint, ray, whole);
        if (Predicates.Orient(viewpoint, ray, wallEnd) != 0)
        {
            // Keeping to the wall's box puts the corner exactly on a wall that runs along an axis.
            Point2 offset = Scaled(viewpoint, ray, scale);
            corner = new Point2(Between(viewpoint.X + offset.X, A.X, B.X), Between(viewpoint.Y + offset.Y, A.Y, B.Y));
        }

        return scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Point2 Scaled(Point2 viewpoint, Point2 ray, double scale) => scale < double.PositiveInfinity
        ? new Point2((ray.X - viewpoint.X) * scale, (ray.Y - viewpoint.Y) * scale)
        : OffsetExactly(viewpoint, ray);

    private readonly Point2 OffsetExactly(Point2 viewpoint, Point2 ray)
    {
        using (Exact.Open())
        {
            Offset<Exact> wall = new(A, B), along = new(viewpoint, ray);
            Exact whole = new Offset<Exact>(viewpoint, A).Cross(wall), slope = along.Cross(wall);
            return new Point2(Exact.Ratio(along.X * whole, slope), Exact.Ratio(along.Y * whole, slope));
        }
    }

    private readonly double AreaExactly(Point2 viewpoint)
    {
        using (Exact.Open())
        {
            Offset<Exact> wall = new(A, B), right = new(viewpoint, Right), left = new(viewpoint, Left);
            Exact whole = new Offset<Exact>(viewpoint, A).Cross(wall);
            return 0.5 * Exact.Ratio(whole * whole * right.Cross(left), right.Cross(wall) * left.Cross(wall));
        }
    }
}

using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>
/// The part of a sector's wall that lies inside the range circle. Whether there is one, and which ends the circle cuts
/// off, is decided exactly; only the points are rounded.
/// </summary>
internal readonly struct RangeCut
{
    public RangeCut(Point2 viewpoint, in Sector sector, double radius)
    {
        int right = CornerBeyond(viewpoint, sector, sector.Right, radius);
        int left = CornerBeyond(viewpoint, sector, sector.Left, radius);

        // With no corner inside, the wall can only dip into the circle round its nearest point.
        HasWall = right < 0 || left < 0 || (
            Predicates.Dot(viewpoint, sector.Right, sector.A, sector.B) < 0 &&
            Predicates.Dot(viewpoint, sector.Left, sector.A, sector.B) > 0 &&
            LineBeyond(viewpoint, sector, radius) < 0);
        if (!HasWall)
            return;

        Area = sector.Corners(viewpoint, out Point2 start, out Point2 end);
        (Start, End, CutsRight, CutsLeft) = (start, end, right > 0, left > 0);
        if (!CutsRight && !CutsLeft)
            return;

        // Positions run along the wall from the foot of the perpendicular, which is `height` from the viewpoint.
        double length = sector.A.DistanceTo(sector.B);
        double x = (sector.B.X - sector.A.X) / length, y = (sector.B.Y - sector.A.Y) / length;
        double height = Determinant.Value(viewpoint, sector.A, viewpoint, sector.B) / length;
        double halfChord = Math.Sqrt(Math.Max(0, (radius - height) * (radius + height)));
        double first = Position(viewpoint, sector, sector.Right, x, y), last = Position(viewpoint, sector, sector.Left, x, y);
        double from = Math.Min(Math.Max(first, -halfChord), last), to = Math.Max(Math.Min(last, halfChord), from);
        Area = height * (to - from) / 2;
        if (CutsRight)
        {
            Start = new Point2(viewpoint.X + ((height * y) + (from * x)), viewpoint.Y + ((from * y) - (height * x)));
            RightSweep = Math.Atan2(height * (from - first), (height * height) + (from * first));
        }

        if (CutsLeft)
        {
            End = new Point2(viewpoint.X + ((height * y) + (to * x)), viewpoint.Y + ((to * y) - (height * x)));
            LeftSweep = Math.Atan2(height * (last - to), (height * height) + (to * last));
        }
    }

    /// <summary>False when the whole sector ends at the circle.</summary>
    public bool HasWall { get; }

    /// <summary>Whether an arc comes between the right ray and <see cref="Start"/>.</summary>
    public bool CutsRight { get; }

    /// <summary>Whether an arc comes between <see cref="End"/> and the left ray.</summary>
    public bool CutsLeft { get; }

    public Point2 Start { get; }

    public Point2 End { get; }

    public double RightSweep { get; }

    public double LeftSweep { get; }

    /// <summary>The triangle between the viewpoint and the wall's part.</summary>
    public double Area { get; }

    private static double Position(Point2 viewpoint, in Sector sector, Point2 ray, double x, double y)
    {
        Point2 hit = sector.OffsetOfHit(viewpoint, ray);
        return (hit.X * x) + (hit.Y * y);
    }

    // The sign of the distance to where the ray meets the wall, less the radius.
    private static int CornerBeyond(Point2 viewpoint, in Sector sector, Point2 ray, double radius)
    {
        if (ray == sector.A || ray == sector.B)
            return Predicates.CompareDistance(viewpoint, ray, radius);
        if (CornerPower<Bounded>(viewpoint, sector, ray, radius).TrySign(out int sign))
            return sign;
        using (Exact.Open())
            return CornerPower<Exact>(viewpoint, sector, ray, radius).Sign;
    }

    private static int LineBeyond(Point2 viewpoint, in Sector sector, double radius)
    {
        if (LinePower<Bounded>(viewpoint, sector, radius).TrySign(out int sign))
            return sign;
        using (Exact.Open())
            return LinePower<Exact>(viewpoint, sector, radius).Sign;
    }

    private static T CornerPower<T>(Point2 viewpoint, in Sector sector, Point2 ray, double radius)
        where T : struct, IArithmetic<T>
    {
        Offset<T> wall = new(sector.A, sector.B), along = new(viewpoint, ray);
        T whole = new Offset<T>(viewpoint, sector.A).Cross(wall), reach = along.Cross(wall) * Arithmetic.Of<T>(radius);
        return (whole * whole * along.LengthSquared) - (reach * reach);
    }

    private static T LinePower<T>(Point2 viewpoint, in Sector sector, double radius)
        where T : struct, IArithmetic<T>
    {
        Offset<T> wall = new(sector.A, sector.B);
        T whole = new Offset<T>(viewpoint, sector.A).Cross(wall), range = Arithmetic.Of<T>(radius);
        return (whole * whole) - (range * range * wall.LengthSquared);
    }
}

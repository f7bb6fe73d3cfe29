using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>
/// The part of a sector's wall that lies inside the range circle. Whether there is one, and which ends the circle cuts
/// off, is decided exactly; only the points are rounded.
/// </summary>
internal struct RangeCut
{
    /// <summary>Far above the error in a squared distance that comes from a few determinants.</summary>
    public const double Margin = 1 + 1e-9;

    public Point2 Start;
    public Point2 End;

    // As positions on the chord, the sector spans `first` to `last`, and the part within range `from` to `to`.
    private Chord chord;
    private double first;
    private double from;
    private double to;
    private double last;

    /// <summary>Whether an arc comes between the right ray and <see cref="Start"/>.</summary>
    public bool CutsRight { get; private set; }

    /// <summary>Whether an arc comes between <see cref="End"/> and the left ray.</summary>
    public bool CutsLeft { get; private set; }

    /// <summary>The triangle between the viewpoint and the wall's part.</summary>
    public double Area { get; private set; }

    /// <summary>A start that the circle cuts, less the viewpoint.</summary>
    public readonly Point2 StartOffset => chord.At(from);

    public readonly Point2 EndOffset => chord.At(to);

    /// <summary>The angle of the arc that <see cref="CutsRight"/> tells of.</summary>
    public readonly double RightSweep => Sweep(first, from);

    public readonly double LeftSweep => Sweep(to, last);

    /// <summary>Where the ray through a point meets the circle, less the viewpoint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point2 OnCircle(in Point2 viewpoint, in Point2 through, double radius)
    {
        // Dividing by the size first keeps the squares clear of underflow, and gives all grid points on a ray the same bits.
        double x = through.X - viewpoint.X, y = through.Y - viewpoint.Y, size = Math.Abs(x) + Math.Abs(y);
        (x, y) = (x / size, y / size);
        double scale = radius / Math.Sqrt((x * x) + (y * y));
        return new Point2(x * scale, y * scale);
    }

    /// <summary>Becomes the part of a sector's wall. Returns false when the whole sector ends at the circle.</summary>
    public bool TryCut(in Point2 viewpoint, in Sector sector, double radius)
    {
        Area = sector.Corners(viewpoint, out Start, out End, out Point2 start, out Point2 end);
        double toStart = (start.X * start.X) + (start.Y * start.Y), toEnd = (end.X * end.X) + (end.Y * end.Y);
        double near = (radius * radius * (2 - Margin)) - Bounded.Underflow, far = (radius * radius * Margin) + Bounded.Underflow;
        bool isStartNear = toStart < near, isEndNear = toEnd < near;
        (CutsRight, CutsLeft) = (toStart > far, toEnd > far);
        if (isStartNear & isEndNear)
            return true;

        if (!((isStartNear | CutsRight) & (isEndNear | CutsLeft)))
        {
            int right = CornerBeyond(viewpoint, sector, sector.Right, radius);
            int left = CornerBeyond(viewpoint, sector, sector.Left, radius);
            (isStartNear, CutsRight, isEndNear, CutsLeft) = (right < 0, right > 0, left < 0, left > 0);
        }

        if (!(isStartNear | isEndNear) && !DipsIn(viewpoint, sector, radius, far))
            return false;
        if (CutsRight | CutsLeft)
            Shorten(viewpoint, sector, radius, start, end);
        return true;
    }

    // With no corner inside, the wall can only dip into the circle round its nearest point.
    private static bool DipsIn(in Point2 viewpoint, in Sector sector, double radius, double far)
    {
        if ((Predicates.Dot(viewpoint, sector.Right, sector.A, sector.B) >= 0) |
            (Predicates.Dot(viewpoint, sector.Left, sector.A, sector.B) <= 0))
        {
            return false;
        }

        double dx = sector.B.X - sector.A.X, dy = sector.B.Y - sector.A.Y, lengthSquared = (dx * dx) + (dy * dy);
        double whole = Determinant.Value(viewpoint, sector.A, sector.A, sector.B);
        return !(lengthSquared > Sector.SmallestTrusted && whole * whole > (far * lengthSquared) + Bounded.Underflow) &&
            LineBeyond(viewpoint, sector, radius) < 0;
    }

    private readonly double Sweep(double start, double end) =>
        Math.Atan2(chord.Height * (end - start), (chord.Height * chord.Height) + (start * end));

    private void Shorten(in Point2 viewpoint, in Sector sector, double radius, Point2 start, Point2 end)
    {
        chord = new Chord(viewpoint, sector.A, sector.B, radius);
        (first, last) = (chord.PositionOf(start), chord.PositionOf(end));
        from = Math.Min(Math.Max(first, -chord.Half), last);
        to = Math.Max(Math.Min(last, chord.Half), from);
        Area = chord.Height * (to - from) / 2;
        if (CutsRight)
            Start = new Point2(viewpoint.X + StartOffset.X, viewpoint.Y + StartOffset.Y);
        if (CutsLeft)
            End = new Point2(viewpoint.X + EndOffset.X, viewpoint.Y + EndOffset.Y);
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

using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>
/// A field of view as two rays, each given by a point on it. Making those points is the only rounding: every decision
/// after it is exact for them.
/// </summary>
internal readonly struct Cone
{
    private readonly Point2 viewpoint;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cone(Point2 viewpoint, in ViewLimits limits)
    {
        double field = limits.FieldOfView.GetValueOrDefault(), heading = WithinHalfTurn(limits.Heading);
        this.viewpoint = viewpoint;
        Right = RayAt(viewpoint, heading - (field / 2));
        Left = RayAt(viewpoint, heading + (field / 2));

        // Rounding can close or swap rays that were all but together.
        int turn = Predicates.Orient(viewpoint, Right, Left);
        (IsWhole, IsConvex) = (field > 6 && turn >= 0, turn > 0);
        if (field < 1 && turn <= 0)
            Left = Right;
    }

    public Point2 Right { get; }

    /// <summary>It is <see cref="Right"/> if the cone is empty.</summary>
    public Point2 Left { get; }

    /// <summary>Whether rounding has left no direction outside it.</summary>
    public bool IsWhole { get; }

    /// <summary>Whether it is neither whole nor empty.</summary>
    public bool IsWedge => !IsWhole && Left != Right;

    /// <summary>Whether a wedge is narrower than half a turn.</summary>
    public bool IsConvex { get; }

    /// <summary>A point on the ray at this angle. Eighths of a turn, which no double holds, become exact directions.</summary>
    public static Point2 RayAt(Point2 origin, double angle)
    {
#if NET
        (double y, double x) = Math.SinCos(angle);
#else
        double x = Math.Cos(angle), y = Math.Sin(angle);
#endif
        double eighths = angle / (Math.PI / 4);
        if (Math.Abs(eighths - Math.Round(eighths)) < 4e-15)
            (x, y) = (Math.Round(x), Math.Round(y));

        double length = RayLength(origin);
        return new Point2(origin.X + (x * length), origin.Y + (y * length));
    }

    // Within a turn and a half, one subtraction is exact, and much quicker than the remainder.
    private static double WithinHalfTurn(double angle) => Math.Abs(angle) < 9
        ? angle - (2 * Math.PI * ((angle > Math.PI ? 1 : 0) - (angle < -Math.PI ? 1 : 0)))
        : Math.IEEERemainder(angle, 2 * Math.PI);

    // A power of two past the origin's size, so that adding the origin costs a direction only its last bit.
    private static double RayLength(Point2 origin)
    {
        double size = Math.Max(1, Math.Max(Math.Abs(origin.X), Math.Abs(origin.Y)));
        return 4 * BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(size) & (0x7FFL << 52));
    }

    /// <summary>Replaces the fan's sectors by their parts inside the cone.</summary>
    public void Clip(SectorFan fan)
    {
        if (IsWhole)
            return;

        foreach (ref readonly Sector sector in fan.TakeAll())
        {
            if (Predicates.Orient(viewpoint, sector.Right, Right) > 0 && Predicates.Orient(viewpoint, Right, sector.Left) > 0)
            {
                Keep(fan, sector with { Left = Right });
                Keep(fan, sector with { Right = Right });
            }
            else
            {
                Keep(fan, sector);
            }
        }
    }

    // The part has the cone's right ray at most as one of its own.
    private void Keep(SectorFan fan, Sector part)
    {
        if (Predicates.CompareAngles(viewpoint, Right, part.Right, Left) >= 0)
            return;
        if (Predicates.Orient(viewpoint, part.Right, Left) > 0 && Predicates.Orient(viewpoint, Left, part.Left) > 0)
            part.Left = Left;
        fan.Sectors.Add(part);
    }
}

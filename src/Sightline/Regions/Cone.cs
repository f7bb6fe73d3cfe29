using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>
/// A field of view as two rays, each given by a point on it. Making those points is the only rounding: every decision
/// after it is exact for them.
/// </summary>
internal readonly struct Cone
{
    private readonly Point2 viewpoint;
    private readonly Point2 right;
    private readonly Point2 left;
    private readonly bool isWhole;

    public Cone(Point2 viewpoint, in ViewLimits limits)
    {
        double field = limits.FieldOfView.GetValueOrDefault(), heading = Math.IEEERemainder(limits.Heading, 2 * Math.PI);
        this.viewpoint = viewpoint;
        right = RayAt(viewpoint, heading - (field / 2));
        left = RayAt(viewpoint, heading + (field / 2));

        // Rounding can close or swap rays that were all but together.
        int turn = Predicates.Orient(viewpoint, right, left);
        isWhole = field > 6 && turn >= 0;
        if (field < 1 && turn <= 0)
            left = right;
    }

    /// <summary>A point on the ray at this angle. Eighths of a turn, which no double holds, become exact directions.</summary>
    public static Point2 RayAt(Point2 origin, double angle)
    {
        double x = Math.Cos(angle), y = Math.Sin(angle), eighths = angle / (Math.PI / 4);
        if (Math.Abs(eighths - Math.Round(eighths)) < 4e-15)
            (x, y) = (Math.Round(x), Math.Round(y));

        double length = RayLength(origin);
        return new Point2(origin.X + (x * length), origin.Y + (y * length));
    }

    // A power of two past the origin's size, so that adding the origin costs a direction only its last bit.
    private static double RayLength(Point2 origin)
    {
        double size = Math.Max(1, Math.Max(Math.Abs(origin.X), Math.Abs(origin.Y)));
        return 4 * BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(size) & (0x7FFL << 52));
    }

    /// <summary>Replaces the fan's sectors by their parts inside the cone.</summary>
    public void Clip(SectorFan fan)
    {
        if (isWhole)
            return;

        foreach (ref readonly Sector sector in fan.TakeAll())
        {
            if (Predicates.Orient(viewpoint, sector.Right, right) > 0 && Predicates.Orient(viewpoint, right, sector.Left) > 0)
            {
                Keep(fan, sector with { Left = right });
                Keep(fan, sector with { Right = right });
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
        if (Predicates.CompareAngles(viewpoint, right, part.Right, left) >= 0)
            return;
        if (Predicates.Orient(viewpoint, part.Right, left) > 0 && Predicates.Orient(viewpoint, left, part.Left) > 0)
            part.Left = left;
        fan.Sectors.Add(part);
    }
}

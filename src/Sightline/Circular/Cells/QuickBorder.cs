using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>
/// All that a query usually reads of a border, in one place: its cells, and its curve as the centres c, taken from the
/// viewpoint, for which c · (X, Y) + |c| R = 1/2.
/// </summary>
internal readonly struct QuickBorder
{
    private readonly double x;
    private readonly double y;
    private readonly double r;

    // Bounds the error of each coefficient, with the roundings of a test added.
    private readonly double error;

    public QuickBorder(RadialRing ring, in Border border)
    {
        (Offset<Estimate> m, Estimate radius, Estimate w, _) = new Formulas<Estimate>(ring).Invert(border.Site);
        double scale = ring.Unit / w.Value;
        (x, y, r) = (m.X.Value * scale, m.Y.Value * scale, radius.Value * scale);

        double size = Math.Abs(x) + Math.Abs(y) + r, inherited = (m.X.Error + m.Y.Error + radius.Error) * scale;
        error = w.Value > 2 * w.Error
            ? (2 * (inherited + (size * w.Error / w.Value))) + (16 * Bounded.Roundoff * size)
            : double.PositiveInfinity;
        Below = border.Below;
        Above = border.Above;
    }

    public int Below { get; }

    public int Above { get; }

    /// <summary>The length that <see cref="Side"/> needs, or NaN where underflow would spoil it.</summary>
    public static double RadiusOf(Point2 toCentre) =>
        toCentre.DistanceTo(default) is var radius and > 1e-140 ? radius : double.NaN;

    /// <summary>
    /// 1 when the centre is surely in the cell above, −1 when surely in the one below, and 0 when it is too near to tell.
    /// </summary>
    public int Side(Point2 toCentre, double radius)
    {
        double gap = 0.5 - ((toCentre.X * x) + (toCentre.Y * y) + (radius * r)), size = Math.Abs(gap);
        return size > (radius * error) + Bounded.Underflow && size < double.MaxValue ? Math.Sign(gap) : 0;
    }
}

using Sightline.Numerics;

namespace Sightline.Geometry;

/// <summary>Constructs the point where two lines meet.</summary>
internal static class Crossing
{
    /// <summary>
    /// The doubles nearest to where the lines ab and cd meet; they must not be parallel. Because the rounding is correct,
    /// the order of the arguments does not matter, and lines through one point all give the same result.
    /// </summary>
    public static Point2 OfLines(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        if (a.X == b.X && c.Y == d.Y)
            return new Point2(a.X, c.Y);
        if (a.Y == b.Y && c.X == d.X)
            return new Point2(c.X, a.Y);

        using (Exact.Open())
        {
            Offset<Exact> ab = new(a, b), cd = new(c, d);
            Exact whole = ab.Cross(cd), part = new Offset<Exact>(a, c).Cross(cd);
            return new Point2(
                Exact.RoundedRatio((Arithmetic.Of<Exact>(a.X) * whole) + (ab.X * part), whole),
                Exact.RoundedRatio((Arithmetic.Of<Exact>(a.Y) * whole) + (ab.Y * part), whole));
        }
    }
}

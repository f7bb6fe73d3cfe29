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

        (Twofold x, Twofold y, Twofold w) = Meet<Twofold>(a, b, c, d);
        if (Twofold.TryRoundRatio(x, w, out double roundX) && Twofold.TryRoundRatio(y, w, out double roundY))
            return new Point2(roundX, roundY);

        using (Exact.Open())
        {
            (Exact exactX, Exact exactY, Exact exactW) = Meet<Exact>(a, b, c, d);
            return new Point2(Exact.RoundedRatio(exactX, exactW), Exact.RoundedRatio(exactY, exactW));
        }
    }

    private static (T X, T Y, T W) Meet<T>(Point2 a, Point2 b, Point2 c, Point2 d)
        where T : struct, IArithmetic<T>
    {
        Offset<T> ab = new(a, b), cd = new(c, d);
        T whole = ab.Cross(cd), part = new Offset<T>(a, c).Cross(cd);
        return ((Arithmetic.Of<T>(a.X) * whole) + (ab.X * part), (Arithmetic.Of<T>(a.Y) * whole) + (ab.Y * part), whole);
    }
}

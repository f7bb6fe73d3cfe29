using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>
/// Exact tests on the point where two half-planes' lines cross, and the nearest doubles to such points. The rounding is correct,
/// so a point gets the same coordinates whichever lines define it, and points keep their order along a line.
/// </summary>
internal static class LineCrossings
{
    /// <summary>The side of a third half-plane that the crossing is on. The first two must not be parallel.</summary>
    public static int Side(in HalfPlane first, in HalfPlane second, in HalfPlane third)
    {
        if (third.IsGivenAs(first) || third.IsGivenAs(second))
            return 0;

        using (Exact.Open())
        {
            (Exact x, Exact y, Exact w) = Meet<Exact>(first, second, third.A);
            LineEquation<Exact> line = new(third, third.A);
            return ((line.A * x) + (line.B * y) + (line.C * w)).Sign * w.Sign;
        }
    }

    /// <summary>The sign of the crossing's distance from a disc's centre, less the radius.</summary>
    public static int Beyond(in HalfPlane first, in HalfPlane second, Disc disc)
    {
        using (Exact.Open())
        {
            (Exact x, Exact y, Exact w) = Meet<Exact>(first, second, disc.Centre);
            Exact reach = w * Arithmetic.Of<Exact>(disc.Radius);
            return ((x * x) + (y * y) - (reach * reach)).Sign;
        }
    }

    /// <summary>Whether a line passes through a disc's interior.</summary>
    public static bool Cuts(in HalfPlane line, Disc disc)
    {
        if (new LineEquation<Bounded>(line, disc.Centre).Discriminant(disc.Radius).TrySign(out int sign))
            return sign > 0;
        using (Exact.Open())
            return new LineEquation<Exact>(line, disc.Centre).Discriminant(disc.Radius).Sign > 0;
    }

    /// <summary>Whether two half-planes have the same line.</summary>
    public static bool AreInLine(in HalfPlane one, in HalfPlane other)
    {
        if (one.IsGivenAs(other))
            return true;
        if (!other.IsRadical)
            return one.Side(other.A) == 0 && one.Side(other.B) == 0;

        using (Exact.Open())
        {
            (Exact x, Exact y, Exact w) = Meet<Exact>(one, other, one.A);
            return x.Sign == 0 && y.Sign == 0 && w.Sign == 0;
        }
    }

    /// <summary>
    /// The crossing where it takes no arithmetic: at a point that gives both lines, or on lines along the two axes.
    /// </summary>
    public static bool TryGiven(in HalfPlane first, in HalfPlane second, out Point2 point)
    {
        point = first.B;
        if (first.IsRadical || second.IsRadical)
            return false;
        if (point == second.A || point == second.B)
            return true;
        point = first.A;
        if (point == second.A || point == second.B)
            return true;

        bool isUpright = first.A.X == first.B.X;
        point = isUpright ? new Point2(first.A.X, second.A.Y) : new Point2(second.A.X, first.A.Y);
        return isUpright ? second.A.Y == second.B.Y : first.A.Y == first.B.Y && second.A.X == second.B.X;
    }

    /// <summary>The nearest doubles to the crossing.</summary>
    public static Point2 Rounded(in HalfPlane first, in HalfPlane second)
    {
        (Twofold x, Twofold y, Twofold w) = Meet<Twofold>(first, second, default);
        if ((TryFixedX(first, out double roundX) || TryFixedX(second, out roundX) || Twofold.TryRoundRatio(x, w, out roundX)) &&
            (TryFixedY(first, out double roundY) || TryFixedY(second, out roundY) || Twofold.TryRoundRatio(y, w, out roundY)))
        {
            return new Point2(roundX, roundY);
        }

        using (Exact.Open())
            return Round(Meet<Exact>(first, second, default));
    }

    /// <summary>The crossing less an origin, to a few units in the last place however nearly parallel the lines are.</summary>
    public static Point2 Offset(in HalfPlane first, in HalfPlane second, Point2 origin)
    {
        using (Exact.Open())
        {
            (Exact x, Exact y, Exact w) = Meet<Exact>(first, second, origin);
            return new Point2(Exact.Ratio(x, w), Exact.Ratio(y, w));
        }
    }

    /// <summary>The nearest doubles to where a line enters (−1) or leaves (1) a disc that it cuts.</summary>
    public static Point2 Rounded(in HalfPlane line, Disc disc, int end)
    {
        LineEquation<Twofold> quick = new(line, disc.Centre);
        (Twofold x, Twofold y, Twofold w) =
            OnCircle(quick, disc.Centre, quick.Discriminant(disc.Radius).Root(), Arithmetic.Of<Twofold>(end));
        if ((TryFixedX(line, out double roundX) || Twofold.TryRoundRatio(x, w, out roundX)) &&
            (TryFixedY(line, out double roundY) || Twofold.TryRoundRatio(y, w, out roundY)))
        {
            return new Point2(roundX, roundY);
        }

        using (Exact.Open())
        {
            // One step of Newton's method, kept as a fraction: 100 bits of the root, and all of a root that is a double.
            LineEquation<Exact> exact = new(line, disc.Centre);
            Exact square = exact.Discriminant(disc.Radius);
            Exact guess = Arithmetic.Of<Exact>(Math.Sqrt(square.Leading(out int limbs)));
            for (int i = Math.Abs(limbs); i > 0; i--)
                guess *= Arithmetic.Of<Exact>(limbs > 0 ? 65536 : 1.0 / 65536);
            return Round(OnCircle(exact, disc.Centre, square + (guess * guess), guess * Arithmetic.Of<Exact>(2 * end)));
        }
    }

    /// <summary>
    /// A hash that is equal for all half-planes on one line: that of its slope and its intercept, correctly rounded.
    /// </summary>
    public static int HashOfLine(in HalfPlane line)
    {
        bool isUpright = line.Heading.X == 0;
        if (TryFixedX(line, out double level) || TryFixedY(line, out level))
            return new Point2(0, -level).GetHashCode();

        LineEquation<Twofold> quick = new(line, default);
        if (!isUpright && Twofold.TryRoundRatio(quick.A, quick.B, out double slope) &&
            Twofold.TryRoundRatio(quick.C, quick.B, out double intercept))
        {
            return new Point2(Capped(slope), Capped(intercept)).GetHashCode();
        }

        using (Exact.Open())
        {
            LineEquation<Exact> exact = new(line, default);
            (Exact rise, Exact run) = isUpright ? (exact.B, exact.A) : (exact.A, exact.B);
            return new Point2(Ratio(rise, run), Ratio(exact.C, run)).GetHashCode();
        }

        // A line that is all but upright has a slope that no double holds.
        static double Capped(double value) => Math.Max(-1e200, Math.Min(value, 1e200));
        static double Ratio(Exact a, Exact b) =>
            Capped(Exact.Ratio(a, b) is var rough && Math.Abs(rough) > 1e250 ? rough : Exact.RoundedRatio(a, b));
    }

    public static (T X, T Y, T W) Meet<T>(in HalfPlane first, in HalfPlane second, Point2 origin)
        where T : struct, IArithmetic<T> => new LineEquation<T>(first, origin).Meet(new LineEquation<T>(second, origin));

    // The signed root of the discriminant is root / divisor.
    private static (T X, T Y, T W) OnCircle<T>(in LineEquation<T> line, Point2 centre, T root, T divisor)
        where T : struct, IArithmetic<T>
    {
        T w = line.NormSquared * divisor, c = line.C * divisor;
        return (
            (Arithmetic.Of<T>(centre.X) * w) - (line.A * c) + (line.B * root),
            (Arithmetic.Of<T>(centre.Y) * w) - (line.B * c) - (line.A * root),
            w);
    }

    private static Point2 Round((Exact X, Exact Y, Exact W) point) =>
        new(Exact.RoundedRatio(point.X, point.W), Exact.RoundedRatio(point.Y, point.W));

    private static bool TryFixedX(in HalfPlane line, out double x) => (x = line.A.X) == line.B.X && !line.IsRadical;

    private static bool TryFixedY(in HalfPlane line, out double y) => (y = line.A.Y) == line.B.Y && !line.IsRadical;
}

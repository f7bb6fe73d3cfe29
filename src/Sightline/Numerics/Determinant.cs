using System.Runtime.CompilerServices;

namespace Sightline.Numerics;

/// <summary>The cross product (b − a) × (d − c), on which orientation tests, corners and areas all rest.</summary>
internal static class Determinant
{
    /// <summary>
    /// Bounds the error of the plain formula, relative to the sum of its two products' magnitudes. Each product carries
    /// three roundings, and the final subtraction cannot change a sign; a fourth covers the second-order terms.
    /// </summary>
    public const double RelativeError = 4 * Bounded.Roundoff;

    /// <summary>A result at least this share of its products has lost at most 12 bits to cancellation.</summary>
    public const double WellConditioned = 1.0 / 4096;

    // Above this, products of two parts and their roundoff stay clear of underflow.
    private const double SmallestSafePart = 1e-130;

    /// <summary>The value. Unless it underflows, its relative error is under 2^-51 over the share: by default 2^-39.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Value(Point2 a, Point2 b, Point2 c, Point2 d, double leastShare = WellConditioned)
    {
        double left = (b.X - a.X) * (d.Y - c.Y), right = (b.Y - a.Y) * (d.X - c.X), value = left - right;
        return Math.Abs(value) >= leastShare * Math.Abs(left + right) ? value : Refine(a, b, c, d, out _);
    }

    /// <summary>The exact sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sign(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        // |left + right| is the sum of the magnitudes whenever the products can cancel.
        double left = (b.X - a.X) * (d.Y - c.Y), right = (b.Y - a.Y) * (d.X - c.X), value = left - right;
        if (Math.Abs(value) > (RelativeError * Math.Abs(left + right)) + Bounded.Underflow)
            return (int)(BitConverter.DoubleToInt64Bits(value) >> 63) | 1;

        return SlowSign(a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int SlowSign(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        if (((a.X == b.X || c.Y == d.Y) && (a.Y == b.Y || c.X == d.X)) || (a == c && b == d))
            return 0;

        Refine(a, b, c, d, out int sign);
        return sign;
    }

    // Sums the determinant without error, as a Shewchuk expansion on the stack.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Refine(Point2 a, Point2 b, Point2 c, Point2 d, out int sign)
    {
        Split ux = new(b.X, a.X), uy = new(b.Y, a.Y), vx = new(d.X, c.X), vy = new(d.Y, c.Y);
        if (!(ux.IsSafe && uy.IsSafe && vx.IsSafe && vy.IsSafe))
            return RefineTiny(a, b, c, d, out sign);

        if (ux.Low == 0 && uy.Low == 0 && vx.Low == 0 && vy.Low == 0)
        {
            // Exact differences, as on tile maps: equal products leave only their roundoff to compare.
            double left = ux.High * vy.High, right = uy.High * vx.High;
            double rest = Roundoff.OfProduct(ux.High, vy.High, left) - Roundoff.OfProduct(uy.High, vx.High, right);
            if (left == right || rest == 0)
            {
                sign = Math.Sign(left - right + rest);
                return left - right + rest;
            }
        }

        return SumParts(ux, vy, uy, vx, out sign);
    }

    private static double SumParts(Split ux, Split vy, Split uy, Split vx, out int sign)
    {
        Span<double> parts = stackalloc double[16];
        int count = AddProduct(parts, 0, ux, vy, 1);
        count = AddProduct(parts, count, uy, vx, -1);

        double value = 0;
        for (int i = 0; i < count; i++)
            value += parts[i];
        sign = count == 0 ? 0 : Math.Sign(parts[count - 1]);
        return value;
    }

    private static double RefineTiny(Point2 a, Point2 b, Point2 c, Point2 d, out int sign)
    {
        using (Exact.Open())
        {
            Exact value = new Offset<Exact>(a, b).Cross(new Offset<Exact>(c, d));
            sign = value.Sign;
            return value.ToDouble();
        }
    }

    private static int AddProduct(Span<double> parts, int count, Split a, Split b, double sign)
    {
        for (int i = 0; i < 4; i++)
        {
            double x = sign * (i < 2 ? a.Low : a.High), y = (i & 1) == 0 ? b.Low : b.High, product = x * y;
            count = Add(parts, count, Roundoff.OfProduct(x, y, product));
            count = Add(parts, count, product);
        }

        return count;
    }

    // The parts stay ordered by magnitude and do not overlap, so the last one carries the sign.
    private static int Add(Span<double> parts, int count, double term)
    {
        if (term == 0)
            return count;

        int kept = 0;
        for (int i = 0; i < count; i++)
        {
            double sum = term + parts[i], lost = Roundoff.OfSum(term, parts[i], sum);
            if (lost != 0)
                parts[kept++] = lost;
            term = sum;
        }

        if (term != 0)
            parts[kept++] = term;
        return kept;
    }

    /// <summary>A difference of two doubles, held exactly as its rounded value and the rest.</summary>
    private readonly struct Split
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Split(double to, double from)
        {
            High = to - from;
            Low = Roundoff.OfSum(to, -from, High);
        }

        public double High { get; }

        public double Low { get; }

        public bool IsSafe => Low == 0 ? High == 0 || Math.Abs(High) > SmallestSafePart : Math.Abs(Low) > SmallestSafePart;
    }
}

using System.Runtime.CompilerServices;

namespace Sightline.Numerics;

/// <summary>
/// The sum of two doubles, about 106 bits, with a running bound on its distance from the true value. It is the filter for
/// rounding a quotient correctly, as <see cref="Bounded"/> is for a sign. Overflow only makes it unsure.
/// </summary>
internal readonly struct Twofold(double high, double low, double error) : IArithmetic<Twofold>
{
    // A product drops its two low parts' product and rounds four times, which comes to half of this.
    private const double ProductError = 16 * Bounded.Roundoff * Bounded.Roundoff;

    public double High { get; } = high;

    public double Low { get; } = low;

    public double Error { get; } = error;

    /// <summary>The double nearest to the quotient, or false when the errors leave a choice of two.</summary>
    public static bool TryRoundRatio(Twofold numerator, Twofold denominator, out double ratio)
    {
        double guess = numerator.High / denominator.High, size = Math.Abs(denominator.High);
        Twofold rest = numerator.Minus(denominator.Times(new Twofold(guess, 0, 0)));
        double step = rest.High / denominator.High;
        double doubt = (2 * (rest.Error + (Math.Abs(step) * denominator.Error)) / size) + (8 * Bounded.Roundoff * Math.Abs(step));
        ratio = guess + (step - doubt);
        return ratio == guess + (step + doubt) && denominator.Error < size / 4 && Math.Abs(ratio) > 1e-280;
    }

    /// <summary>
    /// The square root, by one step of Newton's method. Its error is infinite unless the number is surely positive.
    /// </summary>
    public Twofold Root()
    {
        if (!(High > 4 * Error))
            return new Twofold(0, 0, double.PositiveInfinity);

        Twofold guess = From(Math.Sqrt(High)), rest = Minus(guess.Times(guess));
        return Joined(guess.High, rest.High / (2 * guess.High), (rest.Error / guess.High) + (ProductError * guess.High));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Twofold From(double value) => new(value, 0, 0);

    public Twofold Plus(Twofold other)
    {
        double sum = High + other.High, lost = Roundoff.OfSum(High, other.High, sum);
        double rounding = 3 * Bounded.Roundoff * (Math.Abs(lost) + Math.Abs(Low) + Math.Abs(other.Low));
        return Joined(sum, lost + (Low + other.Low), Error + other.Error + rounding);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Twofold Minus(Twofold other) => Plus(new Twofold(-other.High, -other.Low, other.Error));

    public Twofold Times(Twofold other)
    {
        double product = High * other.High, lost = Roundoff.OfProduct(High, other.High, product);
        double inherited = (Math.Abs(High) * other.Error) + ((Math.Abs(other.High) + other.Error) * Error);
        return Joined(
            product,
            lost + ((High * other.Low) + (Low * other.High)),
            inherited + (ProductError * Math.Abs(product)) + Bounded.Underflow);
    }

    public bool TrySign(out int sign)
    {
        sign = High > 0 ? 1 : High < 0 ? -1 : 0;
        return Math.Abs(High) > 2 * Error || Error == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Twofold Joined(double high, double low, double error)
    {
        double sum = high + low;
        return new Twofold(sum, Roundoff.OfSum(high, low, sum), error);
    }
}

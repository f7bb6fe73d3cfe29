using System.Numerics;

namespace Sightline.Testing;

/// <summary>A fraction of big integers. It shares no code with the library's arithmetic, so it can judge it.</summary>
public readonly record struct Rational : IComparable<Rational>
{
    private readonly BigInteger denominatorLessOne;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        BigInteger divisor = denominator.IsOne ? 1 : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / divisor;
        denominatorLessOne = (denominator / divisor) - 1;
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator => denominatorLessOne + 1;

    public int Sign => Numerator.Sign;

    public static implicit operator Rational(double value)
    {
        if (value == Math.Floor(value))
            return new Rational(new BigInteger(value), 1);

        int shift = 52 - Math.ILogB(value);
        return new Rational(new BigInteger(Math.ScaleB(value, shift)), BigInteger.One << shift);
    }

    public static Rational operator +(Rational a, Rational b) =>
        new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) =>
        new((a.Numerator * b.Denominator) - (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator);

    public static Rational operator *(Rational a, Rational b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <summary>The nearest double, for values that do not underflow.</summary>
    public double ToDouble()
    {
        if (Sign == 0)
            return 0;

        // At least 60 bits, with the last one set when anything follows, round to nearest as the true value does.
        var top = BigInteger.Abs(Numerator);
        int shift = 61 - (int)(top.GetBitLength() - Denominator.GetBitLength());
        var quotient = BigInteger.DivRem(top << Math.Max(shift, 0), Denominator << Math.Max(-shift, 0), out var rest);
        return Sign * Math.ScaleB((long)quotient | (rest.IsZero ? 0L : 1L), -shift);
    }

    public override string ToString() => $"{Numerator}/{Denominator}";
}

using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>A double times a power of 2^32, for rounding a <see cref="Surd"/> whose terms are beyond a double's range.</summary>
internal readonly struct WideDouble
{
    private const double Limb = 4294967296.0;

    private readonly double digits;
    private readonly int limbs;

    private WideDouble(double digits, int limbs)
    {
        for (; Math.Abs(digits) is >= Limb and < double.PositiveInfinity; limbs++)
            digits /= Limb;
        for (; Math.Abs(digits) is > 0 and < 1; limbs--)
            digits *= Limb;
        this.digits = digits;
        this.limbs = limbs;
    }

    public int Sign => Math.Sign(digits);

    public static WideDouble operator -(WideDouble a) => new(-a.digits, a.limbs);

    public static WideDouble operator *(WideDouble a, WideDouble b) => new(a.digits * b.digits, a.limbs + b.limbs);

    public static WideDouble operator /(WideDouble a, WideDouble b) => new(a.digits / b.digits, a.limbs - b.limbs);

    public static WideDouble operator +(WideDouble a, WideDouble b)
    {
        int limbs = a.digits == 0 ? b.limbs : b.digits == 0 ? a.limbs : Math.Max(a.limbs, b.limbs);
        return new WideDouble(a.At(limbs) + b.At(limbs), limbs);
    }

    public static WideDouble Of(Exact number) => new(number.Leading(out int limbs), limbs);

    public WideDouble Sqrt() => new(Math.Sqrt(At(limbs & ~1)), limbs >> 1);

    public double ToDouble() => At(0);

    private double At(int scale)
    {
        double value = digits;
        for (int i = Math.Min(Math.Abs(limbs - scale), 40); i > 0; i--)
            value *= limbs > scale ? Limb : 1 / Limb;
        return value;
    }
}

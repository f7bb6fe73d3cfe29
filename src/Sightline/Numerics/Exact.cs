namespace Sightline.Numerics;

/// <summary>
/// A binary number of any length: sums and products of finite doubles, with no rounding, overflow or underflow.
/// Its digits live in the thread's <see cref="LimbArena"/>, so make and use numbers only inside <c>using (Exact.Open())</c>.
/// </summary>
internal readonly struct Exact : IArithmetic<Exact>
{
    // The value is Sign × Σ limb[i] × 2^(32 (exponent + i)). The first and last limbs are not zero.
    private readonly int start;
    private readonly int length;
    private readonly int exponent;

    private Exact(LimbArena arena, int start, int length, int exponent, int sign)
    {
        Span<uint> limbs = arena.Slice(start, length);
        int low = 0;
        while (length > 0 && limbs[length - 1] == 0)
            length--;
        while (low < length && limbs[low] == 0)
            low++;

        this.start = start + low;
        this.length = length - low;
        this.exponent = exponent + low;
        Sign = length == 0 ? 0 : sign;
    }

    public int Sign { get; }

    /// <summary>Every number made from now until the scope is disposed dies with it. Scopes nest.</summary>
    public static Scope Open() => new(LimbArena.Current);

    /// <summary>The quotient to within a few units in the last place, even when neither number fits a double.</summary>
    public static double Ratio(Exact numerator, Exact denominator) => Scale(
        numerator.Leading(out int above) / denominator.Leading(out int below), above - below);

    /// <summary>The double nearest to the quotient, with ties going to the even one.</summary>
    public static double RoundedRatio(Exact numerator, Exact denominator)
    {
        int sign = numerator.Sign * denominator.Sign;
        if (sign == 0)
            return 0;

        long bits = BitConverter.DoubleToInt64Bits(Math.Abs(Ratio(numerator, denominator)));
        Exact twice = (numerator + numerator) * Arithmetic.Of<Exact>(sign);
        while (RoundsAbove(bits, twice, denominator))
            bits++;
        while (bits > 0 && !RoundsAbove(bits - 1, twice, denominator))
            bits--;
        return bits == 0 ? 0 : sign * BitConverter.Int64BitsToDouble(bits);
    }

    /// <summary>The value to within a few units in the last place.</summary>
    public double ToDouble() => Scale(Leading(out int limbs), limbs);

    public bool TrySign(out int sign)
    {
        sign = Sign;
        return true;
    }

    public Exact From(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        int biased = (int)(bits >> 52) & 0x7FF;
        ulong mantissa = (ulong)(bits & ((1L << 52) - 1)) | (biased == 0 ? 0 : 1UL << 52);
        int power = Math.Max(biased, 1) - 1075, shift = power & 31;

        LimbArena arena = LimbArena.Current;
        int at = arena.Take(3);
        Span<uint> limbs = arena.Slice(at, 3);
        ulong upper = mantissa >> (32 - shift);
        limbs[0] = (uint)(mantissa << shift);
        limbs[1] = (uint)upper;
        limbs[2] = (uint)(upper >> 32);
        return new Exact(arena, at, 3, power >> 5, bits < 0 ? -1 : 1);
    }

    public Exact Plus(Exact other) => Combine(other, other.Sign);

    public Exact Minus(Exact other) => Combine(other, -other.Sign);

    public Exact Times(Exact other)
    {
        if (Sign == 0 || other.Sign == 0)
            return default;

        LimbArena arena = LimbArena.Current;
        int count = length + other.length, at = arena.Take(count);
        Span<uint> a = arena.Slice(start, length), b = arena.Slice(other.start, other.length), product = arena.Slice(at, count);
        for (int i = 0; i < a.Length; i++)
        {
            ulong carry = 0;
            for (int j = 0; j < b.Length; j++)
            {
                carry += ((ulong)a[i] * b[j]) + product[i + j];
                product[i + j] = (uint)carry;
                carry >>= 32;
            }

            product[i + b.Length] = (uint)carry;
        }

        return new Exact(arena, at, count, exponent + other.exponent, Sign * other.Sign);
    }

    // Whether a positive quotient lies past the midpoint between the double with these bits and the next.
    private static bool RoundsAbove(long bits, Exact twiceNumerator, Exact denominator)
    {
        Exact twiceMidpoint = Arithmetic.Of<Exact>(BitConverter.Int64BitsToDouble(bits))
            + Arithmetic.Of<Exact>(BitConverter.Int64BitsToDouble(bits + 1));
        int side = (twiceNumerator - (twiceMidpoint * denominator)).Sign * denominator.Sign;
        return side > 0 || (side == 0 && (bits & 1) == 1);
    }

    private static double Scale(double value, int limbs)
    {
        const double Limb = 4294967296.0;
        for (int i = Math.Min(Math.Abs(limbs), 70); i > 0; i--)
            value *= limbs > 0 ? Limb : 1 / Limb;
        return value;
    }

    /// <summary>The top three limbs as a double, and the power of 2^32 that they stand at.</summary>
    public double Leading(out int limbs)
    {
        Span<uint> digits = LimbArena.Current.Slice(start, length);
        int lowest = Math.Max(0, length - 3);
        double value = 0;
        for (int i = length - 1; i >= lowest; i--)
            value = (value * 4294967296.0) + digits[i];
        limbs = exponent + lowest;
        return Sign * value;
    }

    private Exact Combine(Exact other, int otherSign)
    {
        if (otherSign == 0)
            return this;

        LimbArena arena = LimbArena.Current;
        if (Sign == 0)
            return new Exact(arena, other.start, other.length, other.exponent, otherSign);

        int low = Math.Min(exponent, other.exponent);
        int count = Math.Max(exponent + length, other.exponent + other.length) - low + 1, at = arena.Take(count);
        Span<uint> sum = arena.Slice(at, count), b = arena.Slice(other.start, other.length);
        arena.Slice(start, length).CopyTo(sum.Slice(exponent - low));

        long carry = 0, direction = Sign * otherSign;
        for (int i = other.exponent - low, j = 0; i < count; i++, j++)
        {
            carry += sum[i] + (j < b.Length ? direction * b[j] : 0);
            sum[i] = (uint)carry;
            carry >>= 32;
        }

        if (carry == 0)
            return new Exact(arena, at, count, low, Sign);

        // A borrow out of the top: the other number was the larger, and the limbs hold a two's complement.
        carry = 0;
        for (int i = 0; i < count; i++)
        {
            carry -= sum[i];
            sum[i] = (uint)carry;
            carry >>= 32;
        }

        return new Exact(arena, at, count, low, -Sign);
    }

    /// <summary>Gives the arena back what was taken since it was opened.</summary>
    public readonly struct Scope(LimbArena arena) : IDisposable
    {
        private readonly int top = arena.Top;

        public void Dispose() => arena.Top = top;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Sightline.IO.Writing;

/// <summary>Gives the same text as <see cref="ShortestDecimal"/>, but finds the digits of four numbers at once.</summary>
/// <remarks>
/// The method is the same, in doubles. For numbers of everyday size the power of ten is exact, and a fused multiply-add
/// gives what the product lost, so every step is exact. Two of the method's cases cannot arise at that size: no end of a
/// rounding interval scales to an integer, and a power of two, whose interval is lopsided, scales to a multiple of ten.
/// <para>
/// Of a number's bytes, the first says how many digits follow the point, and bytes 8 to 31 are its digits, padded with zeros
/// on the left. The rest are there to be read by copies of fixed size.
/// </para>
/// </remarks>
internal static class VectorDecimal
{
    /// <summary>The bytes that <see cref="Spell"/> takes for each number.</summary>
    public const int Size = 64;

    /// <summary>The room that <see cref="Write"/> needs. It may scribble on all of it.</summary>
    public const int Room = 64;

    private const int DigitsEnd = 32;

    // Adding this to a whole number leaves it in the low bits.
    private const double Integers = 1L << 52;

    public static bool IsSupported => Avx2.IsSupported && Fma.IsSupported;

    /// <summary>Finds the digits of a few dozen numbers at most, in whole fours.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Spell(ReadOnlySpan<double> numbers, Span<byte> digits)
    {
        // In one loop, each round would be too long a chain for the processor to overlap it with the next.
        ReadOnlySpan<Lanes> fours = MemoryMarshal.Cast<double, Lanes>(numbers);
        Span<Scaled> scaled = stackalloc Scaled[fours.Length];
        for (int i = 0; i < fours.Length; i++)
            scaled[i] = Shortest(Vector256.Abs(fours[i]));
        for (int i = 0; i < scaled.Length; i++)
            Store(scaled[i], MemoryMarshal.Cast<byte, Vector128<ulong>>(digits.Slice(4 * Size * i, 4 * Size)));
    }

    /// <summary>Writes a number from the digits that <see cref="Spell"/> found, and returns the number of bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(double value, ReadOnlySpan<byte> digits, Span<byte> text)
    {
        if (!ShortestDecimal.IsEveryday(value))
            return ShortestDecimal.Write(value, text);

        // Nothing here branches, since neither sign nor length can be guessed. The masks only spare range checks.
        uint filled = ~Vector256.Equals(Vector256.Create(digits), Vector256.Create((byte)'0')).ExtractMostSignificantBits() & ~255u;
        int point = (DigitsEnd - digits[0]) & 31, sign = (int)(BitConverter.DoubleToUInt64Bits(value) >> 63);
        int start = BitOperations.TrailingZeroCount(filled | (1u << (point - 1))) & 31, whole = (point - start) & 15;
        int fraction = 32 - BitOperations.LeadingZeroCount(filled >> point);
        text[0] = (byte)'-';
        Vector128.Create(digits.Slice(start, 16)).CopyTo(text.Slice(sign, 16));
        text[sign + whole] = (byte)'.';
        Vector256.Create(digits.Slice(point, 32)).CopyTo(text.Slice(sign + whole + 1, 32));
        return sign + whole + fraction + (fraction > 0 ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Scaled Shortest(Lanes size)
    {
        // The constant is log10(2), times 2^22.
        Vector256<ulong> exponent = size.AsUInt64() >> 52;
        Vector256<ulong> decimals = (Times(Vector256.Create(1075UL) - exponent, 1262611) >> 22) + Vector256<ulong>.One;
        Lanes power = Factor(decimals << 63, 1e1) * Factor(decimals << 62, 1e2) *
            (Factor(decimals << 61, 1e4) * Factor(decimals << 60, 1e8) * Factor(decimals << 59, 1e16));

        // The product is a whole number, and what it lost is at most 8. The interval reaches half a last place each way.
        Lanes product = size * power, lost = Fma.MultiplySubtract(size, power, product);
        Lanes reach = (exponent << 52).AsDouble() * (0.5 / Integers) * power;
        Lanes upper = Avx.Floor(product * 1e-8), rest = Fma.MultiplyAddNegated(upper, Vector256.Create(1e8), product);

        // The nearest multiple of ten is shorter, if the interval holds it; otherwise the nearest integer wins.
        Lanes ten = Avx.RoundToNearestInteger((rest + lost) * 0.1) * 10;
        Lanes holdsTen = Vector256.LessThan(Vector256.Abs(rest - ten + lost), reach);
        Lanes lower = Avx.BlendVariable(rest + Avx.RoundToNearestInteger(lost), ten, holdsTen);
        Lanes carry = AboveEightDigits(lower);
        return new Scaled(upper + carry, lower - (carry * 1e8), decimals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(in Scaled four, Span<Vector128<ulong>> to)
    {
        Lanes first = AboveEightDigits(four.Upper);
        Vector256<ulong> zeros = Vector256.Create((byte)'0').AsUInt64(), head = (Whole(first) << 56) | zeros;
        Vector256<ulong> middle = Spread(four.Upper - (first * 1e8)) | zeros, last = Spread(four.Lower) | zeros;
        Vector256<ulong> even = Avx2.UnpackLow(four.Decimals, head), odd = Avx2.UnpackHigh(four.Decimals, head);
        (to[12], to[8], to[4], to[0]) = (odd.GetUpper(), even.GetUpper(), odd.GetLower(), even.GetLower());
        (even, odd) = (Avx2.UnpackLow(middle, last), Avx2.UnpackHigh(middle, last));
        (to[13], to[9], to[5], to[1]) = (odd.GetUpper(), even.GetUpper(), odd.GetLower(), even.GetLower());
    }

    // The half keeps the quotient clear of whole numbers, where the rounding of 1e-8 would matter.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes AboveEightDigits(Lanes whole) => Avx.Floor((whole + Vector256.Create(0.5)) * 1e-8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Factor(Vector256<ulong> ifTopBit, double factor) =>
        Avx.BlendVariable(Lanes.One, Vector256.Create(factor), ifTopBit.AsDouble());

    // Right in the low 52 bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Whole(Lanes number) => (number + Vector256.Create(Integers)).AsUInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Times(Vector256<ulong> low32Bits, uint factor) =>
        Avx2.Multiply(low32Bits.AsUInt32(), Vector256.Create(factor));

    // Eight digits, one a byte with the first lowest. The factors are 2^40 / 10^4, 2^19 / 100 and 2^16 / 10, rounded up.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Spread(Lanes number)
    {
        Vector256<ulong> eight = Whole(number), myriads = Times(eight, 109_951_163) >> 40;
        Vector256<ushort> fours = (myriads | ((eight - Times(myriads, 10_000)) << 32)).AsUInt16();
        Vector256<ushort> hundreds = Avx2.MultiplyHigh(fours, Vector256.Create((ushort)5243)) >> 3;
        Vector256<ushort> twos = hundreds | ((fours - (hundreds * 100)).AsUInt32() << 16).AsUInt16();
        Vector256<ushort> tens = Avx2.MultiplyHigh(twos, Vector256.Create((ushort)6554));
        return (tens | ((twos - (tens * 10)) << 8)).AsUInt64();
    }

    /// <summary>Four sizes, each as (upper × 10^8 + lower) / 10^decimals. Their last digits may be zeros.</summary>
    private readonly record struct Scaled(Lanes Upper, Lanes Lower, Vector256<ulong> Decimals);
}

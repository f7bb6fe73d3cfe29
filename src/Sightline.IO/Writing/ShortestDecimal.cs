using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sightline.IO.Writing;

/// <summary>Writes a double as the fewest digits that read back as the same double.</summary>
/// <remarks>
/// Batches spend much of their time here. Numbers of everyday size take Giulietti's Schubfach method: scale the number
/// and the ends of its rounding interval by a power of ten that leaves room for one to ten integers, and pick the
/// shortest of those. In this range the power of five fits in 64 bits, so the scaling is exact and needs no large table.
/// </remarks>
internal static class ShortestDecimal
{
    /// <summary>The room that <see cref="Write"/> needs. It may scribble on all of it.</summary>
    public const int Room = 32;

    private const int Digits = 17;
    private const ulong HiddenBit = 1UL << 52;
    private const ulong AsciiZeros = 0x3030_3030_3030_3030;

    private static ReadOnlySpan<ulong> PowersOfFive =>
    [
        1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625, 1220703125, 6103515625,
        30517578125, 152587890625, 762939453125, 3814697265625, 19073486328125, 95367431640625, 476837158203125,
    ];

    /// <summary>Whether a number is written with no exponent, and is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsEveryday(double value) => Math.Abs(value) is >= 1e-4 and < 1e15;

    /// <summary>Returns the number of bytes written.</summary>
    public static int Write(double value, Span<byte> text)
    {
        if (value == 0)
        {
            text[0] = (byte)'0';
            return 1;
        }

        if (!IsEveryday(value))
        {
            value.TryFormat(text, out int written, default, CultureInfo.InvariantCulture);
            return written;
        }

        int sign = value < 0 ? 1 : 0;
        text[0] = (byte)'-';
        ulong digits = Shortest(Math.Abs(value), out int decimals);
        ulong isShort = Bit(digits < 10_000_000_000_000_000);
        return sign + Place(digits * (1 + (9 * isShort)), Digits - decimals - (int)isShort, text[sign..]);
    }

    // The size is digits / 10^decimals, with 16 or 17 digits, of which the last may be zeros.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Shortest(double size, out int decimals)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(size), mantissa = (bits & (HiddenBit - 1)) | HiddenBit;
        int exponent = (int)(bits >> 52) - 1075;

        // Below a power of two, doubles lie twice as close. The constants are log10(2) and log10(4/3), times 2^22.
        bool isLopsided = mantissa == HiddenBit;
        decimals = -(((exponent * 1262611) - (isLopsided ? 524031 : 0)) >> 22);

        // These three count quarters. An odd mantissa does not own the ends of its interval.
        ulong power = PowersOfFive[decimals], odd = mantissa & 1;
        int shift = -exponent - decimals;
        ulong low = Scale((4 * mantissa) - (isLopsided ? 1UL : 2UL), power, shift) + odd;
        ulong middle = Scale(4 * mantissa, power, shift);
        ulong high = Scale((4 * mantissa) + 2, power, shift) - odd;

        // A multiple of ten is shorter; otherwise the nearer integer wins. Which it is cannot be guessed, so nothing branches.
        ulong below = middle / 4, tenBelow = below / 10 * 10;
        ulong aboveIsNearer = Bit((middle & 3) + (below & 1) > 2);
        ulong nearest = below + (Bit(low > 4 * below) | (aboveIsNearer & Bit(4 * (below + 1) <= high)));
        ulong holdsTenAbove = Bit(4 * (tenBelow + 10) <= high), holdsTen = Bit(low <= 4 * tenBelow) | holdsTenAbove;
        return nearest + (holdsTen * (tenBelow + (10 * holdsTenAbove) - nearest));
    }

    private static ulong Bit(bool condition) => condition ? 1UL : 0UL;

    // The lowest bit records whether anything was shifted out, which keeps comparisons with even numbers exact.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Scale(ulong value, ulong power, int shift)
    {
        ulong high = Math.BigMul(value, power, out ulong low);
        return (high << (64 - shift)) | (low >> shift) | Bit(low << (64 - shift) != 0);
    }

    // Writes 17 digits, with a point after the first few and without the zeros that end the fraction.
    private static int Place(ulong digits, int whole, Span<byte> text)
    {
        uint upper = (uint)(digits / 100_000_000);
        ulong middle = Spread(upper % 100_000_000), last = Spread((uint)(digits % 100_000_000));
        int zeros = last != 0 ? BitOperations.LeadingZeroCount(last) / 8 : 8 + (BitOperations.LeadingZeroCount(middle) / 8);

        ulong first = '0' + (upper / 100_000_000UL);
        middle |= AsciiZeros;

        int start = Math.Max(1, 2 - whole);
        BinaryPrimitives.WriteUInt64LittleEndian(text, AsciiZeros);
        text[start] = (byte)first;
        BinaryPrimitives.WriteUInt64LittleEndian(text[(start + 1)..], middle);
        BinaryPrimitives.WriteUInt64LittleEndian(text[(start + 9)..], last | AsciiZeros);

        // The whole digits move one place left, to make room for the point.
        if (whole is > 0 and < 8)
        {
            ulong head = first | (middle << 8), moved = (1UL << (8 * whole)) - 1;
            BinaryPrimitives.WriteUInt64LittleEndian(text, (head & moved) | ((head << 8) & ~moved));
        }
        else if (whole > 0)
        {
            text.Slice(1, whole).CopyTo(text);
        }

        text[Math.Max(whole, 1)] = (byte)'.';
        return Digits - zeros <= whole ? whole : start + Digits - zeros;
    }

    // Eight digits, one a byte with the first lowest: halved, then quartered, then split, in all lanes at once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(uint number)
    {
        ulong fours = (number / 10_000) | ((ulong)(number % 10_000) << 32);
        ulong hundreds = ((fours * 10486) >> 20) & 0x0000_007F_0000_007F;
        ulong twos = hundreds | ((fours - (hundreds * 100)) << 16);
        ulong tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((twos - (tens * 10)) << 8);
    }
}

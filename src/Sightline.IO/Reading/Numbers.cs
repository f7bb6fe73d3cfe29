using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Sightline.IO.Reading;

/// <summary>Reads decimal numbers from UTF-8, correctly rounded and whatever the machine's locale.</summary>
internal static class Numbers
{
    // This many digits always fit a signed 64-bit integer, even once it has been rounded to a double.
    private const int MostDigits = 18;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    /// <summary>Reads the number at the start of the text. Returns its length, or 0 when there is none.</summary>
    public static int Scan(ReadOnlySpan<byte> text, out double value)
    {
        int start = text.Length > 0 && text[0] is (byte)'-' or (byte)'+' ? 1 : 0, at = start, decimals = 0;
        long whole = 0;
        for (uint digit; (uint)at < (uint)text.Length && (digit = (uint)(text[at] - '0')) <= 9; at++)
            whole = (whole * 10) + digit;
        int digits = at - start;
        if (at < text.Length && text[at] == '.')
        {
            int point = ++at;
            for (uint digit; (uint)at < (uint)text.Length && (digit = (uint)(text[at] - '0')) <= 9; at++)
                whole = (whole * 10) + digit;
            digits += decimals = at - point;
        }

        value = 0;
        if (digits == 0)
            return 0;
        int exponent = at < text.Length && (text[at] | 0x20) == 'e' ? ExponentLength(text[at..]) : 0;
        if (exponent > 0 || digits > MostDigits || !TryDivide(whole, PowersOfTen[decimals], out value))
            value = double.Parse(text[start..(at += exponent)], NumberStyles.Float, CultureInfo.InvariantCulture);
        if (text[0] == '-')
            value = -value;
        return at;
    }

    /// <summary>Reads text that is one number. NaN and infinity count, so that they can be refused by name.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double value)
    {
        if (Scan(text, out value) == text.Length)
            return text.Length > 0;

        ReadOnlySpan<byte> word = text.TrimStart("+-"u8);
        bool isInfinite = Ascii.EqualsIgnoreCase(word, "inf"u8) || Ascii.EqualsIgnoreCase(word, "infinity"u8);
        value = isInfinite ? double.PositiveInfinity : double.NaN;
        return isInfinite || Ascii.EqualsIgnoreCase(word, "nan"u8);
    }

    public static bool IsLegal(double value) => Math.Abs(value) <= Point2.MaxCoordinate;

    /// <summary>The complaint about a value that is not <see cref="IsLegal"/>.</summary>
    public static string WhyIllegal(double value) =>
        double.IsNaN(value) ? "A coordinate is not a number (NaN)."
        : double.IsInfinity(value) ? "A coordinate is infinite."
        : FormattableString.Invariant($"The coordinate {value:R} is past the limit of ±{Point2.MaxCoordinate:0e0}.");

    public static string WhyIllegal(Point2 point) => WhyIllegal(IsLegal(point.X) ? point.Y : point.X);

    private static int ExponentLength(ReadOnlySpan<byte> text)
    {
        int start = text.Length > 1 && text[1] is (byte)'-' or (byte)'+' ? 2 : 1, at = start;
        while (at < text.Length && char.IsAsciiDigit((char)text[at]))
            at++;
        return at > start ? at : 0;
    }

    // Up to 2^53 both operands are exact, so the quotient is rounded once. Above that, the remainder is found exactly and
    // corrects the quotient, unless the result is too near half way between two doubles to call.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryDivide(long whole, double power, out double quotient)
    {
        double rounded = whole;
        quotient = rounded / power;
        if (whole <= 1L << 53)
            return true;

        double correction = (Math.FusedMultiplyAdd(-quotient, power, rounded) + (whole - (long)rounded)) / power;
        double low = quotient + (correction * (1 - 1e-9));
        quotient += correction * (1 + 1e-9);
        return low == quotient;
    }
}

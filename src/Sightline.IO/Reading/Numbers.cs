using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace Sightline.IO.Reading;

/// <summary>Reads decimal numbers from UTF-8, correctly rounded and whatever the machine's locale.</summary>
internal static class Numbers
{
    private const int MostWholeDigits = 15;

    private static readonly SearchValues<byte> DecimalLetters = SearchValues.Create("+-.0123456789"u8);

    /// <summary>Reads the number at the start of the text. Returns its length, or 0 when there is none.</summary>
    public static int Scan(ReadOnlySpan<byte> text, out double value) =>
        Utf8Parser.TryParse(text, out value, out int length) && double.IsFinite(value) ? length : ScanRare(text, out value);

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

    /// <summary>A number as a double; but a whole one too long for that, which is a code, and anything else stay text.</summary>
    public static object OrCode(string text) => (text.Length <= MostWholeDigits || text.AsSpan().ContainsAny(".eE")) &&
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : text;

    public static bool IsLegal(double value) => Math.Abs(value) <= Point2.MaxCoordinate;

    /// <summary>The complaint about a value that is not <see cref="IsLegal"/>.</summary>
    public static string WhyIllegal(double value) =>
        double.IsNaN(value) ? "A coordinate is not a number (NaN)."
        : double.IsInfinity(value) ? "A coordinate is infinite."
        : FormattableString.Invariant($"The coordinate {value:R} is past the limit of ±{Point2.MaxCoordinate:0e0}.");

    public static string WhyIllegal(Point2 point) => WhyIllegal(IsLegal(point.X) ? point.Y : point.X);

    // The parser takes "NaN" and "Infinity" for numbers, and fails on one that a word such as "em" follows.
    private static int ScanRare(ReadOnlySpan<byte> text, out double value)
    {
        int digits = text.IndexOfAnyExcept(DecimalLetters);
        bool isRead = Utf8Parser.TryParse(text, out value, out int length) ||
            Utf8Parser.TryParse(text[..Math.Max(digits, 0)], out value, out length);
        return isRead && text[..length].ContainsAnyInRange((byte)'0', (byte)'9') ? length : 0;
    }
}

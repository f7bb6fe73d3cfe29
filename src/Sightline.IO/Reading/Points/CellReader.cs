using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;

namespace Sightline.IO.Reading;

/// <summary>Reads a table's cells as people and spreadsheets write them.</summary>
/// <param name="decimalMark">What the file's other numbers show its decimal mark to be, or null if they do not.</param>
/// <param name="delimiter">What comes between the file's cells.</param>
internal sealed partial class CellReader(char? decimalMark, char delimiter)
{
    private static readonly SearchValues<char> DecimalLetters = SearchValues.Create("-.0123456789");

    /// <summary>Takes a lone point or comma for a decimal mark.</summary>
    public static CellReader Lenient { get; } = new(null, ';');

    /// <summary>Takes the decimal mark from the first cell that can be read in only one way.</summary>
    public static CellReader For(IEnumerable<string> cells, char delimiter)
    {
        string? plain = cells.Where(IsNumber).Select(cell => Bare(cell).Digits).FirstOrDefault(digits =>
            digits.AsSpan().ContainsAny('.', ',') &&
                !(MayBeGrouped().IsMatch(digits) && (digits.Contains(',') || delimiter == ';')));
        if (plain is null)
            return new CellReader(null, delimiter);
        char last = plain[plain.AsSpan().LastIndexOfAny('.', ',')];
        return new CellReader(plain.AsSpan().Count(last) == 1 ? last : last == ',' ? '.' : ',', delimiter);
    }

    /// <summary>Whether a cell is a number, though perhaps one that can be read in two ways.</summary>
    public static bool IsNumber(string cell) => Lenient.ReadNumber(cell, out _) is null;

    /// <summary>Whether a cell is a number that loses nothing as a double, as 007, +44 and long serial numbers would.</summary>
    public static bool IsQuantity(string cell) => Quantity().IsMatch(cell) && IsNumber(cell) &&
        (cell.Contains(',') || Numbers.OrCode(cell.TrimStart('\u2212')) is double);

    /// <summary>Reads a cell such as <c>POINT (3 4)</c>, as a GIS writes its geometry into a table.</summary>
    public static Point2? ReadPoint(string cell) => WktPoint().Match(cell) is { Success: true } match &&
        TryPlain(match.Groups[1].ValueSpan, out double x) && TryPlain(match.Groups[2].ValueSpan, out double y) ? new(x, y) : null;

    /// <summary>Returns null, or why the cell gives no number, as a sentence.</summary>
    public string? ReadNumber(string cell, out double value)
    {
        if (decimalMark != ',' && TryPlain(cell, out value))
            return null;

        (string digits, int sign) = Bare(cell);
        value = 0;
        if (MayBeGrouped().IsMatch(digits) && digits[^4] is var mark && mark != decimalMark)
        {
            // A spreadsheet parts cells with semicolons just where its decimal mark is a comma.
            if (mark == ',' && decimalMark == '.' && delimiter != ';')
                digits = digits.Remove(digits.Length - 4, 1);
            else if (decimalMark is not null || (mark == ',' && delimiter != ';'))
                return TwoReadings(cell, digits);
        }
        else if (Grouped().Match(digits) is { Success: true } grouped && !MayBeGrouped().IsMatch(digits))
        {
            digits = digits.Replace(grouped.Groups["gap"].Value, "", StringComparison.Ordinal);
        }

        bool isRead = !digits.EndsWith(',') && TryPlain(digits.Replace(',', '.'), out value);
        value *= sign;
        return isRead ? null : $"{Words.Quote(cell)} is not a number.";
    }

    private static string TwoReadings(string cell, string digits) =>
        $"{Words.Quote(cell)} may be {digits.Remove(digits.Length - 4, 1)} or {digits.Replace(',', '.')}. " +
        "Save the numbers with no thousands separator, and with a decimal point.";

    // The fast parser is lax about what is not a plain decimal.
    private static bool TryPlain(ReadOnlySpan<char> text, out double value) => text.ContainsAnyExcept(DecimalLetters)
        ? double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        : FastDoubleParser.TryParseDouble(text, out int length, out value) && length == text.Length;

    // Without brackets, a typeset minus, or the sign and hemisphere of degrees.
    private static (string Digits, int Sign) Bare(string cell)
    {
        string digits = cell.AsSpan().Trim("\"'()[] \u00A0").ToString().Replace('\u2212', '-');
        int degree = digits.AsSpan().IndexOfAny('°', 'º');
        return degree < 0 ? (digits, 1) : digits[(degree + 1)..].Trim() switch
        {
            "" or "N" or "E" => (digits[..degree], 1),
            "S" or "W" when digits[0] != '-' => (digits[..degree], -1),
            _ => (digits, 1),
        };
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex MayBeGrouped();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<gap>[.,'’ \u00A0\u202F])[0-9]{3}(\k<gap>[0-9]{3})*((?!\k<gap>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-\u2212]?(0|[1-9][0-9]*|[1-9][0-9]{0,2}(['’ \u00A0\u202F][0-9]{3})+[.,][0-9]+)" +
        @"([.,][0-9]+)*([eE][-+][0-9]{1,2})?$")]
    private static partial Regex Quantity();

    [GeneratedRegex(@"^POINT\s*[ZM]*\s*\(\s*(\S+)\s+([^\s)]+)[^)]*\)$", RegexOptions.IgnoreCase)]
    private static partial Regex WktPoint();
}

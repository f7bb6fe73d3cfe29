using System.Text;

namespace Sightline.IO.Reading;

/// <summary>Reads the numbers and letters of one attribute, which SVG lets run together as in "M1-.5.5".</summary>
internal ref struct SvgScanner(SourceFile file, SvgElement element, string attribute, string? value = null)
{
    private readonly ReadOnlySpan<byte> text = Encoding.UTF8.GetBytes(value ?? element[attribute] ?? "");
    private int at;

    public bool AtEnd => Peek() < 0;

    public bool AtNumber => Peek() is '-' or '+' or '.' or (>= '0' and <= '9');

    public double Number()
    {
        Peek();
        int length = Numbers.Scan(text[at..], out double number);
        if (length == 0)
            throw Error("a number");
        at += length;
        return Numbers.IsLegal(number) ? number : throw file.ErrorOnLine(element.Line, Numbers.WhyIllegal(number));
    }

    public Triple Pair() => new(Number(), Number());

    /// <summary>Takes one of some characters.</summary>
    public char OneOf(string choices, string what) =>
        Peek() is >= 0 and int next && choices.Contains((char)next, StringComparison.Ordinal)
            ? (char)text[at++]
            : throw Error(what);

    public bool Flag() => OneOf("01", "a flag of 0 or 1") == '1';

    /// <summary>Takes a name or a unit, in small letters. It may be empty.</summary>
    public string Word()
    {
        Peek();
        int start = at;
        while (at < text.Length &&
            (char.IsAsciiLetter((char)text[at]) || text[at] == '%' || (at > start && text[at..].StartsWith("3d"u8))))
        {
            at++;
        }

        return Encoding.ASCII.GetString(text[start..at]).ToLowerInvariant();
    }

    /// <summary>
    /// Takes a number and its unit. Lengths come in user units, of which CSS puts 96 to the inch, and angles in degrees.
    /// </summary>
    /// <param name="whole">What a percentage is of.</param>
    public double Measure(double whole) => Number() * Word() switch
    {
        "" or "px" or "deg" => 1,
        "%" or "vw" or "vh" => whole / 100,
        "mm" => 96 / 25.4,
        "cm" => 96 / 2.54,
        "in" => 96,
        "pt" => 96.0 / 72,
        "pc" or "em" or "rem" => 16,
        "ex" => 8,
        "rad" => 180 / Math.PI,
        "grad" => 0.9,
        "turn" => 360,
        _ => throw Error("a known unit"),
    };

    public readonly MapFileException Error(string expected) => file.ErrorOnLine(element.Line,
        $"The '{attribute}' of this <{element.Name}> needs {expected} at character {at + 1}, but " +
        (at == text.Length ? "it ends there." : $"has {Words.Quote(text[at..Math.Min(at + 12, text.Length)])}."));

    private int Peek()
    {
        while (at < text.Length && text[at] is <= (byte)' ' or (byte)',')
            at++;
        return at < text.Length ? text[at] : -1;
    }
}

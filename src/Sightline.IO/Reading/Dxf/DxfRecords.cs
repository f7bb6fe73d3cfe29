using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Sightline.IO.Reading;

/// <summary>A group code and where its value is in the text.</summary>
internal readonly record struct DxfTag(int Code, int Start, int Length, int Line);

/// <summary>Steps through a DXF file a record at a time. A record is a type (code 0) and the tags up to the next one.</summary>
internal sealed partial class DxfRecords(SourceFile file)
{
    private const int Comment = 999, EmbeddedObject = 101;

    private readonly ArraySegment<byte> text = file.Text;
    private readonly byte lineEnd = file.Text.AsSpan().Contains((byte)'\n') ? (byte)'\n' : (byte)'\r';
    private DxfTag? nextType;
    private int at, linesRead;

    /// <summary>The current record's type, in capitals.</summary>
    public string Type { get; private set; } = "";

    public int Line { get; private set; }

    public List<DxfTag> Tags { get; private set; } = [];

    /// <summary>The code page of names that are not UTF-8.</summary>
    public Encoding? CodePage { get; set; }

    /// <summary>Whether nothing follows the current record, which may therefore be cut short.</summary>
    public bool IsLast => nextType is null;

    public bool MoveNext()
    {
        if (linesRead == 0 && (nextType = ReadTag()) is { Code: not 0 } first)
            throw file.ErrorOnLine(first.Line - 1, "This is not DXF, which starts with group code 0.");
        if (nextType is not { } type)
            return false;

        (Type, Line, nextType) = (Text(type).ToUpperInvariant(), type.Line, null);
        Tags.Clear();
        for (bool isOwn = true; Type != "EOF" && (nextType = ReadTag()) is { Code: not 0 } tag;)
        {
            if (isOwn &= tag.Code != EmbeddedObject)
                Tags.Add(tag);
        }

        return true;
    }

    /// <summary>Some of the current record's tags, to be read as a record of their own.</summary>
    public DxfRecords Part(DxfTag[] tags)
    {
        var part = (DxfRecords)MemberwiseClone();
        part.Tags = [.. tags];
        return part;
    }

    /// <summary>A name, with its \U+XXXX escapes undone.</summary>
    public string Text(DxfTag tag)
    {
        string name = TextEncoding.Decode(text.AsSpan(tag.Start, tag.Length), CodePage);
        return !name.Contains('\\', StringComparison.Ordinal) ? name : EscapePattern().Replace(name,
            match => ((char)int.Parse(match.ValueSpan[3..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString());
    }

    public string? Text(int code) => Find(code) is { } tag ? Text(tag) : null;

    public double Number(DxfTag tag)
    {
        ReadOnlySpan<byte> value = text.AsSpan(tag.Start, tag.Length);
        if (!Numbers.TryParse(value, out double number) && CellReader.Lenient.ReadNumber(Text(tag), out number) is not null)
            throw file.ErrorOnLine(tag.Line, $"Group code {tag.Code} needs a number, but has {Words.Quote(value)}.");
        return Numbers.IsLegal(number) ? number : throw file.ErrorOnLine(tag.Line, Numbers.WhyIllegal(number));
    }

    public double Number(int code, double otherwise) => Find(code) is { } tag ? Number(tag) : otherwise;

    public double Required(int code) =>
        Find(code) is { } tag ? Number(tag) : throw Error($"This {Type} lacks group code {code}.");

    public int Whole(int code, int otherwise = 0) => (int)Math.Clamp(Number(code, otherwise), int.MinValue, int.MaxValue);

    /// <summary>The point whose x has a code. Its y and z have the codes 10 and 20 higher.</summary>
    public Triple Point(int code) => new(Required(code), Required(code + 10), Number(code + 20, 0));

    public Triple Point(int code, Triple otherwise) =>
        new(Number(code, otherwise.X), Number(code + 10, otherwise.Y), Number(code + 20, otherwise.Z));

    public double[] AllNumbers(int code) => [.. Tags.Where(tag => tag.Code == code).Select(Number)];

    public Triple[] AllPoints(int code)
    {
        double[] xs = AllNumbers(code), ys = AllNumbers(code + 10), zs = AllNumbers(code + 20);
        return xs.Length == ys.Length ? [.. xs.Select((x, i) => new Triple(x, ys[i], zs.Length == xs.Length ? zs[i] : 0))]
            : throw Error($"This {Type} has {xs.Length} x values but {ys.Length} y values.");
    }

    public MapFileException Error(string cause) => file.ErrorOnLine(Line, cause);

    public MapFileException CutOff(string where) =>
        file.ErrorOnLine(Math.Max(linesRead, 1), $"The file is cut off: it ends {where}.");

    [GeneratedRegex(@"\\[Uu]\+[0-9A-Fa-f]{4}")]
    private static partial Regex EscapePattern();

    private DxfTag? Find(int code)
    {
        foreach (DxfTag tag in Tags)
        {
            if (tag.Code == code)
                return tag;
        }

        return null;
    }

    private DxfTag? ReadTag()
    {
        while (at < text.Count)
        {
            (int start, int length) = ReadLine();
            if (length == 0)
                continue;
            if (!int.TryParse(
                text.AsSpan(start, length), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int code))
            {
                throw file.ErrorOnLine(linesRead, $"Expected a group code, but found {Words.Quote(text.AsSpan(start, length))}.");
            }

            if (at == text.Count)
                throw CutOff($"after group code {code}, with no value");
            (start, length) = ReadLine();
            if (code != Comment)
                return new DxfTag(code, start, length, linesRead);
        }

        return null;
    }

    private (int Start, int Length) ReadLine()
    {
        ReadOnlySpan<byte> rest = text.AsSpan(at), line = rest.IndexOf(lineEnd) is >= 0 and int end ? rest[..(end + 1)] : rest;
        ReadOnlySpan<byte> trimmed = line.TrimStart(" \t"u8);
        at += line.Length;
        linesRead++;
        return (at - trimmed.Length, trimmed.TrimEnd(" \t\r\n"u8).Length);
    }
}

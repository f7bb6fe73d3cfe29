using System.Text;
using System.Text.Json;
using csFastFloat;

namespace Sightline.IO.Reading;

/// <summary>Walks JSON a token at a time, with errors that give the line and column. A copy remembers its place.</summary>
internal ref struct JsonCursor
{
    private static readonly JsonReaderOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.Nesting };

    private readonly SourceFile file;
    private int start;
    private Utf8JsonReader reader;

    public JsonCursor(SourceFile file) => this.file = file;

    public readonly JsonTokenType Token => reader.TokenType;

    /// <summary>Where the current token starts in the file's text.</summary>
    public readonly int Offset => start + (int)reader.TokenStartIndex;

    /// <summary>Moves to the next value at the top of the file. There may be several, as in a GeoJSON sequence.</summary>
    public bool NextRoot()
    {
        ReadOnlySpan<byte> rest = file.Text.AsSpan(start + (int)reader.BytesConsumed).TrimStart(" \t\r\n\u001E"u8);
        start = file.Text.Count - rest.Length;

        // A block that is not final ends in false rather than an exception, which tells a cut-off file from a damaged one.
        reader = new Utf8JsonReader(rest, isFinalBlock: false, new JsonReaderState(Lenient));
        if (!rest.IsEmpty)
            Advance();
        return !rest.IsEmpty;
    }

    /// <summary>In an array: moves to the next item, or returns false at the end.</summary>
    public bool NextItem() => Advance() != JsonTokenType.EndArray;

    /// <summary>
    /// In an object: moves to the next member's value and gives its name as written, or returns false at the end.
    /// </summary>
    public bool NextMember(out ReadOnlySpan<byte> name)
    {
        name = default;
        if (Advance() == JsonTokenType.EndObject)
            return false;
        name = reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(Text()!) : reader.ValueSpan;
        Advance();
        return true;
    }

    /// <summary>Moves to the last token of the current value.</summary>
    public void Skip()
    {
        if (Token is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
            return;
        int depth = reader.CurrentDepth;
        do
            Advance();
        while (reader.CurrentDepth > depth);
    }

    public readonly void ExpectArray(string what)
    {
        if (Token != JsonTokenType.StartArray)
            throw Expected($"{what} in [ ]");
    }

    public readonly void ExpectObject(string what)
    {
        if (Token != JsonTokenType.StartObject)
            throw Expected($"{what} in {{ }}");
    }

    /// <summary>The current value as a legal coordinate. Some programs put numbers in quotes.</summary>
    public readonly double Coordinate()
    {
        // A number's syntax has been checked, so the faster and laxer parser will do.
        double value = 0;
        bool isRead = Token == JsonTokenType.Number
            ? FastDoubleParser.TryParseDouble(reader.ValueSpan, out value)
            : Token == JsonTokenType.String && Numbers.TryParse(reader.ValueSpan, out value);
        if (!isRead)
            throw Expected("a number");
        return Numbers.IsLegal(value) ? value : throw Error(Numbers.WhyIllegal(value));
    }

    /// <summary>Whether the current value is a string that is written just so.</summary>
    public readonly bool IsText(ReadOnlySpan<byte> text) => Token == JsonTokenType.String && reader.ValueSpan.SequenceEqual(text);

    /// <summary>A string, a number or a truth value as text. Anything else is skipped, and gives null.</summary>
    public string? Text()
    {
        if (Token is JsonTokenType.Null or JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            Skip();
            return null;
        }

        string written = TextEncoding.Decode(reader.ValueSpan);
        return reader.ValueIsEscaped ? Unescape(written) : written;
    }

    /// <summary>
    /// The current value as a double, a bool, a string or null, without moving on. A list or an object is its JSON.
    /// </summary>
    public readonly object? Value()
    {
        JsonCursor copy = this;
        if (Token is JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            copy.Skip();
            return TextEncoding.Decode(file.Text[Offset..(copy.Offset + 1)]);
        }

        return Token is JsonTokenType.True or JsonTokenType.False ? Token == JsonTokenType.True
            : Token == JsonTokenType.Number ? Numbers.OrCode(copy.Text()!) : copy.Text();
    }

    public readonly MapFileException Error(string cause) => file.ErrorInText(Offset, cause);

    private readonly MapFileException Expected(string what) =>
        Error($"Expected {what}, but found {Words.Quote(reader.ValueSpan)}.");

    // The string is decoded first, since one in a code page would be refused whole.
    private readonly string Unescape(string written)
    {
        var quoted = new Utf8JsonReader(Encoding.UTF8.GetBytes($"\"{written}\""));
        quoted.Read();
        try
        {
            return quoted.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Error("The JSON is damaged: a string holds half of a \\u pair.");
        }
    }

    private JsonTokenType Advance()
    {
        try
        {
            if (reader.Read())
                return reader.TokenType;
        }
        catch (JsonException error)
        {
            throw Explain(error);
        }

        throw file.ErrorInText(file.Text.Count, "The file is cut off: it ends inside the JSON.");
    }

    private readonly MapFileException Explain(JsonException error)
    {
        ReadOnlySpan<byte> text = file.Text;
        int offset = start;
        for (long line = 0; line < error.LineNumber; line++)
            offset += text[offset..].IndexOf((byte)'\n') + 1;
        offset = (int)Math.Min(offset + (error.BytePositionInLine ?? 0), text.Length);

        // Python writes NaN and Infinity, which JSON lacks.
        ReadOnlySpan<byte> rest = text[offset..];
        return file.ErrorInText(offset,
            rest.StartsWith("NaN"u8) ? "A value is not a number (NaN)."
            : rest.StartsWith("Infinity"u8) ? "A value is infinite."
            : reader.CurrentDepth >= Limits.Nesting - 1 ? Limits.TooDeep("Arrays and objects")
            : $"The JSON is damaged at {Words.Quote(rest[..Math.Min(rest.Length, 12)])}.");
    }
}

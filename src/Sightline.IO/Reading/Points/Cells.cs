namespace Sightline.IO.Reading;

/// <summary>
/// Splits text into rows and cells as RFC 4180 does, with any delimiter. A space stands for any run of white space.
/// </summary>
internal static class Cells
{
    private const int LongestNumber = 400, MostLinesInCell = 20;

    private static ReadOnlySpan<byte> Blanks => " \t"u8;

    /// <summary>Finds the cells of the row that starts the text, and returns its length with its line end.</summary>
    /// <param name="text">The rest of the table.</param>
    /// <param name="delimiter">What comes between cells.</param>
    /// <param name="cells">Gets each cell's place, quotes included. Empty cells at the end are dropped.</param>
    public static int SplitRow(ReadOnlySpan<byte> text, byte delimiter, List<Range> cells)
    {
        cells.Clear();
        int at = 0, filled = 0;
        for (bool more = true; more;)
        {
            while (at < text.Length && (text[at] == ' ' || (text[at] == '\t' && delimiter != '\t')))
                at++;
            int start = at;
            at += QuotedLength(text[at..], delimiter);
            while (at < text.Length && !EndsCell(text[at], delimiter))
                at++;
            cells.Add(start..(start + text[start..at].TrimEnd(Blanks).Length));
            if (at > start && !text[start..at].SequenceEqual("\"\""u8))
                filled = cells.Count;
            more = at < text.Length && text[at] is not ((byte)'\r' or (byte)'\n');
            at += more ? 1 : 0;
        }

        cells.RemoveRange(filled, cells.Count - filled);
        return at + (text[at..].StartsWith("\r\n"u8) ? 2 : at < text.Length ? 1 : 0);
    }

    /// <summary>How many lines a row takes, which is more than one only when a quoted cell does.</summary>
    public static int LineCount(ReadOnlySpan<byte> row) => Math.Max(1, row.TrimEnd("\r\n"u8).Count((byte)'\n') + 1);

    /// <summary>Whether a row's first cell starts a comment or a Markdown fence. A spreadsheet's #N/A or #REF! does not.</summary>
    public static bool StartsComment(ReadOnlySpan<byte> cell) => cell.StartsWith("```"u8) || (cell.StartsWith("#"u8) &&
        !(cell.StartsWith("#N/"u8) || cell.SequenceEqual("#NV"u8) || cell is [_, not (byte)' ', .., (byte)'!' or (byte)'?']));

    public static string Text(ReadOnlySpan<byte> cell) => cell is [(byte)'"', .. var inner, (byte)'"']
        ? TextEncoding.Decode(inner).Replace("\"\"", "\"", StringComparison.Ordinal)
        : TextEncoding.Decode(cell);

    /// <summary>Reads a number with a decimal point or comma, perhaps in quotes or brackets or with a typeset minus.</summary>
    public static bool TryNumber(ReadOnlySpan<byte> cell, out double value)
    {
        if (Numbers.TryParse(cell, out value))
            return true;
        cell = cell.Trim("\"'()[] \u00A0"u8);
        bool isNegative = cell.StartsWith("\u2212"u8);
        cell = isNegative ? cell["\u2212"u8.Length..] : cell;
        if (cell.Length is 0 or > LongestNumber || cell[^1] == ',')
            return false;

        Span<byte> plain = stackalloc byte[cell.Length];
        cell.Replace(plain, (byte)',', (byte)'.');
        bool isNumber = Numbers.TryParse(plain, out value);
        value = isNegative ? -value : value;
        return isNumber;
    }

    /// <summary>Reads a cell such as <c>POINT (3 4)</c>, as a GIS writes its geometry into a table.</summary>
    public static bool TryPoint(ReadOnlySpan<byte> cell, out Point2 point)
    {
        point = default;
        cell = cell.Trim((byte)'"');
        if (cell is not [_, _, _, _, _, .., (byte)')'] || !System.Text.Ascii.EqualsIgnoreCase(cell[..5], "POINT"u8))
            return false;
        cell = cell[5..].TrimStart("ZMzm ("u8);
        int length = Numbers.Scan(cell, out double x);
        bool isPoint = Numbers.Scan(cell[length..].TrimStart(Blanks), out double y) > 0;
        point = new Point2(x, y);
        return isPoint;
    }

    private static bool EndsCell(byte next, byte delimiter) =>
        next == delimiter || next is (byte)'\r' or (byte)'\n' || (next == '\t' && delimiter == ' ');

    // A quote that is never properly closed is plain text, so that it spoils one row and not the rest of the file.
    private static int QuotedLength(ReadOnlySpan<byte> text, byte delimiter)
    {
        if (!text.StartsWith("\""u8))
            return 0;
        for (int at = 1, lines = 0; at < text.Length && lines < MostLinesInCell; at++)
        {
            if (text[at] == '\n')
                lines++;
            else if (text[at] == '"' && !text[++at..].StartsWith("\""u8))
                return at == text.Length || text[at] == ' ' || EndsCell(text[at], delimiter) ? at : 0;
        }

        return 0;
    }
}

using nietras.SeparatedValues;

namespace Sightline.IO.Reading;

/// <summary>A row of a table that is not empty.</summary>
/// <param name="Line">The line that it starts on.</param>
/// <param name="Cells">Its cells, trimmed and with no quotes, less any empty ones at the end.</param>
internal readonly record struct TextRow(long Line, string[] Cells)
{
    private const int MostLinesInCell = 20, LongestRow = 1 << 17;

    /// <summary>Whether it starts as a comment or a Markdown fence does. A spreadsheet's #N/A or #REF! does not.</summary>
    public bool IsComment => Cells[0] is ['`', '`', '`', ..] or (['#', ..] and not
        ("#NV" or [_, 'N', '/', ..] or [_, not ' ', .., '!' or '?']));

    /// <summary>The cell in a column, which is empty past the row's end.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>Splits text as RFC 4180 does, with any delimiter. A space stands for any run of white space.</summary>
    public static IEnumerable<TextRow> Split(TextReader text, char delimiter, string name) =>
        Split(text, delimiter, name, 0, true);

    private static IEnumerable<TextRow> Split(TextReader text, char delimiter, string name, long linesBefore, bool hasQuotes)
    {
        SepReaderOptions options = new(new Sep(delimiter))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !hasQuotes,
        };
        using SepReader reader = Guarded(() => options.From(text), name, linesBefore + 1);
        Func<bool> moveNext = reader.MoveNext;
        for (long line = linesBefore + 1; Guarded(moveNext, name, line);)
        {
            (TextRow row, string? spoiled, line) = Current(reader, delimiter, line, hasQuotes);
            if (spoiled is null && reader.Current.Span.Length > LongestRow)
                throw TooLong(name, row.Line);
            if (row.Cells.Length > 0)
                yield return row;
            if (spoiled is null)
                continue;

            // A quote that opens no cell, as in 5" dome, is plain text. It must not swallow the rows after it.
            using StringReader lines = new(spoiled), first = new(lines.ReadLine()!);
            foreach (TextRow again in Split(first, delimiter, name, row.Line - 1, false).Concat(
                Split(lines, delimiter, name, row.Line, true)))
            {
                yield return again;
            }
        }
    }

    private static (TextRow Row, string? Spoiled, long NextLine) Current(
        SepReader reader, char delimiter, long line, bool hasQuotes)
    {
        SepReader.Row row = reader.Current;
        long next = line + 1 + Math.Max(row.Span.Count('\n'), row.Span.Count('\r'));
        string[] cells = new string[row.ColCount];
        for (int i = 0; i < cells.Length; i++)
        {
            // DOS programs end a file with Ctrl-Z.
            ReadOnlySpan<char> cell = row[i].Span.TrimEnd('\u001A').Trim();
            bool isQuoted = cell is ['"', .., '"'] && next - line <= MostLinesInCell;
            if (hasQuotes && !isQuoted && cell.IndexOfAny(delimiter, '\n', '\r') >= 0)
                return (new TextRow(line, []), row.Span.ToString(), next);
            cells[i] = isQuoted ? cell[1..^1].ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : cell.ToString();
        }

        if (delimiter == ' ' && (row.Span.Contains('\t') || cells.AsSpan().Contains("")))
            cells = [.. cells.SelectMany(cell => cell.Split('\t', StringSplitOptions.RemoveEmptyEntries))];
        int filled = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
        return (new TextRow(line, filled == cells.Length ? cells : cells[..filled]), null, next);
    }

    private static T Guarded<T>(Func<T> read, string name, long line)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException)
        {
            throw TooLong(name, line);
        }
    }

    private static MapFileException TooLong(string name, long line) =>
        new(name, $"The row is longer than the limit of {LongestRow / 1024} kB, or leaves a quote open.", line);
}

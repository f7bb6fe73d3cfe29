using System.Runtime.CompilerServices;

namespace Sightline.IO.Reading;

/// <summary>Streams the rows of a table whose layout is known.</summary>
internal sealed class TablePointReader : PointReader
{
    private readonly TextWindow window;
    private readonly TableLayout layout;
    private readonly List<Range> cells = [];
    private long line;

    public TablePointReader(TextWindow window, TableLayout layout)
    {
        this.window = window;
        this.layout = layout;
        line = layout.FirstLine;
        HasIds = layout.Id >= 0;
        Warnings.AddRange(layout.Warnings);
    }

    public override int Read(Span<PointRow> rows)
    {
        Span<double> values = stackalloc double[4];
        int count = 0;
        for (window.Fill(); count < rows.Length && window.Rest is { IsEmpty: false } text; window.Fill())
        {
            if (layout.IsPlain && ReadPlainRows(rows[count..]) is > 0 and int plain)
            {
                count += plain;
                continue;
            }

            ReadOnlySpan<byte> row = text[..Cells.SplitRow(text, layout.Delimiter, cells)];
            if (row.Length >= TextWindow.Ahead)
                throw new MapFileException(window.Name, $"The row is longer than the limit of {TextWindow.Ahead / 1024} kB.", line);
            if (ReadRow(row, values) is { } read)
                rows[count++] = read;
            line += Cells.LineCount(row);
            window.Advance(row.Length);
        }

        return count;
    }

    public override void Dispose()
    {
        window.Dispose();
        base.Dispose();
    }

    // The fast path. It stops at the first row that is not plain, or that the window does not hold whole.
    private int ReadPlainRows(Span<PointRow> rows)
    {
        Span<double> values = stackalloc double[4];
        Span<double> wanted = values[..layout.Coordinates.Length];
        ReadOnlySpan<byte> text = window.Rest;
        int count = 0;
        while (count < rows.Length && ReadPlain(text, wanted) is > 0 and int length && (length < text.Length || window.HasEnd))
        {
            rows[count++] = new PointRow(line++, new Point2(values[0], values[1]), new Point2(values[2], values[3]), null, null);
            text = text[length..];
        }

        window.Advance(window.Rest.Length - text.Length);
        return count;
    }

    // Legal numbers parted by blanks or a comma, and then the line's end. Returns the length, or 0 for anything else.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadPlain(ReadOnlySpan<byte> text, Span<double> values)
    {
        int at = 0;
        for (int i = 0; i < values.Length; i++)
        {
            int before = at;
            if (i > 0 && at < text.Length && text[at] is (byte)',' or (byte)';')
                at++;
            while (at < text.Length && text[at] is (byte)' ' or (byte)'\t')
                at++;
            int length = Numbers.Scan(text[at..], out values[i]);
            if (length == 0 || (i > 0 && at == before) || !Numbers.IsLegal(values[i]))
                return 0;
            at += length;
        }

        return text[at..] switch
        {
            [(byte)'\n', ..] => at + 1,
            [(byte)'\r', (byte)'\n', ..] => at + 2,
            [(byte)'\r', ..] => at + 1,
            [] => at,
            _ => 0,
        };
    }

    // Null for an empty row or a comment. An id may start with # too, so a full row with an id such as #1 is no comment.
    private PointRow? ReadRow(ReadOnlySpan<byte> row, Span<double> values)
    {
        if (cells.Count == 0 || row.TrimStart(" \t,;\r\n"u8).IsEmpty)
            return null;
        ReadOnlySpan<byte> first = row[cells[0]];
        if (Cells.StartsComment(first) && (layout.Id != 0 || first is [_] or [_, (byte)' ', ..] || cells.Count < layout.Width))
            return null;
        string? problem = ReadCoordinates(row, values);
        string? id = layout.Id >= 0 && layout.Id < cells.Count ? Cells.Text(row[cells[layout.Id]]) : null;
        return new PointRow(line, new Point2(values[0], values[1]), new Point2(values[2], values[3]), id, problem);
    }

    private string? ReadCoordinates(ReadOnlySpan<byte> row, Span<double> values)
    {
        int[] columns = layout.Coordinates;
        for (int i = 0; i < columns.Length; i++)
        {
            ReadOnlySpan<byte> cell = columns[i] < cells.Count ? row[cells[columns[i]]] : [];
            if (cell.IsEmpty)
                return $"{Words.Quote(row.TrimEnd("\r\n"u8))} has nothing in column {columns[i] + 1}.";
            if (columns.Length == 1)
            {
                bool isPoint = Cells.TryPoint(cell, out Point2 point);
                (values[0], values[1]) = point;
                return !isPoint ? $"{Words.Quote(cell)} is not a point." : point.IsLegal ? null : Numbers.WhyIllegal(point);
            }

            if (!Cells.TryNumber(cell, out values[i]))
            {
                bool isMixed = cell.Contains((byte)',') && cell.Contains((byte)'.');
                return $"{Words.Quote(cell)} is not a number{(isMixed ? ": it has both a point and a comma" : "")}.";
            }

            if (!Numbers.IsLegal(values[i]))
                return Numbers.WhyIllegal(values[i]);
        }

        if (cells.Count <= layout.Width || !Cells.TryNumber(row[cells[layout.Width]], out _))
            return null;
        return $"The row has {cells.Count} cells where {layout.Width} are expected." +
            (layout.Delimiter == ',' ? " Decimal commas need semicolons between the numbers." : "");
    }
}

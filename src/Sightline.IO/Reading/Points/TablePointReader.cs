namespace Sightline.IO.Reading;

/// <summary>Streams the rows of a table whose layout is known.</summary>
internal sealed class TablePointReader : PointReader
{
    private static readonly char[] PlainDelimiters = [' ', '\t', ',', ';'];

    private readonly TextReader text;
    private readonly TableLayout layout;
    private readonly IEnumerator<TextRow> table;

    public TablePointReader(string name, TextReader text, TableLayout layout)
        : base(name)
    {
        (this.text, this.layout, CellReader) = (text, layout, layout.CellReader);
        table = TextRow.Split(text, layout.Delimiter, name).GetEnumerator();
        HasIds = layout.Id >= 0;
        Columns = Array.ConvertAll(layout.Others, column => column.Name);
        layout.Warnings.ForEach(Warn);
    }

    public override int Read(Span<PointRow> rows)
    {
        Span<double> values = stackalloc double[4];
        int count = 0;
        while (count < rows.Length && table.MoveNext())
        {
            TextRow row = table.Current;
            if (row.Line < layout.FirstLine || IsComment(row))
                continue;
            if (layout.IsPlain && row.Cells is [string only])
                row = row with { Cells = only.Split(PlainDelimiters, StringSplitOptions.RemoveEmptyEntries) };
            if (row.Cells.Length == 0)
                continue;

            string? problem = ReadCoordinates(row, values);
            rows[count++] = new PointRow(
                row.Line, new Point2(values[0], values[1]), new Point2(values[2], values[3]),
                HasIds ? row[layout.Id] : null, problem, layout.Others.Length == 0 ? Array.Empty<object>() : OtherCells(row));
        }

        return count;
    }

    private protected override void Close()
    {
        table.Dispose();
        text.Dispose();
    }

    // An id may start with # too, so a full row with an id such as #1 is no comment.
    private bool IsComment(TextRow row) =>
        row.IsComment && (layout.Id != 0 || row[0] is [_] or [_, ' ', ..] || row.Cells.Length <= layout.Coordinates.Max());

    private object?[] OtherCells(TextRow row) => Array.ConvertAll(layout.Others, column => (row[column.Index], column.Type) switch
    {
        ("", _) => null,
        (string cell, CellType.Number) when CellReader.IsQuantity(cell) && CellReader.ReadNumber(cell, out double number) is null
            => number,
        (string cell, CellType.Flag) when bool.TryParse(cell, out bool flag) => flag,
        (string cell, _) => (object)cell,
    });

    private string? ReadCoordinates(TextRow row, Span<double> values)
    {
        int[] columns = layout.Coordinates;
        for (int i = 0; i < columns.Length; i++)
        {
            string cell = row[columns[i]];
            if (cell.Length == 0)
                return $"{Words.Quote(string.Join(layout.Delimiter, row.Cells))} has nothing in column {columns[i] + 1}.";
            if (columns.Length == 1)
            {
                Point2? point = CellReader.ReadPoint(cell);
                (values[0], values[1]) = point.GetValueOrDefault();
                return point is not { } read ? $"{Words.Quote(cell)} is not a point."
                    : read.IsLegal ? null : Numbers.WhyIllegal(read);
            }

            if (CellReader.ReadNumber(cell, out values[i]) is { } problem)
                return problem;
            if (!Numbers.IsLegal(values[i]))
                return Numbers.WhyIllegal(values[i]);
        }

        if (row.Cells.Length <= layout.Width || !CellReader.IsNumber(row[layout.Width]))
            return null;
        return $"The row has {row.Cells.Length} cells where {layout.Width} are expected." +
            (layout.Delimiter == ','
                ? " Decimal commas need semicolons between the numbers, and thousands commas need quotes." : "");
    }
}

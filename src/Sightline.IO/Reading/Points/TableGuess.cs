using System.Globalization;

namespace Sightline.IO.Reading;

/// <summary>Works out a table's layout from its first rows.</summary>
internal sealed class TableGuess
{
    private const int SampleRows = 60;

    private readonly string name;
    private readonly int wanted;
    private readonly bool lonLat;
    private readonly List<string> warnings = [];
    private readonly char delimiter;
    private readonly List<SampleRow> rows;

    private TableGuess(string head, string name, int wanted, bool lonLat)
    {
        (this.name, this.wanted, this.lonLat) = (name, wanted, lonLat);
        rows = [];
        double best = -1;
        foreach (char candidate in "\t;|, ")
        {
            if (candidate != ' ' && !head.Contains(candidate))
                continue;

            // The right delimiter gives the most rows enough numbers, and then leaves the least that is not a number.
            List<SampleRow> sample = Sample(head, candidate);
            int good = 0, numbers = 0, cells = 1;
            foreach (SampleRow row in sample)
            {
                if (IsData(row))
                    (good, numbers, cells) = (good + 1, numbers + row.Numeric.Length, cells + row.Cells.Length);
            }

            double score = good + (candidate is ',' or ' ' ? numbers / (double)cells : 0.999);
            if (score > best)
                (best, delimiter, rows) = (score, candidate, sample);
        }
    }

    public static TableLayout Make(string head, string name, bool pairs, bool lonLat)
    {
        var guess = new TableGuess(head, name, pairs ? 4 : 2, lonLat);
        if (guess.rows.Count == 0)
            throw new MapFileException(name, "The file is empty.");
        return guess.ByHeader() ?? guess.ByPosition();
    }

    private bool IsData(SampleRow row) => !row.IsComment && (row.Numeric.Length >= wanted || (wanted == 2 && row.PointCell >= 0));

    private List<SampleRow> Sample(string head, char between)
    {
        List<SampleRow> sample = [];
        foreach (TextRow row in TextRow.Split(new StringReader(head), between, name).TakeWhile(_ => sample.Count < SampleRows))
        {
            if (row.IsComment && sample is [.., { IsComment: true }])
                sample.RemoveAt(sample.Count - 1);
            sample.Add(new SampleRow(row));
        }

        return sample;
    }

    private TableLayout? ByHeader()
    {
        // A title may hold a stray x and y, so the header is the last row that could be one before the numbers begin.
        TableLayout? layout = null;
        SampleRow? header = null;
        foreach (SampleRow row in rows)
        {
            if (header is not null && row.Numeric.Length + row.PointCell >= 0 && !row.IsComment)
                break;
            if (row.Numeric.Length == 0 && Names(row) is { Length: > 1 } names && Coordinates(row, names) is { } columns)
                (header, layout) = (row, Layout(columns, ColumnNames.FindId(names), names, names.Length, row.Line + 1));
            if (header is null && IsData(row) && row.Numeric.Length == row.Cells.Length)
                break;
        }

        if (header is not null && !rows.Exists(row => row.Line > header.Line && !row.IsComment))
            throw new MapFileException(name, "The file has a header but no rows.", header.Line);
        return layout;
    }

    // With spaces for a delimiter, a comment's mark and a unit in brackets are no columns of their own.
    private string[] Names(SampleRow row) =>
        delimiter == ' ' ?
            [.. row.Cells.SelectMany(cell => cell.Split(',')).Where(cell => cell is not ("#" or "" or ['(' or '[', ..]))]
        : row.Cells.Length == 1 && row.IsComment ? row.Cells[0].TrimStart('#').Split(' ', StringSplitOptions.RemoveEmptyEntries)
        : row.Cells;

    private int[]? Coordinates(SampleRow row, string[] names)
    {
        int each = wanted / 2;
        int[] xs = ColumnNames.FindAxis(names, 0, each, lonLat), ys = ColumnNames.FindAxis(names, 1, each, lonLat);
        int width = rows.Find(other => other.Line > row.Line && IsData(other))?.Cells.Length ?? int.MaxValue;
        if (xs.Length == 0 || ys.Length == 0 || xs.Concat(ys).Max() >= width)
            return null;
        if (xs.Length == each && ys.Length == each)
        {
            if (!lonLat && names[ys[0]].Contains("lat", StringComparison.OrdinalIgnoreCase))
                warnings.Add(PointReader.NotConverted(lonLat));
            return each == 1 ? [xs[0], ys[0]] : [xs[0], ys[0], xs[1], ys[1]];
        }

        string list = string.Join(", ", xs.Concat(ys).Order().Select(column => Words.Quote(names[column])));
        throw new MapFileException(name, $"A row needs {wanted} coordinates, but the header names {list}. " +
            $"Name the columns to use {(each == 1 ? "x and y" : "x1, y1, x2 and y2")}.", row.Line);
    }

    private TableLayout ByPosition()
    {
        List<SampleRow> data = rows.FindAll(IsData);
        if (data.Count == 0)
        {
            SampleRow shown = rows.Find(row => row.Numeric.Length > 0 && !row.IsComment) ?? rows[0];
            throw new MapFileException(name,
                $"No row has the {wanted} numbers of {(wanted == 2 ? "a point" : "a pair of points")}. " +
                $"This one is {Words.Quote(string.Join(delimiter, shown.Cells))}.", shown.Line);
        }

        // The commonest form of row sets the layout. A row above that starts like a number is a bad row, and no title.
        SampleRow typical = data.MaxBy(
            row => data.Count(other => other.Cells.Length == row.Cells.Length && other.Numeric.Length == row.Numeric.Length))!;
        SampleRow first =
            rows.Find(row => !row.IsComment && (IsData(row) || row.Cells[0] is ['-' or '.' or (>= '0' and <= '9'), ..]))!;
        SampleRow? above = rows.FindLast(
            row => row.Line < first.Line && !row.IsComment && !row.Cells[0].StartsWith("sep=", StringComparison.Ordinal));
        bool hasNames = above is not null && above.Cells.Length >= typical.Cells.Length &&
            (typical.Cells.Length > (typical.PointCell >= 0 ? 1 : wanted) || ColumnNames.HasAxis(above.Cells));
        int id = hasNames ? ColumnNames.FindId(above!.Cells) : typical.Numeric is [1, ..] && typical.PointCell < 0 ? 0 : -1;

        int[] columns = wanted == 2 && typical.PointCell >= 0
            ? [typical.PointCell]
            : Array.FindAll(typical.Numeric, column => column != id);
        if (columns.Length > wanted)
        {
            CheckExtraNumbers(data, typical, columns);
        }
        else if (columns.Length < wanted && typical.PointCell < 0)
        {
            throw new MapFileException(
                name, $"Besides its id, a row needs {wanted} numbers, but has {columns.Length}.", typical.Line);
        }

        if (above is not null && typical.PointCell < 0)
            warnings.Add($"Line {above.Line} is skipped: it has no point, and names no x and y columns.");

        string[] names = hasNames ? above!.Cells : [];
        return Layout(
            columns[..Math.Min(columns.Length, wanted)], id, names, Math.Max(names.Length, typical.Cells.Length), first.Line);
    }

    private void CheckExtraNumbers(List<SampleRow> data, SampleRow typical, int[] columns)
    {
        List<SampleRow> alike = data.FindAll(row => row.Cells.Length == typical.Cells.Length);
        bool IsWhole(SampleRow row, int column) =>
            row.Cells[column].TrimStart('-') is { Length: > 0 } digits && digits.All(char.IsAsciiDigit);
        bool mayBeIds = alike.Count > 1 && alike.TrueForAll(row => IsWhole(row, columns[0])) &&
            alike.Select((row, i) => long.TryParse(row.Cells[columns[0]], CultureInfo.InvariantCulture, out long id)
                ? id - i
                : -i)
                .Distinct().Count() == 1;
        bool mayBeDecimals = delimiter == ',' && columns.Length == 2 * wanted &&
            alike.TrueForAll(row => columns.All(column => IsWhole(row, column)));

        string what = $"Rows have {columns.Length} numbers where {wanted} are needed, and no header names the coordinates.";
        if (mayBeDecimals || mayBeIds)
        {
            throw new MapFileException(name, what + (mayBeDecimals
                ? " The commas may be decimal commas: put semicolons between the numbers, or add a header."
                : $" The first may be an id: add a header such as id,{(wanted == 2 ? "x,y" : "x1,y1,x2,y2")}."), typical.Line);
        }

        warnings.Add($"{what} The first {wanted} are used.");
    }

    private TableLayout Layout(int[] columns, int id, string[] names, int width, long firstLine)
    {
        List<SampleRow> data = rows.FindAll(row => row.Line >= firstLine && !row.IsComment);
        IEnumerable<string> CellsOf(int column) => data.Select(row => row.Text[column]).Where(cell => cell.Length > 0);

        // A column with no name is kept if it holds anything, but for the row numbers that pandas and R put first.
        List<TableColumn> others = [.. Enumerable.Range(0, width)
            .Where(column => column != id && !columns.Contains(column))
            .Select(column => new TableColumn(column, names.ElementAtOrDefault(column) ?? "", TypeOf([.. CellsOf(column)])))
            .Where(column => column.Name != "" || (column.Index > 0 && CellsOf(column.Index).Any()))
            .Select(column => column.Name == "" ? column with { Name = $"column_{column.Index + 1}" } : column)];

        bool IsUnique(int column) => CellsOf(column).Distinct().Count() is > 0 and int count && count == CellsOf(column).Count();
        if (id < 0)
            id = others.Find(column => ColumnNames.MayBeId(column.Name) && IsUnique(column.Index))?.Index ?? -1;

        // The only column of words names the rows, if no two have the same.
        if (id < 0 && others.FindAll(column => CellsOf(column.Index).Any(cell => !CellReader.IsNumber(cell))) is [var words]
            && words.Type == CellType.Text && names.Length > 0 && CellsOf(words.Index).Distinct().Count() == data.Count)
        {
            id = words.Index;
        }

        IEnumerable<int> numeric =
            columns.Concat(others.Where(column => column.Type == CellType.Number).Select(column => column.Index));
        return new TableLayout(delimiter, columns, id, width, firstLine, CellReader.For(numeric.SelectMany(CellsOf), delimiter))
        {
            IsPlain = id < 0 && width == wanted && columns.SequenceEqual(Enumerable.Range(0, wanted)) &&
                !data.Exists(row => IsData(row) && Array.Exists(row.Cells, cell => cell.Contains(','))),
            Others = [.. others],
            Warnings = warnings,
        };
    }

    private static CellType TypeOf(string[] cells) =>
        cells.All(CellReader.IsQuantity) ? CellType.Number
        : cells.All(cell => bool.TryParse(cell, out _)) ? CellType.Flag
        : CellType.Text;

    private sealed class SampleRow(TextRow text)
    {
        public TextRow Text => text;

        public string[] Cells => text.Cells;

        public long Line => text.Line;

        public bool IsComment => text.IsComment;

        /// <summary>The columns that hold numbers.</summary>
        public int[] Numeric { get; } =
            [.. Enumerable.Range(0, text.Cells.Length).Where(column => CellReader.IsNumber(text[column]))];

        /// <summary>The column that holds a WKT point, or −1.</summary>
        public int PointCell { get; } = Array.FindLastIndex(text.Cells, cell => CellReader.ReadPoint(cell) is not null);
    }
}

using System.Globalization;

namespace Sightline.IO.Reading;

/// <summary>Where a table keeps what.</summary>
/// <param name="Delimiter">What comes between cells.</param>
/// <param name="Coordinates">The columns of x and y, twice over for pairs; or one column of WKT points.</param>
/// <param name="Id">The column of ids, or −1.</param>
/// <param name="Width">How many cells a row should have at most.</param>
/// <param name="FirstLine">The line on which the rows begin.</param>
/// <param name="IsPlain">
/// Whether rows are just the numbers in order, so that spaces and commas can both be taken to part them.
/// </param>
/// <param name="Warnings">What had to be guessed.</param>
internal sealed record TableLayout(
    byte Delimiter, int[] Coordinates, int Id, int Width, int FirstLine, bool IsPlain, List<string> Warnings);

/// <summary>Works out a table's layout from its first rows, and moves the window past any title and header.</summary>
internal sealed class TableGuess
{
    private const int SampleRows = 60;

    private readonly TextWindow window;
    private readonly int wanted;
    private readonly bool lonLat;
    private readonly List<string> warnings = [];
    private readonly byte delimiter;
    private readonly List<Row> rows;

    private TableGuess(TextWindow window, int wanted, bool lonLat)
    {
        (this.window, this.wanted, this.lonLat) = (window, wanted, lonLat);
        rows = [];
        double best = -1;
        foreach (byte candidate in "\t;|, "u8)
        {
            if (candidate != ' ' && !window.Rest.Contains(candidate))
                continue;

            // The right delimiter gives the most rows enough numbers, and then leaves the least that is not a number.
            List<Row> sample = Sample(candidate);
            int good = 0, numbers = 0, cells = 1;
            foreach (Row row in sample)
            {
                if (IsData(row))
                    (good, numbers, cells) = (good + 1, numbers + row.Numeric.Length, cells + row.Cells.Length);
            }

            double score = good + (candidate is (byte)',' or (byte)' ' ? numbers / (double)cells : 0.999);
            if (score > best)
                (best, delimiter, rows) = (score, candidate, sample);
        }
    }

    public static TableLayout Make(TextWindow window, bool pairs, bool lonLat)
    {
        if (window.Rest.Contains((byte)0))
            throw new MapFileException(window.Name, "This is not a text file. Save the points as CSV.");
        var guess = new TableGuess(window, pairs ? 4 : 2, lonLat);
        if (guess.rows.Count == 0)
            throw new MapFileException(window.Name, "The file is empty.");
        return guess.ByHeader() ?? guess.ByPosition();
    }

    private bool IsData(Row row) => !row.IsComment && (row.Numeric.Length >= wanted || (wanted == 2 && row.PointCell >= 0));

    private List<Row> Sample(byte between)
    {
        List<Row> sample = [];
        List<Range> cells = [];
        for (int at = 0, line = 1; at < window.Rest.Length && sample.Count < SampleRows;)
        {
            ReadOnlySpan<byte> text = window.Rest[at..];
            int length = Cells.SplitRow(text, between, cells);
            bool isComment = cells.Count > 0 && Cells.StartsComment(text[cells[0]]);
            if (isComment && sample is [.., { IsComment: true }])
                sample.RemoveAt(sample.Count - 1);
            if (cells.Count > 0)
                sample.Add(new Row(text, cells) { Line = line, Start = at, End = at + length, IsComment = isComment });
            line += Cells.LineCount(text[..length]);
            at += length;
        }

        return sample;
    }

    private TableLayout? ByHeader()
    {
        // A title may hold a stray x and y, so the header is the last row that could be one before the numbers begin.
        TableLayout? layout = null;
        Row? header = null;
        foreach (Row row in rows)
        {
            if (header is not null && row.Numeric.Length + row.PointCell >= 0 && !row.IsComment)
                break;
            if (row.Numeric.Length == 0 && Names(row) is { Length: > 1 } names && Coordinates(row, names) is { } columns)
            {
                (header, layout) =
                    (row, Layout(columns, ColumnNames.FindId(names), names.Length, row.Line + Cells.LineCount(TextOf(row))));
            }

            if (header is null && IsData(row) && row.Numeric.Length == row.Cells.Length)
                break;
        }

        if (header is not null && !rows.Exists(row => row.Line > header.Line && !row.IsComment))
            throw new MapFileException(window.Name, "The file has a header but no rows.", header.Line);
        window.Advance(header?.End ?? 0);
        return layout;
    }

    private ReadOnlySpan<byte> TextOf(Row row) => window.Rest[row.Start..row.End];

    // With spaces for a delimiter, a comment's mark and a unit in brackets are no columns of their own.
    private string[] Names(Row row) =>
        delimiter == ' ' ?
            [.. row.Cells.SelectMany(name => name.Split(',')).Where(name => name is not ("#" or "" or ['(' or '[', ..]))]
        : row.Cells.Length == 1 && row.IsComment ? row.Cells[0].TrimStart('#').Split(' ', StringSplitOptions.RemoveEmptyEntries)
        : row.Cells;

    private int[]? Coordinates(Row row, string[] names)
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
        throw new MapFileException(window.Name, $"A row needs {wanted} coordinates, but the header names {list}. " +
            $"Name the columns to use {(each == 1 ? "x and y" : "x1, y1, x2 and y2")}.", row.Line);
    }

    private TableLayout ByPosition()
    {
        List<Row> data = rows.FindAll(IsData);
        if (data.Count == 0)
        {
            Row shown = rows.Find(row => row.Numeric.Length > 0 && !row.IsComment) ?? rows[0];
            throw new MapFileException(window.Name,
                $"No row has the {wanted} numbers of {(wanted == 2 ? "a point" : "a pair of points")}. " +
                $"This one is {Words.Quote(TextOf(shown).TrimEnd("\r\n"u8))}.", shown.Line);
        }

        // The commonest form of row sets the layout. A row above that starts like a number is a bad row, and no title.
        Row typical = data.MaxBy(
            row => data.Count(other => other.Cells.Length == row.Cells.Length && other.Numeric.Length == row.Numeric.Length))!;
        Row first = rows.Find(row => !row.IsComment && (IsData(row) || row.Cells[0] is ['-' or '.' or (>= '0' and <= '9'), ..]))!;
        Row? above = rows.FindLast(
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
                window.Name, $"Besides its id, a row needs {wanted} numbers, but has {columns.Length}.", typical.Line);
        }

        if (above is not null && typical.PointCell < 0)
            warnings.Add($"Line {above.Line} is skipped: it has no point, and names no x and y columns.");

        window.Advance(first.Start);
        return Layout(columns[..Math.Min(columns.Length, wanted)], id, typical.Cells.Length, first.Line);
    }

    private void CheckExtraNumbers(List<Row> data, Row typical, int[] columns)
    {
        List<Row> alike = data.FindAll(row => row.Cells.Length == typical.Cells.Length);
        bool IsWhole(Row row, int column) =>
            row.Cells[column].TrimStart('-') is { Length: > 0 } digits && digits.All(char.IsAsciiDigit);
        bool mayBeIds = alike.Count > 1 && alike.TrueForAll(row => IsWhole(row, columns[0])) &&
            alike.Select((row, i) => long.TryParse(row.Cells[columns[0]], CultureInfo.InvariantCulture, out long id) ? id - i : -i)
                .Distinct().Count() == 1;
        bool mayBeDecimals = delimiter == ',' && columns.Length == 2 * wanted &&
            alike.TrueForAll(row => columns.All(column => IsWhole(row, column)));

        string what = $"Rows have {columns.Length} numbers where {wanted} are needed, and no header names the coordinates.";
        if (mayBeDecimals || mayBeIds)
        {
            throw new MapFileException(window.Name, what + (mayBeDecimals
                ? " The commas may be decimal commas: put semicolons between the numbers, or add a header."
                : $" The first may be an id: add a header such as id,{(wanted == 2 ? "x,y" : "x1,y1,x2,y2")}."), typical.Line);
        }

        warnings.Add($"{what} The first {wanted} are used.");
    }

    private TableLayout Layout(int[] columns, int id, int width, int firstLine)
    {
        bool hasDecimalCommas =
            rows.Exists(row => IsData(row) && Array.Exists(row.Numeric, column => row.Cells[column].Contains(',')));
        bool isPlain = id < 0 && width == wanted && !hasDecimalCommas &&
            columns.SequenceEqual(Enumerable.Range(0, wanted));
        return new TableLayout(delimiter, columns, id, width, firstLine, isPlain, warnings);
    }

    private sealed class Row
    {
        public Row(ReadOnlySpan<byte> text, List<Range> cells)
        {
            List<int> numeric = [];
            Cells = new string[cells.Count];
            for (int i = 0; i < cells.Count; i++)
            {
                ReadOnlySpan<byte> cell = text[cells[i]];
                Cells[i] = Reading.Cells.Text(cell);
                if (Reading.Cells.TryNumber(cell, out _))
                    numeric.Add(i);
                else if (Reading.Cells.TryPoint(cell, out _))
                    PointCell = i;
            }

            Numeric = [.. numeric];
        }

        public string[] Cells { get; }

        /// <summary>The columns that hold numbers.</summary>
        public int[] Numeric { get; }

        /// <summary>The column that holds a WKT point, or −1.</summary>
        public int PointCell { get; } = -1;

        public int Line { get; init; }

        public int Start { get; init; }

        public int End { get; init; }

        public bool IsComment { get; init; }
    }
}

using Sightline.IO.Reading;

namespace Sightline.IO;

/// <summary>One row of a points or pairs file, in the file's own coordinates.</summary>
/// <param name="Line">The line that it starts on, from 1; in a binary file, its record's number.</param>
/// <param name="First">Its point.</param>
/// <param name="Second">In a pairs file, its second point.</param>
/// <param name="Id">Its id, if it has one.</param>
/// <param name="Problem">Why it cannot be read, as a sentence. Its points then mean nothing.</param>
/// <param name="Cells">A double, a bool, a string or null for each of <see cref="PointReader.Columns"/>.</param>
public readonly record struct PointRow(
    long Line, Point2 First, Point2 Second, string? Id, string? Problem, IReadOnlyList<object?> Cells);

/// <summary>
/// Reads viewpoints, or pairs of points, from a table, a JSON list, a GIS layer, a drawing or a Moving AI scenario.
/// </summary>
/// <remarks>A table of any length is read in constant memory. A bad row is handed on, and a bad file throws.</remarks>
/// <example>
/// <code>
/// using PointReader cameras = PointReader.Open("cameras.csv");
/// foreach (PointRow row in cameras.ReadAll())
///     Console.WriteLine(row.Problem ?? $"{row.Id} at {row.First} reaches {cameras.Number(row, "range") ?? 10}");
/// </code>
/// </example>
public abstract class PointReader : IDisposable
{
    private readonly List<string> warnings = [];

    private protected PointReader(string name) => Name = name;

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>Whether rows have ids.</summary>
    public bool HasIds { get; private protected set; }

    /// <summary>The names of the file's other columns: all but its coordinates, and one that is named as its id.</summary>
    public IReadOnlyList<string> Columns { get; private protected set; } = [];

    /// <summary>What had to be guessed or left out. It is complete before any row is read.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    private protected CellReader CellReader { get; set; } = CellReader.For([], ',');

    /// <summary>Opens a file, whose format is told by its content.</summary>
    /// <param name="path">The file.</param>
    /// <param name="pairs">Whether a row has two points rather than one.</param>
    /// <param name="lonLat">Whether the map is in degrees, which decides when a table has both x/y and lon/lat columns.</param>
    /// <exception cref="MapFileException">The file cannot be read, has no points, or is ambiguous.</exception>
    public static PointReader Open(string path, bool pairs = false, bool lonLat = false) =>
        Path.GetExtension(path).ToLowerInvariant() is ".shp" or ".gpkg" or ".zip" or ".dxf"
            ? ListedPointReader.OfLayer(SourceFile.Open(path), pairs, lonLat)
            : FromStream(SourceFile.OpenStream(path), path, pairs, lonLat);

    /// <summary>Like <see cref="Open"/>, for a stream, which the reader takes over. Messages call it by the name.</summary>
    public static PointReader FromStream(Stream stream, string name, bool pairs = false, bool lonLat = false)
    {
        ArgumentNullException.ThrowIfNull(stream);
        PointReader? reader = null;
        try
        {
            return reader = PointFormats.Open(new PeekedStream(stream, name), name, pairs, lonLat);
        }
        finally
        {
            if (reader is not TablePointReader)
                stream.Dispose();
        }
    }

    /// <summary>Fills the span with the next rows, and returns how many. It is short only at the end of the file.</summary>
    public abstract int Read(Span<PointRow> rows);

    /// <summary>The rows that are left, read as they are asked for.</summary>
    public IEnumerable<PointRow> ReadAll()
    {
        for (var row = new PointRow[1]; Read(row) == 1;)
            yield return row[0];
    }

    /// <summary>
    /// A column's place in <see cref="Columns"/>, or −1. Letter case makes no difference, nor does a unit in brackets,
    /// <c>_deg</c> or <c>_m</c>.
    /// </summary>
    public int IndexOf(string column)
    {
        ArgumentNullException.ThrowIfNull(column);
        for (int i = 0; i < Columns.Count; i++)
        {
            if (Columns[i].AsSpan().TrimStart().StartsWith(column, StringComparison.OrdinalIgnoreCase) &&
                Columns[i].AsSpan().TrimStart()[column.Length..].TrimStart() is [] or ['(' or '[', ..] or "_deg" or "_m")
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Whether <see cref="IndexOf"/> finds the column.</summary>
    public bool HasColumn(string column) => IndexOf(column) >= 0;

    /// <summary>
    /// A row's number in a column; null if the cell is empty or there is no such column. Any thread may call it.
    /// </summary>
    /// <exception cref="MapFileException">The cell holds anything but a finite number.</exception>
    public double? Number(in PointRow row, string column)
    {
        object? cell = IndexOf(column) is >= 0 and int at ? row.Cells[at] : null;
        if (cell is double given && double.IsFinite(given))
            return given;

        string text = FormattableString.Invariant($"{cell}");
        if (string.IsNullOrWhiteSpace(text))
            return null;
        if (CellReader.ReadNumber(text, out double number) is { } problem)
            throw Error(row, column, problem);
        return double.IsFinite(number) ? number : throw Error(row, column, $"{Words.Quote(text)} is not a finite number.");
    }

    /// <summary>
    /// An error that names a row's line and a column. Its <see cref="MapFileException.Cause"/> has the column too.
    /// </summary>
    /// <param name="row">The row.</param>
    /// <param name="column">The column's name.</param>
    /// <param name="cause">A sentence, such as "A range must be above zero."</param>
    public MapFileException Error(in PointRow row, string column, string cause) =>
        new(Name, $"In column {Words.Quote(IndexOf(column) is >= 0 and int at ? Columns[at] : column)}: {cause}", row.Line);

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    /// <summary>The warning for points that seem to be in another system than their map.</summary>
    internal static string NotConverted(bool mapIsLonLat) =>
        $"The {(mapIsLonLat ? "map is" : "points are")} in longitude and latitude, " +
        $"but the {(mapIsLonLat ? "points are" : "map is")} not. Points are taken as written, in the map's own coordinates.";

    internal void Warn(string warning) => warnings.Add(warning);

    private protected virtual void Close()
    {
    }
}

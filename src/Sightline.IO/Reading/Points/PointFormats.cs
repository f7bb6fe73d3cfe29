using System.Text;
using System.Text.RegularExpressions;

namespace Sightline.IO.Reading;

/// <summary>Tells the format of a points file by how it starts.</summary>
internal static partial class PointFormats
{
    public static PointReader Open(PeekedStream stream, string name, bool pairs, bool lonLat)
    {
        string head = TextEncoding.Reader(new MemoryStream(stream.Head)).ReadToEnd();
        if (FlatList().IsMatch(head) && !pairs)
            throw new MapFileException(name, "This is one flat list of numbers. Give each point brackets: [[1, 2], [3, 4]].");
        if (IsJsonList(head) && !(pairs && OnePair().IsMatch(head)))
            return JsonPoints.Read(SourceFile.Read(stream, name), pairs, lonLat);
        if (IsLayer(head, stream.Head) || (ShapeCell().IsMatch(head) && !NamesCoordinates(head)))
            return ListedPointReader.OfLayer(SourceFile.Read(stream, name), pairs, lonLat);

        if (head.Contains('\0', StringComparison.Ordinal))
            throw new MapFileException(name, "This is not a text file. Save the points as CSV, in UTF-8.");

        // The head of a long file ends in the middle of a row.
        if (!stream.IsShort)
            head = head[..Math.Max(head.AsSpan().LastIndexOfAny('\r', '\n'), head.Length / 2)];
        TableLayout layout = Scenario().IsMatch(head) ? ScenarioLayout(pairs) : TableGuess.Make(head, name, pairs, lonLat);
        if (head.Contains('\uFFFD', StringComparison.Ordinal))
            layout.Warnings.Add($"{name} is not in UTF-8, so some of its letters are lost. Save it as \"CSV UTF-8\".");
        return new TablePointReader(name, TextEncoding.Reader(stream), layout);
    }

    /// <summary>Whether a file is a table or a JSON list of points, and not in a format of maps.</summary>
    public static bool IsList(SourceFile file)
    {
        if (Path.GetExtension(file.Name).ToLowerInvariant() is not (".csv" or ".tsv" or ".txt" or ".json" or ""))
            return false;
        string head = TextEncoding.Decode(file.Text.AsSpan(0, Math.Min(file.Text.Count, 4096))).TrimStart();
        return IsJsonList(head) || !(head is "" or ['<', ..] || IsLayer(head, file.Bytes) || ShapeCell().IsMatch(head));
    }

    private static bool IsJsonList(string head) => JsonList().IsMatch(head) && !GeoJsonMember().IsMatch(head);

    private static bool IsLayer(string head, ReadOnlySpan<byte> bytes) => Layer().IsMatch(head) ||
        WktReader.StartsWithGeometry(Encoding.UTF8.GetBytes(head.TrimStart())) || FormatDetection.ByFirstBytes(bytes) is not null;

    // A table may give points by their coordinates, and carry shapes in another column.
    private static bool NamesCoordinates(string head) =>
        head[..ShapeCell().Match(head).Index] is var before && before.LastIndexOfAny(['\r', '\n']) is >= 0 and int end &&
        ColumnNames.HasAxis(before[..end].Split(',', ';', '|', '\t', '\r', '\n'));

    // Moving AI's columns: bucket, map, its width and height, the start, the goal, and the length on the grid.
    private static TableLayout ScenarioLayout(bool pairs) =>
        new(' ', pairs ? [4, 5, 6, 7] : [4, 5], -1, 9, 2, CellReader.For([], ' '))
        {
            Others = [new TableColumn(0, "bucket", CellType.Number), new TableColumn(8, "grid_length", CellType.Number)],
        };

    [GeneratedRegex(@"^\s*\[\s*[\[({]")]
    private static partial Regex JsonList();

    [GeneratedRegex(@"^\s*\[([-+.0-9eE\s]+,){3,}[-+.0-9eE\s]+\]?\s*$")]
    private static partial Regex FlatList();

    [GeneratedRegex(
        """(?mi)(?<=^|[,;|\t]) *"?(SRID=\d+;)?(MULTI)?(LINESTRING|POLYGON|CURVE|CIRCULARSTRING|COMPOUNDCURVE)[ZM ]*\(""")]
    private static partial Regex ShapeCell();

    // A line such as [[1, 2], [3, 4]] is one row of a table of pairs.
    [GeneratedRegex(@"^\s*\[\s*([\[(][^\[\](),]+,[^\[\](),]+[\])][ ,]*){2}\]")]
    private static partial Regex OnePair();

    [GeneratedRegex("""(?i)"(geometry|geometries|features)"\s*:|"coordinates"\s*:\s*\[""")]
    private static partial Regex GeoJsonMember();

    [GeneratedRegex(@"^[\s\u001E\[]*\{|^\s*(999\s*[\r\n].*[\r\n]\s*)*0\s*[\r\n]\s*SECTION\s")]
    private static partial Regex Layer();

    [GeneratedRegex(@"^\s*version\s+[0-9.]+\s*[\r\n]\s*[0-9]+\s+\S+(\s+[0-9.]+){7}")]
    private static partial Regex Scenario();
}

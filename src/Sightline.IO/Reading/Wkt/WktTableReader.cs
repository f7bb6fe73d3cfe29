using System.Text;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>
/// A table with a column of WKT, or of the hexadecimal WKB that PostGIS exports. Its other columns are attributes.
/// </summary>
internal static partial class WktTableReader
{
    private const string Start =
        @"(SRID=\d+;)?((MULTI|COMPOUND|CURVE|CIRCULAR|GEOMETRY|POINT|LINE|POLY)[A-Z ]{0,20}\(|0[01][0-9A-F]{40})";

    public static bool HoldsGeometry(ReadOnlySpan<byte> start) => CellPattern().IsMatch(Encoding.Latin1.GetString(start));

    public static void Read(SourceFile file, MapDraft draft)
    {
        List<(int Line, string[] Cells)> rows = Split(file);
        int first = rows.FindIndex(row => row.Cells.Any(IsGeometry));
        if (first < 0)
            throw file.Error("The table has no column of WKT, so it is not a map. A table of points goes with --points.");

        // The header is the first row of several cells. What is above it is a title.
        int column = Array.FindIndex(rows[first].Cells, IsGeometry), width = rows[first].Cells.Count(cell => cell.Length > 0);
        int header =
            rows.FindIndex(row => row.Cells.Length > column && row.Cells.Count(cell => cell.Length > 0) >= Math.Min(width, 2));
        string[] names = header < first ? rows[header].Cells : [];
        AttributeKey?[] keys = Array.ConvertAll(names, FeatureAttributes.KeyOf);
        Pen pen = CircularString.PenFor(file, draft);
        int empty = 0;
        foreach ((int line, string[] cells) in rows.Skip(header < first ? header + 1 : first))
        {
            if (column >= cells.Length || cells[column].Length == 0)
            {
                empty++;
                continue;
            }

            var feature = new Feature { Line = line };
            var attributes = new FeatureAttributes(feature, draft);
            for (int i = 0; i < Math.Min(names.Length, cells.Length); i++)
            {
                if (i == column)
                    continue;
                attributes.Set(names[i], keys[i], cells[i]);
                attributes.All?.Add((names[i], cells[i]));
            }

            int firstShape = draft.Shapes.Count;
            ReadCell(file, cells[column], draft, feature, pen);
            attributes.Finish(firstShape);
        }

        if (empty > 0)
            draft.Warnings.Add($"Rows with no geometry are left out: {Words.Number(empty)}.");
    }

    private static bool IsGeometry(string cell) =>
        HexPattern().IsMatch(cell) || WktReader.StartsWithGeometry(Encoding.UTF8.GetBytes(cell));

    private static void ReadCell(SourceFile file, string cell, MapDraft draft, Feature feature, Pen pen)
    {
        try
        {
            if (HexPattern().IsMatch(cell))
                new WkbReader(Convert.FromHexString(cell), draft, feature, pen).Read();
            else
                WktReader.Read(SourceFile.Of(file.Name, Encoding.UTF8.GetBytes(cell)), draft, feature, pen);
        }
        catch (Exception error) when (error is MapFileException or InvalidDataException or FormatException)
        {
            string cause = (error as MapFileException)?.Cause ?? error.Message;
            throw file.ErrorOnLine(
                feature.Line, cause.Replace("The file is cut off", "The cell is cut off", StringComparison.Ordinal));
        }
    }

    // The delimiter is the one before or after the first geometry, since WKT is full of commas.
    private static List<(int Line, string[] Cells)> Split(SourceFile file)
    {
        string text = TextEncoding.Decode(file.Text);
        Match cell = CellPattern().Match(text);
        char delimiter = cell.Groups["delimiter"] is { Success: true } found ? found.Value[0] : ',';
        List<(int, string[])> rows = [];
        try
        {
            using SepReader reader = Sep.New(delimiter)
                .Reader(options =>
                    options with { HasHeader = false, Unescape = true, DisableColCountCheck = true, Trim = SepTrim.All })
                .FromText(text);
            foreach (SepReader.Row row in reader)
            {
                string[] cells = row[..].ToStringsArray();
                if (cells.Any(value => value.Length > 0) && !cells[0].StartsWith('#'))
                    rows.Add((row.LineNumberFrom, cells));
            }
        }
        catch (Exception error) when (error is NotSupportedException or InvalidDataException)
        {
            throw file.Error("A row is too long, or a quote is never closed.");
        }

        return rows;
    }

    [GeneratedRegex(@"^0[01][0-9A-Fa-f]{16,}$")]
    private static partial Regex HexPattern();

    [GeneratedRegex($"""(?mi)(?<delimiter>[,;|\t]) *"?{Start}|^"?{Start}(?>[^"\r\n]*\)|[0-9A-F]*)"?(?<delimiter>[,;|\t])?""")]
    private static partial Regex CellPattern();
}

using System.Text;

namespace Sightline.Cli.Output;

/// <summary>The short report that a person gets when no format is asked for: labels on the left, facts on the right.</summary>
internal sealed class Summary
{
    private const int LabelWidth = 13;

    private readonly StringBuilder text = new();

    /// <summary>An empty label continues the line before.</summary>
    public Summary Add(string label, string value) => Line(label.PadRight(LabelWidth - 1) + " " + value);

    public Summary Add(string label, double value, string unit = "") => Add(label, $"{Readable.Number(value)} {unit}");

    public Summary Line(string line = "")
    {
        text.Append(Readable.Text(line).TrimEnd()).Append('\n');
        return this;
    }

    /// <summary>Lines up the rows that were kept under their columns, and says how to get the rest.</summary>
    public Summary Table(string[] columns, KeptTable table)
    {
        List<string[]> lines = [columns, .. table.Kept.Select(row => Array.ConvertAll(row.Cells, Cell))];
        int[] widths = [.. columns.Select((_, column) => lines.Max(line => line[column].Length))];
        Line();
        foreach (string[] line in lines)
            Line(string.Join("  ", line.Select((cell, column) => cell.PadLeft(widths[column]))));
        if (table.Count > table.Kept.Count)
            Line().Line($"The first {table.Kept.Count} of {Readable.Count(table.Count, "row")}. Add --format csv for all.");
        return this;
    }

    public override string ToString() => text.ToString();

    private static string Cell(object? cell) => cell switch
    {
        double number => Readable.Number(number, 8),
        bool flag => flag ? "true" : "false",
        _ => (string?)cell ?? "-",
    };
}

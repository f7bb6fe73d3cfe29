namespace Sightline.Bench;

/// <summary>Prints results as a Markdown table, a row at a time, ready for the docs.</summary>
internal static class Table
{
    public static void Start(string title, params string[] columns)
    {
        Console.WriteLine($"\n### {title}\n");
        Row([.. columns]);
        Row([.. columns.Select((_, i) => i == 0 ? "---" : "--:")]);
    }

    /// <summary>Doubles are shown to about three significant figures.</summary>
    public static void Row(params object[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell is double value ? Figure(value) : cell))} |");

    public static string Figure(double value) => value >= 100 ? $"{value:N0}" : value >= 10 ? $"{value:F1}" : $"{value:F2}";
}

using System.Globalization;
using System.Text.Json;

namespace Sightline.Tool.Tests;

/// <summary>Runs the cases of a folder of the corpus through the tool, and compares the columns that each names.</summary>
internal static class CorpusCases
{
    /// <param name="folder">Such as <c>drawings</c>.</param>
    /// <param name="isWanted">Picks cases by name. Without it, all are run.</param>
    public static void Check(string folder, Func<string, bool> isWanted = null)
    {
        string root = Corpus.PathOf($"cases/{folder}");
        JsonElement[] cases = [.. File.ReadLines(Path.Combine(root, "cases.jsonl"))
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line))
            .Where(item => isWanted?.Invoke(item.GetProperty("name").GetString()) != false)];
        Assert.NotEmpty(cases);
        string[] faults =
            [.. cases.SelectMany(item => Faults(root, item).Select(fault => $"{item.GetProperty("name")}: {fault}"))];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    private static IEnumerable<string> Faults(string root, JsonElement item)
    {
        IEnumerable<string> arguments = item.GetProperty("args").EnumerateArray().Select(word => word.GetString())
            .Select(word => File.Exists(Path.Combine(root, word)) ? Path.Combine(root, word) : word);
        var run = ToolRun.Of([.. arguments, "--format", "csv"]);
        if (run.ExitCode != 0)
        {
            yield return run.Error.Trim();
            yield break;
        }

        foreach (JsonProperty column in item.GetProperty("expected").EnumerateObject())
        {
            string[] cells = [.. run.Rows.Select(row => row.GetValueOrDefault(column.Name, "(no such column)"))];
            if (cells.Length != column.Value.GetArrayLength() ||
                !column.Value.EnumerateArray().Zip(cells, Holds).All(holds => holds))
            {
                yield return $"{column.Name} should be {column.Value}, but is [{string.Join(", ", cells)}]";
            }
        }

        double Tolerance(string name) => item.TryGetProperty(name, out JsonElement value) ? value.GetDouble() : 0;

        bool Holds(JsonElement expected, string cell) => expected.ValueKind != JsonValueKind.Number
            ? cell == expected.GetString()
            : double.TryParse(cell, CultureInfo.InvariantCulture, out double number) && Math.Abs(number - expected.GetDouble()) <=
                Math.Max(Tolerance("abs_tol"), Tolerance("rel_tol") * Math.Abs(expected.GetDouble()));
    }
}

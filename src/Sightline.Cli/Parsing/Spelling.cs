namespace Sightline.Cli.Parsing;

/// <summary>Corrects a slip. System.CommandLine does so only in its own error text, and takes --form for --format.</summary>
internal static class Spelling
{
    /// <summary>Such as " Did you mean view?", if one of the names is a slip or two away.</summary>
    public static string Suggestion(string typed, IEnumerable<string> names) =>
        names.Where(name => EditDistance(typed.ToLowerInvariant(), name) <= 2)
            .MinBy(name => EditDistance(typed, name)) is { } nearest
            ? $" Did you mean {nearest}?"
            : "";

    // The Levenshtein distance.
    private static int EditDistance(string typed, string name)
    {
        int[] row = [.. Enumerable.Range(0, name.Length + 1)];
        foreach (char letter in typed)
        {
            int diagonal = row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                int swapped = diagonal + (letter == name[i - 1] ? 0 : 1);
                (diagonal, row[i]) = (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, swapped));
            }
        }

        return row[^1];
    }
}

namespace Sightline.Scenes;

/// <summary>Finds what a mistyped name may have meant.</summary>
internal static class NearestNames
{
    private const int Most = 5;

    /// <summary>
    /// The few likeliest names: first those that hold what was typed, and then by the number of slips, in any case.
    /// </summary>
    public static IEnumerable<string> To(string typed, IEnumerable<string> names)
    {
        string sought = typed.ToUpperInvariant();
        return names.Distinct().Select(name => (Name: name, Upper: name.ToUpperInvariant()))
            .OrderBy(known => !known.Upper.Contains(sought))
            .ThenBy(known => EditDistance(sought, known.Upper))
            .Select(known => known.Name)
            .Take(Most);
    }

    // The Levenshtein distance.
    private static int EditDistance(string typed, string name)
    {
        int[] row = [.. Enumerable.Range(0, name.Length + 1)];
        foreach (char letter in typed)
        {
            int diagonal = row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                (diagonal, row[i]) =
                    (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (letter == name[i - 1] ? 0 : 1)));
            }
        }

        return row[name.Length];
    }
}

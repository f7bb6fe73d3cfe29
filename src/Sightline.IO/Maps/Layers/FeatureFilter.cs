using System.Globalization;

namespace Sightline.IO.Maps;

/// <summary>Picks GIS features by their properties, and warns of those kept that were probably not meant as walls.</summary>
/// <param name="conditions">Each is <c>KEY</c> or <c>KEY=VALUE</c>.</param>
internal sealed class FeatureFilter(IReadOnlyList<string> conditions)
{
    private const int MostListed = 12;

    private readonly ILookup<string, string?> wanted = conditions.Select(condition => condition.Split('=', 2))
        .ToLookup(parts => parts[0].Trim(), parts => parts.ElementAtOrDefault(1)?.Trim(), StringComparer.OrdinalIgnoreCase);

    // For each key in the file, its first few values.
    private readonly Dictionary<string, HashSet<string>> seen = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> storeys = [], roads = [];
    private int kept, dropped;

    public bool IsActive => conditions.Count > 0;

    public static string? TextOf(object? value) =>
        value is bool flag
            ? flag ? "true"
            : "false" : value is null ? null : Convert.ToString(value, CultureInfo.InvariantCulture);

    public bool Admit(List<(string Name, object? Value)> properties)
    {
        (string Name, string Text)[] filled =
            [.. properties.Select(property => (property.Name, Text: TextOf(property.Value) ?? ""))
            .Where(property => property.Text.Length > 0)];
        foreach ((string name, string text) in kept == 0 ? filled : [])
        {
            HashSet<string> values = seen.TryGetValue(name, out HashSet<string>? known) ? known : seen[name] = [];
            if (values.Count <= MostListed)
                values.Add(text);
        }

        bool isKept = wanted.All(values => filled.Any(property =>
            property.Name.Equals(values.Key, StringComparison.OrdinalIgnoreCase) &&
            values.Any(value => Fits(value, property.Text))));
        (kept, dropped) = isKept ? (kept + 1, dropped) : (kept, dropped + 1);
        return isKept;
    }

    /// <summary>Counts a feature that is in the map, by the storey that it is on.</summary>
    public void CountStorey(string key, string value)
    {
        // One that spans several, as stairs do, says nothing of how many the file mixes.
        if (!wanted.Contains(key) && !value.Contains(';', StringComparison.Ordinal))
            Words.Add(storeys, Words.Quote($"{key}={value}"));
    }

    /// <summary>Counts a feature that is in the map, and is a road or the like by this key.</summary>
    public void CountRoad(string key)
    {
        if (!wanted.Contains(key))
            Words.Add(roads, Words.Quote(key));
    }

    public void Report(MapDraft draft)
    {
        if (IsActive && !draft.HasFeatures)
            throw draft.Error("--where picks GIS features by their properties, and this format has none. Use --layer.");
        if (IsActive && kept == 0)
            throw draft.Error($"No feature has {string.Join(" and ", conditions.Select(Words.Quote))}. {Advice()}");
        if (IsActive)
            draft.Notes.Add($"--where keeps {Words.Number(kept)} of {Words.Count(kept + dropped, "feature")}.");
        if (storeys.Count > 1)
        {
            draft.Warnings.Add($"Several storeys are laid over each other: {Words.Tally(storeys)}. " +
                $"Pick one, as with --where {storeys.Keys.First()}.");
        }

        if (roads.Count > 0)
        {
            draft.Warnings.Add($"Roads and the like are read as walls: {Words.Tally(roads)}. " +
                "Keep only what blocks, as with --where building or --where barrier.");
        }
    }

    // OpenStreetMap lists several values with semicolons between them.
    private static bool Fits(string? wanted, string text) => wanted is null || text.Split(';').Append(text).Any(value =>
        LayerNames.Matches(wanted, value.Trim()) ||
        (double.TryParse(wanted, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) &&
            double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double other) && number == other));

    private static string List(IEnumerable<string> names, int most) =>
        string.Join(", ", names.Take(most).Select(Words.Quote)) + (names.Skip(most).Any() ? " and more" : "");

    private string Advice() =>
        seen.Count == 0 ? "The features have no properties."
        : wanted.All(values => seen.ContainsKey(values.Key))
            ? string.Join(" ",
                wanted.Select(values => $"The values of {Words.Quote(values.Key)} are {List(seen[values.Key], MostListed)}."))
        : $"The properties are {List(seen.Keys, 3 * MostListed)}.";
}

namespace Sightline.IO.Maps;

/// <summary>A layer, as a reader counts it.</summary>
internal sealed class DraftLayer(string name, LayerChoice choice)
{
    public string Name => name;

    /// <summary>Whether the options ask for it by its very name, which reads it even if it is hidden.</summary>
    public bool IsNamed => choice.IsExact && Role != LayerRole.Ignore;

    /// <summary>Whether the options speak of it, by name or by pattern.</summary>
    public bool IsMatched => choice.IsMatched;

    public LayerRole? Role => choice.Role;

    public bool IsHidden { get; set; }

    public int Count { get; private set; }

    public bool IsRead { get; private set; }

    public void CountShape(bool isRead)
    {
        Count++;
        IsRead |= isRead;
    }
}

/// <summary>What the options say of one layer.</summary>
internal readonly record struct LayerChoice(bool IsMatched, bool IsExact, LayerRole? Role);

/// <summary>A file's layers, and which of them are wanted. Letter case does not tell names apart.</summary>
/// <param name="options">The names, patterns and roles.</param>
/// <param name="literals">Patterns that are known to be the very name of a layer, and so match no other.</param>
internal sealed class LayerTable(MapOptions options, string[] literals)
{
    private const int MostListed = 40;

    private readonly Dictionary<string, DraftLayer> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<DraftLayer> inOrder = [];

    /// <summary>Whether only the layers that the options speak of are read.</summary>
    public bool HasChoice => options.Layers.Count > 0;

    /// <summary>How many shapes lie on no layer, read or not.</summary>
    public int OnNoLayer { get; set; }

    private IEnumerable<string> Patterns => options.Layers.Concat(options.Roles.Select(rule => rule.Pattern));

    public DraftLayer this[string name]
    {
        get
        {
            if (!byName.TryGetValue(name, out DraftLayer? layer))
                inOrder.Add(byName[name] = layer = new DraftLayer(name, Choose(name)));
            return layer;
        }
    }

    /// <summary>Of the roles that fit, one that gives the very name wins, and otherwise the last.</summary>
    public LayerChoice Choose(string name)
    {
        LayerChoice choice = default;
        if (!HasChoice && options.Roles.Count == 0)
            return choice;
        foreach (RoleRule rule in options.Roles)
        {
            if (Fits(rule.Pattern, name) && (IsExact(rule.Pattern) || !choice.IsExact))
                choice = new LayerChoice(true, IsExact(rule.Pattern), rule.Role);
        }

        // A layer that is asked for by name is not lost to a pattern that ignores it.
        bool isNamed = options.Layers.Any(IsExact);
        return new LayerChoice(
            choice.IsMatched || options.Layers.Any(pattern => Fits(pattern, name)),
            choice.IsExact || isNamed,
            isNamed && choice is { IsExact: false, Role: LayerRole.Ignore } ? null : choice.Role);

        bool IsExact(string pattern) => name.Equals(pattern, StringComparison.OrdinalIgnoreCase);
    }

    public bool Wants(DraftLayer layer) =>
        layer.IsNamed || (layer.Role != LayerRole.Ignore && !layer.IsHidden && (layer.IsMatched || !HasChoice));

    /// <summary>Counts one shape on a layer, and says whether to read it.</summary>
    public bool Admit(DraftLayer layer)
    {
        layer.CountShape(Wants(layer));
        return Wants(layer);
    }

    public MapLayer[] Summary() => Array.ConvertAll(
        inOrder.FindAll(layer => layer.Count > 0).ToArray(),
        layer => new MapLayer(layer.Name, layer.Count, layer.IsHidden, layer.IsRead) { Role = layer.Role });

    /// <summary>The patterns that have turned out to be the very name of a layer.</summary>
    public string[] FindLiterals() => [.. Patterns.Where(pattern => pattern.Contains('*') && byName.ContainsKey(pattern))];

    /// <summary>The complaint when a layer that was asked for is not in the file.</summary>
    public string? FindMissing()
    {
        if (Patterns.FirstOrDefault(pattern => !inOrder.Exists(layer => Fits(pattern, layer.Name))) is not { } missing)
            return null;

        MapLayer[] layers = Summary();
        return $"There is no layer '{missing}'. " +
            (layers.Length == 0 ? "The file has no layers." : $"The layers are {List(layers)}.")
            + Advice(missing, layers);
    }

    /// <summary>Says what patterns and roles have left to the defaults.</summary>
    public void Report(List<string> notes)
    {
        MapLayer[] layers = Summary();
        if (Array.FindAll(layers, layer => layer is { IsHidden: true, IsRead: false, Role: not LayerRole.Ignore } &&
            byName[layer.Name].IsMatched) is [_, ..] hidden)
        {
            notes.Add($"Hidden layers are read only when named in full, so these are not: {List(hidden)}.");
        }

        if (!HasChoice && options.Roles.Any(rule => rule.Role != LayerRole.Ignore) &&
            Array.FindAll(layers, layer => layer is { IsRead: true, Role: null }) is [_, ..] others)
        {
            notes.Add($"Layers with no role are read too (--layer or --role ignore= leaves them out): {List(others)}.");
        }
    }

    private static string List(MapLayer[] layers) =>
        string.Join(", ", layers.Take(MostListed).Select(layer => $"'{layer.Name}'")) +
        (layers.Length > MostListed ? $" and {layers.Length - MostListed} more" : "");

    // CAD programs name the layers of a bound reference like plan$0$WALL. People type the last part, and shells eat the rest.
    private static string Advice(string missing, MapLayer[] layers)
    {
        MapLayer[] alike = Array.FindAll(layers, layer => LayerNames.Matches($"*{missing}*", layer.Name));
        return (alike is [MapLayer only] ? $" Did you mean '{only.Name}'?" : "")
            + (layers.Any(layer => layer.Name.Contains('$')) ? " In a shell, put a name with $ or * in single quotes." : "");
    }

    private bool Fits(string pattern, string name) =>
        literals.Contains(pattern) ? name.Equals(pattern, StringComparison.OrdinalIgnoreCase) : LayerNames.Matches(pattern, name);
}

namespace Sightline.IO.Maps;

/// <summary>A layer, as a reader counts it.</summary>
internal sealed class Layer(string name, bool isNamed)
{
    public string Name => name;

    /// <summary>Whether the options ask for it.</summary>
    public bool IsNamed => isNamed;

    public bool IsHidden { get; set; }

    public int Count { get; private set; }

    public bool IsRead { get; private set; }

    public void CountShape(bool isRead)
    {
        Count++;
        IsRead |= isRead;
    }
}

/// <summary>A file's layers, and which of them are wanted. Letter case does not tell names apart.</summary>
internal sealed class LayerTable(IReadOnlyList<string> named)
{
    private const int MostListed = 40;

    private readonly Dictionary<string, Layer> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Layer> inOrder = [];

    /// <summary>Whether the options ask for any layers by name.</summary>
    public bool HasChoice => named.Count > 0;

    public Layer this[string name]
    {
        get
        {
            if (!byName.TryGetValue(name, out Layer? layer))
                inOrder.Add(byName[name] = layer = new Layer(name, IsNamed(name)));
            return layer;
        }
    }

    public bool IsNamed(string name) => named.Contains(name, StringComparer.OrdinalIgnoreCase);

    public bool Wants(Layer layer) => HasChoice ? layer.IsNamed : !layer.IsHidden;

    /// <summary>Counts one shape on a layer, and says whether to read it.</summary>
    public bool Admit(Layer layer)
    {
        layer.CountShape(Wants(layer));
        return Wants(layer);
    }

    public MapLayer[] Summary() => Array.ConvertAll(
        inOrder.FindAll(layer => layer.Count > 0).ToArray(),
        layer => new MapLayer(layer.Name, layer.Count, layer.IsHidden, layer.IsRead));

    /// <summary>The complaint when a layer that was asked for is not in the file.</summary>
    public string? FindMissing()
    {
        if (!HasChoice || named.FirstOrDefault(name => !byName.ContainsKey(name)) is not { } missing)
            return null;

        MapLayer[] layers = Summary();
        string list = string.Join(", ", layers.Take(MostListed).Select(layer => $"'{layer.Name}'"));
        return $"There is no layer '{missing}'. " + (layers.Length == 0 ? "The file has no layers."
            : $"The layers are {list}{(layers.Length > MostListed ? $" and {layers.Length - MostListed} more" : "")}.")
            + Advice(missing, layers);
    }

    // CAD programs name the layers of a bound reference like plan$0$WALL. People type the last part, and shells eat the rest.
    private static string Advice(string missing, MapLayer[] layers)
    {
        MapLayer[] alike = Array.FindAll(layers, layer => layer.Name.Contains(missing, StringComparison.OrdinalIgnoreCase));
        return (alike is [MapLayer only] ? $" Did you mean '{only.Name}'?" : "")
            + (layers.Any(layer => layer.Name.Contains('$')) ? " In a shell, put a name with $ in single quotes." : "");
    }
}

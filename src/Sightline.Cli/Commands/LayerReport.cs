namespace Sightline.Cli.Commands;

/// <summary>What <c>info</c> says and shows of a map's layers.</summary>
internal static class LayerReport
{
    // More than this could not be told apart by colour.
    private const int MostColoured = 24;

    public static void Summarise(Summary summary, Map map)
    {
        string label = "layers";
        foreach (MapLayer layer in map.Layers)
        {
            string state = layer.IsRead ? layer.Role is { } role ? $", read as {MapFlags.NameOf(role)}" : ""
                : layer.IsHidden ? ", hidden and not read" : ", not read";
            summary.Add(label, $"{layer.Name} ({Readable.Count(layer.Count, "shape")}{state})");
            label = "";
        }

        Dictionary<string, LayerRole> suggested = Suggestions(map);
        if (suggested.Count == 0 || map.Layers.Any(layer => layer.Role is not null))
            return;

        summary.Add("roles", "None is applied. The layers' names suggest these options:");
        foreach ((string name, LayerRole role) in suggested.OrderBy(layer => layer.Value))
        {
            summary.Add("", role == LayerRole.Wall
                ? $"--layer {Shell.Quote(name)}"
                : $"--role {Shell.Quote($"{MapFlags.NameOf(role)}={name}")}");
        }
    }

    /// <summary>The roles that the layers' names suggest. Walls are for <c>--layer</c>, and so leave out all the rest.</summary>
    public static Dictionary<string, LayerRole> Suggestions(Map map)
    {
        MapLayer[] known = map.Format == MapFormat.UniversalVtt || map.Layers.Count < 2
            ? []
            : [.. map.Layers.Where(layer => layer is { IsHidden: false, SuggestedRole: not null })];
        bool hasWalls = Array.Exists(known, layer => layer.SuggestedRole == LayerRole.Wall);
        return known.Where(layer => !hasWalls || layer.SuggestedRole != LayerRole.Ignore)
            .ToDictionary(layer => layer.Name, layer => layer.SuggestedRole!.Value);
    }

    /// <summary>Draws each layer in a colour of its own, unless roles have given the lines theirs.</summary>
    public static void Colour(MapPicture picture, Map map)
    {
        MapLayer[] read = [.. map.Layers.Where(layer => layer.IsRead && map.LinesOn(layer.Name).Any())];
        if (read.Length < 2 || map.Format == MapFormat.UniversalVtt || Array.Exists(read, layer => layer.Role is not null))
            return;
        foreach ((int index, MapLayer layer) in read.OrderByDescending(layer => layer.Count).Take(MostColoured).Index())
        {
            MarkStyle style = new(default, PictureTheme.Hue(index), 2);
            picture.Panel.Lines(map.LinesOn(layer.Name), style);
            picture.Key(layer.Name[(layer.Name.TrimEnd('$').LastIndexOf('$') + 1)..], style);
        }
    }
}

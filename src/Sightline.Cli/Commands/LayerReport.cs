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

        MapLayer[] known = [.. map.Layers.Where(layer => layer is { IsHidden: false, SuggestedRole: not null })];
        if (map.Format == MapFormat.UniversalVtt || map.Layers.Count < 2 || known.Length == 0 || map.Layers.Any(layer => layer.Role is not null))
            return;

        // Naming the walls leaves out all the rest, so then nothing need be ignored.
        bool hasWalls = Array.Exists(known, layer => layer.SuggestedRole == LayerRole.Wall);
        summary.Add("roles", "None is applied. The layers' names suggest these options:");
        foreach (MapLayer layer in known.Where(layer => !hasWalls || layer.SuggestedRole != LayerRole.Ignore).OrderBy(layer => layer.SuggestedRole))
        {
            summary.Add("", layer.SuggestedRole == LayerRole.Wall
                ? $"--layer {ForShell(layer.Name)}"
                : $"--role {ForShell($"{MapFlags.NameOf(layer.SuggestedRole!.Value)}={layer.Name}")}");
        }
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

    private static string ForShell(string word) =>
        word[0] != '-' && word.All(letter => char.IsLetterOrDigit(letter) || "-_=.".Contains(letter))
        ? word
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}

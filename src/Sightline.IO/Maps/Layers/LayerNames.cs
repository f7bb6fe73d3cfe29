using System.Text.RegularExpressions;

namespace Sightline.IO.Maps;

/// <summary>What can be told from a layer's name.</summary>
internal static partial class LayerNames
{
    // The first that fits wins, so that A-DOOR-IDEN is lettering and A-WALL-GLAZ is glass. A word may take a plural s.
    private static readonly (LayerRole Role, string[] Words)[] Vocabulary =
    [
        (LayerRole.Ignore, ["text", "txt", "anntext", "anno", "annotation", "note", "label", "iden", "tag", "title", "dim",
            "dimension", "grid", "defpoint", "hatch", "patt", "bemassung", "bemaßung", "cote", "cota", "texte", "texto"]),
        (LayerRole.Door,
            ["door", "doorswindow", "opening", "tür", "türen", "tuer", "tueren", "porte", "puerta", "deur", "deuren"]),
        (LayerRole.Glass, Glazing),
        (LayerRole.Glass, Furniture),
        (LayerRole.Wall, ["wall", "partition", "col", "column", "wand", "wände", "waende", "mur", "muro", "pared", "cloison"]),
    ];

    private static string[] Glazing => ["glaz", "glazing", "glass", "window", "wind", "fenster", "fenêtre", "fenetre", "ventana"];

    private static string[] Furniture => ["furn", "furniture", "furnishing", "möbel", "moebel", "mobilier", "mobiliario"];

    /// <summary>Whether a name fits a pattern, in any letter case. Only <c>*</c> is special.</summary>
    public static bool Matches(string pattern, ReadOnlySpan<char> name)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        string[] parts = pattern.Split('*');
        if (parts.Length == 1)
            return name.Equals(pattern, AnyCase);
        if (!name.StartsWith(parts[0], AnyCase))
            return false;
        name = name[parts[0].Length..];
        foreach (string part in parts[1..^1])
        {
            int at = name.IndexOf(part, AnyCase);
            if (at < 0)
                return false;
            name = name[(at + part.Length)..];
        }

        return name.EndsWith(parts[^1], AnyCase);
    }

    public static LayerRole? Suggest(string name)
    {
        string[] words = WordsOf(name);

        // The AIA's structural walls are foundations, which run on beneath the doors.
        return words is ["s", .., "wall"] ? null
            : Vocabulary.Where(entry => Has(words, entry.Words)).Select(entry => (LayerRole?)entry.Role).FirstOrDefault();
    }

    /// <summary>
    /// Whether glass on this layer, drawn along a wall, is a window in it and not furniture that stands against it.
    /// </summary>
    public static bool MeansWindow(string name, bool isClosed) =>
        isClosed ? Has(WordsOf(name), Glazing) : !Has(WordsOf(name), Furniture);

    private static bool Has(string[] words, string[] known) =>
        words.Any(word => known.Contains(word) || (word[^1] == 's' && known.Contains(word[..^1])));

    // What comes before the last $ or | names the drawing that the layer was taken from.
    private static string[] WordsOf(string name) =>
        [.. WordPattern().Matches(name[(name.LastIndexOfAny(['$', '|']) + 1)..]).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex WordPattern();
}

using System.Text.RegularExpressions;

namespace Sightline.IO.Reading;

/// <summary>As much CSS as editors use to hide things: <c>display</c> and <c>visibility</c>, by one name, class or id.</summary>
internal sealed partial class SvgStyles
{
    private readonly Dictionary<(string Selector, string Property), string> rules = [];

    public SvgStyles(string sheet)
    {
        // The first regular expression is slow to load, and most drawings need none.
        if (sheet.Contains("/*", StringComparison.Ordinal))
            sheet = CommentPattern().Replace(sheet, "");
        foreach (string rule in sheet.Split('}'))
        {
            if (rule.Split('{') is not [var selectors, var declarations])
                continue;
            foreach (string property in (string[])["display", "visibility"])
            {
                if (Find(declarations, property) is not { } value)
                    continue;
                foreach (string selector in selectors.Split(',', StringSplitOptions.TrimEntries))
                    rules[(selector, property)] = value;
            }
        }
    }

    /// <summary>The value that an element itself gets for a property, in small letters.</summary>
    public string? Get(SvgElement element, string property)
    {
        string? value = Find(element["style"] ?? "", property);
        if (value is null && rules.Count > 0)
        {
            IEnumerable<string> classes = (element["class"] ?? "").Split(' ').Select(name => $".{name}");
            value = classes.Prepend($"#{element["id"]}").Append(element.Name)
                .Select(selector => rules.GetValueOrDefault((selector, property))).FirstOrDefault(found => found is not null);
        }

        return (value ?? element[property])?.Trim().ToLowerInvariant();
    }

    private static string? Find(string declarations, string property) =>
        !declarations.Contains(property, StringComparison.OrdinalIgnoreCase) ? null : declarations.Split(';')
            .Select(declaration => declaration.Split([':', '!'], StringSplitOptions.TrimEntries))
            .LastOrDefault(parts => parts.Length > 1 && parts[0].Equals(property, StringComparison.OrdinalIgnoreCase))?[1];

    [GeneratedRegex(@"/\*.*?(\*/|$)", RegexOptions.Singleline)]
    private static partial Regex CommentPattern();
}

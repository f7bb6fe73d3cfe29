namespace Sightline.IO.Reading;

/// <summary>An element of an SVG file. One from another namespace has an empty name.</summary>
internal sealed class SvgElement(string name, int line)
{
    public string Name => name;

    public int Line => line;

    /// <summary>By local name, in any letter case.</summary>
    public Dictionary<string, string> Attributes { get; } = new(StringComparer.OrdinalIgnoreCase);

    public List<SvgElement> Children { get; } = [];

    public string? this[string attribute] => Attributes.GetValueOrDefault(attribute);
}

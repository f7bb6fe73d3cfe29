namespace Sightline.IO.Reading;

/// <summary>
/// Follows <c>use</c>, and measures what an element expands to, so that a cycle or a vast expansion is refused first.
/// </summary>
internal sealed class SvgExpansion(SourceFile file, SvgDocument document)
{
    private readonly Dictionary<SvgElement, (double Elements, double Characters, int Depth)?> sizes = [];
    private double total;

    public static bool IsContainer(SvgElement element) => element.Name is "g" or "a" or "switch" or "svg";

    public SvgElement? Target(SvgElement use) =>
        use["href"]?.Trim() is ['#', .. var id] ? document.ById.GetValueOrDefault(id) : null;

    /// <summary>Counts one more drawing of an element against the limits.</summary>
    public void Spend(SvgElement element)
    {
        if ((total += Measure(element, 0).Elements) > Limits.ExpandedShapes)
            throw TooLarge(element);
    }

    private MapFileException Refusal(SvgElement element, string cause) =>
        new(file.Name, cause, element.Line) { IsPastLimit = true };

    private MapFileException TooLarge(SvgElement element) => Refusal(element,
        $"The drawing expands to more than the limit of {Words.Number(Limits.ExpandedShapes)} " +
        $"elements or {Limits.FileBytes / 1_000_000} MB.");

    private (double Elements, double Characters, int Depth) Measure(SvgElement element, int level)
    {
        if (!sizes.TryAdd(element, null))
            return sizes[element] ?? throw Refusal(element, $"This <{element.Name}> is used inside itself.");
        (double elements, double characters, int depth) = (1, element.Attributes.Sum(pair => (double)pair.Value.Length), 0);
        List<SvgElement> parts = element.Name == "use" ? Target(element) is { } target ? [target] : []
            : IsContainer(element) || element.Name is "symbol" or "clippath" ? element.Children : [];
        foreach (SvgElement part in parts)
        {
            (double Elements, double Characters, int Depth) size = level < Limits.Nesting ? Measure(part, level + 1) : default;
            (elements, characters, depth) =
                (elements + size.Elements, characters + size.Characters, Math.Max(depth, size.Depth + 1));
            if (level + depth > Limits.Nesting)
                throw Refusal(element, Limits.TooDeep("Elements"));
            if (elements > Limits.ExpandedShapes || characters > Limits.FileBytes)
                throw TooLarge(part);
        }

        return (sizes[element] = (elements, characters, depth)).Value;
    }
}

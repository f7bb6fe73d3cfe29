using System.Text.RegularExpressions;
using NetTopologySuite.Operation.Buffer;

namespace Sightline.IO.Reading;

/// <summary>An element's style where it is drawn. Through <c>use</c> it inherits from another parent than its own.</summary>
internal sealed partial class SvgStyle(SvgElement element, Dictionary<string, string> declared, SvgStyle? parent)
{
    public bool IsFilled => element.Name != "line" && Paints("fill", "black");

    public bool IsStroked => Paints("stroke", "none") && !IsZero(Inherited("stroke-width"));

    public bool IsTransparent => IsZero(Own("opacity"));

    /// <summary>The shapes of a stroke's ends and corners.</summary>
    public BufferParameters Nib => new()
    {
        EndCapStyle = Inherited(
            "stroke-linecap") switch
        { "round" => EndCapStyle.Round, "square" => EndCapStyle.Square, _ => EndCapStyle.Flat },
        JoinStyle =
            Inherited("stroke-linejoin") switch { "round" => JoinStyle.Round, "bevel" => JoinStyle.Bevel, _ => JoinStyle.Mitre },
        MitreLimit = 4,
        QuadrantSegments = 16,
    };

    /// <summary>Whether CSS, and not an attribute, gives a property.</summary>
    public bool IsDeclared(string property) => declared.ContainsKey(property);

    /// <summary>A property that is not inherited, as written.</summary>
    public string? Written(string property) =>
        Resolve(declared.GetValueOrDefault(property) ?? element[property])?.Trim() switch
        {
            "inherit" => parent?.Written(property),
            "" or "initial" or "unset" => null,
            var value => value,
        };

    /// <summary>The same, in small letters.</summary>
    public string? Own(string property) => Written(property)?.ToLowerInvariant();

    public string? Inherited(string property) => Own(property) ?? parent?.Inherited(property);

    private static bool IsZero(string? number) => number is not null && ZeroPattern().IsMatch(number);

    [GeneratedRegex(@"^(-[\d.]+|\+?0*\.?0+|0\.)(%|[a-z]{2})?$")]
    private static partial Regex ZeroPattern();

    [GeneratedRegex(@"^(none|transparent|#[0-9a-f]{3}0|#[0-9a-f]{6}00|(rgb|hsl)a?\((([^,]*,){3}|[^/]*/)\s*0*\.?0+%?\s*\))$")]
    private static partial Regex NoPaintPattern();

    [GeneratedRegex(@"var\(\s*(--[\w-]+)\s*(?:,([^()]*(?:\([^()]*\))?)\s*)?\)")]
    private static partial Regex VariablePattern();

    private bool Paints(string property, string otherwise)
    {
        string paint = Inherited(property) ?? otherwise;
        return !NoPaintPattern().IsMatch(paint == "currentcolor" ? Inherited("color") ?? "black" : paint) &&
            !IsZero(Inherited($"{property}-opacity"));
    }

    // A variable may name another, but a few rounds keep a cycle or a doubling of them small.
    private string? Resolve(string? value)
    {
        for (int round = 0; round < 4 && value is { Length: < 1000 } && value.Contains("var(", StringComparison.Ordinal); round++)
            value = VariablePattern().Replace(value, use => Variable(use.Groups[1].Value) ?? use.Groups[2].Value);
        return value;
    }

    private string? Variable(string name) => declared.GetValueOrDefault(name) ?? parent?.Variable(name);
}

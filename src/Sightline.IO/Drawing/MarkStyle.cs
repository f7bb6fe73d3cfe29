using Sightline.IO.Drawing;

namespace Sightline.IO;

/// <summary>How a mark is painted. Widths and dashes are in pixels, so they keep their size at any scale.</summary>
/// <param name="Fill">The colour inside. The default is none.</param>
/// <param name="Stroke">The colour of the line or the outline. The default is none.</param>
/// <param name="Width">The stroke's width.</param>
public sealed record MarkStyle(Colour Fill = default, Colour Stroke = default, double Width = 1)
{
    /// <summary>The length of each dash and each gap, or 0 for a solid line.</summary>
    public double Dash { get; init; }

    internal Glow? Glow { get; init; }
}

/// <summary>Which part of a text lies at its position.</summary>
public enum LabelAnchor
{
    /// <summary>Its left end.</summary>
    Start,

    /// <summary>Its middle.</summary>
    Middle,

    /// <summary>Its right end.</summary>
    End,
}

/// <summary>How text is set.</summary>
/// <param name="Colour">The letters' colour.</param>
/// <param name="Size">The font's size, in pixels.</param>
/// <param name="Anchor">Which part of the text lies at its position.</param>
/// <param name="IsBold">Whether it is bold.</param>
public sealed record Lettering(Colour Colour, double Size = 13, LabelAnchor Anchor = LabelAnchor.Start, bool IsBold = false)
{
    /// <summary>Whether the letters have a white rim, so that they can be read on any colour.</summary>
    public bool HasHalo { get; init; }

    /// <summary>About how wide a text is in any font, for placing it where no back end can measure it.</summary>
    internal static double RoughWidth(string text, double size) => 0.64 * size * text.Length;
}

namespace Sightline.IO.Drawing;

/// <summary>An sRGB colour whose alpha is not multiplied in. The default is clear.</summary>
internal readonly record struct Colour(byte R, byte G, byte B, byte A)
{
    public static Colour Hex(int rgb, double opacity = 1) =>
        new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb, Level(255 * opacity));

    public Colour Faded(double opacity) => this with { A = Level(A * opacity) };

    /// <summary>The colour that lies a share of the way from this one to another.</summary>
    public Colour Towards(Colour other, double share) => new(
        Level(R + ((other.R - R) * share)),
        Level(G + ((other.G - G) * share)),
        Level(B + ((other.B - B) * share)),
        Level(A + ((other.A - A) * share)));

    private static byte Level(double value) => (byte)(value + 0.5);
}

/// <summary>Makes a fill fade with distance from a centre, until it has the rim's colour at the radius.</summary>
internal sealed record Glow(Point2 Centre, double Radius, Colour Rim);

/// <summary>How a mark is painted. Widths and dashes are in pixels, so they keep their size at any scale.</summary>
internal sealed record Style(Colour Fill = default, Colour Stroke = default, double Width = 1)
{
    /// <summary>The length of each dash and each gap, or 0 for a solid line.</summary>
    public double Dash { get; init; }

    public Glow? Glow { get; init; }
}

/// <summary>Which part of a text lies at its position.</summary>
internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>How text is set. The size is in pixels.</summary>
internal sealed record Lettering(Colour Colour, double Size = 13, Anchor Anchor = Anchor.Start, bool IsBold = false);

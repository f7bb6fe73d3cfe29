namespace Sightline.IO;

/// <summary>An sRGB colour whose alpha is not multiplied in. The default is clear.</summary>
public readonly record struct Colour(byte R, byte G, byte B, byte A)
{
    /// <summary>The colour that is written as 0xRRGGBB, with an opacity from 0 to 1.</summary>
    public static Colour Hex(int rgb, double opacity = 1) =>
        new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb, Level(255 * opacity));

    /// <summary>The same colour, with its opacity multiplied.</summary>
    public Colour Faded(double opacity) => this with { A = Level(A * opacity) };

    /// <summary>The colour that lies a share of the way from this one to another.</summary>
    public Colour Towards(Colour other, double share) => new(
        Level(R + ((other.R - R) * share)),
        Level(G + ((other.G - G) * share)),
        Level(B + ((other.B - B) * share)),
        Level(A + ((other.A - A) * share)));

    private static byte Level(double value) => (byte)Math.Clamp(value + 0.5, 0, 255);
}

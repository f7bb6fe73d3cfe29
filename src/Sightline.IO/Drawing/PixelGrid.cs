using BigGustave;

namespace Sightline.IO.Drawing;

/// <summary>A grid of colours, clear at first, with row 0 at the top.</summary>
internal sealed class PixelGrid(int width, int height)
{
    public Colour[] Pixels { get; } = new Colour[checked(width * height)];

    public int Width => width;

    public int Height => height;

    public Span<Colour> Row(int row) => Pixels.AsSpan(row * width, width);

    public PixelGrid UpsideDown()
    {
        PixelGrid turned = new(width, height);
        for (int row = 0; row < height; row++)
            Row(row).CopyTo(turned.Row(height - 1 - row));
        return turned;
    }

    public byte[] ToPng()
    {
        var png = PngBuilder.Create(width, height, hasAlphaChannel: true);
        for (int i = 0; i < Pixels.Length; i++)
            png.SetPixel(new Pixel(Pixels[i].R, Pixels[i].G, Pixels[i].B, Pixels[i].A, isGrayscale: false), i % width, i / width);
        return png.Save(new PngBuilder.SaveOptions { AttemptCompression = true });
    }
}

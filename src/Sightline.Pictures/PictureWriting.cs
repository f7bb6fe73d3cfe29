using Sightline.IO.Drawing;
using Sightline.Pictures;
using SkiaSharp;

namespace Sightline.IO;

/// <summary>Writes a <see cref="MapPicture"/> as PNG or PDF, with its text set in the machine's fonts.</summary>
/// <example>
/// <code>
/// using FileStream file = File.Create("view.png");
/// foreach (string warning in picture.WritePng(file))
///     Console.WriteLine(warning);
/// </code>
/// </example>
public static class PictureWriting
{
    /// <summary>A PNG has this many pixels to each of the SVG's, to stay sharp on dense screens.</summary>
    private const float PngZoom = 2;

    private const float PointsInPixel = 0.75f;

    /// <summary>Writes the picture as PNG. The stream is left open.</summary>
    /// <returns>Sentences that say which text could not be set, and why.</returns>
    public static IReadOnlyList<string> WritePng(this MapPicture picture, Stream stream) =>
        Write(picture, stream, (size, paint) =>
        {
            using SKBitmap bitmap = new((int)(size.Width * PngZoom), (int)(size.Height * PngZoom), isOpaque: true);
            using SKCanvas canvas = new(bitmap);
            canvas.Scale(PngZoom);
            paint(canvas);

            // Flat colours pack well with no filter.
            using SKPixmap pixels = bitmap.PeekPixels();
            return pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 6))!;
        });

    /// <summary>Writes the picture as a PDF of one page, with its fonts embedded. The stream is left open.</summary>
    /// <inheritdoc cref="WritePng" path="/returns"/>
    public static IReadOnlyList<string> WritePdf(this MapPicture picture, Stream stream) =>
        Write(picture, stream, (size, paint) =>
        {
            using SKDynamicMemoryWStream pdf = new();
            using (var document = SKDocument.CreatePdf(pdf, SKDocumentPdfMetadata.Default with { Title = picture.Title }))
            {
                SKCanvas canvas = document.BeginPage(size.Width * PointsInPixel, size.Height * PointsInPixel);
                canvas.Scale(PointsInPixel);
                paint(canvas);
                document.Close();
            }

            return pdf.DetachAsData();
        });

    // Skia writes to memory, since an error of the caller's stream cannot pass through native code.
    private static IReadOnlyList<string> Write(MapPicture picture, Stream stream, Func<SKSize, Action<SKCanvas>, SKData> encode)
    {
        ArgumentNullException.ThrowIfNull(picture);
        ArgumentNullException.ThrowIfNull(stream);
        using Typesetter typesetter = new(SKFontManager.Default.FontFamilies);
        PageLayout page = new(picture, typesetter.Width);
        using SKData file = encode(
            new SKSize((float)page.Width, (float)page.Height), canvas => page.Paint(new SkiaCanvas(canvas, typesetter)));
        stream.Write(file.AsSpan());
        return typesetter.Warnings;
    }
}

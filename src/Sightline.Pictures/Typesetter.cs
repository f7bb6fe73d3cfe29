using System.Text;
using Sightline.IO;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace Sightline.Pictures;

/// <summary>Sets a line of text in any script: each run of letters is shaped by HarfBuzz, in a font that has them.</summary>
/// <param name="installed">The font families that it may use.</param>
internal sealed class Typesetter(IEnumerable<string> installed) : IDisposable
{
    private static readonly string[] Favourites =
        ["Inter", "Segoe UI", "Helvetica", "Arial", "Liberation Sans", "Noto Sans", "DejaVu Sans"];

    // With no fonts, Skia lists one empty family that has no name.
    private readonly string[] families = [.. Favourites.Intersect(installed)
        .Union(installed.Where(name => name != "").OrderByDescending(name => name.Contains("Sans", StringComparison.Ordinal)))];

    private readonly Dictionary<(string Family, bool IsBold), SKFont> fonts = [];
    private readonly Dictionary<SKFont, SKShaper> shapers = [];
    private readonly SortedSet<Rune> missing = [];

    public IReadOnlyList<string> Warnings =>
        missing.Count == 0 ? []
        : families.Length == 0 ? ["The picture has no text, as this machine has no fonts. " +
            "Install one, such as the package fonts-dejavu-core, or write SVG."]
        : [$"No font on this machine has {Readable.List(missing.Take(5).Select(letter => $"{letter} (U+{letter.Value:X4})"))}" +
            $"{(missing.Count > 5 ? " and other letters" : "")}. Install one that does, such as Noto, or write SVG."];

    public double Width(string text, Lettering lettering)
    {
        Set(text, lettering, out float width)?.Dispose();
        return width;
    }

    /// <summary>The glyphs, from the origin on; or null if there are none.</summary>
    public SKTextBlob? Set(string text, Lettering lettering, out float width)
    {
        using SKTextBlobBuilder line = new();
        width = 0;
        foreach ((SKFont font, _, StringBuilder letters) in Runs(Readable.Text(text), lettering.IsBold))
        {
            font.Size = (float)lettering.Size;
            if (!shapers.TryGetValue(font, out SKShaper? shaper))
                shapers[font] = shaper = new SKShaper(font.Typeface);
            SKShaper.Result shaped = shaper.Shape(letters.ToString(), width, 0, font);
            line.AddPositionedRun(Array.ConvertAll(shaped.Codepoints, glyph => (ushort)glyph), font, shaped.Points);
            width += shaped.Width;
        }

        return line.Build();
    }

    public void Dispose()
    {
        foreach (IDisposable native in shapers.Values.Concat<IDisposable>(fonts.Values))
            native.Dispose();
    }

    // Hebrew, Arabic and their neighbours, but not Arabic digits.
    private static bool IsRightToLeft(Rune letter) =>
        !Rune.IsDigit(letter) &&
        letter.Value is (>= 0x590 and <= 0x8FF) or (>= 0xFB1D and <= 0xFDFF) or (>= 0xFE70 and <= 0xFEFC);

    // In the order that they are seen in, on a line that runs from left to right.
    private List<(SKFont Font, bool IsReversed, StringBuilder Letters)> Runs(string text, bool isBold)
    {
        List<(SKFont Font, bool IsReversed, StringBuilder Letters)> runs = [];
        Rune[] letters = [.. text.EnumerateRunes()];
        bool isReversed = false;
        for (int i = 0; i < letters.Length; i++)
        {
            // A space or a sign goes from right to left only between two letters that do.
            isReversed = IsRightToLeft(letters[i]) ||
                (isReversed && IsRightToLeft(letters.Skip(i).FirstOrDefault(Rune.IsLetterOrDigit)));
            bool goesOn = runs.Count > 0 && runs[^1].IsReversed == isReversed;
            SKFont? font = goesOn && !Rune.IsLetterOrDigit(letters[i]) && runs[^1].Font.ContainsGlyph(letters[i].Value)
                ? runs[^1].Font
                : FontFor(letters[i], isBold);
            if (font is null)
                continue;
            if (!goesOn || runs[^1].Font != font)
                runs.Add((font, isReversed, new StringBuilder()));
            runs[^1].Letters.Append(letters[i].ToString());
        }

        return runs;
    }

    private SKFont? FontFor(Rune letter, bool isBold)
    {
        IEnumerable<SKFont> all = families.Select(family => Font(family, isBold));
        SKFont? font = missing.Contains(letter) ? null : all.FirstOrDefault(font => font.ContainsGlyph(letter.Value));
        if (font is null)
            missing.Add(letter);
        return font ?? all.FirstOrDefault();
    }

    private SKFont Font(string family, bool isBold)
    {
        if (fonts.TryGetValue((family, isBold), out SKFont? font))
            return font;
        SKTypeface face = SKTypeface.FromFamilyName(family, isBold ? SKFontStyle.Bold : SKFontStyle.Normal);
        return fonts[(family, isBold)] = new SKFont(face) { Subpixel = true, Hinting = SKFontHinting.None };
    }
}

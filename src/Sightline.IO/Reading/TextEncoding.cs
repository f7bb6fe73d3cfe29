using System.Text;
using System.Text.Unicode;

namespace Sightline.IO.Reading;

/// <summary>Turns bytes into text. Formats that name a code page get it only for what is not UTF-8.</summary>
internal static class TextEncoding
{
    /// <summary>What text is taken to be when it is not Unicode and names no code page.</summary>
    public static Encoding Western => CodePage(1252)!;

    public static Encoding? CodePage(int number) =>
        number is > 0 and < 65536 ? CodePagesEncodingProvider.Instance.GetEncoding(number) : null;

    /// <summary>Reads UTF-8, or whatever kind of Unicode a byte-order mark names.</summary>
    public static StreamReader Reader(Stream stream) =>
        new(stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, 1 << 16);

    /// <summary>Decodes a name or an id: as UTF-8 if it can be, else in a code page.</summary>
    public static string Decode(ReadOnlySpan<byte> text, Encoding? codePage = null) =>
        Utf8.IsValid(text) ? Encoding.UTF8.GetString(text) : (codePage ?? Western).GetString(text);
}

using System.Text;
using System.Text.Unicode;

namespace Sightline.IO.Reading;

/// <summary>Tells how text was saved. Every reader works on UTF-8.</summary>
internal static class TextEncoding
{
    /// <summary>What text is taken to be when it is not Unicode and names no code page.</summary>
    public static Encoding Western => CodePage(1252)!;

    public static Encoding? CodePage(int number) =>
        number is > 0 and < 65536 ? CodePagesEncodingProvider.Instance.GetEncoding(number) : null;

    /// <summary>UTF-16 or UTF-32, known by its byte-order mark or by its zero bytes; null for text in single bytes.</summary>
    public static Encoding? DetectWide(ReadOnlySpan<byte> start, out int markLength)
    {
        (Encoding? encoding, markLength) = start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        return encoding;
    }

    /// <summary>Decodes a name or an id: as UTF-8 if it can be, else in a code page.</summary>
    public static string Decode(ReadOnlySpan<byte> text, Encoding? codePage = null) =>
        Utf8.IsValid(text) ? Encoding.UTF8.GetString(text) : (codePage ?? Western).GetString(text);
}

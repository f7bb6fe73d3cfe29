using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Sightline.IO.Writing;

/// <summary>A growing piece of UTF-8 text. Numbers are written in full, whatever the machine's locale.</summary>
internal sealed class Utf8Text
{
    private const int LongestNumber = 32;

    private readonly ArrayBufferWriter<byte> bytes = new();

    public ReadOnlySpan<byte> Span => bytes.WrittenSpan;

    public void Clear() => bytes.ResetWrittenCount();

    public Utf8Text Add(char ascii)
    {
        bytes.GetSpan(1)[0] = (byte)ascii;
        bytes.Advance(1);
        return this;
    }

    public Utf8Text Add(ReadOnlySpan<byte> text)
    {
        bytes.Write(text);
        return this;
    }

    public Utf8Text Add(string text)
    {
        Encoding.UTF8.GetBytes(text, bytes);
        return this;
    }

    public Utf8Text Add(double number)
    {
        // Adding zero turns -0 into 0.
        (number + 0.0).TryFormat(bytes.GetSpan(LongestNumber), out int length, default, NumberFormatInfo.InvariantInfo);
        bytes.Advance(length);
        return this;
    }

    /// <summary>Adds a string in quotes, escaped for JSON.</summary>
    public Utf8Text AddJson(string text) => Add('"')
        .Add(JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).EncodedUtf8Bytes)
        .Add('"');

    public override string ToString() => Encoding.UTF8.GetString(Span);
}

using System.Text;

namespace Sightline.IO.Writing;

/// <summary>A growing piece of UTF-8 text. Numbers are written in full, whatever the machine's locale.</summary>
internal sealed class Utf8Text
{
    private byte[] bytes = new byte[1024];

    /// <summary>The number of bytes. Lowering it takes text back.</summary>
    public int Length { get; set; }

    public ReadOnlySpan<byte> Span => bytes.AsSpan(0, Length);

    public Utf8Text Add(char ascii)
    {
        Reserve(1)[0] = (byte)ascii;
        Length++;
        return this;
    }

    public Utf8Text Add(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Reserve(text.Length));
        Length += text.Length;
        return this;
    }

    public Utf8Text Add(string text)
    {
        Length += Encoding.UTF8.GetBytes(text, Reserve(Encoding.UTF8.GetMaxByteCount(text.Length)));
        return this;
    }

    public Utf8Text Add(double number)
    {
        Length += ShortestDecimal.Write(number, Reserve(ShortestDecimal.Room));
        return this;
    }

    /// <summary>Adds a string in quotes, escaped for JSON.</summary>
    public Utf8Text AddJson(string text)
    {
        StringBuilder escaped = new(text.Length);
        foreach (char letter in text)
        {
            if (letter < ' ')
                escaped.Append("\\u00").Append(Convert.ToHexString([(byte)letter]));
            else
                escaped.Append(letter is '"' or '\\' ? "\\" : "").Append(letter);
        }

        return Add('"').Add(escaped.ToString()).Add('"');
    }

    public override string ToString() => Encoding.UTF8.GetString(Span);

    private Span<byte> Reserve(int count)
    {
        if (bytes.Length - Length < count)
            Array.Resize(ref bytes, (int)Math.Min(Array.MaxLength, 2L * Length + count));
        return bytes.AsSpan(Length);
    }
}

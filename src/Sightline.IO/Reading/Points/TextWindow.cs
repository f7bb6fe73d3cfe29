using System.Text;

namespace Sightline.IO.Reading;

/// <summary>A window that slides over a stream of text, as UTF-8 or as the single bytes that it was saved in.</summary>
internal sealed class TextWindow : IDisposable
{
    /// <summary>
    /// After <see cref="Fill"/>, the window holds this many bytes or the end of the stream. No row may be longer.
    /// </summary>
    public const int Ahead = 1 << 17;

    private readonly Stream stream;
    private readonly byte[] buffer = new byte[4 * Ahead];
    private readonly Decoder? decoder;
    private readonly byte[] raw = [];
    private readonly char[] chars = [];
    private int start, end;

    public TextWindow(Stream stream, string name)
    {
        this.stream = stream;
        Name = name;
        while (end < 4 && !HasEnd)
            end += ReadSome(buffer.AsSpan(end, 4 - end));
        if (TextEncoding.DetectWide(buffer.AsSpan(0, end), out start) is { } wide)
        {
            (decoder, raw, chars) = (wide.GetDecoder(), new byte[Ahead / 2], new char[Ahead / 2]);
            int count = decoder.GetChars(buffer.AsSpan(start..end), chars, flush: false);
            (start, end) = (0, Encoding.UTF8.GetBytes(chars.AsSpan(0, count), buffer));
        }

        Fill();
    }

    public string Name { get; }

    /// <summary>Whether <see cref="Rest"/> reaches the end of the stream.</summary>
    public bool HasEnd { get; private set; }

    public ReadOnlySpan<byte> Rest => buffer.AsSpan(start, end - start);

    public void Advance(int count) => start += count;

    public void Fill()
    {
        if (HasEnd || end - start >= Ahead)
            return;
        Rest.CopyTo(buffer);
        (start, end) = (0, end - start);
        while (end < 2 * Ahead && !HasEnd)
        {
            end += decoder is null ? ReadSome(buffer.AsSpan(end)) : Encoding.UTF8.GetBytes(
                chars.AsSpan(0, decoder.GetChars(raw.AsSpan(0, ReadSome(raw)), chars, flush: false)), buffer.AsSpan(end));
        }

        if (HasEnd && Rest is [.., 0x1A])
            end--;
    }

    public byte[] ReadToEnd()
    {
        using var all = new MemoryStream();
        for (; !Rest.IsEmpty; Fill())
        {
            if (all.Length > Limits.FileBytes)
                throw SourceFile.TooLarge(Name);
            all.Write(Rest);
            start = end;
        }

        return all.ToArray();
    }

    public void Dispose() => stream.Dispose();

    private int ReadSome(Span<byte> into)
    {
        try
        {
            int count = stream.Read(into);
            HasEnd = count == 0;
            return count;
        }
        catch (IOException error)
        {
            throw new MapFileException(Name, $"The file cannot be read. {error.Message}");
        }
    }
}

namespace Sightline.IO.Reading;

/// <summary>A stream, such as a pipe, whose start can be looked at before it is read.</summary>
internal sealed class PeekedStream : Stream
{
    private const int HeadBytes = 1 << 18;

    private readonly Stream rest;
    private readonly string name;
    private readonly MemoryStream head = new();

    public PeekedStream(Stream stream, string name)
    {
        (rest, this.name) = (stream, name);
        byte[] bytes = new byte[HeadBytes];
        Head = bytes[..ReadAtLeast(bytes, HeadBytes, throwOnEndOfStream: false)];
        head = new MemoryStream(Head);
    }

    public byte[] Head { get; }

    /// <summary>Whether <see cref="Head"/> is all that there is.</summary>
    public bool IsShort => Head.Length < HeadBytes;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            return (head.Position < head.Length ? head : rest).Read(buffer, offset, count);
        }
        catch (IOException error)
        {
            throw new MapFileException(name, $"The file cannot be read. {error.Message}");
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        rest.Dispose();
        head.Dispose();
        base.Dispose(disposing);
    }
}

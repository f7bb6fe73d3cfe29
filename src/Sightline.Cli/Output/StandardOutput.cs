using Microsoft.Win32.SafeHandles;

namespace Sightline.Cli.Output;

/// <summary>Standard output, which notices when its reader has gone, as <c>head</c> does after ten lines.</summary>
/// <remarks>
/// The console's stream copes with every kind of descriptor, but hides a closed pipe, so a batch would run on for
/// nobody. So the last byte of each large block goes through a plain file stream, which reports it.
/// </remarks>
internal sealed class StandardOutput : Stream
{
    private const int LargeBlock = 4096;

    private readonly Stream console = Console.OpenStandardOutput();
    private FileStream? plain;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Whether the error is EPIPE.</summary>
    public static bool IsClosedPipe(Exception error) => error is IOException { HResult: 32 };

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (buffer.Length < LargeBlock || OperatingSystem.IsWindows())
            console.Write(buffer);
        else
            WriteAndProbe(buffer);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private void WriteAndProbe(ReadOnlySpan<byte> buffer)
    {
        plain ??= new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        console.Write(buffer[..^1]);
        try
        {
            // On a file, the plain stream would keep a position of its own.
            (plain.CanSeek ? console : plain).Write(buffer[^1..]);
        }
        catch (IOException error) when (!IsClosedPipe(error))
        {
            console.Write(buffer[^1..]);
        }
    }
}

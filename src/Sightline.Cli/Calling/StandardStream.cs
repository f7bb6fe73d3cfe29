using Microsoft.Win32.SafeHandles;

namespace Sightline.Cli.Calling;

/// <summary>Standard output (1) or error (2). It notices when its reader has gone, as <c>head</c> does after ten lines.</summary>
/// <remarks>
/// The console's stream copes with every kind of descriptor, but is slow to start and hides a closed pipe, so that a batch
/// would run on for nobody. On Unix, the tail of each write therefore goes through a plain file stream.
/// </remarks>
internal sealed class StandardStream(int descriptor) : Stream
{
    /// <summary>A pipe takes this much whole or not at all, so a tail that a full pipe refuses can be sent again.</summary>
    private const int AtomicLength = 512;

    private Stream? console;
    private FileStream? plain;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private Stream Blocking => console ??= descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError();

    private FileStream Plain => plain ??= new(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0);

    /// <summary>Whether the error is EPIPE.</summary>
    public static bool IsClosedPipe(Exception error) => error is IOException { HResult: 32 };

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        // On a file, the plain stream would keep a position of its own.
        int tail = OperatingSystem.IsWindows() || Plain.CanSeek ? 0 : Math.Min(buffer.Length, AtomicLength);
        if (buffer.Length > tail)
            Blocking.Write(buffer[..^tail]);
        try
        {
            if (tail > 0)
                Plain.Write(buffer[^tail..]);
        }
        catch (IOException error) when (!IsClosedPipe(error))
        {
            Blocking.Write(buffer[^tail..]);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}

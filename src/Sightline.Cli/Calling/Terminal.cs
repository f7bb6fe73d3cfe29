using System.Text;

namespace Sightline.Cli.Calling;

/// <summary>What a run reads from and writes to. Tests pass streams of their own.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error, CancellationToken? cancellation)
{
    public Stream Input => input;

    public Stream Output => output;

    public Stream Error => error;

    /// <summary>For the viewer: gives the file of points that came with a request. No other is then opened.</summary>
    public Func<byte[]>? Attachment { get; init; }

    /// <summary>Signalled by Ctrl-C, from the first time that it is asked for.</summary>
    public CancellationToken Cancellation => cancellation ?? Interrupts.Listen();

    /// <summary>Like <see cref="Cancellation"/>, for a command that then still writes what it has.</summary>
    public CancellationToken WindUp => cancellation ?? Interrupts.ListenAndGoOn();

    /// <summary>Whether a person watches standard error, so that progress is worth showing.</summary>
    public bool ShowsProgress => output is StandardStream && !Console.IsErrorRedirected;

    /// <summary>Whether results would land on a screen.</summary>
    public bool IsOutputOnScreen => output is StandardStream && !Console.IsOutputRedirected;

    /// <summary>The file from which standard input is redirected.</summary>
    public FileIdentity? InputFile => output is StandardStream ? FileIdentity.OfStandard(0) : null;

    /// <summary>The file to which standard output is redirected.</summary>
    public FileIdentity? OutputFile => output is StandardStream ? FileIdentity.OfStandard(1) : null;

    public static Terminal OfProcess() => new(Console.OpenStandardInput(), new StandardStream(1), new StandardStream(2), null);

    /// <summary>Writes one line to standard error.</summary>
    public void Tell(string line) => Write(Readable.Text(line) + "\n");

    public void Warn(string message) => Tell("warning: " + message);

    public void Warn(IEnumerable<string> messages) =>
        Write(string.Concat(messages.Select(text => $"warning: {Readable.Text(text)}\n")));

    private void Write(string text)
    {
        try
        {
            error.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to report it, and the results may still be wanted.
        }
    }
}

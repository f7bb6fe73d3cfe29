namespace Sightline.Cli.Output;

/// <summary>Where results go and in what format, from <c>--format</c> and <c>-o</c>.</summary>
internal sealed class Destination : IDisposable
{
    public static readonly Flag FormatFlag = new(
        "--format", string.Join('|', OutputFormat.All.Select(format => format.Name)),
            "What to write. Without it or -o, a summary.");
    public static readonly Flag FileFlag =
        new("--output", "FILE", "Where to write. Its extension picks the format.") { Alias = "-o" };
    public static readonly Flag TitleFlag = new("--title", "TEXT", "A picture's heading, in place of its own.");
    public static readonly Flag[] Flags = [FormatFlag, FileFlag, TitleFlag];

    private readonly Terminal terminal;
    private readonly string? path;
    private readonly FileIdentity? existing;
    private OutputFile? file;

    public Destination(Call call, Terminal terminal)
    {
        this.terminal = terminal;
        path = call.Text(FileFlag) is { } given && !OutputFile.IsStandardOutput(given) ? given : null;
        string? name = call.Choice(FormatFlag) ?? Path.GetExtension(path)?.TrimStart('.').ToLowerInvariant();
        Format = name is null ? OutputFormat.Summary
            : OutputFormat.Named(name) ?? (OutputFile.IsDevice(path!) ? OutputFormat.Summary : throw new UsageException(
                $"The name '{path}' tells no format. End it in .{string.Join(", .", FormatFlag.Choices)}, or add --format."));
        if (Format.IsBinary && IsOnScreen)
        {
            throw new UsageException(
                $"A {Format.Name.ToUpperInvariant()} would garble the terminal. Give it a file, as in -o picture.{Format.Name}.");
        }

        Title = call.Text(TitleFlag);
        if (Title is not null && !IsPicture)
            throw new UsageException($"{TitleFlag.Name} is for a picture, such as -o picture.png.");
        existing = path is null ? terminal.OutputFile : FileIdentity.Of(path);
    }

    public OutputFormat Format { get; }

    /// <summary>From <c>--title</c>.</summary>
    public string? Title { get; }

    public bool IsPicture => Format.WritePicture is not null;

    public bool IsOnScreen => path is null && terminal.IsOutputOnScreen;

    /// <summary>Opened on first use.</summary>
    public Stream Stream => path is null ? terminal.Output : (file ??= new OutputFile(path, terminal.Cancellation)).Stream;

    /// <summary>Refuses the call if the results would go to this file, which is <c>-</c> for standard input.</summary>
    public void RefuseToReplace(string input)
    {
        if (existing is null || existing != (input == "-" ? terminal.InputFile : FileIdentity.Of(input)))
            return;

        string alias = input == path ? "" : input == "-" ? " (standard input)" : $" ('{input}')";
        throw new UsageException(
            $"{(path is null ? "Standard output" : $"'{path}'")} is also an input{alias}, which writing it would destroy. " +
            "Choose another name.");
    }

    /// <summary>Makes the results final. Until then, an existing file is untouched.</summary>
    public void Commit()
    {
        if (file is null)
            return;
        terminal.Cancellation.ThrowIfCancellationRequested();
        file.Commit();
        if (terminal.ShowsProgress)
            terminal.Tell($"Wrote {path}");
    }

    public void Dispose() => file?.Dispose();
}

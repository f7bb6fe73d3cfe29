namespace Sightline.Cli.Output;

/// <summary>Where results go and in what format, from <c>--format</c> and <c>-o</c>.</summary>
internal sealed class Destination : IDisposable
{
    private readonly Terminal terminal;
    private readonly string? path;
    private OutputFile? file;

    public Destination(Call call, Terminal terminal)
    {
        this.terminal = terminal;
        path = call.Text(Flag.Output) is { } given && !OutputFile.IsStandardOutput(given) ? given : null;
        Format = (call.Choice(Flag.Format) ?? Path.GetExtension(path)?.TrimStart('.').ToLowerInvariant()) switch
        {
            null or "txt" => OutputFormat.Summary,
            "csv" => OutputFormat.Csv,
            "geojson" or "json" => OutputFormat.GeoJson,
            "wkt" => OutputFormat.Wkt,
            "svg" => OutputFormat.Svg,
            "png" => OutputFormat.Png,
            _ when OutputFile.IsDevice(path!) => OutputFormat.Summary,
            _ => throw new UsageException(
                $"The name '{path}' tells no format. End it in .csv, .geojson, .wkt, .svg or .png, or add --format."),
        };

        if (Format == OutputFormat.Png && path is null && terminal.IsOutputOnScreen)
            throw new UsageException("A PNG would garble the terminal. Give it a file, as in -o picture.png.");
        if (path is not null && File.Exists(path) && !OutputFile.IsDevice(path))
            RefuseToReplace([call.Map, .. call.All(Flag.Points), .. call.All(Flag.Pairs), .. call.All(Flag.Centres)]);
    }

    public OutputFormat Format { get; }

    public bool IsPicture => Format is OutputFormat.Svg or OutputFormat.Png;

    public bool IsOnScreen => path is null && terminal.IsOutputOnScreen;

    /// <summary>Opened on first use.</summary>
    public Stream Stream => path is null ? terminal.Output : (file ??= new OutputFile(path, terminal.Cancellation)).Stream;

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

    private void RefuseToReplace(string?[] inputs)
    {
        if (Array.Exists(inputs, input => File.Exists(input) && OutputFile.Resolved(input) == OutputFile.Resolved(path!)))
            throw new UsageException($"'{path}' is also an input, which writing it would destroy. Choose another name.");
    }
}

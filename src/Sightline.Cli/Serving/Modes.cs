namespace Sightline.Cli.Serving;

/// <summary>Answers the page's questions by running the tool's commands.</summary>
internal sealed class Modes(ToolCommand[] commands)
{
    public ToolCommand Named(string name) =>
        Array.Find(commands, command => command is IViewerMode && command.Name == name)
            ?? throw Refusal.NotFound("There is no such mode.");

    /// <summary>What follows the pointer; or, if the request has none, what stays still behind that.</summary>
    public static PageOverlay Show(ToolCommand mode, ServedMap map, PageRequest request, CancellationToken cancellation)
    {
        if (mode is IBackdropMode still && request.HasPointer)
        {
            PageOverlay overlay = new();
            still.Follow(request, overlay);
            return overlay;
        }

        if (mode is not IBackdropMode && !request.HasPointer)
            return new PageOverlay();

        Call call = ((IViewerMode)mode).CallFor(request);
        return mode is IBackdropMode ? map.Backdrop.For((mode, request.Site, call.ToString()), Run) : Run();

        PageOverlay Run()
        {
            PageOverlay overlay = new();
            using Job job = new(call, new Terminal(Stream.Null, Stream.Null, Stream.Null, cancellation), request.Site, overlay);
            mode.Run(job);
            return overlay;
        }
    }

    /// <summary>The file that the command writes for the same question.</summary>
    public static byte[] Export(ToolCommand mode, PageRequest request, string format, CancellationToken cancellation)
    {
        using MemoryStream output = new();
        Call call = ((IViewerMode)mode).CallFor(request).With(Destination.FormatFlag, format);
        using Job job = new(call, new Terminal(Stream.Null, output, Stream.Null, cancellation), request.Site);
        mode.Run(job);
        return output.ToArray();
    }
}

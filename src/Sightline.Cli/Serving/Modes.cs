using System.Text;

namespace Sightline.Cli.Serving;

/// <summary>Answers the page's questions by running the tool's commands.</summary>
internal sealed class Modes(ToolCommand[] commands)
{
    public ToolCommand Named(string route) =>
        Array.Find(commands, command => command is IViewerMode mode && (mode.Route ?? command.Name) == route)
            ?? throw Refusal.NotFound("There is no such mode.");

    /// <summary>What follows the pointer; or, if the request has none, what stays still behind that.</summary>
    public static PageOverlay Show(ToolCommand command, ServedMap map, PageRequest request)
    {
        var mode = (IViewerMode)command;
        if (mode is not IBackdropMode still)
            return request.HasPointer || !mode.NeedsPointer(request) ? Run(command, request) : new PageOverlay();
        if (!request.HasPointer)
            return Backdrop();

        PageOverlay overlay = new() { Command = LineFor(command, request) };
        still.Follow(request with { Backdrop = Backdrop }, overlay);
        return overlay;

        PageOverlay Backdrop()
        {
            PageRequest behind = request.WithoutPointer();
            object key = (command, request.Site, mode.CallFor(behind).ToString(), request.Cameras);
            return map.Backdrops.For(key, () => Run(command, behind));
        }
    }

    /// <summary>Runs a command for the page.</summary>
    /// <param name="command">The command.</param>
    /// <param name="request">The question.</param>
    /// <param name="interim">Is given the answers that it finds on the way.</param>
    public static PageOverlay Run(ToolCommand command, PageRequest request, Action<PageOverlay>? interim = null)
    {
        Call call = ((IViewerMode)command).CallFor(request);
        PageOverlay overlay = new() { Command = Shell.Line(command.Name, request.MapCall.With(call)), Interim = interim };
        using MemoryStream told = new();
        using (Job job = new(call, TerminalFor(request, Stream.Null, told), request.Site, overlay))
            command.Run(job);
        overlay.Warnings.AddRange(Messages(told));
        return overlay;
    }

    /// <summary>The file that the command writes for the same question.</summary>
    public static byte[] Export(ToolCommand command, PageRequest request, string format)
    {
        using MemoryStream output = new();
        Call call = ((IViewerMode)command).CallFor(request).With(Destination.FormatFlag, format);
        using Job job = new(call, TerminalFor(request, output, Stream.Null), request.Site);
        command.Run(job);
        return output.ToArray();
    }

    /// <summary>The command line that asks what a request does.</summary>
    public static string LineFor(ToolCommand command, PageRequest request) =>
        Shell.Line(command.Name, request.MapCall.With(((IViewerMode)command).CallFor(request)));

    /// <summary>The cameras of a dropped file, and what there is to say of its rows.</summary>
    public static (List<PageCamera> Cameras, string[] Warnings) ReadCameras(PageRequest request, string name, byte[] content)
    {
        using MemoryStream told = new();
        Terminal terminal = new(Stream.Null, Stream.Null, told, request.Cancellation) { Attachment = () => content };
        using Job job = new(new Call(null).With(Flag.Points, name), terminal, request.Site, new PageOverlay());
        return (CameraFile.Read(job), Messages(told));
    }

    private static Terminal TerminalFor(PageRequest request, Stream output, Stream error) =>
        new(Stream.Null, output, error, request.Cancellation)
        {
            Attachment = () => CameraFile.Write(request.Cameras, request.Site),
        };

    // Each line starts with "warning: " or "note: ".
    private static string[] Messages(MemoryStream told) => Array.ConvertAll(
        Encoding.UTF8.GetString(told.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries),
        line => line.Split(": ", 2)[^1]);
}

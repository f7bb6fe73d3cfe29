using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Sightline.Cli.Serving;

/// <summary><c>sightline serve</c>: the viewer.</summary>
/// <remarks>Every run of the tool makes one of these, so it must name no type of ASP.NET Core, which is slow to load.</remarks>
internal sealed class ServeCommand(ToolCommand[] questions) : ToolCommand(
    "serve",
    "Open a page where views, cameras and heat maps follow the pointer.",
    [Port, NoBrowser],
    "sightline serve samples/maps/gallery.geojson",
    "sightline serve --port 8080 --no-browser")
{
    private static readonly Flag Port = new("--port", "N", "The port on 127.0.0.1. By default, or with 0, any free one.");
    private static readonly Flag NoBrowser = new("--no-browser", null, "Only print the page's address.");

    public override bool NeedsMap => false;

    public override bool WritesResults => false;

    public override void Run(Job job)
    {
        int port = job.Call.Integer(Port) ?? 0;
        if (port is < 0 or > ushort.MaxValue)
            throw job.Call.Wrong(Port, "from 0 to 65535");
        if (job.Call.Map is null && Array.Find(MapFlags.All, job.Call.Has) is { } idle)
            throw new UsageException($"{idle.Name} needs a map.");

        MapShelf shelf = new(job.Call.Map is null ? null : Open(job));
        using LoopbackServer server = new(port, new Routes(shelf, new Modes(questions)));
        job.Terminal.Output.Write(Encoding.UTF8.GetBytes(server.Address + "\n"));
        job.Terminal.Output.Flush();
        job.Terminal.Tell("The viewer is at that address. Press Ctrl-C to stop it.");
        if (job.Terminal.IsOutputOnScreen && !job.Call.Has(NoBrowser))
            OpenBrowser(server.Address);
        job.Terminal.Cancellation.WaitHandle.WaitOne();
    }

    // The page may ask for other layers, so the map must be readable again.
    private static ServedMap Open(Job job)
    {
        (Terminal terminal, Call call) = (job.Terminal, job.Call.Only(MapFlags.All));
        if (call.Map != "-")
            return new ServedMap(job.Site, call, (options, stop) => Map.Load(call.Map!, options, stop));

        using MemoryStream input = new();
        terminal.Input.CopyTo(input);
        byte[] content = input.ToArray();
        using Job first = new(call, new Terminal(new MemoryStream(content), Stream.Null, terminal.Error, CancellationToken.None));
        return new ServedMap(
            first.Site, call, (options, stop) => Map.Load(new MemoryStream(content), first.Site.Map.Name, options, stop));
    }

    private static void OpenBrowser(string address)
    {
        // With no desktop, Linux would start a text browser in this terminal.
        bool hasDesktop = !OperatingSystem.IsLinux()
            || (Environment.GetEnvironmentVariable("DISPLAY")
                ?? Environment.GetEnvironmentVariable("WAYLAND_DISPLAY")) is not null;
        try
        {
            if (hasDesktop)
                Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // The address is on the screen, to be opened by hand.
        }
    }
}

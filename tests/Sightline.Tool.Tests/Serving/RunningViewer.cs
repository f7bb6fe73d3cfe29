using System.IO.Pipes;
using System.Text;
using Sightline.Cli.Calling;

namespace Sightline.Testing;

/// <summary><c>sightline serve</c> on a free port, in this process, until it is disposed of.</summary>
internal sealed class RunningViewer : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Task<int> run;

    /// <param name="map">The text of the map to open, or null for none.</param>
    /// <param name="flags">More of the command line.</param>
    public RunningViewer(string map = null, params string[] flags)
    {
        string[] arguments = ["serve", .. map is null ? Array.Empty<string>() : ["-"], "--port", "0", .. flags];
        AnonymousPipeServerStream output = new(PipeDirection.Out);
        using StreamReader printed = new(new AnonymousPipeClientStream(PipeDirection.In, output.ClientSafePipeHandle));
        MemoryStream input = new(Encoding.UTF8.GetBytes(map ?? "")), error = new();
        run = Task.Factory.StartNew(Serve, TaskCreationOptions.LongRunning);
        Address = new Uri(printed.ReadLine() ?? throw new InvalidOperationException(Encoding.UTF8.GetString(error.ToArray())));

        int Serve()
        {
            using (output)
                return Cli.Tool.Run(arguments, new Terminal(input, output, error, stop.Token));
        }
    }

    /// <summary>Two rooms of 10 by 10, side by side, with a closed door whose id is markup.</summary>
    public static string TwoRooms => """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","properties":{"kind":"floor"},
         "geometry":{"type":"Polygon","coordinates":[[[0,0],[20,0],[20,10],[0,10],[0,0]]]}},
        {"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[[10,0],[10,10]]}},
        {"type":"Feature","properties":{"kind":"door","id":"<b>cellar</b>"},
         "geometry":{"type":"LineString","coordinates":[[10,4],[10,6]]}}]}
        """;

    public Uri Address { get; }

    public void Dispose()
    {
        stop.Cancel();
        Assert.Equal(0, run.Result);
        stop.Dispose();
    }
}

using System.Text.Json;
using System.Text.Json.Serialization;
using System.Threading.Channels;
using Microsoft.AspNetCore.Http;

namespace Sightline.Cli.Serving;

/// <summary>What a route answers.</summary>
/// <param name="Type">Its media type.</param>
/// <param name="Body">Its content, or the first line of it.</param>
internal sealed record RouteReply(string Type, byte[] Body)
{
    private static readonly JsonSerializerOptions JsonOptions =
        new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    /// <summary>Later lines, which are sent as they come.</summary>
    private ChannelReader<object>? Rest { get; init; }

    public static RouteReply Json(object value) =>
        new("application/json", JsonSerializer.SerializeToUtf8Bytes(value, JsonOptions));

    /// <param name="extension">With no dot.</param>
    /// <param name="content">The file.</param>
    public static RouteReply File(string extension, byte[] content) => new(
        extension switch
        {
            "html" or "css" or "csv" => $"text/{extension}; charset=utf-8",
            "svg" => "image/svg+xml",
            "png" => "image/png",
            "pdf" => "application/pdf",
            "dxf" => "image/vnd.dxf",
            "geojson" => "application/geo+json",
            _ => "text/javascript; charset=utf-8",
        },
        content);

    /// <summary>Runs long work, and answers with a line of JSON for each of its reports, and last for its result.</summary>
    /// <remarks>A failure before the first report is thrown; a later one is the last line. A slow reader skips some.</remarks>
    public static async Task<RouteReply> Lines(Func<Action<object>, object> work)
    {
        var lines = Channel.CreateBounded<object>(new BoundedChannelOptions(4) { FullMode = BoundedChannelFullMode.DropOldest });
        _ = Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        object first = await lines.Reader.ReadAsync();
        return first is Refusal refusal ? throw refusal
            : new RouteReply("application/x-ndjson", Line(first)) { Rest = lines.Reader };

        void Run()
        {
            try
            {
                lines.Writer.TryWrite(work(line => lines.Writer.TryWrite(line)));
            }
            catch (Exception error)
            {
                lines.Writer.TryWrite(Refusal.For(error));
            }

            lines.Writer.Complete();
        }
    }

    /// <summary>Ends only when the work has.</summary>
    public async Task Send(HttpResponse response)
    {
        (response.ContentType, response.ContentLength) = (Type, Rest is null ? Body.Length : null);
        await response.Body.WriteAsync(Body);
        if (Rest is null)
            return;
        await foreach (object line in Rest.ReadAllAsync())
            await response.Body.WriteAsync(Line(line));
    }

    private static byte[] Line(object value) =>
        [.. Json(value is Refusal fault ? new { Error = fault.Message } : value).Body, (byte)'\n'];
}

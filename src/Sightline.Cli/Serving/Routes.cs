using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;

namespace Sightline.Cli.Serving;

/// <summary>Every request that the viewer answers. docs/viewer.md lists them.</summary>
internal sealed class Routes(MapShelf shelf, Modes modes)
{
    private static readonly Flag ExportFormat = Destination.FormatFlag with { Value = "svg|geojson" };

    private static readonly JsonSerializerOptions JsonOptions =
        new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public async Task Serve(HttpContext context)
    {
        RouteReply reply;
        try
        {
            OriginGuard.Protect(context.Response);
            OriginGuard.Admit(context.Request);
            reply = await Route(context.Request);
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            (context.Response.StatusCode, string message) = error switch
            {
                Refusal refusal => (refusal.Status, error.Message),
                UsageException => (400, error.Message),
                ArgumentException => (422, error.Message),
                OutOfMemoryException => (422, "There is not enough memory for this."),
                _ => (500, $"Sightline has a fault; please report it. {error.GetType().Name}: {error.Message}"),
            };
            reply = Json(new { Error = message });
        }

        context.Response.ContentType = reply.Type;
        context.Response.ContentLength = reply.Body.Length;
        await context.Response.Body.WriteAsync(reply.Body);
    }

    private static RouteReply Json(object value) =>
        new("application/json", JsonSerializer.SerializeToUtf8Bytes(value, JsonOptions));

    private static RouteReply PageFile(string name) => new(
        Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        },
        Embedded.Page.GetValueOrDefault(name) ?? throw Refusal.NotFound("There is no such page."));

    private static RouteReply Ask(ServedMap map, ToolCommand mode, HttpRequest request)
    {
        Call query =
            request.Query.Aggregate(new Call(null), (call, pair) => call.With(new("--" + pair.Key, "", ""), $"{pair.Value}"));
        CancellationToken cancellation = request.HttpContext.RequestAborted;
        try
        {
            return query.Choice(ExportFormat) switch
            {
                "svg" => new RouteReply("image/svg+xml", Modes.Export(mode, map.Read(query), "svg", cancellation)),
                "geojson" => new RouteReply("application/geo+json", Modes.Export(mode, map.Read(query), "geojson", cancellation)),
                _ => Json(Modes.Show(mode, map, map.Read(query), cancellation)),
            };
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException(map.Site.Explain(error), error);
        }
    }

    private async Task<RouteReply> Route(HttpRequest request) => (request.Method, request.Path.Value?.Split('/')) switch
    {
        ("GET", ["", "maps"]) => Json(new { shelf.Given, Samples = MapShelf.SampleNames, Upload.MostBytes }),
        ("POST", ["", "maps"]) => Json(new { Id = shelf.Add(await Upload.Read(request)) }),
        ("GET", ["", "maps", string id]) => Json(new MapOutline(shelf.Find(id).Site)),
        ("GET", ["", "maps", string id, string mode]) => Ask(shelf.Find(id), modes.Named(mode), request),
        ("GET", ["", string name]) => PageFile(name == "" ? "index.html" : name),
        _ => throw Refusal.NotFound("There is no such route."),
    };

    private sealed record RouteReply(string Type, byte[] Body);
}

using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Sightline.Cli.Serving.Modes;

namespace Sightline.Cli.Serving;

/// <summary>Every request that the viewer answers. docs/viewer.md lists them.</summary>
internal sealed class Routes(MapShelf shelf)
{
    private static readonly JsonSerializerOptions JsonOptions =
        new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public async Task Serve(HttpContext context)
    {
        Reply reply;
        try
        {
            Guard.Protect(context.Response);
            Guard.Admit(context.Request);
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

    private static Reply Json(object value) => new("application/json", JsonSerializer.SerializeToUtf8Bytes(value, JsonOptions));

    private static Reply PageFile(string name) => new(
        Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        },
        Embedded.Page.GetValueOrDefault(name) ?? throw Refusal.NotFound("There is no such page."));

    private static Reply Ask(ServedMap map, Mode mode, HttpRequest request)
    {
        Call call = new(null, request.Query.ToDictionary(pair => "--" + pair.Key, pair => new[] { pair.Value.ToString() }));
        Question question = new(map, call, request.HttpContext.RequestAborted);
        try
        {
            return call.Choice(Question.Format) switch
            {
                "svg" => new Reply("image/svg+xml", mode.Export(question, "svg")),
                "geojson" => new Reply("application/geo+json", mode.Export(question, "geojson")),
                _ => Json(question.HasPointer ? mode.Follow(question) : mode.Backdrop(question)),
            };
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException(map.Site.Explain(error), error);
        }
    }

    private async Task<Reply> Route(HttpRequest request) => (request.Method, request.Path.Value?.Split('/')) switch
    {
        ("GET", ["", "maps"]) => Json(new { shelf.Given, Samples = MapShelf.SampleNames, Upload.MostBytes }),
        ("POST", ["", "maps"]) => Json(new { Id = shelf.Add(await Upload.Read(request)) }),
        ("GET", ["", "maps", string id]) => Json(new MapOutline(shelf.Find(id).Site)),
        ("GET", ["", "maps", string id, string mode]) => Ask(shelf.Find(id), Mode.Named(mode), request),
        ("GET", ["", string name]) => PageFile(name == "" ? "index.html" : name),
        _ => throw Refusal.NotFound("There is no such route."),
    };

    private sealed record Reply(string Type, byte[] Body);
}

using Microsoft.AspNetCore.Http;

namespace Sightline.Cli.Serving;

/// <summary>Every request that the viewer answers. docs/viewer.md lists them.</summary>
internal sealed class Routes(MapShelf shelf, Modes modes)
{
    /// <summary>Enough for the longest placement that may be asked for, and its report.</summary>
    private static readonly TimeSpan LongestWork = TimeSpan.FromMinutes(6);

    private static readonly Flag ExportFormat = Destination.FormatFlag with { Value = "svg|geojson|dxf|png|pdf|csv" };
    private static readonly Flag Typed = new("--typed", "X,Y", "A point in the file's coordinates.");

    private int requests, searches;

    public async Task Serve(HttpContext context)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        stop.CancelAfter(LongestWork);
        Interlocked.Increment(ref requests);
        try
        {
            await (await Answer(context, stop.Token)).Send(context.Response);
        }
        finally
        {
            Interlocked.Decrement(ref requests);
        }
    }

    private static RouteReply PageFile(string name) => RouteReply.File(
        Path.GetExtension(name).TrimStart('.'),
        Embedded.Page.GetValueOrDefault(name) ?? throw Refusal.NotFound("There is no such page."));

    private static Call QueryOf(HttpRequest request) => request.Query.Aggregate(
        new Call(null), (call, pair) => call.With(new Flag("--" + pair.Key, "", ""), [.. pair.Value.OfType<string>()]));

    private static RouteReply Locate(PageRequest request)
    {
        Point2 planar = request.Query.Point(Typed) is { } typed ? request.Site.ToPlane(typed) : request.At;
        return RouteReply.Json(new { At = PageOverlay.Flat([PageRequest.Legal(planar)]), Typed = request.Site.Place(planar) });
    }

    private static async Task<RouteReply> ReadCameras(PageRequest request, HttpRequest sent)
    {
        (string name, byte[] content) = (await Upload.Read(sent, Upload.MostCameraBytes)).First();
        (List<PageCamera> cameras, string[] warnings) = Modes.ReadCameras(request, name, content);
        return RouteReply.Json(new { Cameras = cameras, Warnings = warnings });
    }

    private static RouteReply Ask(ToolCommand command, ServedMap map, PageRequest request, HttpResponse response)
    {
        try
        {
            return request.Query.Choice(ExportFormat) is { } format
                ? RouteReply.File(format, Modes.Export(command, request, format))
                : RouteReply.Json(Modes.Show(command, map, request));
        }
        catch (ArgumentException error)
        {
            // The command refuses it in the same words, so it is still worth showing.
            response.StatusCode = StatusCodes.Status422UnprocessableEntity;
            return RouteReply.Json(new { Error = request.Site.Explain(error), Command = LineOrNull() });
        }

        string? LineOrNull()
        {
            try
            {
                return Modes.LineFor(command, request);
            }
            catch (ArgumentException)
            {
                return null;
            }
        }
    }

    private async Task<RouteReply> Answer(HttpContext context, CancellationToken cancellation)
    {
        try
        {
            OriginGuard.Protect(context.Response);
            OriginGuard.Admit(context.Request);
            return await Route(context.Request, cancellation);
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            var refusal = Refusal.For(error);
            context.Response.StatusCode = refusal.Status;
            return RouteReply.Json(new { Error = refusal.Message });
        }
    }

    private async Task<RouteReply> Route(HttpRequest sent, CancellationToken cancellation)
    {
        return (sent.Method, sent.Path.Value?.Split('/')) switch
        {
            ("GET", ["", "maps"]) => ListMaps(),
            ("POST", ["", "maps"]) => AddMap(await Upload.Read(sent, Upload.MostBytes)),
            ("GET", ["", "maps", string id]) => RouteReply.Json(new MapOutline(About(id))),
            ("GET", ["", "maps", string id, "layers"]) => RouteReply.Json(MapOutline.LinesByLayer(About(id).Site.Map)),
            ("GET", ["", "maps", string id, "point"]) => Locate(About(id)),
            ("POST", ["", "maps", string id, "cameras"]) => await ReadCameras(About(id), sent),
            ("POST", ["", "maps", string id, CameraFile.Name]) =>
                RouteReply.File("csv", CameraFile.Write(await Upload.ReadCameras(sent), About(id).Site)),
            ("POST", ["", "maps", string id, "place"]) => await Search(About(id, await Upload.ReadCameras(sent))),
            ("POST", ["", "maps", string id, "cover"]) => Run(id, "cover", await Upload.ReadCameras(sent)),
            ("GET", ["", "maps", string id, string mode and not "place"]) => Run(id, mode, ""),
            ("GET", ["", string name]) => PageFile(name == "" ? "index.html" : name),
            _ => throw Refusal.NotFound("There is no such route."),
        };

        PageRequest About(string id, string cameras = "") => shelf.Find(id).Read(QueryOf(sent), cameras, cancellation);

        RouteReply Run(string id, string mode, string cameras) =>
            Ask(modes.Named(mode), shelf.Find(id), About(id, cameras), sent.HttpContext.Response);

        RouteReply AddMap(Dictionary<string, byte[]> files)
        {
            (string id, string name, string[] others) = shelf.Add(files, cancellation);
            return RouteReply.Json(new { Id = id, Name = name, Others = others });
        }
    }

    private RouteReply ListMaps() => RouteReply.Json(new
    {
        shelf.Given,
        GivenName = shelf.Given is { } id ? shelf.Find(id).FileName : null,
        Samples = MapShelf.SampleNames,
        Upload.MostBytes,
        Working = Volatile.Read(ref requests) - 1,
    });

    // A search takes every core and much memory, so a second is allowed only so that one can start while the last winds up.
    private Task<RouteReply> Search(PageRequest request) => RouteReply.Lines(report =>
    {
        try
        {
            return Interlocked.Increment(ref searches) <= 2
                ? Modes.Run(modes.Named("place"), request, report)
                : throw new Refusal(StatusCodes.Status429TooManyRequests, "Two placements are under way. Stop one first.");
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException(request.Site.Explain(error), error);
        }
        finally
        {
            Interlocked.Decrement(ref searches);
        }
    });
}

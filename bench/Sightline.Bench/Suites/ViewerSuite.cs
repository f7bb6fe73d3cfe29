using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Sightline.Cli.Calling;
using Sightline.Cli.Jobs;
using Sightline.Cli.Output;
using Sightline.Cli.Serving;
using Sightline.Cli.Sites;
using Sightline.IO;

namespace Sightline.Bench.Suites;

/// <summary>What the viewer's server spends on one step of dragging a camera, beside covering all the cameras afresh.</summary>
/// <remarks>Each is a whole request, from its query and body to its JSON, with no socket.</remarks>
internal static class ViewerSuite
{
    private const int Count = 50, Dragged = 10, Steps = 8, Rounds = 7;

    private static readonly string[] Roles = ["door=*A-OPENING", "door=*A-GARAGE-DOOR"];

    public static void Run()
    {
        string path = Corpus.PathOf("files/dxf/house_floorplan.dxf");
        Call call = new Call(path).With(MapFlags.Layer, "*A-WALL").With(MapFlags.Role, Roles).With(MapFlags.Doors, "open")
            .With(Flag.Inside, "-150,200");
        Site site = MapFlags.Load(call, options => Map.Load(path, options));
        Routes routes = new(new MapShelf(new ServedMap(site, call, (options, stop) => Map.Load(path, options, stop))),
            new Modes(Cli.Tool.Commands));

        // Lets the runtime finish optimising before anything is timed.
        Compare(routes, site, 90, 200);
        Table.Start(
            $"Dragging one of {Count} cameras on the house plan, in milliseconds",
            "Cone", "Range", "Seen", "Library alone", "All afresh", "First step", "Each later step", "Afresh ÷ step",
            "÷ slowest camera's");
        foreach ((double? cone, double? range) in new (double?, double?)[] { (90, 200), (90, null), (60, 120), (null, null) })
            Table.Row(Compare(routes, site, cone, range));
    }

    private static object[] Compare(Routes routes, Site site, double? cone, double? range)
    {
        Random random = new(1);
        Point2[] places = [.. site.Layout.Cells(3.1)];
        PageCamera[] cameras = [.. random.GetItems(places, Count)
            .Select((place, index) => new PageCamera($"{index + 1}", place.X, place.Y, random.Next(360), cone, range))];
        List<(double Afresh, double First, double Step)> times = [];
        foreach (PageCamera camera in cameras.Take(Dragged))
        {
            // The camera visits the places nearest to its own. Each time is the least of many, taken in turns.
            PageCamera[] others = [.. cameras.Where(other => other != camera)];
            PageCamera[] stops = [.. places.OrderBy(place => place.DistanceTo(new Point2(camera.X, camera.Y))).Take(10 * Steps)
                .Where((_, index) => index % 10 == 0).Select(place => camera with { X = place.X, Y = place.Y })];
            double[] afresh = new double[Steps], moved = new double[Steps];
            Array.Fill(afresh, double.MaxValue);
            Array.Fill(moved, double.MaxValue);
            double first = double.MaxValue;
            byte[] still = Json(others);
            for (int round = 0; round < Rounds; round++)
            {
                byte[][] wholes = [.. stops.Select((stop, i) => Time(ref afresh[i], routes, "", Json([.. others, stop])))];
                Time(ref first, routes, QueryFor(stops[0]), still);
                byte[][] parts = [.. stops.Select((stop, i) => Time(ref moved[i], routes, QueryFor(stop), still))];
                if (round == 0 && !wholes.Select(Figures).SequenceEqual(parts.Select(Figures)))
                    throw new InvalidOperationException($"Dragging camera {camera.Id} gives other figures than covering afresh.");
            }

            times.Add((afresh.Average(), first, moved.Average()));
        }

        Viewer[] viewers = Array.ConvertAll(cameras, camera => new Viewer(
            new Point2(camera.X, camera.Y), new Outlook(camera.Heading, camera.Fov, camera.Range).Limits));
        CoverageOptions options = new() { Floor = site.Layout.Floor, Doors = site.Doors };
        double alone = Enumerable.Range(0, Rounds * Steps)
            .Min(round => Timing.Once(() => _ = site.Scene.Cover(viewers, options).Unseen.Parts));
        double unused = 0, whole = times.Average(time => time.Afresh), step = times.Average(time => time.Step);
        return
        [
            cone is null ? "all round" : $"{cone}°", range is null ? "none" : $"{range} in",
            Figures(Time(ref unused, routes, "", Json(cameras))).Split(' ')[0],
            1e3 * alone, 1e3 * whole, 1e3 * times.Average(time => time.First), 1e3 * step, whole / step,
            times.Min(time => time.Afresh / time.Step),
        ];
    }

    private static byte[] Json(PageCamera[] cameras) => JsonSerializer.SerializeToUtf8Bytes(cameras, JsonSerializerOptions.Web);

    private static string QueryFor(PageCamera camera) => $"?at={camera.X},{camera.Y}" +
        (camera.Fov is null ? "" : $"&fov={camera.Fov}&heading={camera.Heading}") +
            (camera.Range is null ? "" : $"&range={camera.Range}");

    // The share, the count of blind spots, and their area.
    private static string Figures(byte[] answer) => string.Join(
        ' ', (JsonNode.Parse(answer)!["facts"] ?? throw new InvalidOperationException(Encoding.UTF8.GetString(answer)))
        .AsArray().Take(3).Select(fact => fact!["value"]));

    private static byte[] Time(ref double least, Routes routes, string query, byte[] body)
    {
        using MemoryStream answer = new();
        DefaultHttpContext context = new();
        (context.Request.Method, context.Request.Host, context.Request.Path) = ("POST", new("127.0.0.1"), "/maps/given/cover");
        (context.Request.QueryString, context.Request.Body, context.Response.Body) = (new(query), new MemoryStream(body), answer);
        least = Math.Min(least, Timing.Once(() => routes.Serve(context).GetAwaiter().GetResult()));
        return answer.ToArray();
    }
}

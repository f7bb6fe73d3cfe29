using System.Globalization;

namespace Sightline.Cli.Serving;

/// <summary>One request's query, which is read as the flags of the same names are. Its points are in the map's plane.</summary>
internal sealed class Question(ServedMap map, Call call, CancellationToken cancellation)
{
    public static readonly Flag Format = Flag.Format with { Value = "svg|geojson" };

    private static readonly Flag Pointer = new("--at", "X,Y", "Where the pointer is.");
    private static readonly Flag Toggled = new("--toggled", "I,I", "The doors that are not as they started, by wall.");

    public ServedMap Map => map;

    public Call Call => call;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The map, with its doors as the page has them.</summary>
    public Site Site => field ??= map.Toggled([.. (call.Text(Toggled) ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries)
        .Select(text => int.TryParse(text, CultureInfo.InvariantCulture, out int wall)
            ? wall : throw call.Wrong(Toggled, "whole numbers"))]);

    public bool HasPointer => call.Has(Pointer);

    public Point2 At => call.Point(call.OneOf(Pointer))!.Value;

    public Point2 From => call.Point(call.OneOf(Flag.From))!.Value;

    public ViewLimits Limits => call.Limits() with { Bounds = Site.Bounds };

    public Timed<VisibleRegion> View(ViewLimits limits)
    {
        (Site site, Point2 viewpoint) = (Site, At);
        return Timed.Run(() => site.Scene.View(viewpoint, limits, site.Doors));
    }

    /// <summary>The map's polygon, or the room round a point, for the papers that allow no holes.</summary>
    public Polygon2 SimplePolygonAt(Point2 point)
    {
        Polygon2 polygon = map.PolygonAt(point, Site);
        return polygon.HoleCount == 0 ? polygon : throw new ArgumentException(
            $"This mode needs a polygon without holes, and this one has {Readable.Count(polygon.HoleCount, "hole")}. " +
            "Try a room with nothing standing in it, or a sample such as cave.wkt.");
    }

    /// <summary>A point of the plane as the tool's flags take it.</summary>
    public string Typed(Point2 point) => FormattableString.Invariant($"{Site.ToFile(point).X},{Site.ToFile(point).Y}");

    /// <summary>Those of these flags that were given, each followed by its value.</summary>
    public IEnumerable<string> Repeat(params Flag[] flags) =>
        flags.Where(call.Has)
            .SelectMany(flag => new[] { flag.Name, call.Number(flag)!.Value.ToString(CultureInfo.InvariantCulture) });
}

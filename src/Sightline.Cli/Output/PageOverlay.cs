using System.Diagnostics;
using System.Text.Json.Serialization;

namespace Sightline.Cli.Output;

/// <summary>
/// Something to draw. Each part is x, y, x, y... in the plane. Serving/Page/styles.js says how each role is drawn.
/// </summary>
internal sealed record PageMark(string Role, double[][] Parts, string? Colour = null);

/// <summary>One line of the page's table.</summary>
internal sealed record PageFact(string Label, string Value);

/// <summary>A heat map: a PNG whose first row lies at the least y, the box that it covers, and its scale.</summary>
internal sealed record HeatImage(byte[] Png, double[] Box, string Least, string Greatest, string[] Colours, string Title)
{
    /// <summary>Why some cells have no value, if any have none.</summary>
    public string? Blank { get; init; }
}

/// <summary>What the page draws and says for one question. It is sent as JSON.</summary>
internal sealed class PageOverlay
{
    /// <summary>The time spent in the library.</summary>
    public double? Seconds { get; private set; }

    public List<PageMark> Marks { get; } = [];

    public List<PageFact> Facts { get; } = [];

    /// <summary>The command line that gives the same result.</summary>
    public string? Command { get; init; }

    /// <summary>What the command has said on standard error.</summary>
    public List<string> Warnings { get; } = [];

    public HeatImage? Heat { get; set; }

    /// <summary>For each camera that was sent: "redundant", "left out" or nothing.</summary>
    public List<string>? Verdicts { get; set; }

    /// <summary>The cameras that a placement adds.</summary>
    public PageCamera[]? Cameras { get; set; }

    /// <summary>The snap that would close the map's gaps.</summary>
    public double? SuggestedSnap { get; set; }

    /// <summary>What a backdrop's mode needs of it to follow the pointer.</summary>
    [JsonIgnore]
    public object? Kept { get; set; }

    /// <summary>Takes the answers that long work finds on its way.</summary>
    [JsonIgnore]
    public Action<PageOverlay>? Interim { get; init; }

    public static double[] Flat(IEnumerable<Point2> points)
    {
        List<double> flat = [];
        foreach ((double x, double y) in points)
            flat.AddRange(x, y);
        return [.. flat];
    }

    public static double[][] Rings(Polygon2 polygon) => [.. PicturePanel.RingsOf(polygon).Select(Flat)];

    public static string Css(Colour colour) => "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B]);

    /// <summary>Does some work, and counts it in <see cref="Seconds"/>.</summary>
    public T Time<T>(Func<T> work)
    {
        long start = Stopwatch.GetTimestamp();
        T value = work();
        Seconds = (Seconds ?? 0) + Stopwatch.GetElapsedTime(start).TotalSeconds;
        return value;
    }

    public PageOverlay Fill(string role, IEnumerable<Polygon2> polygons, string? colour = null) =>
        Add(new PageMark(role, [.. polygons.SelectMany(Rings)], colour));

    /// <summary>Adds a line, or a dot.</summary>
    public PageOverlay Draw(string role, IEnumerable<Point2> points, string? colour = null) =>
        Add(new PageMark(role, [Flat(points)], colour));

    /// <summary>Adds many lines, or many dots.</summary>
    public PageOverlay DrawEach(string role, IEnumerable<Point2[]> lines) => Add(new PageMark(role, [.. lines.Select(Flat)]));

    public PageOverlay Say(string label, string value)
    {
        Facts.Add(new PageFact(label, value));
        return this;
    }

    public PageOverlay Say(string label, double value, string? unit = null) =>
        Say(label, $"{Readable.Number(value, 5)} {unit}".TrimEnd());

    public PageOverlay SayShare(string label, double part, double whole) =>
        Say(label, $"{Readable.Number(100 * part / whole, 4)}%");

    private PageOverlay Add(PageMark mark)
    {
        Marks.Add(mark);
        return this;
    }
}

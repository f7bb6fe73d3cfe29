using Sightline.Cli.Commands.Field;

namespace Sightline.Cli.Serving;

/// <summary>Something to draw. Each part is x, y, x, y... in the plane. Page/styles.js says how each role is drawn.</summary>
internal sealed record Mark(string Role, double[][] Parts, string? Colour = null);

/// <summary>One line of the page's table.</summary>
internal sealed record Fact(string Label, string Value);

/// <summary>A heat map: a PNG whose first row lies at the least y, the box that it covers, and its scale.</summary>
internal sealed record HeatImage(byte[] Png, double[] Box, string Least, string Greatest, string[] Colours);

/// <summary>What the page draws and says for one question. It is sent as JSON.</summary>
/// <param name="seconds">The time spent in the library.</param>
internal sealed class Answer(double? seconds = null)
{
    public double? Seconds => seconds;

    public List<Mark> Marks { get; } = [];

    public List<Fact> Facts { get; } = [];

    public HeatImage? Heat { get; init; }

    public static double[] Flat(IEnumerable<Point2> points) => [.. points.SelectMany(point => new[] { point.X, point.Y })];

    public static double[][] Rings(Polygon2 polygon) => [.. Panel.RingsOf(polygon).Select(Flat)];

    public static string Css(Colour colour) => "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B]);

    public Answer Fill(string role, IEnumerable<Polygon2> polygons, string? colour = null) =>
        Add(new Mark(role, [.. polygons.SelectMany(Rings)], colour));

    /// <summary>Adds a line, or a dot.</summary>
    public Answer Draw(string role, IEnumerable<Point2> points, string? colour = null) =>
        Add(new Mark(role, [Flat(points)], colour));

    public Answer Say(string label, string value)
    {
        Facts.Add(new Fact(label, value));
        return this;
    }

    public Answer Say(string label, double value, string? unit = null) =>
        Say(label, $"{Readable.Number(value, 5)} {unit}".TrimEnd());

    public Answer Say(FieldMeasure measure, IsovistMeasures view, Site site) =>
        Say(measure.Name.Replace('_', ' '), measure.Of(new FieldCell(default, view, default)), measure.Unit?.Invoke(site));

    public Answer SayShare(string label, double part, double whole) => Say(label, $"{Readable.Number(100 * part / whole, 4)}%");

    private Answer Add(Mark mark)
    {
        Marks.Add(mark);
        return this;
    }
}

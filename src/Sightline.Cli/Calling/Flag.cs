namespace Sightline.Cli.Calling;

/// <summary>An option of a command. Those that several commands share are defined here.</summary>
/// <param name="Name">Such as <c>--from</c>.</param>
/// <param name="Value">
/// How help shows its value, such as <c>X,Y</c>, or its choices, as <c>open|closed</c>. Null for a switch.
/// </param>
/// <param name="Help">One sentence.</param>
internal sealed record Flag(string Name, string? Value, string Help)
{
    public static readonly Flag From = new("--from", "X,Y", "The viewpoint, in the map's coordinates.");
    public static readonly Flag To = new("--to", "X,Y", "The other end.");
    public static readonly Flag Along = new("--along", "X,Y:X,Y", "A segment, from any point of which one may look.");
    public static readonly Flag Inside = new(
        "--inside", "X,Y", "A point of the room to use, on a map of walls or of several floors.");
    public static readonly Flag Points = new("--points", "FILE", "Many points: one a line, a spreadsheet's CSV, or a GIS layer.");
    public static readonly Flag Pairs = new("--pairs", "FILE", "Many pairs of points, one a line as x1,y1,x2,y2.");
    public static readonly Flag Centres = new("--centres", "FILE", "Centres of arcs, one a line: which edge does each arc hit first?");
    public static readonly Flag Range = new("--range", "R", "How far one can see.");
    public static readonly Flag Heading = new("--heading", "DEG", "The middle of the cone, in degrees from +x towards +y.");
    public static readonly Flag FieldOfView = new("--fov", "DEG", "The whole width of the cone, in degrees.");

    public static readonly Flag Format = new("--format", "csv|geojson|wkt|svg|png", "What to write. Without it or -o, a summary.");
    public static readonly Flag Output = new("--output", "FILE", "Where to write. Its extension picks the format.") { Alias = "-o" };

    public static readonly Flag Layer =
        new("--layer", "NAME", "A DXF layer or SVG group to read. Repeat for more.") { Repeats = true };
    public static readonly Flag Snap = new("--snap", "D", "Close gaps under D. With 0, take the file as it is.");
    public static readonly Flag Polygons = new("--polygons", "floor|obstacles", "What the map's polygons are.");
    public static readonly Flag Coordinates = new("--coordinates", "planar|lonlat", "What the map's coordinates are.");
    public static readonly Flag Tolerance = new("--tolerance", "D", "How closely straight pieces follow curves, read or written.");
    public static readonly Flag Doors = new("--doors", "open|closed", "Set every door.");
    public static readonly Flag Open = new("--open", "ID", "Open one door. Repeat for more.") { Repeats = true };
    public static readonly Flag Bounds = new("--bounds", "X,Y:X,Y", "The box to which a view with no range is clipped.");

    public static readonly Flag[] ForOutput = [Format, Output];
    public static readonly Flag[] ForMap = [Layer, Snap, Polygons, Coordinates, Tolerance, Doors, Open, Bounds];

    public string? Alias { get; init; }

    public bool Repeats { get; init; }

    /// <summary>Such as "open, closed".</summary>
    public string? Choices => Value?.Replace("|", ", ", StringComparison.Ordinal);
}

namespace Sightline.Cli.Calling;

/// <summary>An option of a command. Those that several commands share are defined here.</summary>
/// <param name="Name">Such as <c>--from</c>.</param>
/// <param name="Value">
/// How help shows its value, such as <c>X,Y</c>, or its choices, as <c>open|closed</c>. Null for a switch.
/// If it may be a file, it must have the word <c>FILE</c> in it.
/// </param>
/// <param name="Help">One sentence.</param>
internal sealed record Flag(string Name, string? Value, string Help)
{
    public static readonly Flag From = new("--from", "X,Y", "The viewpoint, in the map's coordinates.");
    public static readonly Flag To = new("--to", "X,Y", "The other end.");
    public static readonly Flag Along = new("--along", "X,Y:X,Y", "A segment, from any point of which one may look.");
    public static readonly Flag Inside = new(
        "--inside", "X,Y", "The floor is what can be walked to from here, and a point on a wall looks from that side.");
    public static readonly Flag Points = new("--points", "FILE", "Many points: one a line, a spreadsheet's CSV, or a GIS layer.");
    public static readonly Flag Pairs = new("--pairs", "FILE", "Many pairs of points, one a line as x1,y1,x2,y2.");
    public static readonly Flag Centres =
        new("--centres", "FILE", "Centres of arcs, one a line: which edge does each arc hit first?");
    public static readonly Flag Range = new("--range", "R", "How far one can see.");
    public static readonly Flag Heading = new("--heading", "DEG", "The middle of the cone, in degrees from +x towards +y.");
    public static readonly Flag FieldOfView = new("--fov", "DEG", "The whole width of the cone, in degrees.");

    public string? Alias { get; init; }

    public bool Repeats { get; init; }

    /// <summary>The words that its value may be, if it is a choice.</summary>
    public string[] Choices => Value is not null && Value.Contains('|') && char.IsLower(Value[0]) ? Value.Split('|') : [];

    /// <summary>Whether its value may be a file, which results must then never replace.</summary>
    public bool NamesFile => Value is not null && Value.Contains("FILE", StringComparison.Ordinal);
}

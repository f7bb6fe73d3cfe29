namespace Sightline.Cli.Sites;

/// <summary>The options that every command takes for its map, and how they make a <see cref="Site"/>.</summary>
internal static class MapFlags
{
    public static readonly Flag Layer =
        new("--layer", "PATTERN", "A layer or SVG group to read; * matches anything. Repeat for more.") { Repeats = true };
    public static readonly Flag Role =
        new("--role", "ROLE=PATTERN", $"Read these layers too, as one of {RoleNames}. Repeat for more.") { Repeats = true };
    public static readonly Flag Where =
        new("--where", "KEY[=VALUE]", "Keep only the GIS features that have this property. Repeat for more.") { Repeats = true };
    public static readonly Flag Fills =
        new("--fills", null, "Wide strokes and polylines, hatches, SOLIDs and upright 3D faces block as they are drawn.");
    public static readonly Flag Snap =
        new("--snap", "D", "Close gaps under D, and move doors and points that far onto walls. With 0, take the file as it is.");
    public static readonly Flag Polygons = new("--polygons", "floor|obstacles", "What the map's polygons are.");
    public static readonly Flag Coordinates = new("--coordinates", "planar|lonlat", "What the map's coordinates are.");
    public static readonly Flag Tolerance =
        new("--tolerance", "D", "How closely straight pieces follow curves, read or written.");
    public static readonly Flag Doors = new("--doors", "open|closed", "Set every door.");
    public static readonly Flag Open =
        new("--open", "ID", "Open one door, by its id or at a point X,Y. Repeat for more.") { Repeats = true };
    public static readonly Flag Bounds = new("--bounds", "X,Y:X,Y", "The box that paths, grids and views keep within.");
    public static readonly Flag Close = new("--close", "ID", "Close one door, likewise. Repeat for more.") { Repeats = true };

    public static readonly Flag[] All =
        [Layer, Role, Where, Fills, Flag.Inside, Snap, Polygons, Coordinates, Tolerance, Doors, Open, Close, Bounds];

    private static string RoleNames => string.Join(", ", Enum.GetValues<LayerRole>().Select(NameOf));

    public static string NameOf(LayerRole role) => role.ToString().ToLowerInvariant();

    /// <summary>Reads the options before the map, so that a wrong call fails at once.</summary>
    public static Site Load(Call call, Func<MapOptions, Map> load)
    {
        string? doorChoice = call.Choice(Doors);
        Segment2? corners = CornersOf(call);
        if (call.All(Open).Intersect(call.All(Close)).FirstOrDefault() is { } both)
            throw new UsageException($"The door '{both}' is given to both --open and --close.");

        Point2? inside = call.Point(Flag.Inside);
        MapOptions options = OptionsOf(call);
        Site site = new(load(options), corners, options.Tolerance, inside);
        return doorChoice is null && !call.Has(Open) && !call.Has(Close) ? site : site.With(DoorFlags.StateOf(site, call));
    }

    /// <summary>From <c>--bounds</c>, as typed.</summary>
    public static Segment2? CornersOf(Call call) =>
        call.Segment(Bounds) is var (start, end) && (start.X == end.X || start.Y == end.Y)
        ? throw call.Wrong(Bounds, "two opposite corners of a box")
        : call.Segment(Bounds);

    private static MapOptions OptionsOf(Call call) => new()
    {
        Layers = call.All(Layer),
        Roles = [.. call.All(Role).Select(RuleOf)],
        Where = call.All(Where),
        Fills = call.Has(Fills),
        Snap = call.Number(Snap) < 0 ? throw call.Wrong(Snap, "0 or more") : call.Number(Snap),
        Tolerance = call.Positive(Tolerance),
        Polygons = call.Choice(Polygons) switch
        {
            null => PolygonReading.Auto,
            "floor" => PolygonReading.Floor,
            _ => PolygonReading.Obstacles,
        },
        Coordinates = call.Choice(Coordinates) switch
        {
            null => CoordinateReading.Auto,
            "planar" => CoordinateReading.Planar,
            _ => CoordinateReading.LonLat,
        },
    };

    private static RoleRule RuleOf(string text) =>
        text.Split('=', 2) is [string name, { Length: > 0 } pattern] &&
        Enum.GetValues<LayerRole>().Where(role => name.Equals(NameOf(role), StringComparison.OrdinalIgnoreCase))
            .ToArray() is [var known]
            ? new RoleRule(known, pattern)
            : throw new UsageException(
                $"--role needs a role and a layer, as in door=A-DOOR, but has '{text}'. The roles: {RoleNames}.");
}

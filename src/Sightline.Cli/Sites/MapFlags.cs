namespace Sightline.Cli.Sites;

/// <summary>The options that every command takes for its map, and how they make a <see cref="Site"/>.</summary>
internal static class MapFlags
{
    public static readonly Flag Layer =
        new("--layer", "NAME", "A DXF layer or SVG group to read. Repeat for more.") { Repeats = true };
    public static readonly Flag Snap = new("--snap", "D", "Close gaps under D. With 0, take the file as it is.");
    public static readonly Flag Polygons = new("--polygons", "floor|obstacles", "What the map's polygons are.");
    public static readonly Flag Coordinates = new("--coordinates", "planar|lonlat", "What the map's coordinates are.");
    public static readonly Flag Tolerance = new("--tolerance", "D", "How closely straight pieces follow curves, read or written.");
    public static readonly Flag Doors = new("--doors", "open|closed", "Set every door.");
    public static readonly Flag Open = new("--open", "ID", "Open one door. Repeat for more.") { Repeats = true };
    public static readonly Flag Bounds = new("--bounds", "X,Y:X,Y", "The box to which a view with no range is clipped.");

    public static readonly Flag[] All = [Layer, Snap, Polygons, Coordinates, Tolerance, Doors, Open, Bounds];

    /// <summary>Reads the options before the map, so that a wrong call fails at once.</summary>
    public static Site Load(Call call, Func<MapOptions, Map> load)
    {
        string? doorChoice = call.Choice(Doors);
        Segment2? corners = call.Segment(Bounds);
        if (corners is { } box && (box.Start.X == box.End.X || box.Start.Y == box.End.Y))
            throw call.Wrong(Bounds, "two opposite corners of a box");

        MapOptions options = OptionsOf(call);
        Site site = new(load(options), corners, options.Tolerance);
        return doorChoice is null && !call.Has(Open) ? site : site.With(SetDoors(site, doorChoice, call.All(Open)));
    }

    private static MapOptions OptionsOf(Call call) => new()
    {
        Layers = call.All(Layer),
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

    private static DoorState SetDoors(Site site, string? choice, string[] opened)
    {
        DoorState doors = site.Scene.CreateDoorState();
        if (choice is not null)
            doors.SetAll(choice == "open");
        foreach (string id in opened)
        {
            try
            {
                doors.Open(id);
            }
            catch (ArgumentException unknown)
            {
                string ids = site.DoorIds();
                throw new ArgumentException($"{unknown.Message} The map's door ids: {(ids is "" ? "none" : ids)}.");
            }
        }

        return doors;
    }
}

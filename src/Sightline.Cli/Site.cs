using System.Globalization;
using System.Text.RegularExpressions;

namespace Sightline.Cli;

/// <summary>A map as the map options set it up. Commands work in its plane; users speak in the file's coordinates.</summary>
internal sealed class Site
{
    /// <summary>A point this many times the map's size away from it is more likely a slip than meant.</summary>
    private const double FarOff = 20;

    private Scene? scene;

    /// <summary>Reading the options before the map lets a wrong call fail at once.</summary>
    public Site(Call call, Func<MapOptions, Map> load)
    {
        string? doorChoice = call.Choice(Flag.Doors);
        Segment2? corners = call.Segment(Flag.Bounds);
        if (corners is { } box && (box.Start.X == box.End.X || box.Start.Y == box.End.Y))
            throw call.Wrong(Flag.Bounds, "two opposite corners of a box");

        MapOptions options = OptionsOf(call);
        Tolerance = options.Tolerance;
        Map = load(options);
        if (corners is { } given)
            Bounds = Box2.Around([ToPlane(given.Start), ToPlane(given.End)]);
        if (doorChoice is not null || call.Has(Flag.Open))
            Doors = SetDoors(doorChoice, call.All(Flag.Open));
    }

    public Map Map { get; }

    /// <summary>Built on first use.</summary>
    public Scene Scene => scene ?? LazyInitializer.EnsureInitialized(ref scene, Map.ToScene);

    /// <summary>Null while the doors are as the file has them.</summary>
    public DoorState? Doors { get; private set; }

    /// <summary>From <c>--bounds</c>, in the plane.</summary>
    public Box2? Bounds { get; }

    /// <summary>From <c>--tolerance</c>.</summary>
    public double? Tolerance { get; }

    public string FileName => Path.GetFileName(Map.Name);

    /// <summary>What follows a length in a summary, if the file says. What a drawing says of its units is too often wrong.</summary>
    public string LengthUnit => Map.Format is MapFormat.Dxf or MapFormat.Svg ? "" : Map.Units ?? "";

    public string AreaUnit =>
        LengthUnit == "" || Map.Format is MapFormat.UniversalVtt or MapFormat.MovingAi ? LengthUnit : "square " + LengthUnit;

    /// <summary>The same map and scene, with the doors set another way.</summary>
    public Site With(DoorState doors)
    {
        var copy = (Site)MemberwiseClone();
        (copy.scene, copy.Doors) = (Scene, doors);
        return copy;
    }

    /// <summary>Takes a point that the user gave into the plane.</summary>
    public Point2 ToPlane(Point2 typed)
    {
        try
        {
            return Map.Coordinates.ToPlane(typed);
        }
        catch (GeometryException error)
        {
            // Its places are in degrees already, so Explain must leave them alone.
            throw new ArgumentException(error.Message);
        }
    }

    /// <inheritdoc cref="ToPlane(Point2)"/>
    public Segment2 ToPlane(Segment2 typed) => new(ToPlane(typed.Start), ToPlane(typed.End));

    public Point2 ToFile(Point2 planar) => Map.Coordinates.ToFile(planar);

    /// <summary>A point of the plane as a person would type it.</summary>
    public string Place(Point2 planar) => Readable.Point(ToFile(planar));

    /// <summary>Whether a point of the plane is far from a map that has no floor, where nothing else would refuse it.</summary>
    public bool IsFarOff(Point2 planar)
    {
        if (Map.Bounds.Contains(planar))
            return false;

        (Point2 min, Point2 max) = Map.Bounds;
        double reach = FarOff * min.DistanceTo(max);
        return Map.Floors.Count == 0 && planar.DistanceTo(min) > reach && planar.DistanceTo(max) > reach;
    }

    /// <summary>How a warning about points that are <see cref="IsFarOff"/> ends.</summary>
    public string FarOffAdvice() => $"far from the map, which spans {Place(Map.Bounds.Min)} to {Place(Map.Bounds.Max)}. " +
        (Map.Coordinates.IsLonLat ? "Longitude comes first, then latitude." : "Give points in the file's own coordinates, x first.");

    /// <summary>An error's message, with its places in the file's coordinates.</summary>
    public string Explain(ArgumentException error)
    {
        string message = error.Message.Replace($" (Parameter '{error.ParamName}')", "", StringComparison.Ordinal);
        return error is GeometryException && Map.Coordinates.IsLonLat ? InDegrees(message) : message;
    }

    /// <summary>
    /// The map as one valid polygon: itself if it is one, with its edges as numbered, or else the face round a point.
    /// </summary>
    /// <param name="inside">A point of the plane, from <c>--from</c> or <c>--inside</c>.</param>
    public Polygon2 OnePolygon(Point2? inside) => Map.AsPolygon() ?? (inside is { } point
        ? Scene.FaceAt(point, Doors)
        : throw new UsageException($"This needs one polygon, and {FileName} has {Contents()}. Pick a room with --inside X,Y" +
            (Map is { Floors.Count: 0, Obstacles.Count: > 0 } ? ", or look inside polygons with --polygons floor." : ".")));

    /// <summary>Such as "1 floor, 3 obstacles, 2 doors".</summary>
    public string Contents()
    {
        int[] walls = new int[4];
        foreach (Wall wall in Map.Walls)
            walls[(int)wall.Kind]++;
        int holes = 0;
        foreach (MapPolygon floor in Map.Floors)
            holes += floor.Shape.HoleCount;

        int[] counts = [Map.Floors.Count, holes, Map.Obstacles.Count, walls[0], walls[1], walls[2], walls[3]];
        string[] nouns = ["floor", "hole", "obstacle", "wall", "door", "window", "one-way wall"];
        List<string> parts = [];
        for (int i = 0; i < counts.Length; i++)
        {
            if (counts[i] > 0)
                parts.Add(Readable.Count(counts[i], nouns[i]));
        }

        return string.Join(", ", parts);
    }

    /// <summary>The first few of the doors' ids, parted by commas.</summary>
    public string DoorIds() => Readable.List(Map.Walls.Where(wall => wall.Kind == WallKind.Door).Select(wall => wall.Id));

    /// <summary>A picture whose first panel shows the map, with its doors as they are now.</summary>
    public Picture Draw(string title)
    {
        Picture picture = new() { Title = title };
        picture.AddMap(Map, Doors is null ? null : [.. Map.Walls.Where(wall => wall.Kind != WallKind.Door), .. DoorsNow(Doors)]);
        return picture;
    }

    private static MapOptions OptionsOf(Call call) => new()
    {
        Layers = call.All(Flag.Layer),
        Snap = call.Number(Flag.Snap) < 0 ? throw call.Wrong(Flag.Snap, "0 or more") : call.Number(Flag.Snap),
        Tolerance = call.Positive(Flag.Tolerance),
        Polygons = call.Choice(Flag.Polygons) switch
        {
            null => PolygonReading.Auto,
            "floor" => PolygonReading.Floor,
            _ => PolygonReading.Obstacles,
        },
        Coordinates = call.Choice(Flag.Coordinates) switch
        {
            null => CoordinateReading.Auto,
            "planar" => CoordinateReading.Planar,
            _ => CoordinateReading.LonLat,
        },
    };

    private DoorState SetDoors(string? choice, string[] opened)
    {
        DoorState doors = Scene.CreateDoorState();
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
                throw new ArgumentException($"{unknown.Message} The map's door ids: {(DoorIds() is "" ? "none" : DoorIds())}.");
            }
        }

        return doors;
    }

    private IEnumerable<Wall> DoorsNow(DoorState doors) => Scene.Walls.Index()
        .Where(wall => wall.Item.Kind == WallKind.Door)
        .Select(door => door.Item with { IsOpen = doors.IsOpen(door.Index) });

    private string InDegrees(string message) => Regex.Replace(message, @"\((-?\d[\d.E+-]*), (-?\d[\d.E+-]*)\)", place =>
    {
        Point2 planar = new(Number(place.Groups[1]), Number(place.Groups[2]));
        return $"({Place(planar).Replace(",", ", ", StringComparison.Ordinal)})";

        static double Number(Group digits) => double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);
    });
}

namespace Sightline.Cli.Sites;

/// <summary>From the flags that open and close doors to the doors' state, and back.</summary>
internal static class DoorFlags
{
    public static readonly Flag[] All = [MapFlags.Doors, MapFlags.Open, MapFlags.Close];

    /// <summary>The scene's doors, each with its index among the walls.</summary>
    public static IEnumerable<(int Index, Wall Item)> DoorWalls(this Site site) =>
        site.Scene.Walls.Index().Where(wall => wall.Item.Kind == WallKind.Door);

    public static Point2 Middle(this Wall wall) => new((wall.Start.X + wall.End.X) / 2, (wall.Start.Y + wall.End.Y) / 2);

    public static DoorState StateOf(Site site, Call call)
    {
        DoorState doors = site.Scene.CreateDoorState();
        if (call.Choice(MapFlags.Doors) is { } choice)
            doors.SetAll(choice == "open");
        foreach (string name in call.All(MapFlags.Open).Concat(call.All(MapFlags.Close)))
        {
            bool isOpen = !call.All(MapFlags.Close).Contains(name);
            try
            {
                if (DoorAt(name, site) is { } index)
                    doors.Set(index, isOpen);
                else
                    doors.Set(name, isOpen);
            }
            catch (ArgumentException unknown)
            {
                string ids = site.DoorIds();
                throw new ArgumentException($"{unknown.Message} The map's door ids: {(ids is "" ? "none" : ids)}.");
            }
        }

        return doors;
    }

    /// <summary>Whether a value of <c>--open</c> or <c>--close</c> means a door of this map.</summary>
    public static bool IsKnown(string name, Site site) =>
        site.DoorWalls().Any(door => door.Item.Id == name) || DoorAt(name, site) is not null;

    /// <summary>The fewest flags that set a site's doors as they are now.</summary>
    public static Call Describe(Site site, DoorState doors)
    {
        ILookup<string?, (int Index, Wall Item)> byId = site.DoorWalls().ToLookup(door => door.Item.Id);
        return new bool?[] { null, true, false }.Select(From).MinBy(call => call.Given.Sum(flag => call.All(flag).Length))!;

        Call From(bool? every) => new Call(null)
            .WithAny(MapFlags.Doors, every is { } isOpen ? [isOpen ? "open" : "closed"] : [])
            .WithAny(MapFlags.Open, Changed(every, toOpen: true)).WithAny(MapFlags.Close, Changed(every, toOpen: false));

        IEnumerable<string> Changed(bool? every, bool toOpen) => byId.SelectMany(group => group
            .Where(door => doors.IsOpen(door.Index) == toOpen && (every ?? door.Item.IsOpen) != toOpen)
            .Select(door => group.Key is { Length: > 0 } id && group.All(piece => doors.IsOpen(piece.Index) == toOpen)
                ? id
                : Call.TextOf(site.ToFile(door.Item.Middle())))).Distinct();
    }

    // A point means the door whose middle is nearest, if it is within that door's width of it.
    private static int? DoorAt(string name, Site site)
    {
        if (Call.ParsePoint(name) is not { } typed || site.DoorWalls().Any(door => door.Item.Id == name))
            return null;
        Point2 point = site.ToPlane(typed);
        return site.DoorWalls().Where(door => door.Item.Middle().DistanceTo(point) <= door.Item.Start.DistanceTo(door.Item.End))
            .OrderBy(door => door.Item.Middle().DistanceTo(point)).Select(door => (int?)door.Index).FirstOrDefault();
    }
}

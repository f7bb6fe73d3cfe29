using System.Globalization;

namespace Sightline.Cli.Serving;

/// <summary>A map that the page may have read and set up in other ways, with the work on it that is worth keeping.</summary>
/// <param name="first">The map as it was opened.</param>
/// <param name="opening">Its name and the map options that opened it, as they would be typed.</param>
/// <param name="load">Reads its files again.</param>
internal sealed class ServedMap(Site first, Call opening, Func<MapOptions, CancellationToken, Map> load)
{
    private static readonly Flag Toggled = new("--toggled", "I,I", "The doors that are not as they started, by wall.");
    private static readonly Flag Reread =
        new("--reread", null, "The query's options for reading replace those that opened the map.");
    private static readonly Flag[] OfReading = [MapFlags.Layer, MapFlags.Role, MapFlags.Snap, MapFlags.Fills, MapFlags.Polygons];

    private readonly SetUp opened = new(WithDoorState(first), opening);
    private readonly Latest<SetUp> readings = new(3), floors = new(2), doorStates = new(2);
    private readonly Latest<object> kept = new(2);

    public Latest<PageOverlay> Backdrops { get; } = new(2);

    public string FileName => first.FileName;

    /// <summary>A request about the map as its query sets it up. The same set-up gives the same site object.</summary>
    public PageRequest Read(Call query, string cameras, CancellationToken cancellation)
    {
        SetUp map = WithDoors(WithFloor(Reading(query, cancellation), query), query);
        return new PageRequest(map.Site, query, kept) { MapCall = map.Call, Cameras = cameras, Cancellation = cancellation };
    }

    private static Site WithDoorState(Site site) => site.With(site.Doors ?? site.Scene.CreateDoorState());

    private SetUp Reading(Call query, CancellationToken cancellation)
    {
        if (!query.Has(Reread))
            return opened;

        Call call = OfReading.Where(query.Has)
            .Aggregate(opening.Without(OfReading), (sum, flag) => sum.With(flag, flag.Value is null ? [] : query.All(flag)));
        return readings.For(Shell.Line("", call), () =>
        {
            // All readings share one plane, so that what the page has placed stays where it is.
            Site site = MapFlags.Load(
                call.Without(DoorFlags.All), options => load(options with { SamePlaneAs = first.Map.Coordinates }, cancellation));

            // A door that the command line names may be on a layer that is no longer read.
            Call doors = ((Flag[])[MapFlags.Open, MapFlags.Close]).Aggregate(call, (sum, flag) =>
                sum.Without(flag).WithAny(flag, call.All(flag).Where(name => DoorFlags.IsKnown(name, site))));
            return new SetUp(site.With(DoorFlags.StateOf(site, doors)), doors);
        });
    }

    private SetUp WithFloor(SetUp map, Call query) => !query.Has(Flag.Inside) && !query.Has(MapFlags.Bounds) ? map
        : floors.For((map, query.Text(Flag.Inside), query.Text(MapFlags.Bounds)), () =>
        {
            (Site site, Call call) = map;
            (Point2? inside, Box2? bounds) = (site.Layout.Inside, site.Bounds);
            if (query.Has(Flag.Inside))
            {
                inside = query.Text(Flag.Inside) is "none" ? null : query.Point(Flag.Inside);
                call = call.Without(Flag.Inside).WithAny(Flag.Inside, inside is { } point ? [Typed(point)] : []);
            }

            if (query.Has(MapFlags.Bounds))
            {
                Segment2? corners = query.Text(MapFlags.Bounds) is "none" ? null : MapFlags.CornersOf(query);
                bounds = corners is var (start, end) ? Box2.Around([start, end]) : null;
                call = call.Without(MapFlags.Bounds)
                    .WithAny(MapFlags.Bounds, bounds is var (min, max) ? [$"{Typed(min)}:{Typed(max)}"] : []);
            }

            return new SetUp(site.With(inside, bounds), call);

            string Typed(Point2 planar) => Call.TextOf(site.ToFile(planar));
        });

    private SetUp WithDoors(SetUp map, Call query) => string.Join(',', query.All(Toggled)) is not { Length: > 0 } toggled ? map
        : doorStates.For((map, toggled), () =>
        {
            DoorState doors = map.Site.Scene.CreateDoorState(), before = map.Site.Doors!;
            foreach ((int index, _) in map.Site.DoorWalls())
                doors.Set(index, before.IsOpen(index));
            foreach (string text in toggled.Split(',', StringSplitOptions.RemoveEmptyEntries))
            {
                int wall = int.TryParse(text, CultureInfo.InvariantCulture, out int number)
                    ? number : throw query.Wrong(Toggled, "whole numbers");
                doors.Set(wall, !before.IsOpen(wall));
            }

            return new SetUp(map.Site.With(doors), map.Call.Without(DoorFlags.All).With(DoorFlags.Describe(map.Site, doors)));
        });

    /// <summary>A site, and the map and options that give it on the command line.</summary>
    private sealed record SetUp(Site Site, Call Call);
}

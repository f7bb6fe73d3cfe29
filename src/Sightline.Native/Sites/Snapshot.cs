using System.Collections.Immutable;

namespace Sightline.Native.Sites;

/// <summary>What now stands under one id: a solid, some walls, or nothing.</summary>
/// <param name="Solid">In the plane.</param>
/// <param name="Walls">In the plane.</param>
/// <param name="WasLoaded">Whether the map had something under this id.</param>
internal sealed record Edit(Polygon2? Solid, Wall[] Walls, bool WasLoaded)
{
    public bool IsRemoval => Solid is null && Walls.Length == 0;

    public void ApplyTo(LiveScene live, string id)
    {
        if (Solid is not null)
            live.Set(id, Solid);
        else if (IsRemoval)
            live.Remove(id);
        else
            live.SetWalls(id, Walls);
    }
}

/// <summary>A scene at one moment: the map as it was loaded, its doors, and the edits since. Results keep theirs.</summary>
internal sealed class Snapshot : IOnMap
{
    private readonly Lazy<MapSite> site, walking;

    public Snapshot(MapSite loaded, ImmutableSortedDictionary<string, Edit> edits, double? tolerance)
    {
        (Loaded, Edits, Tolerance) = (loaded, edits, tolerance);
        site = new(() => edits.IsEmpty ? loaded : loaded.WithEdits(
            edits.ContainsKey,
            edits.Where(edit => edit.Value.Solid is not null).Select(edit => new MapPolygon(edit.Value.Solid!, edit.Key)),
            edits.Values.SelectMany(edit => edit.Walls)));
        walking = new(() => Site.ForWalking());
    }

    /// <summary>The map with its doors, and without the edits.</summary>
    public MapSite Loaded { get; }

    public ImmutableSortedDictionary<string, Edit> Edits { get; }

    public double? Tolerance { get; }

    /// <summary>The map with the edits. It builds a scene of its own only when one is needed.</summary>
    public MapSite Site => site.Value;

    /// <summary>The same, closed in by its bounds.</summary>
    public MapSite Walking => walking.Value;

    public CoordinateSystem Coordinates => Loaded.Map.Coordinates;

    /// <summary>Sets a map up, and builds now whatever could refuse it.</summary>
    public static Snapshot Of(Map map, SiteOptions options)
    {
        try
        {
            MapSite site = new(map);
            if (options.Corners is { } corners)
                site = site.WithBounds(Box2.Around([map.Coordinates.Take(corners.Start), map.Coordinates.Take(corners.End)]));
            if (options.Inside is { } inside)
                site = site.WithInside(map.Coordinates.Take(inside));
            _ = site.Inside is null ? site.Scene : (object)site.Floor;
            var edits = ImmutableSortedDictionary.Create<string, Edit>(StringComparer.Ordinal);
            return new Snapshot(site, edits, options.Map.Tolerance);
        }
        catch (GeometryException error)
        {
            throw CallError.Of(error, map.Coordinates);
        }
    }

    /// <summary>Each door, and whether it is open.</summary>
    public IEnumerable<Wall> Doors()
    {
        MapSite now = Site;
        return now.Doors is not { } state
            ? now.Map.Walls.Where(wall => wall.Kind == WallKind.Door)
            : now.Scene.Walls.Index().Where(wall => wall.Item.Kind == WallKind.Door)
                .Select(door => door.Item with { IsOpen = state.IsOpen(door.Index) });
    }

    /// <summary>A point of the plane as a person would type it.</summary>
    public string Place(Point2 planar) => $"({Readable.Point(Coordinates.ToFile(planar)).Replace(",", ", ")})";
}

internal static class GivenPoints
{
    /// <summary>Takes a caller's point into the plane. Its error is in the caller's coordinates already.</summary>
    public static Point2 Take(this CoordinateSystem coordinates, Point2 given)
    {
        try
        {
            return coordinates.ToPlane(given);
        }
        catch (GeometryException error)
        {
            throw CallError.Of(error);
        }
    }
}

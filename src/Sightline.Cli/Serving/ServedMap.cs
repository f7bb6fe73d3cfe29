using System.Globalization;

namespace Sightline.Cli.Serving;

/// <summary>A map, with the work on it that need not be done again each time the pointer moves.</summary>
internal sealed class ServedMap(Site site)
{
    private static readonly Flag ToggledDoors = new("--toggled", "I,I", "The doors that are not as they started, by wall.");

    private readonly Latest<Site> doorsSet = new();
    private readonly Latest<object> kept = new();

    /// <summary>With its doors as they start.</summary>
    public Site Site { get; } = site.With(site.Doors ?? site.Scene.CreateDoorState());

    public Latest<PageOverlay> Backdrop { get; } = new();

    public PageRequest Read(Call query)
    {
        int[] walls = Array.ConvertAll((query.Text(ToggledDoors) ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries), text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int wall)
                ? wall : throw query.Wrong(ToggledDoors, "whole numbers"));
        return new PageRequest(Toggled(walls), query, kept);
    }

    /// <summary>The site with some doors the other way. It is the same object for as long as they are the same doors.</summary>
    private Site Toggled(int[] walls) => walls.Length == 0 ? Site : doorsSet.For(string.Join(',', walls), () =>
    {
        DoorState doors = Site.Scene.CreateDoorState(), first = Site.Doors!;
        foreach ((int index, _) in Site.Scene.Walls.Index().Where(wall => wall.Item.Kind == WallKind.Door))
            doors.Set(index, first.IsOpen(index));
        foreach (int wall in walls)
            doors.Set(wall, !first.IsOpen(wall));
        return Site.With(doors);
    });
}

using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Scenes;

namespace Sightline;

/// <summary>Which of a scene's doors are open. Each thread or player can have a state of its own.</summary>
/// <remarks>Any number of threads may query with one state, but none may while it is being changed.</remarks>
/// <example>
/// <code>
/// DoorState doors = scene.CreateDoorState();
/// doors.Open("cellar");
/// scene.View(guard, region, doors: doors);
/// </code>
/// </example>
public sealed class DoorState
{
    private readonly uint[] open;

    internal DoorState(WallTable walls)
    {
        Walls = walls;
        open = new uint[walls.Doors.Count == 0 ? 0 : (walls.Count + 31) / 32];
        foreach (int door in walls.Doors)
            Write(door, walls.Roles[door] == WallRole.OpenDoor);
    }

    internal WallTable Walls { get; }

    /// <summary>Rises with each change.</summary>
    internal long Version { get; private set; }

    /// <summary>Opens every door with this id.</summary>
    /// <exception cref="ArgumentException">No door has the id.</exception>
    public void Open(string id) => Set(id, true);

    /// <summary>Closes every door with this id.</summary>
    /// <exception cref="ArgumentException">No door has the id.</exception>
    public void Close(string id) => Set(id, false);

    /// <summary>Opens or closes every door with this id.</summary>
    /// <exception cref="ArgumentException">No door has the id.</exception>
    public void Set(string id, bool isOpen)
    {
        foreach (int door in Named(id))
            Write(door, isOpen);
    }

    /// <summary>Opens or closes one door, by its index in <see cref="Scene.Walls"/>.</summary>
    /// <exception cref="ArgumentException">That wall is not a door.</exception>
    public void Set(int wall, bool isOpen) => Write(Checked(wall), isOpen);

    /// <summary>Opens or closes all doors, with or without ids.</summary>
    public void SetAll(bool isOpen)
    {
        foreach (int door in Walls.Doors)
            Write(door, isOpen);
    }

    /// <summary>Whether every door with this id is open.</summary>
    /// <exception cref="ArgumentException">No door has the id.</exception>
    public bool IsOpen(string id)
    {
        foreach (int door in Named(id))
        {
            if (!Read(door))
                return false;
        }

        return true;
    }

    /// <summary>Whether one door is open, by its index in <see cref="Scene.Walls"/>.</summary>
    /// <exception cref="ArgumentException">That wall is not a door.</exception>
    public bool IsOpen(int wall) => Read(Checked(wall));

    /// <summary>A copy that later changes do not reach.</summary>
    internal DoorState Snapshot()
    {
        DoorState copy = new(Walls);
        open.CopyTo(copy.open, 0);
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Read(int door) => (open[door >> 5] & (1u << door)) != 0;

    private void Write(int door, bool isOpen)
    {
        open[door >> 5] = isOpen ? open[door >> 5] | (1u << door) : open[door >> 5] & ~(1u << door);
        Version++;
    }

    private List<int> Named(string id) =>
        Walls.DoorsNamed(Require.NotNull(id, nameof(id))) ?? throw new ArgumentException($"No door has the id '{id}'.");

    private int Checked(int wall) => (uint)wall < (uint)Walls.Count && Walls.Roles[wall] >= WallRole.ClosedDoor
        ? wall
        : throw new ArgumentException($"Wall {wall} is not a door.");
}

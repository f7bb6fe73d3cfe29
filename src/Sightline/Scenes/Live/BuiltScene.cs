using System.Runtime.CompilerServices;

namespace Sightline.Scenes;

/// <summary>A scene that a <see cref="LiveScene"/> has built, whose doors follow those of the scene that it began with.</summary>
/// <param name="scene">The scene.</param>
/// <param name="firstDoors">For each door that follows one of the first scene's, that door. Null for the first scene.</param>
internal sealed class BuiltScene(Scene scene, Dictionary<int, int>? firstDoors)
{
    private readonly ConditionalWeakTable<DoorState, Follower> followers = new();

    public Scene Scene => scene;

    /// <summary>The same for another scene whose walls have the same numbers.</summary>
    public BuiltScene For(Scene other) => new(other, other.Mesh.Walls.Doors.Where(door => FirstDoorOf(door) >= 0)
        .ToDictionary(door => door, FirstDoorOf));

    /// <summary>The first scene's door that a door here follows, or −1.</summary>
    public int FirstDoorOf(int door) => firstDoors is null ? door : firstDoors.TryGetValue(door, out int first) ? first : -1;

    /// <summary>A state of the first scene's doors, as one of this scene's.</summary>
    public DoorState? Translate(DoorState? doors)
    {
        if (doors is null || firstDoors is null)
            return doors;

        Follower follower = followers.GetValue(doors, static _ => new Follower());
        if (Volatile.Read(ref follower.Version) != doors.Version)
        {
            lock (follower)
            {
                follower.State ??= scene.CreateDoorState();
                foreach (KeyValuePair<int, int> door in firstDoors)
                    follower.State.Set(door.Key, doors.Read(door.Value));
                Volatile.Write(ref follower.Version, doors.Version);
            }
        }

        return follower.State;
    }

    private sealed class Follower
    {
        public DoorState? State;
        public long Version = -1;
    }
}

using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// The parts into which free space falls with every door shut, and the doors between them. They tell that there is no
/// path without a search of all that can be reached.
/// </summary>
internal sealed class Rooms
{
    private readonly SceneMesh scene;

    // Rooms count from 1, and 0 is no room. A room's doorways run from its own entry in firstDoorway to the next room's.
    private int[] roomOf = [];
    private readonly Buffer<int> firstDoorway = new();
    private readonly Buffer<int> doorways = new();
    private readonly Buffer<int> pending = new();

    /// <summary>Finds the rooms, unless the caller is to <see cref="Add"/> them.</summary>
    public Rooms(SceneMesh scene, bool isLabelled = true)
    {
        this.scene = scene;
        Clear();
        for (int triangle = 0; triangle < scene.Triangles.TriangleCount && isLabelled; triangle++)
        {
            if (roomOf[triangle] == 0 && scene.IsFree(3 * triangle))
                Flood(triangle);
        }
    }

    /// <summary>Forgets every room, and keeps their memory.</summary>
    public void Clear()
    {
        int count = scene.Triangles.TriangleCount;
        if (roomOf.Length < count)
            roomOf = new int[scene.Triangles.Edges.Length / 3];
        Array.Clear(roomOf, 0, count);
        doorways.Clear();
        firstDoorway.Clear();
        firstDoorway.Add(0);
        firstDoorway.Add(0);
    }

    /// <summary>Adds a room that the caller has flooded, given the half-edges that face it from beyond its doors.</summary>
    public void Add(ReadOnlySpan<int> triangles, ReadOnlySpan<int> beyondDoors)
    {
        int room = firstDoorway.Count - 1;
        foreach (int triangle in triangles)
            roomOf[triangle] = room;
        beyondDoors.CopyTo(doorways.Extend(beyondDoors.Length));
        firstDoorway.Add(doorways.Count);
    }

    /// <summary>Whether any free side of one place can be walked to from any free side of another.</summary>
    public bool Connect(Place from, Place to, DoorState? doors, Visit visit) => Spread(from, to, doors, visit);

    /// <summary>Visits every room that can be walked to from a place.</summary>
    public void Explore(Place from, DoorState? doors, Visit visit) => Spread(from, null, doors, visit);

    /// <summary>Whether a half-edge's triangle is in a room that has been visited.</summary>
    public bool Holds(int edge, Visit visit) => visit.Has(RoomOf(edge));

    private bool Spread(Place from, Place? to, DoorState? doors, Visit visit)
    {
        visit.Begin(firstDoorway.Count);
        int rim = from.FirstRim;
        do
            visit.Add(RoomOf(rim));
        while ((rim = from.NextRim(scene.Triangles, rim)) != from.FirstRim);
        if (HasReached(to, visit))
            return true;

        for (int i = 0; i < visit.Order.Count; i++)
        {
            int room = visit.Order[i];
            for (int doorway = firstDoorway[room]; doorway < firstDoorway[room + 1]; doorway++)
            {
                if (scene.WalkBlocker(doorways[doorway], doors) == SceneMesh.NoWall)
                    visit.Add(RoomOf(doorways[doorway]));
            }

            // Looking at each power of two stops within twice the work needed, however many sides the place has.
            if ((i & (i + 1)) == 0 && HasReached(to, visit))
                return true;
        }

        return HasReached(to, visit);
    }

    private int RoomOf(int edge) => roomOf[Triangulation.TriangleOf(edge)];

    /// <summary>Whether any side of a place is in a room that has been visited.</summary>
    public bool HasReached(Place? goal, Visit visit)
    {
        if (goal is not { } place)
            return false;

        int rim = place.FirstRim;
        while (!visit.Has(RoomOf(rim)))
        {
            if ((rim = place.NextRim(scene.Triangles, rim)) == place.FirstRim)
                return false;
        }

        return true;
    }

    private void Flood(int seed)
    {
        int room = roomOf[seed] = firstDoorway.Count - 1;
        pending.Add(seed);
        while (pending.Count > 0)
        {
            for (int edge = 3 * pending.Pop(), end = edge + 3; edge < end; edge++)
            {
                int twin = scene.Triangles.Edges[edge].Twin, beyond = Triangulation.TriangleOf(twin);
                if (!scene.IsFree(twin) || roomOf[beyond] == room)
                    continue;
                if (scene.HasDoor(edge))
                {
                    doorways.Add(twin);
                }
                else if (scene.WalkBlocker(edge, null) == SceneMesh.NoWall)
                {
                    roomOf[beyond] = room;
                    pending.Add(beyond);
                }
            }
        }

        firstDoorway.Add(doorways.Count);
    }

    /// <summary>The rooms that one search has reached. It is cleared in time proportional to their number.</summary>
    internal sealed class Visit
    {
        private readonly Buffer<bool> reached = new();

        public Buffer<int> Order { get; } = new();

        public void Begin(int roomCount)
        {
            reached.Reserve(roomCount);
            while (Order.Count > 0)
                reached[Order.Pop()] = false;
        }

        public bool Has(int room) => reached[room];

        public void Add(int room)
        {
            if (room == 0 || reached[room])
                return;
            reached[room] = true;
            Order.Add(room);
        }
    }
}

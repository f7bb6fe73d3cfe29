using System.Diagnostics.CodeAnalysis;

namespace Sightline.Native.Sites;

/// <summary>What a scene's handle stands for. Once it is edited, a <see cref="LiveScene"/> spares it being built again.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A call may outlast the handle, so the lock is left to the collector.")]
internal sealed class EditableScene(Snapshot first) : IOnMap
{
    private readonly ReaderWriterLockSlim turns = new();
    private volatile Snapshot now = first;
    private LiveScene? live;

    public Snapshot Now => now;

    public CoordinateSystem Coordinates => now.Coordinates;

    private LiveScene Live => LazyInitializer.EnsureInitialized(ref live, () =>
    {
        LiveScene replayed = new(now.Loaded.Scene);
        foreach ((string id, Edit edit) in now.Edits)
            edit.ApplyTo(replayed, id);
        return replayed;
    });

    /// <summary>Asks a batch of questions, with no edit in between.</summary>
    public void Ask(Work work, Action<QuestionBatch> questions)
    {
        turns.EnterReadLock();
        try
        {
            questions(new QuestionBatch(now, now.Edits.IsEmpty ? null : Live, work));
        }
        finally
        {
            turns.ExitReadLock();
        }
    }

    /// <summary>Puts a solid or some walls under an id. With neither, it takes away what is there.</summary>
    public void Set(string id, Polygon2? solid, Wall[] walls) => Change(() =>
    {
        Edit edit = new(solid, walls, now.Edits.TryGetValue(id, out Edit? before) ? before.WasLoaded : Live.Contains(id));
        edit.ApplyTo(Live, id);
        bool leavesNoTrace = edit is { IsRemoval: true, WasLoaded: false };
        return new Snapshot(now.Loaded, leavesNoTrace ? now.Edits.Remove(id) : now.Edits.SetItem(id, edit), now.Tolerance);
    });

    public void SetDoors(string? id, bool isOpen) => Change(() =>
    {
        if (id is not null && !now.Doors().Any(door => door.Id == id))
        {
            string ids = Readable.List(now.Doors().Select(door => door.Id));
            throw new ArgumentException($"No door has the id '{id}'. The doors' ids: {(ids is "" ? "none" : ids)}.");
        }

        // Earlier snapshots keep their own state.
        MapSite loaded = now.Loaded;
        DoorState doors = loaded.Scene.CreateDoorState();
        foreach ((int index, Wall door) in loaded.Scene.Walls.Index().Where(wall => wall.Item.Kind == WallKind.Door))
            doors.Set(index, id is null || door.Id == id ? isOpen : loaded.Doors?.IsOpen(index) ?? door.IsOpen);
        return new Snapshot(loaded.WithDoors(doors), now.Edits, now.Tolerance);
    });

    private void Change(Func<Snapshot> change)
    {
        turns.EnterWriteLock();
        try
        {
            now = change();
        }
        finally
        {
            turns.ExitWriteLock();
        }
    }
}

using Sightline.Geometry;
using Sightline.Scenes;

namespace Sightline;

/// <summary>A scene with changes on top: things are added, moved and removed by id, and tiles are dug out or filled in.</summary>
/// <remarks>
/// Its answers are those of a scene built afresh. Any number of threads may ask between changes. A change during a question, or
/// a question during a change, throws an <see cref="InvalidOperationException"/>. A change that throws changes nothing.
/// Door states are those of the scene that it began with, and stay valid through all changes.
/// </remarks>
/// <example>
/// <code>
/// var live = new LiveScene(scene);
/// live.Set("crate", corners);  // every frame
/// live.TryView(guard, region, cone);
/// </code>
/// </example>
public sealed partial class LiveScene
{
    // Added to the number of questions under way while a change is.
    private const int Changing = int.MinValue / 2;

    // .NET Standard has no span of one wall on the stack.
    [ThreadStatic]
    private static Wall[]? oneWall;

    private readonly LiveModel model;
    private int users;

    /// <summary>Begins with a scene, which stays as it is.</summary>
    public LiveScene(Scene scene) =>
        (model, walker) = (new LiveModel(Require.NotNull(scene, nameof(scene))), new Walker(this, 0));

    /// <summary>A new state, with each door of the first scene as it was built.</summary>
    public DoorState CreateDoorState() => model.First.CreateDoorState();

    /// <summary>Adds a solid, or puts it in the place of all that has its id. Moving one allocates nothing.</summary>
    /// <param name="id">Your name for it.</param>
    /// <param name="corners">
    /// Its ring, in either direction. It may overlap anything; if it crosses itself it is filled even-odd.
    /// </param>
    /// <exception cref="ArgumentException">There are fewer than three corners, or a coordinate is not legal.</exception>
    public void Set(string id, ReadOnlySpan<Point2> corners)
    {
        Require.NotNull(id, nameof(id));
        for (int i = 0; i < corners.Length; i++)
        {
            if (!corners[i].IsLegal)
                throw Require.Illegal(corners[i], $"In '{id}', corner {i} at");
        }

        if (corners.Length > 1 && corners[0] == corners[corners.Length - 1])
            corners = corners.Slice(0, corners.Length - 1);
        if (corners.Length < 3)
        {
            throw new ArgumentException(
                $"A solid needs at least 3 corners, but '{id}' has {corners.Length}. For a thin wall, use SetWalls.");
        }

        using Turn turn = Change();
        AddedShape shape = model.BeginSet(id, out int wallsBefore);
        shape.SetRing(corners);
        model.EndSet(shape, wallsBefore);
    }

    /// <summary>Like <see cref="Set(string, ReadOnlySpan{Point2})"/>, for a solid that may have holes.</summary>
    public void Set(string id, Polygon2 solid)
    {
        Require.NotNull(id, nameof(id));
        Require.NotNull(solid, nameof(solid));
        using Turn turn = Change();
        AddedShape shape = model.BeginSet(id, out int wallsBefore);
        shape.SetPolygon(solid);
        model.EndSet(shape, wallsBefore);
    }

    /// <summary>Adds thin walls of any kinds, or puts them in the place of all that has their id.</summary>
    /// <remarks>
    /// If the first scene has doors of this id, these doors follow their state. Other doors are as <see cref="Wall.IsOpen"/>
    /// says.
    /// </remarks>
    /// <param name="id">Your name for them, which replaces their own.</param>
    /// <param name="walls">At least one wall.</param>
    /// <exception cref="ArgumentException">There is no wall, or a coordinate or a kind is not legal.</exception>
    public void SetWalls(string id, ReadOnlySpan<Wall> walls)
    {
        Require.NotNull(id, nameof(id));
        if (walls.IsEmpty)
            throw new ArgumentException($"'{id}' has no walls. To take it away, use Remove.");
        for (int i = 0; i < walls.Length; i++)
        {
            if (!walls[i].Start.IsLegal || !walls[i].End.IsLegal)
            {
                throw Require.Illegal(
                    walls[i].Start.IsLegal ? walls[i].End : walls[i].Start, $"In wall {i} of '{id}', the end at");
            }

            if (walls[i].Role is null)
                throw new ArgumentException($"Wall {i} of '{id}' has the unknown kind {walls[i].Kind}.");
        }

        using Turn turn = Change();
        AddedShape shape = model.BeginSet(id, out int wallsBefore);
        shape.SetWalls(walls);
        model.EndSet(shape, wallsBefore);
    }

    /// <summary>Like <see cref="SetWalls"/>, for one solid thin wall.</summary>
    public void SetWall(string id, Point2 start, Point2 end)
    {
        oneWall ??= new Wall[1];
        oneWall[0] = new Wall(start, end);
        SetWalls(id, oneWall);
    }

    /// <summary>Takes away all that has an id, whether it was added or the scene was built with it.</summary>
    /// <exception cref="ArgumentException">Nothing has the id.</exception>
    public void Remove(string id)
    {
        using Turn turn = Change();
        RequireId(Require.NotNull(id, nameof(id)));
        model.Remove(id);
    }

    /// <summary>Whether anything has an id.</summary>
    public bool Contains(string id)
    {
        using Turn turn = Ask();
        return id is not null && model.Has(id);
    }

    /// <summary>Digs a tile out, or fills it in.</summary>
    /// <exception cref="InvalidOperationException">The scene was not built with just one grid of tiles.</exception>
    /// <exception cref="ArgumentException">The grid has no such tile.</exception>
    public void SetTile(int column, int row, bool isFree)
    {
        using Turn turn = Change();
        if (Tiles is var tiles && !tiles.Has(column, row))
            throw Require.Refuse($"There is no tile ({column}, {row}): the grid is {tiles.Columns} by {tiles.Rows}.");
        model.SetTile(column, row, isFree);
    }

    /// <summary>Whether a tile is free, whatever stands on it. All outside the grid is solid.</summary>
    /// <exception cref="InvalidOperationException">The scene was not built with just one grid of tiles.</exception>
    public bool IsTileFree(int column, int row) => Tiles.IsFree(column, row);

    /// <summary>
    /// Builds the lasting changes in, which makes questions as quick as in a new scene. A question does so by itself when it
    /// must, so call this only to choose the moment.
    /// </summary>
    public void Rebuild()
    {
        using Turn turn = Change();
        model.Rebuild();
    }

    /// <summary>The wall that an answer names by a number. Numbers hold until the next change.</summary>
    /// <exception cref="ArgumentOutOfRangeException">No wall has the number.</exception>
    public Wall GetWall(int wall)
    {
        using Turn turn = Ask();
        WallTable built = model.Ready().Mesh.Walls;
        return wall < 0 || wall >= built.Count + model.Overlay.WallCount
            ? throw new ArgumentOutOfRangeException(nameof(wall), $"There is no wall {wall}.")
            : wall < built.Count ? built[wall] : model.Overlay.WallAt(wall - built.Count);
    }

    /// <summary>All that it now holds, as an immutable scene. The first call after a change builds one.</summary>
    public Scene ToScene()
    {
        using Turn turn = Ask();
        return model.Whole().Scene;
    }

    /// <summary>Like <see cref="ToScene()"/>, and copies a door state for use with the result.</summary>
    /// <exception cref="ArgumentException">The state is not the first scene's.</exception>
    public Scene ToScene(DoorState doors, out DoorState sceneDoors)
    {
        model.First.Check(Require.NotNull(doors, nameof(doors)));
        DoorState? translated = doors;
        Scene scene = Whole(ref translated);
        sceneDoors = translated!.Snapshot();
        return scene;
    }

    /// <summary>Counts a question as under way until the turn is disposed of.</summary>
    internal Turn Ask() => Interlocked.Increment(ref users) > 0
        ? new Turn(this, 1)
        : throw Refuse(1, "A LiveScene was asked a question while another thread was changing it.");

    private TileMap Tiles => model.Tiles ?? throw new InvalidOperationException(
        $"Tiles need a scene that was built with one call of AddTiles, but this one has {model.First.Tiles.Count} grids.");

    private Turn Change() => Interlocked.CompareExchange(ref users, Changing, 0) == 0
        ? new Turn(this, Changing)
        : throw Refuse(0, "A LiveScene was changed while another thread was using it. Change it between questions.");

    private InvalidOperationException Refuse(int taken, string message)
    {
        Interlocked.Add(ref users, -taken);
        return new InvalidOperationException(message);
    }

    private void RequireId(string? id)
    {
        if (id is not null && !model.Has(id))
            throw new ArgumentException($"Nothing in the scene has the id '{id}'.");
    }

    /// <summary>A question or a change that is under way.</summary>
    internal readonly ref struct Turn(LiveScene scene, int taken)
    {
        public void Dispose() => Interlocked.Add(ref scene.users, -taken);
    }
}

using System.Collections;
using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>
/// The inside of a <see cref="LiveScene"/>: an <see cref="Underlay"/> with an <see cref="Overlay"/> on it. A change that those
/// cannot take is only noted, and the next question builds the scene again. Its arguments have been checked.
/// </summary>
internal sealed class LiveModel
{
    // Walls added or removed for good beyond this, and a sixteenth of those built, slow questions by more than a build costs.
    private const int FewLastingWalls = 2048;

    private readonly object building = new();
    private readonly Dictionary<string, Underlay> withoutId = [];
    private readonly Buffer<int> floorWalls = new();
    private readonly Stack<PatchedScene> patches = [];
    private readonly bool tilesAreOnlyFloor;
    private Underlay underlay;
    private volatile BuiltScene? whole;
    private volatile bool needsBuild;
    private bool isMeshBehind;
    private long changes;

    public LiveModel(Scene first)
    {
        First = first;
        underlay = new Underlay(whole = new BuiltScene(first, null));
        Tiles = first.Tiles is [var only] ? only with { Cells = new BitArray(only.Cells) } : null;
        tilesAreOnlyFloor = Tiles?.ShapeCount == first.Shapes.Count(shape => shape.Kind == SceneShapeKind.Floor);
    }

    public Scene First { get; }

    public Overlay Overlay { get; private set; } = new();

    /// <summary>The tiles as they are now, if the scene has just one grid.</summary>
    public TileMap? Tiles { get; }

    public bool Has(string id) => Overlay.Find(id) is not null || underlay.Has(id);

    /// <summary>Gives the shape that an id is to have. Set its walls, and then call <see cref="EndSet"/>.</summary>
    public AddedShape BeginSet(string id, out int wallsBefore)
    {
        AddedShape? shape = Overlay.Find(id);
        if (shape is not null)
        {
            wallsBefore = Overlay.BeginChange(shape);
            shape.HasMoved = true;
            return shape;
        }

        shape = new AddedShape(id, First.Mesh.Walls.DoorsNamed(id)?[0] ?? -1) { HasMoved = underlay.Has(id) };
        if (shape.HasMoved)
            RemoveBuilt(id);
        Overlay.Add(shape);
        wallsBefore = 0;
        return shape;
    }

    public void EndSet(AddedShape shape, int wallsBefore)
    {
        Overlay.EndChange(shape, wallsBefore);

        // An opening replaces the wall beneath it, which only a build works out. A convex solid blocks either way.
        Changed(isMeshBehind || shape.Turn != 0 || !(Overlay.PutsOpeningOnWall(shape) || underlay.PutsOpeningOnWall(shape)));
    }

    public void Remove(string id)
    {
        if (Overlay.Find(id) is { } added)
            Overlay.Remove(added);
        else
            RemoveBuilt(id);
        Changed(true);
    }

    public void SetTile(int column, int row, bool isFree)
    {
        TileMap tiles = Tiles!;
        if (tiles.IsFree(column, row) == isFree)
            return;

        tiles.Cells[(row * tiles.Columns) + column] = isFree;
        Point2 low = tiles.Corner(column, row), high = tiles.Corner(column + 1, row + 1);
        Point2 right = new(high.X, low.Y), top = new(low.X, high.Y);
        withoutId.Clear();
        Changed(!isMeshBehind && tilesAreOnlyFloor && underlay.TryOpenTile(new Box2(low, high), floorWalls) &&
            TrySetSide(low, right, tiles.IsFree(column, row - 1) != isFree) &&
            TrySetSide(top, high, tiles.IsFree(column, row + 1) != isFree) &&
            TrySetSide(low, top, tiles.IsFree(column - 1, row) != isFree) &&
            TrySetSide(right, high, tiles.IsFree(column + 1, row) != isFree));
    }

    /// <summary>Builds in all but the convex solids that move, which are as quick where they are.</summary>
    public void Rebuild()
    {
        Overlay movers = new();
        BuiltScene built = Build(shape => shape is not { HasMoved: true, Turn: not 0 });
        foreach (AddedShape shape in Overlay.Shapes.Where(shape => shape is { HasMoved: true, Turn: not 0 }))
            movers.Add(shape);
        (underlay, Overlay, isMeshBehind) = (new Underlay(built), movers, false);
        withoutId.Clear();
        patches.Clear();
        whole = movers.Shapes.Count == 0 ? built : whole;
        needsBuild = false;
    }

    /// <summary>The underlay for a question. Ask for it before reading <see cref="Overlay"/>, which it may replace.</summary>
    public Underlay Ready()
    {
        if (needsBuild)
        {
            lock (building)
            {
                if (needsBuild)
                    Rebuild();
            }
        }

        return underlay;
    }

    /// <summary>The underlay without an id that it has. It is kept until the underlay changes.</summary>
    public Underlay Without(string id)
    {
        lock (building)
            return withoutId.TryGetValue(id, out Underlay? kept) ? kept : withoutId[id] = underlay.Without(id);
    }

    /// <summary>
    /// A frame as a scene to walk in, for one thread until it is returned. The next question may well reuse it.
    /// </summary>
    public PatchedScene TakePatch(in LiveFrame frame, string? ignored)
    {
        PatchedScene? patch;
        lock (patches)
            patch = patches.Count > 0 ? patches.Pop() : null;
        if (patch?.Built != frame.Underlay.Built)
            patch = new PatchedScene(frame.Underlay.Built);
        patch.Show(frame, changes, ignored);
        return patch;
    }

    public void ReturnPatch(PatchedScene patch)
    {
        lock (patches)
            patches.Push(patch);
    }

    /// <summary>Everything in one scene. It is kept until the next change.</summary>
    public BuiltScene Whole()
    {
        Ready();
        if (whole is { } kept)
            return kept;

        lock (building)
            return whole ??= Overlay.Shapes.Count == 0 && !underlay.IsEdited ? underlay.Built : Build(_ => true);
    }

    private void Changed(bool isMeshKept)
    {
        isMeshBehind |= !isMeshKept;
        int lastingWalls = Overlay.LastingWalls + underlay.RemovedWalls;
        needsBuild = isMeshBehind || lastingWalls > FewLastingWalls + (underlay.Mesh.Walls.Count / 16);
        whole = null;
        changes++;
    }

    private void RemoveBuilt(string id)
    {
        isMeshBehind = !underlay.TryRemove(id, !isMeshBehind);
        withoutId.Clear();
    }

    // A side that stops being a wall is cut out of the run that it was part of. Its ends come in rising order.
    private bool TrySetSide(Point2 low, Point2 high, bool isWall)
    {
        if (isWall)
        {
            AddTileWall(low, high);
            return true;
        }

        Box2 side = new(low, high);
        Box2? run = null;
        for (int i = 0; i < Overlay.Boxes.Length && run is null; i++)
        {
            if (Overlay.Boxes[i].Covers(side) && Overlay.Shapes[i].Id is null)
            {
                run = Overlay.Boxes[i];
                Overlay.Remove(Overlay.Shapes[i]);
            }
        }

        foreach (int wall in floorWalls.Span)
        {
            (Point2 a, Point2 b) = underlay.Mesh.Walls.Ends(wall);
            if (run is null && !underlay.Mesh.IsRemoved(wall) && new Box2(a, a).Including(b) is var box && box.Covers(side))
            {
                run = box;
                underlay.RemoveFloorWall(wall, box);
            }
        }

        AddTileWall(run?.Min ?? low, low);
        AddTileWall(high, run?.Max ?? high);
        return run is not null;
    }

    private void AddTileWall(Point2 start, Point2 end)
    {
        if (start == end)
            return;

        AddedShape side = new(null, -1);
        side.SetWalls([new Wall(start, end)]);
        Overlay.Add(side);
    }

    private BuiltScene Build(Predicate<AddedShape> includes)
    {
        SceneBuilder builder = new SceneBuilder().WithFloorIf(First.Tiles.Count > 0);
        Scene old = underlay.Built.Scene;
        Dictionary<int, int> firstDoors = [];
        TileMap? oldTiles = Tiles is null ? null : old.Tiles[0];
        for (int index = 0; index <= underlay.Shapes.Length; index++)
        {
            if (index == oldTiles?.FirstShape)
                Tiles!.AddTo(builder);
            if (index == underlay.Shapes.Length || underlay.IsRemoved(index) || oldTiles?.HasShape(index) == true)
                continue;

            SceneShape shape = underlay.Shapes[index];
            for (int i = 0; i < shape.WallCount && shape.Polygon is null; i++)
                Follow(i, old.Mesh.Walls.Roles[shape.FirstWall + i], underlay.Built.FirstDoorOf(shape.FirstWall + i));
            builder.Add(old, shape);
        }

        foreach (AddedShape shape in Overlay.Shapes.Where(shape => shape.Id is not null && includes(shape)))
        {
            for (int i = 0; i < shape.Walls.Length; i++)
                Follow(i, shape.Walls[i].Role, shape.BuiltDoor);
            shape.AddTo(builder);
        }

        return new BuiltScene(builder.Build(), firstDoors);

        void Follow(int wallOfShape, WallRole role, int firstDoor)
        {
            if (role >= WallRole.ClosedDoor && firstDoor >= 0)
                firstDoors[builder.WallCount + wallOfShape] = firstDoor;
        }
    }
}

using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>
/// A built scene less what has been removed from it. The triangles stay: a removed wall only stops nothing, and a removed
/// obstacle's triangles are freed. A method that cannot do its work that way returns false, and the scene must be built again.
/// </summary>
/// <remarks>Once tiles have changed, all the rock round them counts as free here, and the tile map says what is.</remarks>
internal sealed class Underlay
{
    // Beyond this many, a view is quicker to check its own walls than to look for edits round it.
    private const int MostEdits = 256;

    private readonly Dictionary<string, List<int>> shapesById = [];
    private readonly MeshFlood flood = new();
    private readonly bool hasOpenings;
    private bool[] isRemoved;
    private volatile Scene? edited;

    public Underlay(BuiltScene built)
    {
        (Built, Mesh) = (built, built.Scene.Mesh);
        isRemoved = new bool[Shapes.Length];
        hasOpenings = Array.Exists(Mesh.Walls.Roles, role => role >= WallRole.Window);
        Bounds = Shapes.Length > 0 ? Mesh.Bounds : null;
        for (int shape = 0; shape < Shapes.Length; shape++)
        {
            if (Shapes[shape].Id is { } id)
                (shapesById.TryGetValue(id, out List<int>? named) ? named : shapesById[id] = []).Add(shape);
        }
    }

    public BuiltScene Built { get; }

    /// <summary>The built mesh, or an edited copy whose table of cells must not be used.</summary>
    public SceneMesh Mesh { get; private set; }

    public bool IsEdited => Mesh != Built.Scene.Mesh;

    /// <summary>Where it differs from the built scene, or null if that may be anywhere.</summary>
    public BoundingCircles? Edits { get; private set; } = new();

    /// <summary>How many walls of removed shapes its triangles still follow.</summary>
    public int RemovedWalls { get; private set; }

    /// <summary>The mesh as a scene, for paths and distances alone. Threads that race here make equal copies.</summary>
    public Scene AsScene => IsEdited ? edited ??= new Scene(Mesh) { IsPassing = true } : Built.Scene;

    /// <summary>Whether tiles have changed, so that only the tile map knows where the floor is.</summary>
    public bool IgnoresFloor { get; private set; }

    /// <summary>In the open plane, the box round the walls that are left, if any are.</summary>
    public Box2? Bounds { get; private set; }

    public SceneShape[] Shapes => Mesh.Walls.Shapes;

    public bool IsRemoved(int shape) => isRemoved[shape];

    public bool Has(string id) => shapesById.TryGetValue(id, out List<int>? shapes) && !isRemoved[shapes[0]];

    /// <summary>Takes away all that has an id. With no mesh to keep, it only notes that.</summary>
    public bool TryRemove(string id, bool keepsMesh)
    {
        edited = null;
        foreach (int shape in shapesById[id])
        {
            isRemoved[shape] = true;
            keepsMesh = keepsMesh && TryErase(Shapes[shape]);
        }

        return keepsMesh;
    }

    /// <summary>A copy without an id, whose walls keep their numbers.</summary>
    public Underlay Without(string id)
    {
        var copy = (Underlay)MemberwiseClone();
        (copy.isRemoved, copy.Mesh, copy.Edits) = ([.. isRemoved], Mesh.CopyToEdit(), Edits?.Copy());
        if (copy.TryRemove(id, keepsMesh: true))
            return copy;

        // Walls of no length hold the places of the removed ones.
        SceneBuilder builder = new();
        for (int index = 0; index < Shapes.Length; index++)
        {
            Point2 place = Mesh.Walls[Shapes[index].FirstWall].Start;
            if (!copy.isRemoved[index])
                builder.Add(Built.Scene, Shapes[index]);
            for (int i = 0; i < Shapes[index].WallCount && copy.isRemoved[index]; i++)
                builder.AddWall(place, place);
        }

        Scene scene = builder.WithFloorIf(Built.Scene.Tiles.Count > 0).Build();
        Underlay rebuilt = new(Built.For(scene)) { Mesh = scene.Mesh.CopyToEdit(), Bounds = copy.BoundsLeft(), Edits = null };
        if (IgnoresFloor)
            rebuilt.IgnoreFloor();
        for (int wall = 0; wall < Mesh.Walls.Count && IgnoresFloor; wall++)
        {
            if (Mesh.IsRemoved(wall))
                rebuilt.Mesh.Remove(wall);
        }

        return rebuilt;
    }

    /// <summary>Whether a shape puts a door or a window along a plain wall here, or a plain wall along one.</summary>
    public bool PutsOpeningOnWall(AddedShape shape)
    {
        foreach (AddedWall added in shape.Walls)
        {
            if (!added.IsOpening && !hasOpenings)
                continue;

            foreach ((int triangle, _) in flood.Around(Mesh, new Box2(added.Start, added.Start).Including(added.End)))
            {
                foreach (int wall in Mesh.WallsRound(triangle))
                {
                    if (IsOpening(wall) != added.IsOpening && Mesh.Walls.Ends(wall) is var (a, b) && added.Overlaps(a, b))
                        return true;
                }
            }
        }

        return false;
    }

    /// <summary>Readies a tile to change, and lists the floors' walls near it.</summary>
    public bool TryOpenTile(Box2 tile, Buffer<int> floorWalls)
    {
        if (!IgnoresFloor)
            IgnoreFloor();

        edited = null;
        NoteEdit(tile);
        floorWalls.Clear();
        foreach ((int triangle, _) in flood.Around(Mesh, tile))
        {
            foreach (int wall in Mesh.WallsRound(triangle))
            {
                // A door or a window against the rock may now open onto something.
                if (IsOpening(wall) && !Built.Scene.Mesh.IsFree(3 * triangle) && Mesh.Walls.Ends(wall) is var (a, b) &&
                    tile.Meets(a, b))
                {
                    return false;
                }

                if (Mesh.Walls.Roles[wall] == WallRole.Floor)
                    floorWalls.Add(wall);
            }
        }

        return true;
    }

    /// <summary>Takes away one wall of a floor, given the box round it.</summary>
    public void RemoveFloorWall(int wall, Box2 box)
    {
        Mesh.Remove(wall);
        NoteEdit(box);
    }

    private void NoteEdit(Box2 box)
    {
        Edits = Edits?.Count < MostEdits ? Edits : null;
        Edits?.Set(Edits.Count, box);
    }

    private bool IsOpening(int wall) => Mesh.Walls.Roles[wall] >= WallRole.Window;

    private void IgnoreFloor()
    {
        (Mesh, IgnoresFloor) = (IsEdited ? Mesh : Mesh.CopyToEdit(), true);
        Mesh.LayFloorEverywhere();
    }

    private bool TryErase(in SceneShape shape)
    {
        bool isThin = shape.Polygon is null;
        if (shape.Kind == SceneShapeKind.Floor || (isThin ? Mesh.HasUnlistedWalls : shape.Polygon!.RingCount > 64))
            return false;

        Mesh = IsEdited ? Mesh : Mesh.CopyToEdit();
        Box2 box = BoxOf(shape);
        NoteEdit(box);
        if (isThin ? !AreAlone(shape) : !TryFree(shape, box))
            return false;

        for (int wall = shape.FirstWall; wall < shape.FirstWall + shape.WallCount; wall++)
            Mesh.Remove(wall);
        RemovedWalls += shape.WallCount;
        if (!Mesh.HasFloor && Bounds is { } all &&
            (box.Min.X == all.Min.X || box.Min.Y == all.Min.Y || box.Max.X == all.Max.X || box.Max.Y == all.Max.Y))
        {
            Bounds = BoundsLeft();
        }

        return true;
    }

    // A view learns of a removal only by ending at the wall. It would miss the plain one that an opening had replaced.
    private bool AreAlone(in SceneShape shape)
    {
        for (int wall = shape.FirstWall; wall < shape.FirstWall + shape.WallCount; wall++)
        {
            (Point2 a, Point2 b) = Mesh.Walls.Ends(wall);
            if (!IsOpening(wall))
                continue;

            foreach ((int triangle, _) in flood.Around(Mesh, new Box2(a, a).Including(b)))
            {
                for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
                {
                    if (!Mesh.Lists.IsSingle(Mesh.Triangles.Edges[edge].Tag) && Mesh.HasWallInLine(edge, a, b))
                        return false;
                }
            }
        }

        return true;
    }

    private bool TryFree(in SceneShape obstacle, Box2 box)
    {
        SceneMesh built = Built.Scene.Mesh;
        foreach ((int triangle, ulong rings) in flood.Around(Mesh, box, obstacle))
        {
            if (rings != 1)
                continue;
            if (!Mesh.TryUncover(triangle))
                return false;

            // The build took it that an opening here faced a solid, and kept the seams between floors as walls.
            for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
            {
                bool isSeam = built.IsOnFloor(edge) && built.IsOnFloor(Mesh.Triangles.Edges[edge].Twin);
                for (int tag = Mesh.Triangles.Edges[edge].Tag; tag >= 0; tag = Mesh.Lists.Rest(tag))
                {
                    int wall = Mesh.Lists.First(tag);
                    if (IsOpening(wall) || (isSeam && Mesh.Walls.Roles[wall] == WallRole.Floor))
                        return false;
                }
            }
        }

        return true;
    }

    private Box2? BoundsLeft()
    {
        Box2? left = null;
        for (int shape = 0; shape < Shapes.Length; shape++)
            left = isRemoved[shape] ? left : BoxOf(Shapes[shape]) is var box && left is { } before ? before.Union(box) : box;
        return left;
    }

    private Box2 BoxOf(in SceneShape shape)
    {
        Point2 first = Mesh.Walls.Ends(shape.FirstWall).Start;
        Box2 box = shape.Polygon?.Bounds ?? new Box2(first, first);
        for (int i = 0; i < shape.WallCount && shape.Polygon is null; i++)
            box = box.Including(Mesh.Walls.Ends(shape.FirstWall + i).Start).Including(Mesh.Walls.Ends(shape.FirstWall + i).End);
        return box;
    }
}

using Sightline.Mesh;

namespace Sightline.Scenes;

// Taking walls and obstacles away, in a copy that shares the triangles; and putting walls in, in one that has its own.
internal sealed partial class SceneMesh
{
    private const int FloorBits = (int)Fill.OneObstacle - 1;

    /// <summary>
    /// Makes a mesh for walking, on a patch of another. It needs <see cref="Follow"/> after each change of that.
    /// </summary>
    public SceneMesh(SceneMesh source, out MeshPatch patch)
    {
        patch = new MeshPatch(source.constrained, source.locator);
        (constrained, Triangles, locator) = (patch.Mesh, patch.Mesh.Triangles, patch.Locator);
        (Walls, roles, Cells, HasFloor) = (source.Walls, source.roles, source.Cells, source.HasFloor);
        fills = builtFills = [];
    }

    public SegmentLists Lists => constrained.Lists;

    /// <summary>Whether some thin walls are missing from their edges' lists, because others stand in for them.</summary>
    public bool HasUnlistedWalls => constrained.HasStandIns;

    /// <summary>Only such a copy may be changed. Its <see cref="Cells"/> stay as they were built.</summary>
    public SceneMesh CopyToEdit()
    {
        var copy = (SceneMesh)MemberwiseClone();
        (copy.fills, copy.roles) = ([.. fills], [.. roles]);
        return copy;
    }

    /// <summary>Takes on an edited copy's removals. Each face of the patch then needs <see cref="SetFree"/>.</summary>
    public void Follow(SceneMesh edited, Box2 bounds)
    {
        (roles, Bounds) = (edited.roles, bounds);
        if (fills.Length < Triangles.TriangleCount)
            fills = builtFills = new Fill[Triangles.Edges.Length / 3];
        fills[0] = Fill.OffFloor;
    }

    public void SetFree(ReadOnlySpan<int> triangles, bool isFree)
    {
        foreach (int triangle in triangles)
            fills[triangle] = isFree ? Fill.Free : Fill.OneObstacle;
    }

    /// <summary>Whether the triangle on a half-edge's left is on a floor, under an obstacle or not.</summary>
    public bool IsOnFloor(int edge) => ((int)fills[Triangulation.TriangleOf(edge)] & FloorBits) == (int)Fill.Free;

    public bool IsRemoved(int wall) => roles[wall] == WallRole.Removed;

    public void Remove(int wall) => roles[wall] = WallRole.Removed;

    /// <summary>Takes one obstacle off a triangle; false if they were too many to count.</summary>
    public bool TryUncover(int triangle)
    {
        bool isCounted = fills[triangle] is >= Fill.OneObstacle and < Fill.ManyObstacles;
        fills[triangle] -= isCounted ? (byte)Fill.OneObstacle : default;
        return isCounted;
    }

    public void LayFloorEverywhere()
    {
        foreach (ref Fill fill in fills.AsSpan(1))
            fill = (Fill)((int)fill & ~FloorBits) | Fill.Free;
    }

    /// <summary>The walls on a triangle's edges that have not been removed.</summary>
    public TriangleWalls WallsRound(int triangle) => new(this, triangle);

    // A patch's walls take the role that stops walking whatever else lies on their edges.
    private WallRole RoleOf(int wall) => (uint)wall < (uint)roles.Length ? roles[wall] : WallRole.OneWay;

    /// <summary>Enumerates them with no allocation.</summary>
    public struct TriangleWalls(SceneMesh scene, int triangle)
    {
        private int edges;
        private int tag = HalfEdge.Untagged;

        public int Current { get; private set; }

        public readonly TriangleWalls GetEnumerator() => this;

        public bool MoveNext()
        {
            while (tag >= 0 || edges < 3)
            {
                if (tag < 0)
                {
                    tag = scene.Triangles.Edges[(3 * triangle) + edges++].Tag;
                    continue;
                }

                (Current, tag) = (scene.Lists.First(tag), scene.Lists.Rest(tag));
                if (!scene.IsRemoved(Current))
                    return true;
            }

            return false;
        }
    }
}

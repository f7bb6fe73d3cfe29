using Sightline.Mesh;

namespace Sightline.Scenes;

// Taking walls and obstacles away, in a copy that shares the triangles.
internal sealed partial class SceneMesh
{
    private const int FloorBits = (int)Fill.OneObstacle - 1;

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

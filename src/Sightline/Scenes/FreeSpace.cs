using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>What the floors make of a triangle, plus <see cref="OneObstacle"/> for each obstacle on it.</summary>
internal enum Fill : byte
{
    Unvisited,
    Free,
    OffFloor,
    Hole,
    OneObstacle,

    /// <summary>The count stops here.</summary>
    ManyObstacles = 63 * OneObstacle,
}

/// <summary>
/// Fills a mesh in one depth-first walk from the frame, flooding a face at a time. Crossing an edge toggles the rings that
/// lie on it, and backing out toggles them again, so the walk always knows which floors and obstacles it is in.
/// </summary>
internal sealed class FreeSpace
{
    private readonly SceneInput input;
    private readonly Triangulation mesh;
    private readonly SegmentLists lists;
    private readonly Fill[] fills;

    // Half-edges to enter a face by, or the complements of tags to toggle on the way back.
    private readonly Buffer<int> steps = new(256);
    private readonly int[] flooded;

    // One more than each wall's ring; 0 for a thin wall.
    private readonly int[] ringOf;
    private readonly bool[] inRing;

    // For each polygon, the reasons for being outside it: one for its outer ring, and one for each hole.
    private readonly int[] exclusions;
    private readonly Buffer<(int Edge, int Tag)> retags = new();
    private readonly Buffer<int> candidates = new();
    private int floors;
    private int floorHoles;
    private int obstacles;

    private FreeSpace(SceneInput input, ConstrainedMesh constrained)
    {
        this.input = input;
        mesh = constrained.Triangles;
        lists = constrained.Lists;
        fills = new Fill[mesh.TriangleCount];
        flooded = new int[mesh.TriangleCount];
        ringOf = new int[input.WallCount];
        inRing = new bool[input.Rings.Count];
        exclusions = new int[input.PolygonCount];
        exclusions.AsSpan().Fill(1);
        for (int ring = 0; ring < input.Rings.Count; ring++)
            ringOf.AsSpan(input.Rings[ring].FirstWall, input.Rings[ring].WallCount).Fill(ring + 1);
        floors = input.HasFloor ? 0 : 1;
    }

    private Fill Here => (floors > 0 ? Fill.Free : floorHoles > 0 ? Fill.Hole : Fill.OffFloor) +
        (byte)Math.Min(obstacles * (int)Fill.OneObstacle, (int)Fill.ManyObstacles);

    /// <summary>Returns each triangle's fill, and takes off the mesh the floor edges that have floor on both sides.</summary>
    public static Fill[] Classify(SceneInput input, ConstrainedMesh mesh) => new FreeSpace(input, mesh).Walk();

    private Fill[] Walk()
    {
        HalfEdge[] edges = mesh.Edges;
        fills[0] = Fill.OffFloor;
        steps.Add(edges[0].Twin);
        while (steps.Count > 0)
        {
            int entry = steps.Pop();
            if (entry < 0)
            {
                Toggle(~entry);
                continue;
            }

            if (fills[Triangulation.TriangleOf(entry)] != Fill.Unvisited)
                continue;
            if (edges[entry].Tag is >= 0 and int tag)
            {
                Toggle(tag);
                steps.Add(~tag);
            }

            int firstStep = steps.Count;
            Flood(Triangulation.TriangleOf(entry), Here);
            if (Here != Fill.Free)
                continue;

            foreach (int beyond in steps.Span.Slice(firstStep))
            {
                if (fills[Triangulation.TriangleOf(beyond)] == Fill.Free)
                    retags.Add((beyond, WallsInOpenSpace(edges[beyond].Tag)));
            }
        }

        foreach ((int edge, int tag) in retags.Span)
            mesh.SetTag(edge, tag);
        return fills;
    }

    // Fills a face, and adds a step for each edge round it. Every neighbour is written to both lists and counted in at
    // most one, since a branch here would be guessed wrong at about every triangle.
    private void Flood(int first, Fill fill)
    {
        HalfEdge[] edges = mesh.Edges;
        Fill[] filled = fills;
        int[] queue = flooded;
        (queue[0], filled[first]) = (first, fill);
        for (int head = 0, tail = 1; head < tail; head++)
        {
            int count = steps.Count;
            int[] ways = steps.Reserve(count + 3);
            foreach (ref readonly HalfEdge half in edges.AsSpan(3 * queue[head], 3))
            {
                int beyond = Triangulation.TriangleOf(half.Twin), old = (int)filled[beyond];
                int isOpen = half.Tag >> 31, isNew = isOpen & ((old - 1) >> 31);
                filled[beyond] = (Fill)(old | (isNew & (int)fill));
                (queue[tail], ways[count]) = (beyond, half.Twin);
                tail -= isNew;
                count += 1 + isOpen;
            }

            steps.Count = count;
        }
    }

    private void Toggle(int tag)
    {
        for (; tag >= 0; tag = lists.Rest(tag))
        {
            int index = ringOf[lists.First(tag)] - 1;
            if (index < 0)
                continue;

            ref InputRing ring = ref input.Rings[index];
            int entered = (inRing[index] = !inRing[index]) ? 1 : -1, before = exclusions[ring.Polygon];
            int after = exclusions[ring.Polygon] = before + (ring.IsHole ? entered : -entered);
            int change = (after == 0 ? 1 : 0) - (before == 0 ? 1 : 0);
            if (ring.IsFloor)
                (floors, floorHoles) = (floors + change, floorHoles + (ring.IsHole ? entered : 0));
            else
                obstacles += change;
        }
    }

    // With free space on both sides, a floor's edge is a wall only as a cut line: where that same floor lies on both.
    private int WallsInOpenSpace(int tag)
    {
        if (lists.IsSingle(tag))
            return input.Roles[tag] == WallRole.Floor ? HalfEdge.Untagged : tag;

        candidates.Clear();
        for (int rest = tag; rest >= 0; rest = lists.Rest(rest))
        {
            if (IsWallFromHere(lists.First(rest)))
                candidates.Add(lists.First(rest));
        }

        Toggle(tag);
        int kept = HalfEdge.Untagged;
        foreach (int wall in candidates.Span)
        {
            if (IsWallFromHere(wall))
                kept = lists.Prepend(wall, kept);
        }

        Toggle(tag);
        return kept;
    }

    private bool IsWallFromHere(int wall) =>
        input.Roles[wall] != WallRole.Floor || exclusions[input.Rings[ringOf[wall] - 1].Polygon] == 0;
}

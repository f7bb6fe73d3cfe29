using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>Lists the triangles round a box, in time that follows their number.</summary>
internal sealed class MeshFlood
{
    private readonly Buffer<(int Triangle, ulong Rings)> reached = new();
    private bool[] isReached = [];

    /// <summary>Lists every triangle that touches a box, and some more.</summary>
    /// <param name="scene">The mesh.</param>
    /// <param name="box">The box.</param>
    /// <param name="shape">A polygon in the box, of up to 64 rings. Each triangle has a bit for each ring that it is in.</param>
    public ReadOnlySpan<(int Triangle, ulong Rings)> Around(SceneMesh scene, Box2 box, SceneShape shape = default)
    {
        Triangulation mesh = scene.Triangles;
        if (isReached.Length < mesh.TriangleCount)
            isReached = new bool[mesh.TriangleCount];

        // However crossings have bent the shape, the corner of this box is outside it.
        Box2 all = box.Union(scene.Bounds);
        double margin = (4 * CrossingRounder.GreatestBend(new Segment2(all.Min, all.Max))) + double.Epsilon;
        box = box.Grown(margin);
        scene.TryLocate(box.Min, out Place start);
        reached.Clear();
        Reach(start.Edge, 0);
        for (int next = 0; next < reached.Count; next++)
        {
            (int triangle, ulong rings) = reached[next];
            for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
            {
                HalfEdge half = mesh.Edges[edge];
                if (half.Tag != HalfEdge.Frame && !isReached[Triangulation.TriangleOf(half.Twin)] &&
                    box.Meets(mesh.Start(edge), mesh.End(edge)))
                {
                    Reach(half.Twin, rings ^ RingsOn(scene, half.Tag, shape));
                }
            }
        }

        foreach ((int triangle, _) in reached.Span)
            isReached[triangle] = false;
        return reached.Span;
    }

    private static ulong RingsOn(SceneMesh scene, int tag, in SceneShape shape)
    {
        ulong rings = 0;
        for (; tag >= 0 && shape.Polygon is not null; tag = scene.Lists.Rest(tag))
        {
            int edge = scene.Lists.First(tag) - shape.FirstWall;
            if ((uint)edge < (uint)shape.WallCount)
            {
                rings ^= 1UL << (Array.BinarySearch(shape.Polygon.RingStarts, edge) is var found && found >= 0
                    ? found
                    : ~found - 1);
            }
        }

        return rings;
    }

    private void Reach(int edge, ulong rings)
    {
        isReached[Triangulation.TriangleOf(edge)] = true;
        reached.Add((Triangulation.TriangleOf(edge), rings));
    }
}

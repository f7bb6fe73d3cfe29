using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>A free wedge in which a shortest path may bend: one wider than 180°, or one that a door bounds.</summary>
/// <param name="Point">Its vertex.</param>
/// <param name="First">The spoke at which it starts, going counter-clockwise.</param>
/// <param name="Last">The spoke of its last triangle.</param>
/// <param name="FirstEnd">The vertex at the far end of its first wall, or −1 if a door bounds it.</param>
/// <param name="LastEnd">The vertex at the far end of its last wall.</param>
internal readonly record struct PathCorner(Point2 Point, int First, int Last, int FirstEnd, int LastEnd)
{
    public bool IsAtDoor => FirstEnd < 0;

    /// <summary>Whether a taut path from a point could go on from here: both walls are to one side of its line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTangent(Point2 from, Point2[] vertices) => IsAtDoor ||
        Predicates.Orient(from, Point, vertices[FirstEnd]) * Predicates.Orient(from, Point, vertices[LastEnd]) >= 0;
}

/// <summary>
/// A scene's corners, numbered with the hubs first. A hub is a corner of a junction or of an hourglass. A shortest path touches
/// other corners only in the pieces that hold its ends, before its first hub and after its last.
/// </summary>
internal sealed class CornerTable
{
    // The bits of a mark that are flags. The rest are its corner's number plus one.
    private const int FlagBits = 5;

    private const Passage Bounds = Passage.Wall | Passage.Door;

    public CornerTable(SceneMesh scene)
    {
        (Mesh, Marks) = (scene.Triangles, Corridors.Mark(scene));
        Buffer<PathCorner> hubs = new(), others = new();
        for (int edge = 0; edge < Marks.Length; edge++)
        {
            if ((Marks[edge] & Bounds) != 0 && Mesh.Edges[edge].Origin >= Triangulation.FrameVertices)
                AddIfCorner(edge, hubs, others);
        }

        (HubCount, Corners) = (hubs.Count, [.. hubs.Span, .. others.Span]);
        for (int corner = 0; corner < Corners.Length; corner++)
        {
            for (int spoke = Corners[corner].First; ; spoke = Mesh.TurnLeft(spoke))
            {
                Marks[spoke] |= (Passage)((corner + 1) << FlagBits);
                if (spoke == Corners[corner].Last)
                    break;
            }
        }
    }

    public Triangulation Mesh { get; }

    /// <summary>One for each half-edge.</summary>
    public Passage[] Marks { get; }

    public PathCorner[] Corners { get; }

    public int HubCount { get; }

    /// <summary>The corner at the start of a half-edge with this mark, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CornerOf(Passage mark) => ((int)mark >> FlagBits) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsHub(int corner) => (uint)corner < (uint)HubCount;

    /// <summary>The half-edge that leads into a half-edge's triangle, if that is in a dead end, or else −1.</summary>
    public int MouthOf(int edge)
    {
        for (int side = 0; side < 3; side++, edge = Triangulation.Next(edge))
        {
            if ((Marks[Mesh.Edges[edge].Twin] & Passage.DeadEnd) != 0)
                return Mesh.Edges[edge].Twin;
        }

        return Walkway.None;
    }

    private void AddIfCorner(int first, Buffer<PathCorner> hubs, Buffer<PathCorner> others)
    {
        int last = first;
        Passage all = Marks[first];
        while ((Marks[Triangulation.Previous(last)] & Bounds) == 0)
            all |= Marks[last = Mesh.TurnLeft(last)];

        int arriving = Triangulation.Previous(last);
        int firstEnd = Mesh.Edges[Triangulation.Next(first)].Origin, lastEnd = Mesh.Edges[arriving].Origin;
        Point2 point = Mesh.Start(first);
        bool isHub = (all & (Passage.Junction | Passage.Hourglass)) != 0;
        if (((Marks[first] | Marks[arriving]) & Passage.Door) != 0)
            hubs.Add(new PathCorner(point, first, last, Walkway.None, Walkway.None));
        else if (firstEnd == lastEnd || Predicates.Orient(point, Mesh.Points[firstEnd], Mesh.Points[lastEnd]) < 0)
            (isHub ? hubs : others).Add(new PathCorner(point, first, last, firstEnd, lastEnd));
    }
}

using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;

namespace Sightline.Scenes;

/// <summary>
/// A <see cref="LiveScene"/> as a scene to walk in: a copy of the underlay's triangles, with the added walls put into it.
/// Refilling it copies and floods the map once, and allocates nothing once warm. One thread uses it at a time.
/// </summary>
internal sealed class PatchedScene
{
    private readonly MeshPatch patch;
    private readonly SceneMesh mesh;
    private readonly Buffer<byte> reached = new();
    private readonly Buffer<int> face = new();
    private readonly Buffer<int> tagged = new();
    private readonly Buffer<int> doorways = new();
    private (long Change, string? Ignored, DoorState? Doors, long DoorChange)? filledFor;

    public PatchedScene(BuiltScene built)
    {
        Built = built;
        mesh = new SceneMesh(built.Scene.Mesh, out patch);
        Scene = new Scene(mesh) { IsPassing = true, Rooms = new Rooms(mesh, isLabelled: false) };
    }

    /// <summary>What it is a copy of. It takes that scene's door states.</summary>
    public BuiltScene Built { get; }

    public Scene Scene { get; }

    /// <summary>Makes it show a frame, unless it does already. The number rises with each change of the live scene.</summary>
    public void Show(in LiveFrame frame, long change, string? ignored)
    {
        DoorState? doors = frame.Overlay.HasOpenings ? frame.Doors : null;
        if (filledFor == (change, ignored, doors, doors?.Version ?? 0))
            return;

        filledFor = null;
        InsertAddedWalls(frame);
        FindFreeSpace(frame);
        filledFor = (change, ignored, doors, doors?.Version ?? 0);
    }

    private void InsertAddedWalls(in LiveFrame frame)
    {
        SceneMesh under = frame.Underlay.Mesh;
        Box2 bounds = under.Bounds;
        patch.Reset();
        foreach (AddedShape shape in frame.Overlay.Shapes)
        {
            foreach (ref readonly AddedWall wall in shape == frame.Ignored ? default : shape.Walls)
            {
                if (wall.Start == wall.End || !shape.StopsWalking(wall, frame.Doors))
                    continue;
                patch.AddSegment(VertexAt(wall.Start), VertexAt(wall.End));
                bounds = bounds.Including(wall.Start, wall.End);
            }
        }

        patch.InsertSegments();
        mesh.Follow(under, bounds);

        int VertexAt(Point2 point)
        {
            under.TryLocate(point, out Place place);
            return patch.AddPoint(point, place);
        }
    }

    // Each face is free or not as a whole, and the frame knows which. Those that are free are the rooms.
    private void FindFreeSpace(in LiveFrame frame)
    {
        Triangulation triangles = mesh.Triangles;
        byte[] isReached = reached.Reserve(triangles.TriangleCount);
        Array.Clear(isReached, 0, triangles.TriangleCount);
        Scene.Rooms.Clear();
        isReached[0] = 1;
        Flood(Triangulation.TriangleOf(triangles.Edges[0].Twin), isReached);
        Fill(!mesh.HasFloor);
        for (int triangle = 1; triangle < triangles.TriangleCount; triangle++)
        {
            if (isReached[triangle] != 0)
                continue;
            Flood(triangle, isReached);
            Fill(frame.IsFree(PointInFace()));
        }
    }

    private void Fill(bool isFree)
    {
        mesh.SetFree(face.Span, isFree);
        if (isFree)
            Scene.Rooms.Add(face.Span, doorways.Span);
    }

    // Lists a face's triangles and doorways. As in FreeSpace, edges with no wall on them are crossed with no branch.
    private void Flood(int seed, byte[] isReached)
    {
        HalfEdge[] edges = mesh.Triangles.Edges;
        int[] queue = face.Reserve(mesh.Triangles.TriangleCount + 1), walls = tagged.Reserve(mesh.Triangles.EdgeCount + 1);
        int head = 0, tail = 1;
        (queue[0], isReached[seed]) = (seed, 1);
        doorways.Clear();
        while (head < tail)
        {
            int wallCount = 0;
            while (head < tail)
            {
                foreach (ref readonly HalfEdge half in edges.AsSpan(3 * queue[head++], 3))
                {
                    int beyond = Triangulation.TriangleOf(half.Twin), isOpen = half.Tag >>> 31;
                    (queue[tail], walls[wallCount]) = (beyond, half.Twin);
                    tail += isOpen & ~isReached[beyond];
                    wallCount += 1 - isOpen;
                    isReached[beyond] |= (byte)isOpen;
                }
            }

            foreach (int wall in walls.AsSpan(0, wallCount))
            {
                int beyond = Triangulation.TriangleOf(wall);
                if (mesh.HasDoor(wall))
                    doorways.Add(wall);
                else if (isReached[beyond] == 0 && mesh.WalkBlocker(wall, null) == SceneMesh.NoWall)
                    (queue[tail++], isReached[beyond]) = (beyond, 1);
            }
        }

        face.Count = tail;
    }

    // The middle of a triangle that is too wide for a rounding to matter, if the face has one.
    private Point2 PointInFace()
    {
        Point2 middle = default;
        double bend = CrossingRounder.GreatestBend(new Segment2(mesh.Bounds.Min, mesh.Bounds.Max));
        foreach (int triangle in face.Span)
        {
            Triangulation all = mesh.Triangles;
            Point2 a = all.Start(3 * triangle), b = all.Start((3 * triangle) + 1), c = all.Start((3 * triangle) + 2);
            middle = new Point2((a.X + b.X + c.X) / 3, (a.Y + b.Y + c.Y) / 3);
            if (Determinant.Value(a, b, a, c) > 4 * bend * (a.DistanceTo(b) + a.DistanceTo(c)))
                break;
        }

        return middle;
    }
}

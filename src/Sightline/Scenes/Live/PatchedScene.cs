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
    private readonly Marks reached = new();
    private readonly Buffer<int> face = new();
    private (long Change, string? Ignored, DoorState? Doors, long DoorChange)? filledFor;

    public PatchedScene(BuiltScene built)
    {
        Built = built;
        mesh = new SceneMesh(built.Scene.Mesh, out patch);
        Scene = new Scene(mesh) { IsPassing = true };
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
        Scene.RelabelRooms();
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

    // Each face is free or not as a whole, and the frame knows which.
    private void FindFreeSpace(in LiveFrame frame)
    {
        Triangulation triangles = mesh.Triangles;
        reached.Begin(triangles.TriangleCount);
        reached.Add(0);
        Flood(Triangulation.TriangleOf(triangles.Edges[0].Twin));
        mesh.SetFree(face.Span, !mesh.HasFloor);
        for (int triangle = 1; triangle < triangles.TriangleCount; triangle++)
        {
            if (reached.Has(triangle))
                continue;
            Flood(triangle);
            mesh.SetFree(face.Span, frame.IsFree(PointInFace()));
        }
    }

    private void Flood(int seed)
    {
        HalfEdge[] edges = mesh.Triangles.Edges;
        face.Clear();
        face.Add(seed);
        reached.Add(seed);
        for (int next = 0; next < face.Count; next++)
        {
            for (int edge = 3 * face[next], end = edge + 3; edge < end; edge++)
            {
                int beyond = Triangulation.TriangleOf(edges[edge].Twin);
                if (!reached.Has(beyond) && (edges[edge].Tag == HalfEdge.Untagged ||
                    (mesh.WalkBlocker(edge, null) == SceneMesh.NoWall && !mesh.HasDoor(edge))))
                {
                    reached.Add(beyond);
                    face.Add(beyond);
                }
            }
        }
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

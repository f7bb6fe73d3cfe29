using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>Outlines the free space that can be walked to from a place.</summary>
internal static class FaceTracer
{
    public static Polygon2 Trace(SceneMesh scene, Point2 point, Place place, DoorState? doors)
    {
        Triangulation mesh = scene.Triangles;
        Face face = new(scene, place, doors);
        if (face.IsOpen)
        {
            throw new GeometryException(
                GeometryError.NotEnclosed, $"No walls close round {point}: the space there is open to the outside.", point);
        }
        if (face.IsOneOfSeveral)
        {
            throw new GeometryException(
                GeometryError.OnWall, $"The point {point} is on a wall between two faces; move it into one.", point);
        }

        // Starting each ring at its first wall makes the numbering follow the input, and not the triangles.
        int[] byWall = [.. face.Boundary.OrderBy(edge => scene.WalkBlocker(edge, doors))
            .ThenBy(edge => mesh.Start(edge).X).ThenBy(edge => mesh.Start(edge).Y)];
        HashSet<int> traced = [];
        List<Point2[]> rings = [];
        foreach (int first in byWall)
        {
            List<Point2> ring = [];
            for (int edge = first; traced.Add(edge); edge = NextOnBoundary(scene, edge, doors))
                ring.Add(mesh.Start(edge));

            // A wall that stands alone is a hole with two corners.
            if (ring.Count == 2)
                ring.Add(ring[1]);
            if (ring.Count > 0)
                rings.Add([.. ring]);
        }

        Point2[] outer = rings.OrderByDescending(ring => Rings.SignedArea(ring)).First();
        return new Polygon2(outer, rings.Where(ring => ring != outer));
    }

    private static int NextOnBoundary(SceneMesh scene, int edge, DoorState? doors)
    {
        int next = Triangulation.Next(edge);
        while (scene.WalkBlocker(next, doors) == SceneMesh.NoWall)
            next = Triangulation.Next(scene.Triangles.Edges[next].Twin);
        return next;
    }
}

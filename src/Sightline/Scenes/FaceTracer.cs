using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>Outlines the free space that can be walked to from a place.</summary>
internal static class FaceTracer
{
    public static Polygon2 Trace(SceneMesh scene, Point2 point, Place place, DoorState? doors)
    {
        Triangulation mesh = scene.Triangles;
        List<int> boundary = Flood(scene, point, place, doors);

        // Starting each ring at its first wall makes the numbering follow the input, and not the triangles.
        int[] byWall = [.. boundary.OrderBy(edge => scene.WalkBlocker(edge, doors))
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

    private static List<int> Flood(SceneMesh scene, Point2 point, Place place, DoorState? doors)
    {
        Triangulation mesh = scene.Triangles;
        int seed = place.FirstRim;
        while (!scene.IsFree(seed))
            seed = place.NextRim(mesh, seed);

        bool[] reached = new bool[mesh.TriangleCount];
        List<int> boundary = [];
        Stack<int> entries = new([seed]);
        while (entries.Count > 0)
        {
            int triangle = Triangulation.TriangleOf(entries.Pop());
            if (triangle == 0)
                throw new GeometryException($"No walls close round {point}: the space there is open to the outside.", point);
            if (reached[triangle])
                continue;

            reached[triangle] = true;
            for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
            {
                if (scene.WalkBlocker(edge, doors) == SceneMesh.NoWall)
                    entries.Push(mesh.Edges[edge].Twin);
                else
                    boundary.Add(edge);
            }
        }

        for (int rim = place.NextRim(mesh, seed); rim != seed; rim = place.NextRim(mesh, rim))
        {
            if (scene.IsFree(rim) && !reached[Triangulation.TriangleOf(rim)])
                throw new GeometryException($"The point {point} is on a wall between two faces; move it into one.", point);
        }

        return boundary;
    }

    private static int NextOnBoundary(SceneMesh scene, int edge, DoorState? doors)
    {
        int next = Triangulation.Next(edge);
        while (scene.WalkBlocker(next, doors) == SceneMesh.NoWall)
            next = Triangulation.Next(scene.Triangles.Edges[next].Twin);
        return next;
    }
}

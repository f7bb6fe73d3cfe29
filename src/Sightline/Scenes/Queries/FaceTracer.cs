using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;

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
            List<int> edges = [];
            for (int edge = first; traced.Add(edge); edge = NextOnBoundary(scene, edge, doors))
                edges.Add(edge);
            Point2[] ring = [.. edges.Select(mesh.Start)];
            if (ring.Length > 0 && Rings.AreaSign(ring) == 0)
                ring = WithArea(ring, edges, scene, doors, point);
            if (ring.Length > 0)
                rings.Add(ring);
        }

        Point2[] outer = rings.First(ring => Rings.AreaSign(ring) > 0);
        return new Polygon2(outer, rings.Where(ring => ring != outer));
    }

    // Thin walls that stand alone make a hole with no area, which no polygon may have. So it gains a needle, a few roundings
    // wide, that lies beside the very start of one wall. The walls stay as they are, and so do the shadows that they cast.
    // Where no wall has room beside it, the shortest needle that fits at any corner serves.
    private static Point2[] WithArea(Point2[] ring, List<int> edges, SceneMesh scene, DoorState? doors, Point2 keptClear)
    {
        Triangulation mesh = scene.Triangles;
        IEnumerable<(int Corner, int Spoke, double Share)> besideWalls = edges.Select((edge, i) => (i, edge, 1.0 / 65536));
        IEnumerable<(int, int, double)> anywhere =
            from power in Enumerable.Range(1, 16).Reverse()
            from i in Enumerable.Range(0, edges.Count)
            from spoke in Fan(edges[i])
            select (i, spoke, Math.Pow(8, -power));
        foreach ((int corner, int spoke, double share) in besideWalls.Concat(anywhere))
        {
            Point2 a = ring[corner], b = mesh.End(spoke), apex = mesh.Start(Triangulation.Previous(spoke));
            double step = 4 * Bounded.Roundoff * (Size(a) + (share * Size(b))) / a.DistanceTo(b);
            Point2 inner = Beside(step), outer = Beside(2 * step);
            if (inner.IsLegal && outer.IsLegal && IsInside(inner, a, b, apex) && IsInside(outer, a, b, apex) &&
                Predicates.Orient(a, inner, outer) > 0 && keptClear != a && !IsInside(keptClear, a, inner, outer))
            {
                return [.. ring.Take(corner + 1), outer, inner, .. ring.Skip(corner)];
            }

            Point2 Beside(double left) =>
                new(a.X + (share * (b.X - a.X)) - (left * (b.Y - a.Y)), a.Y + (share * (b.Y - a.Y)) + (left * (b.X - a.X)));
        }

        // These walls lie in a crack that has no room for a point, so nothing could look at them from within the face.
        return [];

        IEnumerable<int> Fan(int spoke)
        {
            do
                yield return spoke;
            while (scene.WalkBlocker(spoke = mesh.TurnLeft(spoke), doors) == SceneMesh.NoWall);
        }
    }

    private static double Size(Point2 point) => Math.Abs(point.X) + Math.Abs(point.Y);

    private static bool IsInside(Point2 point, Point2 a, Point2 b, Point2 c) =>
        Predicates.Orient(a, b, point) > 0 && Predicates.Orient(b, c, point) > 0 && Predicates.Orient(c, a, point) > 0;

    private static int NextOnBoundary(SceneMesh scene, int edge, DoorState? doors)
    {
        int next = Triangulation.Next(edge);
        while (scene.WalkBlocker(next, doors) == SceneMesh.NoWall)
            next = Triangulation.Next(scene.Triangles.Edges[next].Twin);
        return next;
    }
}

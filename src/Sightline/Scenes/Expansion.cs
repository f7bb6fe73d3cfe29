using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// Triangular expansion (Bungiu, Hemmer, Hershberger, Huang and Kröller 2014). A beam of sight enters a triangle, is
/// split or passed on by the far corner, and ends where it meets a wall. Taking the right beam first gives the sectors
/// in order. Beams of no width are dropped, which regularises the view and lets nothing through a joint.
/// <code>
///          apex
///   left   /  \   right
///     \   /    \   /
///      b +------+ a        The beam crosses a → b from its left.
///         \    /
///        viewpoint
/// </code>
/// </summary>
internal sealed class Expansion
{
    private readonly Buffer<Beam> beams = new();

    /// <summary>Fills a region with the view from a free place, within checked limits.</summary>
    public void View(SceneMesh scene, Point2 viewpoint, Place place, in ViewLimits limits, DoorState? doors, RegionData region)
    {
        region.Begin(viewpoint);
        AddRim(scene, place, doors, region);
        if (limits.HasCone)
            new Cone(viewpoint, limits).Clip(region.Fan);

        beams.Clear();
        ReadOnlySpan<Sector> rim = region.Fan.TakeAll();
        for (int i = rim.Length - 1; i >= 0; i--)
            beams.Add(new Beam(rim[i].Wall, rim[i].Right, rim[i].Left));

        // The margin is far above the rounding in Reaches, so pruning never decides what is seen.
        double reach = limits.Radius * (1 + 1e-9);
        while (beams.Count > 0)
            Follow(scene, beams.Pop(), (reach * reach) + Bounded.Underflow, doors, region);
        region.Finish(limits, scene.Bounds);
    }

    // The rim goes into the fan for the cone to clip, each edge standing in for a wall.
    private static void AddRim(SceneMesh scene, Place place, DoorState? doors, RegionData region)
    {
        Triangulation mesh = scene.Triangles;
        int rim = place.FirstRim;
        do
        {
            if (scene.IsFree(rim))
                region.Add(mesh.Start(rim), mesh.End(rim), default, default, rim);
            if (place.SpokeTo(mesh, rim) is >= 0 and int spoke && scene.EdgeOnWall(spoke, doors) is >= 0 and int wall)
                region.EdgeOn.Add(region.Fan.Viewpoint, mesh.Start(rim), wall);
            rim = place.NextRim(mesh, rim);
        }
        while (rim != place.FirstRim);
    }

    private static bool Reaches(Point2 viewpoint, Point2 a, Point2 b, double reachSquared)
    {
        double ax = a.X - viewpoint.X, ay = a.Y - viewpoint.Y, bx = b.X - viewpoint.X, by = b.Y - viewpoint.Y;
        if ((ax * ax) + (ay * ay) <= reachSquared || (bx * bx) + (by * by) <= reachSquared)
            return true;

        double dx = b.X - a.X, dy = b.Y - a.Y;
        if ((ax * dx) + (ay * dy) >= 0 || (bx * dx) + (by * dy) <= 0)
            return false;

        double area = Determinant.Value(viewpoint, a, viewpoint, b);
        return area * area <= reachSquared * ((dx * dx) + (dy * dy));
    }

    private static void NoteIfEdgeOn(SceneMesh scene, int edge, DoorState? doors, RegionData region)
    {
        Point2 a = scene.Triangles.Start(edge), b = scene.Triangles.End(edge);
        if (scene.EdgeOnWall(edge, doors) is >= 0 and int wall && Predicates.Orient(region.Fan.Viewpoint, a, b) == 0)
            region.EdgeOn.Add(a, b, wall);
    }

    private void Follow(SceneMesh scene, Beam beam, double reachSquared, DoorState? doors, RegionData region)
    {
        Triangulation mesh = scene.Triangles;
        Point2 viewpoint = region.Fan.Viewpoint;
        (int edge, Point2 right, Point2 left) = beam;
        while (true)
        {
            Point2 a = mesh.Start(edge), b = mesh.End(edge);
            if (mesh.Edges[edge].Tag == HalfEdge.Frame || !Reaches(viewpoint, a, b, reachSquared))
            {
                region.AddOpen(right, left);
                return;
            }

            if (scene.SightBlocker(edge, doors) is >= 0 and int wall)
            {
                region.Add(right, left, a, b, wall);
                return;
            }

            int entry = mesh.Edges[edge].Twin, rightExit = Triangulation.Next(entry), leftExit = Triangulation.Previous(entry);
            Point2 apex = mesh.Start(leftExit);
            int pastRight = Predicates.Orient(viewpoint, right, apex), beforeLeft = Predicates.Orient(viewpoint, apex, left);
            if (pastRight <= 0)
            {
                if (pastRight == 0)
                    NoteIfEdgeOn(scene, rightExit, doors, region);
                edge = leftExit;
                continue;
            }

            if (beforeLeft == 0)
                NoteIfEdgeOn(scene, leftExit, doors, region);
            if (beforeLeft > 0)
            {
                beams.Add(new Beam(leftExit, apex, left));
                left = apex;
            }

            edge = rightExit;
        }
    }

    private readonly record struct Beam(int Edge, Point2 Right, Point2 Left);
}

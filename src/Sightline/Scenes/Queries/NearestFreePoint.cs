using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;

namespace Sightline.Scenes;

/// <summary>
/// Finds the free point nearest to one that is not free. The straight way there lies all in solids, so beams spread
/// through them as sight does through free space, nearest edge first, and need no record of where they have been.
/// </summary>
internal static class NearestFreePoint
{
    [ThreadStatic]
    private static OpenList<SearchCone>? scratch;

    /// <summary>For a legal point. Returns false when the scene has no free space at all.</summary>
    public static bool TryFind(SceneMesh scene, Point2 point, out Point2 nearest)
    {
        nearest = point;
        if (scene.TryLocate(point, out Place place))
            return true;

        Triangulation mesh = scene.Triangles;
        OpenList<SearchCone> beams = scratch ??= new OpenList<SearchCone>();
        beams.Clear();
        int rim = place.FirstRim;
        do
            Push(rim, mesh.Start(rim), mesh.End(rim));
        while ((rim = place.NextRim(mesh, rim)) != place.FirstRim);

        while (!beams.IsEmpty)
        {
            (int edge, Point2 right, Point2 left) = beams.Pop();
            int entry = mesh.Edges[edge].Twin;
            if (scene.IsFree(entry))
            {
                nearest = Land(scene, point, mesh.Start(edge), mesh.End(edge));
                return true;
            }

            Point2 apex = mesh.Start(Triangulation.Previous(entry));
            bool goesRight = Predicates.Orient(point, right, apex) > 0, goesLeft = Predicates.Orient(point, apex, left) > 0;
            if (goesRight)
                Push(Triangulation.Next(entry), right, goesLeft ? apex : left);
            if (goesLeft)
                Push(Triangulation.Previous(entry), goesRight ? apex : right, left);
        }

        return false;

        void Push(int edge, Point2 right, Point2 left)
        {
            if (mesh.Edges[edge].Tag != HalfEdge.Frame)
                beams.Push(new Segment2(mesh.Start(edge), mesh.End(edge)).DistanceTo(point), new SearchCone(edge, right, left));
        }
    }

    // The nearest point of an edge with free space on its right, moved just far enough that rounding leaves it free.
    private static Point2 Land(SceneMesh scene, Point2 point, Point2 a, Point2 b)
    {
        if (Predicates.Dot(a, b, a, point) <= 0)
            return a;
        if (Predicates.Dot(b, a, b, point) <= 0)
            return b;

        double length = a.DistanceTo(b), x = (b.Y - a.Y) / length, y = (a.X - b.X) / length;
        double depth = new Segment2(a, b).DistanceTo(point);
        Point2 foot = a.X == b.X ? point with { X = a.X } : a.Y == b.Y ? point with { Y = a.Y }
            : new(point.X + (depth * x), point.Y + (depth * y));
        Point2 end = foot.DistanceTo(a) < foot.DistanceTo(b) ? a : b;
        double least = (Bounded.Roundoff * (Math.Abs(foot.X) + Math.Abs(foot.Y) + depth)) + Bounded.Underflow;
        for (double step = 0; step < foot.DistanceTo(end); step = Math.Max(2 * step, least))
        {
            Point2 moved = new(foot.X + (step * x), foot.Y + (step * y));
            if (moved.IsLegal && scene.TryLocate(moved, out _))
                return moved;
        }

        return end;
    }

    private readonly record struct SearchCone(int Edge, Point2 Right, Point2 Left);
}
